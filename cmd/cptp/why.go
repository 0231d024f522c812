package main

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cmd/cptp/internal/explain"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

const (
	// briefWhy is how long reasons are sought that nobody has asked for.
	briefWhy = 2 * time.Second
	// mostUnasked is how many customers a summary lists as left out without --why.
	mostUnasked = 30
)

// A whyFlag is --why.
type whyFlag struct {
	asked bool
	// refused is set by --why=false.
	refused func() bool
}

func (f *whyFlag) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.asked, "why", false, "prove why each customer is left out, or which limits conflict, however long it takes")
	f.refused = func() bool { return !f.asked && cmd.Flags().Changed("why") }
}

// explain does so in full if it was asked to. Else it spends a moment where people will read
// the answer, on an instance that is infeasible or a planner's table. It may return nil.
func (f *whyFlag) explain(ctx context.Context, c explain.Case, isTable, forPeople bool) *explain.Explanation {
	if !f.asked {
		decided := c.Status == cptp.Infeasible || c.Status == cptp.Optimal && isTable
		if f.refused() || !forPeople || !decided || c.Options.Cutoff != nil {
			return nil
		}
		c.Most = mostUnasked
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, min(briefWhy, cmp.Or(c.Options.TimeLimit, briefWhy)))
		defer cancel()
	}
	return new(c.Explain(ctx))
}

// addVerdict adds the conflict or the advice, if there is one.
func (s *summary) addVerdict(e *explain.Explanation) {
	switch {
	case e == nil:
	case e.Conflict != nil:
		s.add("Conflict", "%s", e.Conflict.Text)
	case e.Advice != "":
		s.add("Advice", "%s", e.Advice)
	}
}

func (s *summary) addLeftOut(in *cptp.Instance, e *explain.Explanation, all bool) {
	if e == nil {
		return
	}
	shown := e.LeftOut
	if !all {
		shown = slices.DeleteFunc(slices.Clone(shown), func(o explain.Omission) bool { return o.Cause == explain.Unproved })
	}
	label := "Left out"
	for _, o := range shown {
		s.add(label, "%s: %s", in.ID(o.Node), o.Text)
		label = ""
	}
	if rest := len(e.LeftOut) - len(shown); rest > 0 && label == "" {
		s.add(label, "and %d more; --why gives all reasons", rest)
	} else if rest > 0 {
		s.add(label, "%s; --why gives the reasons", plural(rest, "customer"))
	}
}

// writeExplained writes a JSON result with an explanation's fields at its end.
func writeExplained(w io.Writer, result func(io.Writer) error, in *cptp.Instance, e *explain.Explanation) error {
	var object bytes.Buffer
	if err := result(&object); err != nil {
		return err
	}
	var j jsonout.Writer
	ids := jsonout.NewIDs(len(in.Nodes), in.ID)
	j.Object(func() {
		j.Key("left_out").List(len(e.LeftOut), func(k int) {
			o := e.LeftOut[k]
			j.Object(func() {
				j.Key("id").Raw(ids[o.Node])
				j.Key("cause").String(string(o.Cause))
				j.Key("prize_needed").Number(o.PrizeNeeded)
				j.Key("text").String(o.Text)
			})
		})
		j.Key("advice").Text(e.Advice)
		if e.Conflict == nil {
			j.Key("conflict").Null()
			return
		}
		j.Key("conflict").Object(func() {
			j.Key("customers").Nodes(ids, append([]int{}, e.Conflict.Customers...))
			j.Key("limits").List(len(e.Conflict.Limits), func(k int) { j.String(e.Conflict.Limits[k]) })
			j.Key("least").Bool(e.Conflict.Least)
			j.Key("text").String(e.Conflict.Text)
		})
	})
	_, err := w.Write(slices.Concat(bytes.TrimSuffix(object.Bytes(), []byte("}\n")), []byte(", "), j.Line()[1:]))
	return err
}
