package labeling

import "math"

// A block is a rounded copy of eight labels, which one vector instruction compares
// with a query. Rounding keeps the order of numbers, so whatever answers the
// query passes the sieve. Empty places have the cost NaN.
//
// sieve_amd64.s knows this layout.
type block struct {
	cost, key [blockSize]float32
	memory    [blockSize]uint32
	// floor is the least cost, and heaviest the greatest key, here and in all blocks before.
	floor, heaviest float32
	// cheapest is the least cost here.
	cheapest float32
	_        uint32
}

const blockSize = 8

// A mesh is a rounded query.
type mesh struct {
	least, most, dearest float32
	avoid                uint32
}

func (q *query) mesh() mesh {
	return mesh{float32(q.least), float32(q.most), float32(q.dearest), uint32(q.avoid)}
}

// appendToBlocks adds the label that has a place.
func appendToBlocks(blocks []block, at int, l *label) []block {
	cost, key := float32(l.cost), float32(l.key)
	if at%blockSize == 0 {
		nan := float32(math.NaN())
		next := block{cost: [blockSize]float32{nan, nan, nan, nan, nan, nan, nan, nan}, floor: cost, heaviest: key, cheapest: cost}
		if at > 0 {
			next.floor, next.heaviest = blocks[len(blocks)-1].floor, blocks[len(blocks)-1].heaviest
		}
		blocks = append(blocks, next)
	}
	b, k := &blocks[len(blocks)-1], at%blockSize
	b.cost[k], b.key[k], b.memory[k] = cost, key, uint32(l.memory)
	if cost < b.floor {
		b.floor = cost
	}
	if cost < b.cheapest {
		b.cheapest = cost
	}
	if key > b.heaviest {
		b.heaviest = key
	}
	return blocks
}

// sievePortably goes down from the last block. It returns the first in which labels pass the
// mesh, with a bit for each. Without one, it returns no bits and the block where it ended.
func sievePortably(blocks []block, m *mesh) (at int, passed uint32) {
	for at = len(blocks) - 1; at >= 0; at-- {
		b := &blocks[at]
		if b.floor > m.dearest || b.heaviest < m.least {
			break
		}
		if b.cheapest > m.dearest {
			continue
		}
		for k := range blockSize {
			if b.memory[k]&m.avoid == 0 && b.cost[k] <= m.dearest && b.key[k] <= m.most && b.key[k] >= m.least {
				passed |= 1 << k
			}
		}
		if passed != 0 {
			break
		}
	}
	return at, passed
}
