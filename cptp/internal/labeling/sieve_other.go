//go:build !amd64 || purego

package labeling

func sieve(blocks []block, m *mesh) (at int, passed uint32) { return sievePortably(blocks, m) }
