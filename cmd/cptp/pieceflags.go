package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

// pieceFlags ask for a master over partial paths.
type pieceFlags struct {
	size float64
	by   string
}

func (f *pieceFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(flagOf(&f.size, "L", parsePositive), "partial-paths", "solve by a master over pieces of routes that cover at most L customers; slower")
	flags.Var(flagOf(&f.by, "UNIT", oneOf("customers", "load")), "partial-by", "what L counts: customers (default) or load")
}

// checkPieceFlags refuses, by name, the flags that partial paths cannot be combined with.
func checkPieceFlags(given func(flag string) bool) error {
	others := []string{"pyramidal", "start", "cutoff", "cuts", "no-fixing", "no-pricing", "cache", "min-prize", "quota-only", "certificate", "certificates"}
	switch k := slices.IndexFunc(others, given); {
	case !given("partial-paths") && given("partial-by"):
		return errors.New("--partial-by needs --partial-paths")
	case given("partial-paths") && k >= 0:
		return fmt.Errorf("--partial-paths cannot be combined with --%s", others[k])
	}
	return nil
}

// solveTour finds one tour, by partial paths if the flags ask for them, and with a certificate if that has a path.
func (f *fleetFlags) solveTour(ctx context.Context, in *cptp.Instance, opts cptp.Options, certificate string) (*cptp.Result, error) {
	if certificate != "" {
		return solveCertified(ctx, certificate, in, opts)
	}
	if f.pieces.size == 0 {
		return cptp.Solve(ctx, in, opts)
	}
	ofPieces := f.options(in, opts)
	ofPieces.Progress = opts.Progress
	return colgen.SolveTour(ctx, in, ofPieces)
}
