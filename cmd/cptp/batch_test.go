package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/prizetour/prizetour/format/results"
)

// makeInstances generates a small instance under each name.
func makeInstances(t *testing.T, names ...string) {
	t.Helper()
	for k, name := range names {
		text := succeed(t, "", "generate", "--nodes", "9", "--capacity", "70", "--seed", strconv.Itoa(k)).stdout
		putFile(t, name, text)
	}
}

// makeEndless generates an instance that no test outlasts.
func makeEndless(t *testing.T, name string) {
	t.Helper()
	putFile(t, name, succeed(t, "", "generate", "--nodes", "3000", "--capacity", "40000", "--layout", "clustered").stdout)
}

func putFile(t *testing.T, name, text string) {
	t.Helper()
	if folder, _, nested := strings.Cut(name, "/"); nested {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func rowsIn(t *testing.T, path string) []results.Row {
	t.Helper()
	rows, err := results.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	// Read passes over a row that is there twice.
	equal(t, strings.Count(content(t, path), ",1\n"), len(rows))
	return rows
}

func hasRows(path string, least int) func() bool {
	return func() bool {
		rows, _ := results.Read(path)
		return len(rows) >= least
	}
}

// sameAsWhole compares a results file with whole.csv, times aside.
func sameAsWhole(t *testing.T, got string) {
	t.Helper()
	spell := func(path string) (lines []string) {
		for _, row := range rowsIn(t, path) {
			row.Seconds = 0
			lines = append(lines, fmt.Sprintln(row))
		}
		return lines
	}
	equal(t, spell(got), spell("whole.csv"))
}

func batchArgs(flags string, more ...string) []string {
	return slices.Concat([]string{"batch"}, strings.Fields(flags), more)
}

func TestBatchRowsAreWhatSolveGives(t *testing.T) {
	inScratch(t, "s.csv", square)
	succeed(t, "", batchArgs("s.csv -o r.csv --capacity 3.5 --vary engine=branchcut,labeling --vary cuts=gsec,gsec+glm "+
		"--vary threads=1,2 --vary min-load=default,fleet,3.25 --seeds 4-5")...)
	rows, statuses := rowsIn(t, "r.csv"), map[string]int{}
	for _, row := range rows {
		args := []string{"solve", "s.csv", "--json", "--seed", strconv.Itoa(row.Seed)}
		for word := range strings.FieldsSeq(row.Settings) {
			args = append(args, "--"+word)
		}
		want := succeed(t, "", args...).fields(t)
		if equal(t, row.Status, want["status"]); row.Status == "optimal" {
			equal(t, []any{row.Instance, row.Objective, row.Load, row.Engine}, []any{want["instance"], want["objective"], want["load"], want["engine"]})
		}
		equal(t, row.Hash, fmt.Sprintf("%x", sha256.Sum256([]byte(square))))
		equal(t, row.Version, version())
		statuses[row.Status]++
	}
	equal(t, statuses, map[string]int{"optimal": 32, "infeasible": 16})
	equal(t, rows[0].Settings, "capacity=3.5 cuts=glm,gsec engine=branchcut min-load=3.25 threads=1")
}

func TestBatchGivesTheSolverItsSeedAndCuts(t *testing.T) {
	inScratch(t)
	putFile(t, "d.vrp", succeed(t, "", "generate", "--nodes", "25", "--prizes", "duals", "--capacity", "100").stdout)
	succeed(t, "", batchArgs("d.vrp -o r.csv --engine branchcut --vary cuts=gsec,all --seed 3")...)
	rows := rowsIn(t, "r.csv")
	for k, cuts := range []string{"all", "gsec"} {
		want := succeed(t, "", "solve", "d.vrp", "--json", "--engine=branchcut", "--threads=1", "--seed=3", "--cuts="+cuts).fields(t)
		equal(t, []any{rows[k].Seed, float64(rows[k].Nodes), rows[k].RootBound}, []any{3, want["nodes"], want["root_bound"]})
	}
	if rows[0].Cuts == rows[1].Cuts {
		t.Errorf("both settings added %s", rows[0].Cuts)
	}
}

func TestShardsMergeToOneRun(t *testing.T) {
	inScratch(t, "bad.vrp", "DIMENSION: x")
	makeInstances(t, "set/a.vrp", "set/b.vrp", "set/c.vrp")
	const grid = "set bad.vrp --vary engine=branchcut,labeling --seeds 1,2"
	succeed(t, "", batchArgs(grid, "--out=whole.csv")...)
	for _, shard := range []string{"1", "2"} {
		contains(t, succeed(t, "", batchArgs(grid, "--out="+shard+".csv", "--shard="+shard+"/2")...).stdout, ": 8 rows")
	}
	for range 2 {
		equal(t, succeed(t, "", "merge", "2.csv", "1.csv", "--out", "merged.csv"), outcome{stdout: "merged.csv: 16 rows, 12 optimal, 4 error\n"})
		sameAsWhole(t, "merged.csv")
	}
	contains(t, succeed(t, "", "merge", "whole.csv", "--out", "merged.csv").stderr, "left out")
	sameAsWhole(t, "merged.csv")
}

func TestKilledBatchResumes(t *testing.T) {
	inScratch(t)
	makeInstances(t, "set/a.vrp", "set/b.vrp", "set/z.vrp")
	makeEndless(t, "set/m.vrp")
	const grid = "set --engine branchcut --seeds 1-10 --jobs 2"
	var kept []results.Row
	for _, least := range []int{1, 8, 20} {
		c := startChild(t, batchArgs(grid, "--out=killed.csv")...)
		eventually(t, "rows", hasRows("killed.csv", least))
		c.kill()
		kept = rowsIn(t, "killed.csv")
		// A kill can also come in the middle of a row.
		putFile(t, "killed.csv", content(t, "killed.csv")+`m,set/m.vrp,"engine=bra`)
	}
	equal(t, len(kept), 20)

	makeInstances(t, "set/m.vrp")
	succeed(t, "", batchArgs(grid, "--out=killed.csv")...)
	succeed(t, "", batchArgs(grid, "--out=whole.csv")...)
	sameAsWhole(t, "killed.csv")
	resumed := rowsIn(t, "killed.csv")
	for _, row := range kept {
		if !slices.ContainsFunc(resumed, func(r results.Row) bool { return r.Key == row.Key && r.Seconds == row.Seconds }) {
			t.Errorf("%v was solved again", row.Key)
		}
	}
}

func TestInterruptedRunLeavesNoRow(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt to one process")
	}
	inScratch(t)
	makeInstances(t, "a.vrp")
	makeEndless(t, "m.vrp")
	args := batchArgs("a.vrp m.vrp --engine branchcut --jobs 2 --out r.csv")
	c := startChild(t, args...)
	eventually(t, "a row", hasRows("r.csv", 1))
	contains(t, execute(t.Context(), time.Now(), "", args...).stderr, "another cptp is writing")
	if err := c.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = c.Wait()
	equal(t, c.ProcessState.ExitCode(), exitFailure)
	contains(t, c.said(t), "interrupted with 1 of 2 runs")
	equal(t, len(rowsIn(t, "r.csv")), 1)
}

func TestRerunDoesOnlyWhatIsMissing(t *testing.T) {
	inScratch(t, "=bad.csv", "x,y\n0,?\n", "notes.md", "# Notes")
	makeInstances(t, "a.vrp")
	out := succeed(t, "", batchArgs(". gone.vrp --out r.csv --time-limit 60")...)
	equal(t, out.stdout, "r.csv: 3 rows, 1 optimal, 2 error\n")
	contains(t, out.stderr, "=bad.csv:2", "gone.vrp")
	contains(t, content(t, "r.csv"), "\n'=bad,'=bad.csv,")
	before := content(t, "r.csv")
	equal(t, succeed(t, "", batchArgs(". gone.vrp --out r.csv --time-limit 1m --threads 1")...).stdout, out.stdout)
	equal(t, content(t, "r.csv"), before)

	putFile(t, "=bad.csv", square)
	equal(t, succeed(t, "", batchArgs(". --out r.csv --time-limit 60")...).stdout, "r.csv: 3 rows, 2 optimal, 1 error\n")
	equal(t, rowsIn(t, "r.csv")[0].Instance, "=bad")
	putFile(t, "a.vrp", square)
	out = succeed(t, "", batchArgs(". --out r.csv --time-limit 60")...)
	contains(t, out.stderr, "a.vrp has changed")
	contains(t, out.stdout, "4 rows")
}

func TestStudyCommandsRefuseBadInput(t *testing.T) {
	inScratch(t, "s.csv", square, "other.csv", square, "empty.csv", "")
	for _, c := range []struct {
		args    string
		code    int
		message string
	}{
		{"batch", exitUsage, "PATH is missing"},
		{"batch s.csv", exitUsage, "--out is missing"},
		{"batch - -o r.csv", exitUsage, "standard input"},
		{"batch s.csv -o r.csv.gz", exitUsage, "compressed"},
		{"batch s.csv -o r.csv --shard 0/2", exitUsage, "from 1 to N"},
		{"batch s.csv -o r.csv --shard 3/2", exitUsage, "from 1 to N"},
		{"batch s.csv -o r.csv --vary engine", exitUsage, "a flag and its values"},
		{"batch s.csv -o r.csv --vary engine=simplex", exitUsage, "auto, branchcut, labeling"},
		{"batch s.csv -o r.csv --vary colour=red", exitUsage, "no flag of a run"},
		{"batch s.csv -o r.csv --vary cache=a,b", exitUsage, "whole process"},
		{"batch s.csv -o r.csv --vary gap=0 --vary gap=1", exitUsage, "varied twice"},
		{"batch s.csv -o r.csv --gap 0 --vary gap=1", exitUsage, "both given and varied"},
		{"batch s.csv -o r.csv --seeds 5-1", exitUsage, "such as 1-5"},
		{"batch s.csv -o r.csv --seeds 0-2000000000", exitUsage, "at most"},
		{"batch s.csv -o r.csv --sbatch=--time=1", exitUsage, "needs --slurm"},
		{"batch s.csv -o r.csv --slurm 2 --sbatch job.sh", exitUsage, "expected one option"},
		{"batch s.csv -o s.csv", exitFailure, "will not be overwritten"},
		{"batch s.csv -o other.csv", exitFailure, "not a results file"},
		{"batch s.csv -o none/r.csv", exitFailure, "none/r.csv: "},
		{"merge empty.csv", exitUsage, "--out is missing"},
		{"merge s.csv -o r.csv", exitFailure, "s.csv:1: this is not a results file"},
		{"merge empty.csv -o other.csv", exitFailure, "not a results file"},
		{"report none.csv", exitFailure, "none.csv: "},
		{"report empty.csv", exitFailure, "no rows"},
		{"report empty.csv --shift -1", exitUsage, "negative"},
		{"what-if", exitUsage, "capacity or prizes"},
		{"what-if capacity s.csv", exitUsage, "--capacities"},
		{"what-if capacity s.csv --capacities 5:1:1", exitUsage, "rising range"},
		{"what-if capacity s.csv --capacities 1 --plot p.gif", exitUsage, ".svg or .png"},
		{"what-if prizes s.csv --customers z", exitFailure, `no node has the id "z"`},
		{"what-if prizes s.csv --customers d", exitFailure, "not a customer"},
		{"what-if prizes s.csv --capacity 0", exitFailure, "no feasible tour"},
		{"what-if prizes s.csv --out s.csv", exitFailure, "will not be overwritten"},
	} {
		out := execute(t.Context(), time.Now(), "", strings.Fields(c.args)...)
		if out.code != c.code || out.stdout != "" || strings.Count(out.stderr, "\n") != 1 || !strings.Contains(out.stderr, c.message) {
			t.Errorf("%s: got %+v, want exit %d and %q", c.args, out, c.code, c.message)
		}
	}
	left, _ := os.ReadDir(".")
	equal(t, len(left), 3)
	equal(t, content(t, "s.csv")+content(t, "other.csv"), square+square)
}

func TestProgressBarKeepsMessagesAboveIt(t *testing.T) {
	var screen strings.Builder
	bar := newProgressBar(&screen, false, 3)
	bar.line = &progressLine{w: &screen, columns: 80}
	bar.advance()
	bar.warnf("odd")
	bar.warnf("odd")
	before, after, _ := strings.Cut(screen.String(), " \rcptp: warning: odd\n")
	contains(t, before, "[##########                    ] 1/3 runs")
	contains(t, after, "1/3 runs")
	equal(t, strings.Count(screen.String(), "odd"), 1)
}
