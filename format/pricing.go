package format

import (
	"errors"
	"strconv"

	"github.com/prizetour/prizetour/cptp"
)

// A PricingCodec reads the requests and writes the responses of the protocol of
// cptp price, in which nodes go by their ids. It is safe for concurrent use.
type PricingCodec struct {
	index idIndex
	ids   []string // as JSON
}

// NewPricingCodec returns the codec for a valid instance.
func NewPricingCodec(in *cptp.Instance) *PricingCodec {
	c := &PricingCodec{index: indexByID(in), ids: make([]string, len(in.Nodes))}
	encode := jsonIDs(in)
	for i := range in.Nodes {
		c.ids[i] = encode(i)
	}
	return c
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
	add := func(texts ...string) {
		for _, text := range texts {
			dst = append(dst, text...)
		}
	}
	add(`{"columns": [`)
	for k, column := range out.Columns {
		if k > 0 {
			add(", ")
		}
		separator := `{"tour": [`
		for _, v := range column.Tour {
			add(separator, c.ids[v])
			separator = ", "
		}
		add(`], "reduced_cost": `, jsonNumber(column.ReducedCost), `, "cost": `, jsonNumber(column.Cost), `, "load": `, jsonNumber(column.Load), "}")
	}
	add(`], "bound": `, jsonNumber(out.Bound),
		`, "proven": `, strconv.FormatBool(out.Proven),
		`, "complete": `, strconv.FormatBool(out.Complete),
		`, "stop_reason": `, jsonText(string(out.StopReason)),
		`, "engine": `, jsonText(string(out.Engine)),
		`, "seconds": `, jsonSeconds(out.Elapsed),
		`, "nodes": `, strconv.Itoa(out.Nodes),
		`, "labels": `, strconv.Itoa(out.Labels),
		`, "root_rounds": `, strconv.Itoa(out.RootRounds),
		`, "cached_cuts": `, strconv.Itoa(out.CachedCuts), `, "useless_edges": [`)
	for k, edge := range out.UselessEdges {
		if k > 0 {
			add(", ")
		}
		add("[", c.ids[edge[0]], ", ", c.ids[edge[1]], "]")
	}
	add("]}\n")
	return dst
}
