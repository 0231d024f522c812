package format

import (
	"errors"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// A PricingCodec reads the requests and writes the responses of the protocol of
// cptp price, in which nodes go by their ids. It is safe for concurrent use.
type PricingCodec struct {
	index idIndex
	ids   jsonout.IDs
}

// NewPricingCodec returns the codec for a valid instance.
func NewPricingCodec(in *cptp.Instance) *PricingCodec {
	return &PricingCodec{index: indexByID(in), ids: jsonout.NewIDs(len(in.Nodes), in.ID)}
}

// ParseRequest reads one JSON object. It refuses a field that is unknown,
// repeated, null or of the wrong type, and an unknown id. Whether the request
// makes sense is left to [cptp.Pricer.Price].
func (c *PricingCodec) ParseRequest(line string) (cptp.Request, error) {
	r := requestReader{jsonScanner: newJSONScanner(&source{text: line}), index: c.index}
	r.unit = "line"
	err := r.document(r.field)
	if e, ok := errors.AsType[*Error](err); ok {
		return cptp.Request{}, errors.New(r.within + e.Err.Error())
	}
	if r.Duals == nil {
		return cptp.Request{}, errors.New(`"duals" is missing or empty`)
	}
	return r.Request, nil
}

// AppendResponse appends, as one line of JSON, a response of the instance's pricer.
func (c *PricingCodec) AppendResponse(dst []byte, out *cptp.Response) []byte {
	j := jsonout.Writer{Bytes: dst}
	j.Object(func() {
		j.Key("columns").List(len(out.Columns), func(k int) {
			column := &out.Columns[k]
			j.Object(func() {
				j.Key("tour").Nodes(c.ids, column.Tour)
				j.Key("reduced_cost").Number(column.ReducedCost)
				j.Key("cost").Number(column.Cost)
				j.Key("load").Number(column.Load)
			})
		})
		j.Key("bound").Number(out.Bound)
		j.Key("proven").Bool(out.Proven)
		j.Key("complete").Bool(out.Complete)
		j.Key("stop_reason").Text(string(out.StopReason))
		j.Key("engine").Text(string(out.Engine))
		j.Key("seconds").Seconds(out.Elapsed)
		j.Key("nodes").Int(out.Nodes)
		j.Key("labels").Int(out.Labels)
		j.Key("root_rounds").Int(out.RootRounds)
		j.Key("cached_cuts").Int(out.CachedCuts)
		j.Key("useless_edges").List(len(out.UselessEdges), func(k int) { j.Nodes(c.ids, out.UselessEdges[k][:]) })
	})
	return j.Line()
}
