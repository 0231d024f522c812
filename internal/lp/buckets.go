package lp

// buckets orders items by small keys, in a doubly linked list for each key.
// Items of key 0 are kept but never visited.
type buckets struct {
	key, next, previous []int32
	head                []int32
	lowest              int32 // no visited item has a lower key
	count               int   // of visited items
}

func (b *buckets) reset(items, greatestKey int) {
	b.key, b.next, b.previous = resize(b.key, items), resize(b.next, items), resize(b.previous, items)
	b.head, b.lowest, b.count = resize(b.head, greatestKey+1), 1, 0
	for k := range b.head {
		b.head[k] = -1
	}
}

func (b *buckets) insert(item, key int32) {
	if b.key[item] = key; key == 0 {
		return
	}
	first := b.head[key]
	b.next[item], b.previous[item], b.head[key] = first, -1, item
	if first >= 0 {
		b.previous[first] = item
	}
	b.lowest = min(b.lowest, key)
	b.count++
}

func (b *buckets) remove(item int32) {
	next, previous := b.next[item], b.previous[item]
	if previous >= 0 {
		b.next[previous] = next
	} else {
		b.head[b.key[item]] = next
	}
	if next >= 0 {
		b.previous[next] = previous
	}
	b.count--
}

// first returns an item of the least key, or −1.
func (b *buckets) first() int32 {
	if b.count == 0 {
		return -1
	}
	for b.head[b.lowest] < 0 {
		b.lowest++
	}
	return b.head[b.lowest]
}

// after returns the item that follows in the order of keys, or −1.
func (b *buckets) after(item int32) int32 {
	if next := b.next[item]; next >= 0 {
		return next
	}
	for _, first := range b.head[b.key[item]+1:] {
		if first >= 0 {
			return first
		}
	}
	return -1
}
