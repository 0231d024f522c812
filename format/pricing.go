package format

import (
	"errors"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// A PricingCodec reads and writes the lines of the protocol of cptp price, in
// which nodes go by their ids. It is safe for concurrent use.
type PricingCodec struct {
	index idIndex
	names []string
	ids   jsonout.IDs
}

// A PricingCall is a line of the protocol: a request, and what it asks of the
// process that holds the pricer.
type PricingCall struct {
	// Request has no Arcs, and of the Neighbours only those that the line lists.
	// Its Duals are nil if the line only releases arcs.
	Request cptp.Request
	// ID is the JSON string or number that the answer echoes, as it was written, or empty.
	ID string
	// NG, if not nil, is how many of the nearest customers join each list of neighbours.
	NG *int
	// Arcs names the eliminated arcs to price on, KeepArcs those that the call
	// leaves, and ReleaseArcs those to forget after it. Each may be empty.
	Arcs, KeepArcs string
	ReleaseArcs    []string
}

// NewPricingCodec returns the codec for a valid instance.
func NewPricingCodec(in *cptp.Instance) *PricingCodec {
	names := make([]string, len(in.Nodes))
	for v := range names {
		names[v] = in.ID(v)
	}
	return &PricingCodec{index: indexByID(in), names: names, ids: jsonout.NewIDs(len(names), in.ID)}
}

// ParseCall reads one JSON object. It refuses a field that is unknown,
// repeated, null or of the wrong type, and an unknown id. Whether the request
// makes sense is left to [cptp.Pricer.Price]. With an error, the call has only
// its ID, if that can be read.
func (c *PricingCodec) ParseCall(line string) (PricingCall, error) {
	r := requestReader{jsonScanner: newJSONScanner(&source{text: line}), codec: c}
	r.unit = "line"
	err := r.document(r.field)
	if e, ok := errors.AsType[*Error](err); ok {
		err = errors.New(r.within + e.Err.Error())
	} else {
		err = r.checkWhole()
	}
	if err != nil {
		return PricingCall{ID: salvageID(line)}, err
	}
	return r.call, nil
}

// ParseRequest is [PricingCodec.ParseCall] for a line that holds nothing but a request.
func (c *PricingCodec) ParseRequest(line string) (cptp.Request, error) {
	call, err := c.ParseCall(line)
	if err != nil {
		return cptp.Request{}, err
	}
	if call.ID != "" || call.NG != nil || call.Arcs != "" || call.KeepArcs != "" || call.ReleaseArcs != nil {
		return cptp.Request{}, errors.New(`"id", "ng", "arcs", "keep_arcs" and "release_arcs" need ParseCall`)
	}
	return call.Request, nil
}

// AppendResponse appends, as one line of JSON, a response of the instance's pricer.
func (c *PricingCodec) AppendResponse(dst []byte, out *cptp.Response) []byte {
	return c.AppendAnswer(dst, &PricingCall{}, out)
}

// AppendAnswer is [PricingCodec.AppendResponse] with the call's ID, and with the
// number of the response's Arcs if the call keeps them. The response is nil if
// the call only releases arcs.
func (c *PricingCodec) AppendAnswer(dst []byte, call *PricingCall, out *cptp.Response) []byte {
	return appendAnswer(dst, call, func(j *jsonout.Writer) {
		if out != nil {
			c.writeResponse(j, out)
		}
		if out != nil && call.KeepArcs != "" {
			writeArcCount(j.Key("arcs_left"), out.Arcs)
		}
		if call.ReleaseArcs != nil {
			j.Key("released").Int(len(call.ReleaseArcs))
		}
	})
}

// AppendError appends, as one line of JSON, the answer to a bad call.
func (c *PricingCodec) AppendError(dst []byte, call *PricingCall, message string) []byte {
	return appendAnswer(dst, call, func(j *jsonout.Writer) { j.Key("error").String(message) })
}

func appendAnswer(dst []byte, call *PricingCall, fields func(*jsonout.Writer)) []byte {
	j := jsonout.Writer{Bytes: dst}
	j.Object(func() {
		if call.ID != "" {
			j.Key("id").Raw(call.ID)
		}
		fields(&j)
	})
	return j.Line()
}

func (c *PricingCodec) writeResponse(j *jsonout.Writer, out *cptp.Response) {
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
	j.Key("work").Number(float64(out.Work))
}

func writeArcCount(j *jsonout.Writer, arcs *cptp.Arcs) {
	if arcs == nil {
		j.Null()
		return
	}
	count := 0
	for range arcs.All() {
		count++
	}
	j.Int(count)
}
