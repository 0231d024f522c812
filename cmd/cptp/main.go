// Command cptp solves capacitated profitable tour problems to proven optimality.
package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"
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
	// tethered is the flag of that name.
	tethered bool
}

func main() {
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, started: time.Now()}
	os.Exit(a.run(context.Background(), os.Args[1:]))
}

// sameRequest is how long further signals count as the first. timeout(1) sends
// its signal twice, to the process and to its group.
const sameRequest = time.Second

// interruptible returns a context that Ctrl-C or SIGTERM cancels. A later
// signal ends the program. Commands call it once their input is read, since a
// read that waits on a terminal would not notice the context.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	ctx, release := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	// The command may be done before the repeat comes, which must not spoil its exit.
	context.AfterFunc(ctx, func() { time.AfterFunc(sameRequest, release) })
	return ctx, cancel
}

// rootCommand returns the commands that a command line may need, given its first word.
func (a *app) rootCommand(first string) *cobra.Command {
	root := &cobra.Command{
		Use:   "cptp",
		Short: "Solve capacitated profitable tour problems to proven optimality",
		Long: `cptp finds the tour from a depot whose travel cost minus collected prizes is
least, within a capacity, and proves that no tour is better.`,
		Example: `  cptp generate --nodes 100 --out example.vrp
  cptp solve example.vrp --out example.tour
  cptp verify example.vrp example.tour`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	builders := map[string]func() *cobra.Command{
		"solve": a.solveCommand, "verify": a.verifyCommand, "generate": a.generateCommand, "convert": a.convertCommand, "version": a.versionCommand,
		"cvrp": a.cvrpCommand, "team": a.teamCommand, "two-echelon": a.twoEchelonCommand, "liner": a.linerCommand,
	}
	// Many runs take milliseconds, so they do not wait for the other commands to be built.
	if build := builders[first]; build != nil {
		root.AddCommand(build())
		root.CompletionOptions.DisableDefaultCmd = true
		return root
	}
	for _, build := range builders {
		root.AddCommand(build())
	}
	// Cobra's own flag would need a template, and text/template keeps the linker
	// from dropping unused methods anywhere in the program.
	wanted, printVersion := root.Flags().BoolP("version", "v", false, "print the version"), a.versionCommand()
	root.RunE = func(cmd *cobra.Command, args []string) error {
		if *wanted {
			return printVersion.RunE(cmd, args)
		}
		return cmd.Help()
	}
	root.AddCommand(a.batchCommand(), a.mergeCommand(), a.reportCommand(), a.whatIfCommand())
	a.addPrice(root)
	a.addCache(root)
	addCompletion(root)
	root.InitDefaultHelpCmd()
	inheritExamples(root)
	if strings.HasPrefix(first, cobra.ShellCompRequestCmd) {
		completeValues(root)
	}
	return root
}

// inheritExamples gives a command without examples those of its parent.
func inheritExamples(cmd *cobra.Command) {
	for _, sub := range cmd.Commands() {
		sub.Example = cmp.Or(sub.Example, cmd.Example)
		inheritExamples(sub)
	}
}

func (a *app) run(ctx context.Context, args []string) int {
	first := ""
	if len(args) > 0 {
		first = args[0]
	}
	root := a.rootCommand(first)
	root.SetArgs(append([]string{}, args...)) // Given nil, cobra would read os.Args.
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

// takesSome accepts one argument or more.
func takesSome(name string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error { return takes(name)(cmd, args[:min(1, len(args))]) }
}
