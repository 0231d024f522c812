//go:build !purego

package labeling

import "golang.org/x/sys/cpu"

// sieve is sievePortably, in AVX2 where the processor has that.
func sieve(blocks []block, m *mesh) (at int, passed uint32) {
	if cpu.X86.HasAVX2 {
		return sieveAVX2(blocks, m)
	}
	return sievePortably(blocks, m)
}

//go:noescape
func sieveAVX2(blocks []block, m *mesh) (at int, passed uint32)
