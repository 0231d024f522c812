package cptp

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/prizetour/prizetour/certificate"
	"github.com/prizetour/prizetour/cptp/internal/branchcut"
)

// VerifyCertificate returns what a certificate proves about an instance, or what is wrong with it.
// All reasoning is that of package certificate, which gets the instance's numbers and nothing else.
func VerifyCertificate(ctx context.Context, inst *Instance, r io.Reader) (*certificate.Verdict, error) {
	if err := inst.validateForOne(); err != nil {
		return nil, err
	}
	most := func(limit *float64) float64 {
		if limit == nil {
			return math.Inf(1)
		}
		return *limit + tolerance(*limit)
	}
	plain := &certificate.Instance{
		Source: inst.Depot, Target: inst.end(), FreeTravel: inst.FreeTravel, QuotaOnly: inst.QuotaOnly, AllowEmpty: inst.AllowEmpty,
		Capacities: []float64{most(inst.Capacity)}, MinLoad: -most(new(-inst.MinLoad)),
		MaxLength: most(inst.MaxLength), MinPrize: math.Inf(-1),
		Edge: func(from, to int) (cost, time float64) {
			cost = inst.Cost(from, to)
			return cost, inst.timeAt(from, to, cost)
		},
	}
	if inst.MinPrize != nil {
		plain.MinPrize = -most(new(-*inst.MinPrize))
	}
	for _, l := range inst.ExtraLoads {
		plain.Capacities = append(plain.Capacities, most(l.Capacity))
	}
	for i, v := range inst.Nodes {
		demands := []float64{v.Demand}
		for _, l := range inst.ExtraLoads {
			demands = append(demands, l.Demands[i])
		}
		plain.Nodes = append(plain.Nodes, certificate.Node{
			Demands: demands, Prize: v.Prize, Service: v.Service, Earliest: v.Earliest, Latest: most(v.Latest), Required: v.Required, Forbidden: v.Forbidden,
		})
	}
	return certificate.Check(ctx, plain, r)
}

// A certifier writes the head and the end of a certificate, and has branch-and-cut write the tree.
type certifier struct {
	proof  branchcut.Proof
	text   *bufio.Writer
	packed *gzip.Writer
	sink   sink
}

// A sink stops the search once its writer has failed.
type sink struct {
	io.Writer
	stop context.CancelFunc
}

func (s *sink) Write(p []byte) (int, error) {
	n, err := s.Writer.Write(p)
	if err != nil {
		s.stop()
	}
	return n, err
}

// certify limits the engines to what a certificate can carry, and returns the context for their search.
func (e *engines) certify(ctx context.Context) (context.Context, context.CancelFunc, error) {
	switch {
	case e.options.Engine == Labeling:
		return nil, nil, errors.New("only branch-and-cut writes certificates, and the engine is labeling")
	case len(e.inst.Nodes) > certificate.MostNodes:
		return nil, nil, fmt.Errorf("certificates are for up to %d nodes, and the instance has %d", certificate.MostNodes, len(e.inst.Nodes))
	}
	p, c := e.problem, &certifier{}
	p.Provable, e.certifier = true, c
	e.options.Engine, e.options.Cuts = BranchCut, nil
	e.compileLoads()
	// As float64s, decimal fractions are not exactly on their grid.
	fractional := func(v Node) bool { return v.Prize != math.Trunc(v.Prize) }
	if costs := e.paidGrid(); !costs.Whole() || !e.inst.QuotaOnly && slices.ContainsFunc(e.inst.Nodes, fractional) {
		p.Step = 0
	}
	ctx, stop := context.WithCancel(ctx)
	c.sink = sink{e.options.Certificate, stop}
	c.packed, _ = gzip.NewWriterLevel(&c.sink, gzip.BestSpeed) // The level is valid.
	c.text = bufio.NewWriterSize(c.packed, 1<<16)
	c.proof.Loads, c.proof.AllLoads, c.proof.Out = e.loads, 1+len(e.inst.ExtraLoads), c.text
	graph := "arcs"
	if p.Symmetric {
		graph = "edges"
	}
	_, _ = fmt.Fprintf(c.text, "%s 1\n%s %d", certificate.Signature, graph, p.N) // Flush reports any error.
	return ctx, stop, nil
}

// finishCertificate writes a tour, which may be nil.
func (e *engines) finishCertificate(tour []int) error {
	c, line := e.certifier, []any{"\ntour", "none"}
	if tour != nil {
		line = line[:1]
		for _, v := range e.customers(tour) {
			line = append(line, v)
		}
	}
	_, _ = fmt.Fprintln(c.text, line...)
	if err := cmp.Or(c.text.Flush(), c.packed.Close()); err != nil {
		return fmt.Errorf("the certificate was not written: %w", err)
	}
	return nil
}
