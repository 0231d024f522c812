package format

import (
	"math"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// AppendRequest appends a valid request as the line that asks cptp price for it.
//
// It leaves out the Arcs. They only let a call skip tours, so the line's answer
// is a right one for the request too, though it may take longer and have better
// columns. Forbidden arcs would not do: they lack the ranges, and bind tours of
// one customer. An infinite threshold becomes the greatest number of its sign.
func (c *PricingCodec) AppendRequest(dst []byte, r *cptp.Request) []byte {
	w := requestWriter{Writer: jsonout.Writer{Bytes: dst}, codec: c}
	w.Object(func() {
		w.Key("duals").List(len(r.Duals), func(v int) { w.Number(r.Duals[v]) })
		writeSome(&w, "edge_duals", r.EdgeDuals, w.edgeDual)
		writeSome(&w, "arc_duals", r.ArcDuals, w.edgeDual)
		writeSome(&w, "subset_rows", r.SubsetRows, w.subsetRow)
		writeSome(&w, "rank_one_rows", r.RankOneRows, w.rankOneRow)
		writeSome(&w, "forbidden_edges", r.ForbiddenEdges, w.pair)
		writeSome(&w, "forbidden_arcs", r.ForbiddenArcs, w.pair)
		writeSome(&w, "together", r.Together, w.pair)
		writeSome(&w, "apart", r.Apart, w.pair)
		writeSome(&w, "required", r.Required, w.node)
		writeSome(&w, "forbidden", r.Forbidden, w.node)
		w.neighbours(r.Neighbours)
		w.pieces(r.Pieces)
		w.settings(r)
	})
	return w.Line()
}

type requestWriter struct {
	jsonout.Writer
	codec *PricingCodec
}

func writeList[T any](w *requestWriter, key string, list []T, item func(T)) {
	w.Key(key).List(len(list), func(k int) { item(list[k]) })
}

// writeSome writes a list unless it is empty.
func writeSome[T any](w *requestWriter, key string, list []T, item func(T)) {
	if len(list) > 0 {
		writeList(w, key, list, item)
	}
}

func (w *requestWriter) node(v int) { w.Raw(w.codec.ids[v]) }

func (w *requestWriter) pair(ends [2]int) { w.Nodes(w.codec.ids, ends[:]) }

func (w *requestWriter) edgeDual(e cptp.EdgeDual) {
	w.List(1, func(int) {
		w.node(e.From)
		w.node(e.To)
		w.Number(e.Dual)
	})
}

func (w *requestWriter) subsetRow(row cptp.SubsetRow) {
	w.Object(func() {
		writeList(w, "nodes", row.Nodes[:], w.node)
		w.Key("dual").Number(row.Dual)
		if row.Memory != nil {
			writeList(w, "memory", row.Memory, w.node)
		}
	})
}

func (w *requestWriter) rankOneRow(row cptp.RankOneRow) {
	w.Object(func() {
		writeList(w, "nodes", row.Nodes, w.node)
		writeList(w, "weights", row.Weights, w.Int)
		w.Key("denominator").Int(row.Denominator)
		w.Key("dual").Number(row.Dual)
		if row.Memory != nil {
			writeList(w, "memory", row.Memory, w.pair)
		}
	})
}

func (w *requestWriter) neighbours(lists [][]int) {
	if lists == nil {
		return
	}
	w.Key("neighbours").Object(func() {
		for v, list := range lists {
			writeSome(w, w.codec.names[v], list, w.node)
		}
	})
}

func (w *requestWriter) pieces(p *cptp.Pieces) {
	if p == nil {
		return
	}
	w.Key("pieces").Object(func() {
		w.Key("most").Number(min(p.Most, math.MaxFloat64))
		w.Key("by_load").Bool(p.ByLoad)
		w.Key("dual").Number(p.Dual)
		writeSome(w, "balance", p.Balance, w.Number)
	})
}

func (w *requestWriter) settings(r *cptp.Request) {
	if r.Capacity != nil {
		w.Key("capacity").Number(*r.Capacity)
	}
	if r.Pyramidal {
		w.Key("pyramidal").Bool(true)
	}
	if r.Mode != "" {
		w.Key("mode").String(string(r.Mode))
	}
	if r.MaxColumns > 0 {
		w.Key("max_columns").Int(r.MaxColumns)
	}
	if r.Threshold != nil {
		w.Key("threshold").Number(min(max(*r.Threshold, -math.MaxFloat64), math.MaxFloat64))
	}
	if r.TimeLimit > 0 {
		w.Key("time_limit").Number(r.TimeLimit.Seconds())
	}
	if r.WorkLimit > 0 {
		w.Key("work_limit").Number(float64(r.WorkLimit))
	}
}
