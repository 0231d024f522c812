package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestWhatIfCapacity(t *testing.T) {
	inScratch(t, "s.csv", square)
	out := succeed(t, "", "what-if", "capacity", "s.csv", "--capacities", "0.5,1:6:2.5", "--out", "p.csv", "--plot", "p.svg")
	equal(t, out.stdout, `capacity  status      profit  profit_bound  load  visits
     0.5  infeasible                                   0
       1  optimal          4             4     1       1
     3.5  optimal         22            22     3       1
       6  optimal         46            46     6       3
`)
	contains(t, content(t, "p.csv"), "\n3.5,optimal,22,22,3,1,\"d \"\"c, d\"\" d\"\n")
	contains(t, content(t, "p.svg"), ">Profit against capacity<")
}

func TestWhatIfPrizes(t *testing.T) {
	inScratch(t, "s.csv", square)
	// Within a load of 3 the best tours are d c d, with a profit of 22, and d a b d, with 18.
	equal(t, succeed(t, "", "what-if", "prizes", "s.csv", "--capacity", "3", "--csv").stdout,
		"id,prize,visited,threshold,status\na,10,false,14,proved\nb,20,false,24,proved\n\"c, d\",30,true,26,proved\n")
	equal(t, succeed(t, "", "what-if", "prizes", "s.csv", "--capacity", "1", "--csv", "--customers", "b,a").stdout,
		"id,prize,visited,threshold,status\nb,20,false,,never\na,10,true,,always\n")
}

func TestSolvePlots(t *testing.T) {
	inScratch(t, "s.csv", square)
	succeed(t, "", "solve", "s.csv", "--plot", "t.svg")
	contains(t, content(t, "t.svg"), ">Tour of s<", ">c, d<", "cost 14")
	succeed(t, "", "solve", "s.csv", "--plot", "t.PNG", "--capacity", "0")
	equal(t, content(t, "t.PNG")[:4], "\x89PNG")
}

func TestReportOfABatch(t *testing.T) {
	inScratch(t, "s.csv", square)
	succeed(t, "", batchArgs("s.csv --out r.csv --vary engine=branchcut,labeling")...)
	equal(t, succeed(t, "", "report", "r.csv", "r.csv", "--out", "r.html", "--title", "A & B").stdout, "r.html: 2 runs\n")
	contains(t, content(t, "r.html"), "<h1>A &amp; B</h1>", "<td>engine=labeling threads=1</td>", ">-46</td>")
	equal(t, succeed(t, "", "report", "r.csv", "r.csv", "--title", "A & B").stdout, content(t, "r.html"))
}

func TestEveryCommandHasExamples(t *testing.T) {
	var visit func(cmd *cobra.Command)
	visit = func(cmd *cobra.Command) {
		help := succeed(t, "", append(strings.Fields(cmd.CommandPath())[1:], "--help")...).stdout
		_, examples, _ := strings.Cut(help, "Examples:\n")
		examples, _, _ = strings.Cut(examples, "\n\n")
		if cmd.Name() != "help" && !strings.Contains(examples, cmd.CommandPath()) {
			t.Errorf("%s has no example of itself in %q", cmd.CommandPath(), examples)
		}
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(new(app).rootCommand(""))
}

func TestCompletionOffersValues(t *testing.T) {
	for typed, want := range map[string]string{
		"wh":                               "what-if",
		"solve --eng":                      "--engine",
		"solve --engine b":                 "branchcut",
		"solve --cuts gsec,tw":             "gsec,twomatching",
		"what-if prizes --min-load f":      "fleet",
		"batch --vary thr":                 "threads=",
		"batch --vary engine=auto,l":       "engine=auto,labeling",
		"batch --vary cuts=all,gsec+rg":    "cuts=all,gsec+rglm",
		"batch --vary no-fixing=default,t": "no-fixing=default,true",
	} {
		out := succeed(t, "", append([]string{cobra.ShellCompNoDescRequestCmd}, strings.Fields(typed)...)...).stdout
		if got, _, _ := strings.Cut(out, "\n:"); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestCompletionInBash(t *testing.T) {
	const library = "/usr/share/bash-completion/bash_completion"
	if _, err := os.Stat(library); err != nil {
		t.Skip("Debian's bash-completion is not installed")
	}
	inScratch(t, "cptp.bash", succeed(t, "", "completion", "bash").stdout)
	putOnPath(t)
	out, err := exec.Command("bash", "-c", `source `+library+`; source cptp.bash
		COMP_LINE="cptp solve --engine lab" COMP_POINT=23 COMP_WORDS=(cptp solve --engine lab) COMP_CWORD=3
		__start_cptp; echo "${COMPREPLY[@]}"`).Output()
	equal(t, []any{string(out), err}, []any{"labeling\n", nil})
}

// putOnPath lets a shell run this binary as cptp.
func putOnPath(t *testing.T) {
	t.Helper()
	folder := t.TempDir()
	program, err := os.Executable()
	if err == nil {
		err = os.Symlink(program, filepath.Join(folder, "cptp"))
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv(asProgram, "1")
}

func TestStudyExamplesRunAsWritten(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	if runtime.GOOS == "windows" {
		t.Skip("the examples are for a POSIX shell")
	}
	text := content(t, "../../docs/analysis.md") + content(t, "../../docs/experiments.md")
	samples, err := filepath.Abs("../../samples")
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"batch", "merge", "report", "what-if capacity", "what-if prizes"} {
		text += succeed(t, "", append(strings.Fields(command), "--help")...).stdout
	}
	inScratch(t)
	if err := os.CopyFS("samples", os.DirFS(samples)); err != nil {
		t.Fatal(err)
	}
	putOnPath(t)
	ran := 0
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "cptp ") && !strings.HasSuffix(line, "[flags]") && !strings.Contains(line, "--slurm") {
			if out, err := exec.Command("sh", "-c", line).CombinedOutput(); err != nil || strings.Contains(string(out), "cptp: ") {
				t.Errorf("%s: %v: %s", line, err, out)
			}
			ran++
		}
	}
	if ran < 20 {
		t.Errorf("found only %d commands", ran)
	}
}
