package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"
)

// registerTether adds the flag by which a parent process stops this one on any system, and takes it along when it dies.
func (a *app) registerTether(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.tethered, "tethered", false, "stop as at Ctrl-C when standard input ends")
}

// stoppable is interruptible for a command with that flag. One that does not read standard input has it drained.
func (a *app) stoppable(ctx context.Context, drain bool) (context.Context, context.CancelFunc) {
	ctx, stop := interruptible(ctx)
	if !a.tethered {
		return ctx, stop
	}
	a.stdin = tether{a.stdin, stop}
	if drain {
		go func(r io.Reader) { _, _ = io.Copy(io.Discard, r) }(a.stdin)
	}
	return ctx, stop
}

// A tether stops the work when its reader ends.
type tether struct {
	io.Reader
	stop context.CancelFunc
}

func (t tether) Read(p []byte) (int, error) {
	n, err := t.Reader.Read(p)
	if err != nil {
		t.stop()
	}
	return n, err
}
