package separation

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
)

const (
	// mostTabledNodes is the most nodes whose spans are tabulated: 2 MB.
	mostTabledNodes = 512
	// mostSweptNodes is the most nodes for which paths between customers are
	// searched: a millisecond or two for each customer, and 16 MB in all.
	mostSweptNodes = 1024
)

// Windows say when service may start at each node. They never change, and are
// safe for concurrent use.
type Windows struct {
	open, close []float64
	spanOf      func(from, to int) float64
	spans       []float64
	// margin covers the rounding errors of a sum of times, and is part of close.
	margin float64
	// By node v, and then by node: the earliest start after a visit to v, and the
	// latest start before one. At the depot they are open and close.
	after, before []func() []float64
}

// NewWindows takes finite windows by node. A tour leaves the depot at earliest[0],
// starts service at j after i at
//
//	t_j = max(earliest[j], t_i + span(i, j)) ≤ latest[j],
//
// and is back by latest[0]. A span is the service time at i and the travel time to
// j. It is never negative, is +Inf for no arc, and need not obey the triangle
// inequality. A window that closes before it opens rules out its customer.
func NewWindows(earliest, latest []float64, span func(from, to int) float64) (*Windows, error) {
	n := len(earliest)
	if n == 0 || len(latest) != n || span == nil {
		return nil, errors.New("separation: windows need spans, and both ends for each node")
	}
	w := &Windows{open: slices.Clone(earliest), close: slices.Clone(latest), spanOf: span}
	for v := range n {
		if !finite(latest[v] - earliest[v]) {
			return nil, fmt.Errorf("separation: node %d has the window %v to %v, want finite numbers", v, earliest[v], latest[v])
		}
	}
	w.margin = float64(n+4) * 0x1p-50 * max(math.Abs(earliest[0]), math.Abs(latest[0]))
	for v := range n {
		w.close[v] += w.margin
		w.after = append(w.after, sync.OnceValue(func() []float64 { return w.earliestAfter(v) }))
		w.before = append(w.before, sync.OnceValue(func() []float64 { return w.latestBefore(v) }))
	}
	if n <= mostTabledNodes {
		spans := make([]float64, n*n)
		for k := range spans {
			if from, to := k/n, k%n; from != to {
				spans[k] = span(from, to)
			}
		}
		w.spans = spans
	}
	return w, nil
}

func (w *Windows) span(from, to int) float64 {
	if w.spans == nil {
		return w.spanOf(from, to)
	}
	return w.spans[from*len(w.open)+to]
}

// start returns when service starts at one node after it has started at another.
func (w *Windows) start(at float64, from, to int) float64 {
	return max(w.open[to], at+w.span(from, to))
}

func (w *Windows) swept() bool { return len(w.open) <= mostSweptNodes }

var errUnswept = fmt.Errorf("the problem has more than %d nodes", mostSweptNodes)

// precedes reports whether some path leads from customer u to customer v in time.
func (w *Windows) precedes(u, v int) bool { return finite(w.after[u]()[v]) }

// earliestAfter has +Inf for the nodes that cannot follow v.
func (w *Windows) earliestAfter(v int) []float64 {
	if v == 0 {
		return w.open
	}
	return w.sweep(v, w.open[v], func(at float64, from, to int) float64 {
		if at = w.start(at, from, to); at <= w.close[to] {
			return at
		}
		return math.Inf(1)
	})
}

// latestBefore has −Inf for the nodes that cannot precede v. Its clock runs backward.
func (w *Windows) latestBefore(v int) []float64 {
	if v == 0 {
		return w.close
	}
	latest := w.sweep(v, -w.close[v], func(at float64, to, from int) float64 {
		if at = max(-w.close[from], at+w.span(from, to)); at <= -w.open[from] {
			return at
		}
		return math.Inf(1)
	})
	for u := range latest {
		latest[u] = -latest[u]
	}
	return latest
}

// sweep is Dijkstra's method among the customers. step never lowers a value.
func (w *Windows) sweep(source int, start float64, step func(at float64, u, v int) float64) []float64 {
	value := slices.Repeat([]float64{math.Inf(1)}, len(w.open))
	value[source] = start
	left := slices.Delete(sequence(nil, 1, len(w.open)), source-1, source)
	for u := source; len(left) > 0 && finite(value[u]); {
		nearest := 0
		for k, v := range left {
			value[v] = min(value[v], step(value[u], u, v))
			if value[v] < value[left[nearest]] {
				nearest = k
			}
		}
		u = left[nearest]
		left[nearest] = left[len(left)-1]
		left = left[:len(left)-1]
	}
	return value
}
