package lp

import "slices"

// mostUpdates is the number of basis changes after which factors are rebuilt.
const mostUpdates = 80

// A pivot is one step of a triangular solve: its row, the inverse of its
// diagonal entry, and where its other entries are.
type pivot struct {
	row      int32
	from, to int32
	inverse  float64
}

// An update is one Forrest-Tomlin basis change. It moves the pivot of a row to
// the end of U, with the spike as its column, and clears the row by a row operation.
type update struct {
	pivot
	etaFrom, etaTo int32
	// replaces is the earlier update of the same row, or −1.
	replaces int32
	// before is the row's inverse before the update.
	before float64
	value  float64 // scratch of a solve
}

// factors are the LU factors of a basis. The basic variable that pivots in row
// i is the i-th, so all vectors are indexed by row.
//
// An update only appends. Entries of U that it makes obsolete stay, and what
// they add to a solve lands in an element that is then overwritten. So nothing
// is searched or moved, and undoing updates is cutting them off.
//
// The halves of solves that meet sparse vectors run over the pivots and skip zeros. The others are lists of steps.
type factors struct {
	lower   []pivot // columns of L that are not empty
	upper   []pivot // columns of U, in pivot order
	l, u    []Entry
	byRow   []Entry // U again, by rows
	rowFrom []int32
	slacks  []int32 // rows that have a slack as their pivot
	// inverse is, by row, 1 over U's diagonal entry, and 0 once an update has replaced it.
	inverse []float64

	// The steps of L forward and backward, and of U forward without its diagonal. Those
	// of U's column in row i start at firstStep[i], and are zero once it is replaced.
	lowerSteps, backSteps, upperSteps []step
	firstStep                         []int32
	// place is, by row, its index in upper, or −1.
	place []int32

	updates []update
	latest  []int32 // by row, its last update or −1
	changes []Entry // spikes and row operations

	elimination
}

func (f *factors) size() int { return len(f.l) + len(f.u) + len(f.changes) + len(f.latest) }

// worn reports whether rebuilding is cheaper than going on.
func (f *factors) worn() bool {
	return len(f.updates) >= mostUpdates+len(f.latest)/32 || len(f.changes) > 3*(len(f.l)+len(f.u)+len(f.latest))
}

// forward solves B z = x in place.
func (f *factors) forward(x []float64) {
	apply(x[:len(f.latest)], f.lowerSteps)
	f.forwardUpdates(x)
	f.forwardUpper(x)
}

// forwardSparse is the first half of forward, for a sparse x. It leaves the spike of an update in x.
func (f *factors) forwardSparse(x []float64) {
	for _, p := range f.lower {
		if v := x[p.row]; significant(v) {
			subtract(x, f.l[p.from:p.to], v)
		}
	}
	f.forwardUpdates(x)
}

func (f *factors) forwardUpdates(x []float64) {
	for k := range f.updates {
		u := &f.updates[k]
		x[u.row] += dot(x, f.changes[u.etaFrom:u.etaTo])
	}
}

func (f *factors) forwardUpper(x []float64) {
	for k := len(f.updates) - 1; k >= 0; k-- {
		u := &f.updates[k]
		if u.value = 0; f.latest[u.row] == int32(k) && significant(x[u.row]) {
			u.value = x[u.row] * u.inverse
			subtract(x, f.changes[u.from:u.to], u.value)
		}
	}
	apply(x[:len(f.latest)], f.upperSteps)
	scale(x, f.inverse)
	for k := range f.updates {
		x[f.updates[k].row] = f.updates[k].value
	}
}

// backward solves Bᵀ z = x in place.
func (f *factors) backward(x []float64) {
	f.backwardUpper(x, f.slacks)
	f.backwardLower(x)
}

// backwardUpper is the first half of backward. Of the rows whose pivot is a
// slack, only those listed may be nonzero in x. For a unit vector, it leaves
// the row operation of an update in x.
func (f *factors) backwardUpper(x []float64, slacks []int32) {
	for k := range f.updates {
		f.updates[k].value = x[f.updates[k].row]
	}
	for _, i := range slacks {
		if v := x[i] * f.inverse[i]; v != 0 {
			subtract(x, f.byRow[f.rowFrom[i]:f.rowFrom[i+1]], v)
		}
	}
	for k := range f.upper {
		i := f.upper[k].row
		v := x[i] * f.inverse[i]
		if !significant(v) {
			x[i] = 0
			continue
		}
		x[i] = v
		subtract(x, f.byRow[f.rowFrom[i]:f.rowFrom[i+1]], v)
	}
	for k := range f.updates {
		x[f.updates[k].row] = 0
	}
	for k := range f.updates {
		if u := &f.updates[k]; f.latest[u.row] == int32(k) {
			x[u.row] = (u.value - dot(x, f.changes[u.from:u.to])) * u.inverse
		}
	}
}

func (f *factors) backwardLower(x []float64) {
	for k := len(f.updates) - 1; k >= 0; k-- {
		if u := &f.updates[k]; significant(x[u.row]) {
			subtract(x, f.changes[u.etaFrom:u.etaTo], -x[u.row])
		}
	}
	apply(x[:len(f.latest)], f.backSteps)
}

// isSlack reports whether the pivot of row i was a slack when the factors were built.
func (f *factors) isSlack(i int) bool { return f.pivotColumn[i] < 0 }

// diagonalInverse returns 1 over the present diagonal entry of U in row i.
func (f *factors) diagonalInverse(i int) float64 {
	if k := f.latest[i]; k >= 0 {
		return f.updates[k].inverse
	}
	return f.inverse[i]
}

// replace changes the basic variable of row i. The spike and the row operation
// come from the half solves, and alpha is the simplex pivot.
func (f *factors) replace(i int, spike, eta []Entry, alpha float64) {
	from := int32(len(f.changes))
	f.changes = append(f.changes, spike...)
	if at, ok := slices.BinarySearchFunc(spike, int32(i), func(e Entry, i int32) int { return int(e.Index - i) }); ok {
		f.changes = slices.Delete(f.changes, int(from)+at, int(from)+at+1)
	}
	to := int32(len(f.changes))
	f.changes = append(f.changes, eta...)
	f.updates = append(f.updates, update{
		pivot:   pivot{int32(i), from, to, f.diagonalInverse(i) / alpha},
		etaFrom: to, etaTo: int32(len(f.changes)), replaces: f.latest[i], before: f.inverse[i],
	})
	f.latest[i] = int32(len(f.updates) - 1)
	f.setInverse(int32(i), 0)
}

// undo takes back all but the first n updates.
func (f *factors) undo(n int) {
	for k := len(f.updates) - 1; k >= n; k-- {
		u := &f.updates[k]
		f.latest[u.row], f.changes = u.replaces, f.changes[:u.from]
		f.setInverse(u.row, u.before)
	}
	f.updates = f.updates[:n]
}
