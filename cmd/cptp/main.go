// Command cptp solves capacitated profitable tour problems to proven optimality.
package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

// The exit codes.
const (
	exitResult  = 0
	exitFailure = 1
	exitUsage   = 2
)

// An app is what commands know of their process, so that tests can stand in for it.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	// started is when time limits begin to count.
	started time.Time
	// stdinTaken is set once some input has been named "-".
	stdinTaken bool
}

func main() {
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, started: time.Now()}
	os.Exit(a.run(context.Background(), os.Args[1:]))
}

// interruptible returns a context that Ctrl-C or SIGTERM cancels. A second
// signal ends the program. Commands call it once their input is read, since a
// read that waits on a terminal would not notice the context.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func (a *app) run(ctx context.Context, args []string) int {
	root := &cobra.Command{
		Use:   "cptp",
		Short: "Solve capacitated profitable tour problems to proven optimality",
		Long: `cptp finds the tour from a depot whose travel cost minus collected prizes is
least, within a capacity, and proves that no tour is better.`,
		Example: `  cptp generate --nodes 100 --out example.vrp
  cptp solve example.vrp --out example.tour
  cptp verify example.vrp example.tour`,
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{HiddenDefaultCmd: true},
	}
	root.AddCommand(a.solveCommand(), a.verifyCommand(), a.generateCommand(), a.convertCommand(), a.versionCommand())
	a.addPrice(root)
	a.addCVRP(root)
	a.addStudy(root)
	a.addCache(root)
	root.SetVersionTemplate("cptp {{.Version}}\n")
	root.SetArgs(append([]string{}, args...)) // Given nil, cobra would read os.Args.
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)

	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitResult
	}
	if _, failed := errors.AsType[failure](err); failed {
		a.report("%v", err)
		return exitFailure
	}
	a.report("%s (see '%s --help')", oneLine(err.Error()), cmd.CommandPath())
	return exitUsage
}

// A failure is an error in a command's work. Any error that cobra finds before
// that, and any usageError, is bad usage.
type failure struct{ error }

// A usageError is a mistake in the arguments that only a command can see.
type usageError struct{ error }

// action adapts a command's work to cobra, and sorts its errors by exit code.
func action(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		err := work(cmd.Context(), args)
		if _, usage := errors.AsType[usageError](err); err == nil || usage {
			return err
		}
		return failure{err}
	}
}

// takes accepts exactly the named arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usagef("%s is missing", names[len(args)])
		case len(args) > len(names):
			return usagef("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}
