package branchcut

import (
	"io"
	"sync"

	"github.com/prizetour/prizetour/separation"
)

// A Proof takes the tree of a certificate, in the format of docs/certificates.md. Its problem must be
// Provable, and the search then uses only reasoning for which that format has a rule.
type Proof struct {
	// Loads has the problem's own load, and then its limits. The certificate has AllLoads.
	Loads    []Load
	AllLoads int

	mu  sync.Mutex
	Out io.Writer
	// branches counts those written. held is what a checker keeps in bytes, at most, for the nodes that are open.
	branches, held int
}

// A Load is one as the certificate knows it.
type Load struct {
	// Index counts the instance's loads from 0. The problem counts its demands in Unit.
	Index int
	Unit  float64
}

// The places of a certificate's sums.
const (
	lengthSum = iota
	prizeSum
	firstLoad
)

// crowdedProof is half of what a checker may keep. Beyond it the search goes depth first.
const crowdedProof = 128 << 20

// provable reports whether the format has the rows of a family.
func provable(f separation.Family) bool {
	switch f {
	case separation.Logical, separation.GSEC, separation.Cocycle, separation.Cover, separation.GLM, separation.KLM, separation.TwoMatching,
		separation.Comb, separation.MinLoad, separation.Tournament, separation.Reach, separation.Interval:
		return true
	}
	return false
}

// A chapter is what the certificate knows of a node.
type chapter struct {
	number, size int
	rows         []*cut
}

// write adds the lines of a node, and numbers its children, the up side first. An error is for the owner of Out to notice.
func (p *Proof) write(n *node, lines text, children []*node) {
	p.mu.Lock()
	defer p.mu.Unlock()
	_, _ = p.Out.Write(text(nil).start("node").whole(n.chapter.number))
	_, _ = p.Out.Write(lines)
	p.held -= n.chapter.size
	if children == nil {
		return
	}
	p.branches++
	for k, child := range children {
		child.chapter.number = 2*p.branches - k
		p.held += child.chapter.size
	}
}

// drop closes a node that its parent's bound has pruned.
func (p *Proof) drop(n *node) {
	if p != nil {
		p.write(n, text(nil).start("leaf"), nil)
	}
}

func (p *Proof) crowded() bool {
	if p == nil {
		return false
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.held > crowdedProof
}
