package certificate

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
)

// A Claim is what a certificate proves.
type Claim string

const (
	// Optimal means that no tour is better than the verdict's.
	Optimal Claim = "optimal"
	// WithinTolerance means that none is better by more than 10⁻⁶ + 10⁻⁹·|travel cost| + 10⁻¹⁴·|objective|.
	// It is not enough where all costs and prizes are whole numbers whose totals stay below 10¹².
	WithinTolerance Claim = "within_tolerance"
	// Infeasible means that there is no tour.
	Infeasible Claim = "infeasible"
	// Bounded means only that no tour is below the verdict's bound.
	Bounded Claim = "bounded"
)

// A Verdict says exactly what a certificate proves. A value that does not exist is nil.
type Verdict struct {
	Claim Claim
	// Tour is feasible, and lists indices of the instance's nodes with both ends.
	Tour []int
	// No tour is below Bound. Gap is the tour's Objective less Bound.
	Objective, Bound, Gap *big.Rat
	// Subproblems counts the nodes of the proof's tree.
	Subproblems int
}

// Check reads a certificate to its end, and returns what it proves about an instance. It returns an error if
// the file is damaged or past a limit, if a step or the tour does not hold, or if ctx ends.
func Check(ctx context.Context, in *Instance, from io.Reader) (verdict *Verdict, err error) {
	c := &checker{reader: reader{source: from}, floor: never, open: map[int]*subproblem{}}
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case refusal:
			if err = errors.New(string(cause)); c.line > 0 {
				err = fmt.Errorf("line %d: %w", c.line, err)
			}
		default:
			panic(cause)
		}
	}()
	in.validate()
	c.begin(in)
	word := c.next()
	for ; word == "node"; word = c.next() {
		for c.take(c.index(0, math.MaxInt)); c.at != nil; c.apply(c.next()) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	require(word == "tour", "expected a node or the tour, found %q", word)
	return c.conclude(), nil
}

type checker struct {
	reader
	*model
	// windows is nil if none closes.
	windows *clock
	// floor is a bound on all tours that have been discarded, and belong to no subproblem any more.
	floor fixed
	// at is the subproblem in hand, and open has the others by their numbers. made counts all so far, and held is their memory.
	at         *subproblem
	open       map[int]*subproblem
	made, held int
	// inHand has all rows that the subproblem in hand has had, and last is from its latest duals.
	inHand []*row
	last   *prices
}

func (c *checker) begin(in *Instance) {
	c.unpack()
	require(c.next() == Signature, "this is no certificate")
	require(c.word() == "1", "the certificate is of a newer version of the format")
	graph := c.next()
	require(graph == "edges" || graph == "arcs", "expected edges or arcs")
	c.model = newModel(in, graph == "arcs")
	require(c.index(0, math.MaxInt) == c.n, "the certificate is for another number of nodes")
	c.keep(c.root())
}

// apply carries out one line on the subproblem in hand.
func (c *checker) apply(rule string) {
	switch {
	case rule == "leaf":
		c.leaf()
	case rule == "branch":
		c.branch()
	case c.at.empty && (rule == "row" || rule == "duals" || rule == "walks"):
		c.words = nil // Whatever they say holds for no tours.
	case rule == "row":
		c.addRow(c.row())
	case rule == "duals":
		c.duals()
	case rule == "walks":
		c.walks()
	default:
		require(false, "expected a rule, found %q", rule)
	}
}

// discard reports whether tours with this bound are at or above a threshold. If so, the floor answers for them.
func (c *checker) discard(bound, threshold fixed) bool {
	if bound.less(threshold) {
		return false
	}
	c.floor = c.floor.min(bound)
	return true
}

// conclude reads the tour, and compares it with the bounds of all that is discarded or still open.
func (c *checker) conclude() *Verdict {
	v, travel := &Verdict{Claim: Bounded, Subproblems: c.made}, new(big.Rat)
	if len(c.words) > 0 && c.words[0] == "none" {
		c.word()
	} else {
		customers, _ := c.nodes(1, c.n)
		v.Tour = c.inInstance(customers)
		v.Objective, travel = c.value(customers)
		require(v.Objective != nil, "the tour is not feasible")
	}
	c.close()
	for _, s := range c.open {
		c.floor = c.floor.min(s.bound)
	}
	if c.floor == never.negated() {
		return v
	}
	v.Bound = c.bestShortTour()
	if !c.greatestValue().less(c.floor) {
		v.Bound = lesser(v.Bound, c.step.up(c.floor.rat()))
	}
	switch v.Bound = lesser(v.Bound, v.Objective); {
	case v.Bound == nil:
		v.Claim = Infeasible
	case v.Tour != nil:
		if v.Gap = new(big.Rat).Sub(v.Objective, v.Bound); v.Gap.Sign() == 0 {
			v.Claim = Optimal
		} else if v.Gap.Cmp(c.tolerance(v.Objective, travel)) <= 0 {
			v.Claim = WithinTolerance
		}
	}
	return v
}

// lesser takes nil for +∞.
func lesser(a, b *big.Rat) *big.Rat {
	if a == nil || b != nil && b.Cmp(a) < 0 {
		return b
	}
	return a
}

func (m *model) tolerance(objective, travel *big.Rat) *big.Rat {
	total := above(m.greatestCost).max(above(-m.leastCost)).rat()
	total.Mul(total, big.NewRat(int64(m.n), 1))
	for _, v := range m.Nodes {
		total.Add(total, rat(math.Abs(v.Prize)))
	}
	if m.step >= 0 && total.Cmp(rat(1e12)) < 0 {
		return new(big.Rat)
	}
	part := func(v *big.Rat, one int64) *big.Rat { return new(big.Rat).Quo(new(big.Rat).Abs(v), big.NewRat(one, 1)) }
	sum := big.NewRat(1, 1e6)
	return sum.Add(sum, part(travel, 1e9)).Add(sum, part(objective, 1e14))
}

// greatestValue is a bound from above on every tour with a customer, since each node is left by one arc.
func (m *model) greatestValue() fixed {
	const offsetError = 2 // units, from rounding the ends' prizes
	value := m.offset.plus(fixed{lo: offsetError}).plus(above(m.greatestCost))
	for _, prize := range m.prize[1:] {
		value = value.plus(above(m.greatestCost).minus(below(prize)).positive())
	}
	return value
}
