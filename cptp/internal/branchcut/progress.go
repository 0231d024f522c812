package branchcut

const (
	// Cutting ends when so many rounds have closed less than that share of the gap.
	rootWindow, rootTail = 5, 0.01
	warmWindow, warmTail = 1, 0.02
	nodeWindow, nodeTail = 1, 0.003
	// Where a branch on a cluster promises more than cuts, each round must close hastyTail.
	hastyTail = 0.1
)

// progress follows a node's bound through its rounds of cuts.
type progress struct {
	count int
	// warm says that the first round had cuts from the pool.
	warm   bool
	recent [rootWindow + 1]float64
}

// tailedOff notes the bound, and reports whether the last rounds closed too
// little of the gap to go on.
func (r *progress) tailedOff(root, hasty bool, bound, cutoff float64) bool {
	window, share := nodeWindow, nodeTail
	if r.warm {
		window, share = warmWindow, warmTail
	} else if root {
		window, share = rootWindow, rootTail
	}
	if hasty {
		share = hastyTail * float64(window)
	}
	r.recent[r.count%len(r.recent)] = bound
	r.count++
	return r.count > window && bound-r.recent[(r.count-1-window)%len(r.recent)] < share*(cutoff-bound)
}
