package main

import (
	"context"
	"slices"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A priceSession answers the lines of cptp price, and holds what outlasts them.
type priceSession struct {
	pricer *cptp.Pricer
	codec  *format.PricingCodec
	kept   arcStore
	// nearest has the pricer's neighbours for each size that has been asked for.
	nearest map[int][][]int
}

func newPriceSession(in *cptp.Instance, opts cptp.Options) (*priceSession, error) {
	pricer, err := cptp.NewPricer(in, opts)
	if err != nil {
		return nil, err
	}
	return &priceSession{pricer: pricer, codec: format.NewPricingCodec(in), kept: newArcStore(len(in.Nodes)), nearest: map[int][][]int{}}, nil
}

func (s *priceSession) appendAnswer(ctx context.Context, dst []byte, line string) []byte {
	call, err := s.codec.ParseCall(line)
	var out *cptp.Response
	if err == nil {
		out, err = s.carryOut(ctx, &call)
	}
	if err != nil {
		return s.codec.AppendError(dst, &call, printable(err.Error()))
	}
	return s.codec.AppendAnswer(dst, &call, out)
}

// appendRefusal answers a line of which only the start was read.
func (s *priceSession) appendRefusal(dst []byte, start string, cause error) []byte {
	// Only the id is wanted, and that is looked for in a bad line too.
	call, _ := s.codec.ParseCall(start)
	return s.codec.AppendError(dst, &call, cause.Error())
}

// carryOut changes nothing if it fails. The response is nil if the call only releases arcs.
func (s *priceSession) carryOut(ctx context.Context, call *format.PricingCall) (*cptp.Response, error) {
	if err := s.kept.check(call); err != nil {
		return nil, err
	}
	if call.Request.Duals == nil {
		s.kept.release(call.ReleaseArcs...)
		return nil, nil
	}
	r := call.Request
	r.Arcs, r.Neighbours = s.kept.get(call.Arcs), s.neighbours(call)
	out, err := s.pricer.Price(ctx, r)
	if err != nil {
		return nil, err
	}
	s.kept.release(call.ReleaseArcs...)
	if call.KeepArcs != "" {
		// A pool that eliminates nothing still defines the name, so that a master needs no second case.
		if out.Arcs == nil {
			out.Arcs = r.Arcs
		}
		s.kept.put(call.KeepArcs, out.Arcs)
	}
	return out, nil
}

// neighbours joins the lists of a call with those of its size, and drops repeats.
func (s *priceSession) neighbours(call *format.PricingCall) [][]int {
	var nearest [][]int
	if size := call.NG; size != nil {
		if s.nearest[*size] == nil {
			s.nearest[*size] = s.pricer.Neighbours(*size)
		}
		nearest = s.nearest[*size]
	}
	if call.Request.Neighbours == nil {
		return nearest
	}
	lists := make([][]int, len(call.Request.Neighbours))
	for at, list := range call.Request.Neighbours {
		if nearest != nil {
			list = slices.Concat(list, nearest[at])
		}
		lists[at] = slices.Compact(slices.Sorted(slices.Values(list)))
	}
	return lists
}
