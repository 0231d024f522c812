package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// unversioned is the release of any build from outside a clone, so it tells none apart.
const unversioned = "(devel)"

// version describes this build. The Go toolchain records the module's version
// from the tag or commit that it was built from.
func version() string {
	release := unversioned
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		release = info.Main.Version
	}
	return fmt.Sprintf("%s %s %s/%s", release, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  cptp version",
		Args:    takes(),
		RunE: action(func(context.Context, []string) error {
			_, err := fmt.Fprintln(a.stdout, "cptp", version())
			return err
		}),
	}
}
