package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/prizetour/prizetour/separation"
)

// addCompletion adds cobra's completion command, with examples.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	if cmd, _, err := root.Find([]string{"completion"}); err == nil {
		cmd.Short = "Print the script that completes commands, flags and values in a shell"
		cmd.Example = `  source <(cptp completion bash)
  cptp completion zsh > _cptp
  cptp completion fish > cptp.fish
  cptp completion powershell > cptp.ps1`
	}
}

// completeValues tells the shell which values the flags of a command and its
// subcommands take.
func completeValues(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		var complete cobra.CompletionFunc
		switch kind := flag.Value.Type(); {
		case strings.HasSuffix(kind, "FILE") || kind == "bool":
			return
		case kind == "DIR":
			complete = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
		case flag.Name == "problem" && cmd.Name() == "generate":
			complete = completeFrom([]string{"two-echelon", "liner"})
		case flag.Name == "vary":
			complete = completeAxis
		default:
			complete = completeFrom(choicesOf(flag.Name))
		}
		_ = cmd.RegisterFlagCompletionFunc(flag.Name, complete) // A flag that has its own keeps it.
	})
	for _, sub := range cmd.Commands() {
		completeValues(sub)
	}
}

func choicesOf(flag string) []string {
	if flag == "cuts" {
		names := []string{"all"}
		for _, family := range separation.Families() {
			names = append(names, family.String())
		}
		return names
	}
	return strings.Fields(map[string]string{
		"engine": "auto branchcut labeling", "round": "nearest none up down tenths hundredths", "decimal": "point comma", "min-load": "fleet",
		"format": "tsplib json csv", "layout": "uniform clustered mixed", "prizes": "rich duals none", "windows": "none narrow wide",
		"problem": "tour cvrp team", "edge-sets": "random tree", "partial-by": "customers load",
		"method": "both arcs services", "scenario": "base high low", "rules": "ours linerlib",
	}[flag])
}

// completeFrom completes the last item of a list.
func completeFrom(choices []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) (found []string, _ cobra.ShellCompDirective) {
		before := typed[:strings.LastIndexAny(typed, ",+=")+1]
		for _, choice := range choices {
			if strings.HasPrefix(before+choice, typed) {
				found = append(found, before+choice)
			}
		}
		return found, cobra.ShellCompDirectiveNoFileComp
	}
}

// completeAxis completes the flag of --vary, and then its values.
func completeAxis(cmd *cobra.Command, args []string, typed string) (found []string, _ cobra.ShellCompDirective) {
	if flag, _, named := strings.Cut(typed, "="); named {
		choices := []string{"default"}
		switch given := cmd.Flags().Lookup(flag); {
		case given == nil || given.Value.Type() == "FILE":
		case given.Value.Type() == "bool":
			choices = append(choices, "true")
		default:
			choices = append(choices, choicesOf(flag)...)
		}
		return completeFrom(choices)(cmd, args, typed)
	}
	run := &cobra.Command{}
	new(runFlags).register(run)
	run.Flags().VisitAll(func(flag *pflag.Flag) {
		if strings.HasPrefix(flag.Name, typed) && !isProcessWide(flag.Name) {
			found = append(found, flag.Name+"=")
		}
	})
	return found, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}
