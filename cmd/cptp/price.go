package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

type priceCommand struct {
	*app
	instance instanceFlags
	solver   solverFlags
	start    string

	session *priceSession
}

func (a *app) addPrice(root *cobra.Command) {
	c := &priceCommand{app: a}
	cmd := &cobra.Command{
		Use:   "price FILE",
		Short: "Answer pricing requests for column generation, as JSON lines",
		Long: `Read one JSON request a line from standard input, and answer each with one line.

  {"duals": [0, 31.5, ...], "mode": "exact", "max_columns": 50}
  {"columns": [{"tour": [1, 7, 3, 1], "reduced_cost": -4.2, ...}], "bound": -4.2, "proven": true, ...}

Only "duals" is required, in place of the prizes: a list in the file's order, or
an object from id to dual, in which a missing id has 0. The other fields are:

  The call      id, mode (exact, fast, heuristic, enumerate or pool),
                max_columns, threshold, time_limit, work_limit
  Cuts          edge_duals, arc_duals, subset_rows, rank_one_rows
  Branching     forbidden_edges, forbidden_arcs, together, apart, required,
                forbidden
  The routes    ng, neighbours, capacity, pyramidal
  Elimination   keep_arcs, arcs, release_arcs

An answer echoes the request's "id". A bad request gets {"error": "..."} and the
process lives on. --time-limit holds for each request, and --cutoff is the
default threshold.`,
		Example: `  echo '{"duals": [0, 60, 50, 55, 10, 45, 70, 30, 45, 35, 40, 45]}' | cptp price samples/small-12.json`,
		Args:    takes("FILE"),
		RunE:    action(c.run),
	}
	cmd.Flags().Bool("json", true, "answers are always JSON")
	cmd.Flags().Var(flagOf(&c.start, "TOURFILE", parseText), "start", "begin with a known tour")
	c.instance.register(cmd)
	c.solver.register(cmd)
	a.registerTether(cmd)
	root.AddCommand(cmd)
}

func (c *priceCommand) run(ctx context.Context, args []string) error {
	inputs := append(c.instance.inputs(args[0]), c.start)
	if slices.Contains(inputs, "-") {
		return usagef("no file can be -, since standard input carries the requests")
	}
	return c.solver.run(c.app, inputs, func() error {
		if err := c.prepare(args[0]); err != nil {
			return err
		}
		ctx, stop := c.stoppable(ctx, false)
		defer stop()
		// Unless it is caught, SIGPIPE from a master that is gone ends the process before Close.
		brokenPipe := make(chan os.Signal, 1)
		signal.Notify(brokenPipe, syscall.SIGPIPE)
		defer signal.Stop(brokenPipe)
		defer c.session.pricer.Close(ctx)
		return c.serve(ctx)
	})
}

func (c *priceCommand) prepare(path string) error {
	in, err := c.instance.load(c.app, path)
	if err != nil {
		return err
	}
	opts := c.solver.options(time.Now())
	if c.start != "" {
		if opts.Start, err = c.readTour(c.start, in); err != nil {
			return err
		}
	}
	c.session, err = newPriceSession(in, opts)
	return err
}

// serve answers requests until the input ends or ctx is done. A call that is
// under way then still gets its answer.
func (c *priceCommand) serve(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	lines := readLines(ctx, c.stdin, maxRequestBytes)
	var answer []byte
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case line := <-lines:
			switch {
			case errors.Is(line.err, io.EOF):
				return nil
			case errors.Is(line.err, errLongLine):
				answer = c.session.appendRefusal(answer[:0], line.text, line.err)
			case line.err != nil:
				return fileError(displayName("-"), line.err)
			default:
				answer = c.session.appendAnswer(ctx, answer[:0], line.text)
			}
			if _, err := c.stdout.Write(answer); err != nil {
				return fileError("standard output", err)
			}
		}
	}
	return nil
}
