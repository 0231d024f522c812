package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// release is also stated in python/pyproject.toml, CITATION.cff and CHANGELOG.md.
const release = "1.1.0"

// unversioned is what any build from outside a clone is called, so it tells none apart.
const unversioned = "v" + release + "+unknown"

// version describes this build.
func version() string {
	info, _ := debug.ReadBuildInfo()
	return fmt.Sprintf("%s %s %s/%s", buildName(info), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// buildName adds the commit to the release, unless the Go toolchain has found the release's own tag.
func buildName(info *debug.BuildInfo) string {
	if info == nil || !strings.HasPrefix(info.Main.Version, "v") {
		return unversioned
	}
	// A pseudo-version ends in the commit.
	if at := strings.LastIndexByte(info.Main.Version, '-'); at >= 0 && strings.Count(info.Main.Version, "-") >= 2 {
		return "v" + release + "+" + strings.Replace(info.Main.Version[at+1:], "+", ".", 1)
	}
	return info.Main.Version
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
