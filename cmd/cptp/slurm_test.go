package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// useSlurm starts a private one-node Slurm, and points Slurm's commands at it
// until the test ends. Its tasks run this binary as cptp.
func useSlurm(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("a cluster is slow to start and to schedule")
	}
	if _, err := os.Stat("/usr/sbin/slurmctld"); err != nil {
		t.Skip("Slurm is not installed: it takes Debian's slurmctld, slurmd, slurm-client and munge")
	}
	cluster := exec.Command("../../scripts/with-slurm.sh", "sh", "-c", `echo "$SLURM_CONF" && cat`)
	cluster.Stderr = os.Stderr
	keepAlive, err := cluster.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	out, err := cluster.StdoutPipe()
	if err == nil {
		err = cluster.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = keepAlive.Close(), cluster.Wait() })
	conf, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("Slurm did not start: %v", err)
	}
	t.Setenv("SLURM_CONF", strings.TrimSpace(conf))
	t.Setenv(asProgram, "1")
}

func TestSlurm(t *testing.T) {
	useSlurm(t)

	t.Run("an array gives the rows of one run", func(t *testing.T) {
		inScratch(t)
		makeInstances(t, `it's 100%a "here"/-dash.vrp`)
		t.Chdir(`it's 100%a "here"`)
		makeInstances(t, "two words.vrp", `it's "quoted".vrp`, "$(echo a) `echo b`; *.vrp", "=line\nbreak.vrp")
		putFile(t, "bad one.vrp", "DIMENSION: x")
		const grid, out = ". --vary engine=branchcut,labeling --seeds 1-2", `my "rows".csv`
		succeed(t, "", batchArgs(grid, "--out=whole.csv")...)
		got := succeed(t, "", batchArgs(grid, "--out="+out, "--slurm=2", "--sbatch=--time=5")...)
		contains(t, got.stderr, "submitted Slurm job", "bad one.vrp")
		contains(t, got.stdout, "24 rows, 20 optimal, 4 error")
		sameAsWhole(t, out)
		left, _ := filepath.Glob("*.slurm")
		equal(t, len(left), 0)
	})

	t.Run("tasks route fleets", func(t *testing.T) {
		inScratch(t)
		makeInstances(t, "a.vrp", "b.vrp")
		const grid = "a.vrp b.vrp --problem cvrp --vary vehicles=default,4 --no-cuts"
		succeed(t, "", batchArgs(grid, "--out=whole.csv")...)
		contains(t, succeed(t, "", batchArgs(grid, "--out=r.csv", "--slurm=2")...).stdout, "4 rows, 4 optimal")
		sameAsWhole(t, "r.csv")
	})

	t.Run("tasks outlive their command, and an interrupt cancels them", func(t *testing.T) {
		inScratch(t)
		makeInstances(t, "a.vrp")
		makeEndless(t, "m.vrp")
		args := batchArgs("a.vrp m.vrp --engine branchcut --out r.csv --slurm 1")
		first := startChild(t, args...)
		eventually(t, "the task's first row", hasRows("r.csv.slurm/shard-1.csv", 1))
		first.kill()
		second := startChild(t, args...)
		eventually(t, "the second command", func() bool { return strings.Contains(second.said(t), "waiting for Slurm job") })
		if err := second.Process.Signal(os.Interrupt); err != nil {
			t.Fatal(err)
		}
		_ = second.Wait()
		contains(t, second.said(t), "interrupted with 1 of 2 runs")
		equal(t, len(rowsIn(t, "r.csv")), 1)
		queue, err := exec.Command("squeue", "--noheader").Output()
		equal(t, []any{string(queue), err}, []any{"", nil})
	})

	t.Run("a task that fails leaves its log", func(t *testing.T) {
		inScratch(t, "s.csv", square)
		// The task cannot lock its results, as a folder has the lock's name.
		const out = `back\slash 5%a.csv`
		if err := os.MkdirAll(out+".slurm/.shard-1.csv.lock", 0o777); err != nil {
			t.Fatal(err)
		}
		got := execute(t.Context(), time.Now(), "", batchArgs("s.csv --slurm 1", "--out="+out)...)
		equal(t, got.code, exitFailure)
		contains(t, got.stderr, "left 1 of 1 run undone; see their logs")
		contains(t, content(t, out+".slurm/task-%a.log"), "shard-1.csv: cannot make a lock in its folder: is a directory")
	})

	t.Run("only the runs that are left get a task", func(t *testing.T) {
		inScratch(t, "s.csv", square)
		succeed(t, "", batchArgs("s.csv --out whole.csv --seeds 1-5")...)
		succeed(t, "", batchArgs("s.csv --out r.csv --seeds 2-5")...)
		contains(t, succeed(t, "", batchArgs("s.csv --out r.csv --seeds 1-5 --slurm 9 --sbatch=--wait --sbatch=-Q")...).stderr, "with 1 task\n")
		sameAsWhole(t, "r.csv")
	})

	t.Run("the names of the files may exceed any command line", func(t *testing.T) {
		inScratch(t)
		// These 7 MB are also more than Slurm takes as a script.
		const files = 2000
		folder := strings.Repeat(strings.Repeat("d", 250)+"/", 14)
		if err := os.MkdirAll(folder, 0o777); err != nil {
			t.Fatal(err)
		}
		for k := range files {
			putFile(t, fmt.Sprintf("%s%d.csv", folder, k), square)
		}
		contains(t, succeed(t, "", batchArgs(". --out r.csv --slurm 2")...).stdout, "2000 rows, 2000 optimal")
	})

	t.Run("a held array says why it waits, and keeps its throttle", func(t *testing.T) {
		inScratch(t, "s.csv", square)
		held := startChild(t, batchArgs("s.csv --out r.csv --seeds 1-3 --slurm 3 --sbatch=--hold --sbatch=--array=%2")...)
		eventually(t, "the reason", func() bool { return strings.Contains(held.said(t), "is pending (JobHeldUser): it is held") })
		job, _ := exec.Command("squeue", "--noheader", "--format=%K").Output()
		equal(t, string(job), "1-3%2\n")
		if err := held.Process.Signal(os.Interrupt); err != nil {
			t.Fatal(err)
		}
		_ = held.Wait()
		contains(t, held.said(t), "interrupted with 0 of 3 runs")
	})

	t.Run("a test only estimates", func(t *testing.T) {
		inScratch(t, "s.csv", square)
		got := succeed(t, "", batchArgs("s.csv --out r.csv --seeds 1-3 --slurm 2 --sbatch=--test-only")...)
		contains(t, got.stdout, "nothing was submitted", "3 runs in 2 tasks", "to start at")
		left, _ := filepath.Glob("*r.csv*")
		equal(t, len(left), 0)
	})

	t.Run("too large an array names the limit", func(t *testing.T) {
		inScratch(t, "s.csv", square)
		out := execute(t.Context(), time.Now(), "", batchArgs("s.csv --out r.csv --seeds 1-1001 --slurm 1001")...)
		equal(t, out.code, exitFailure)
		contains(t, out.stderr, "MaxArraySize=1001 does not allow 1001 tasks, so use --slurm 1000 or less")
	})

	t.Run("a refusal is passed on", func(t *testing.T) {
		inScratch(t, "s.csv", square)
		out := execute(t.Context(), time.Now(), "", batchArgs("s.csv --out r.csv --slurm 1 --sbatch=--partition=none")...)
		equal(t, out.code, exitFailure)
		contains(t, out.stderr, "sbatch failed", "invalid partition")
	})
}

func TestSlurmIsMissing(t *testing.T) {
	inScratch(t, "s.csv", square)
	t.Setenv("PATH", t.TempDir())
	out := execute(t.Context(), time.Now(), "", batchArgs("s.csv --out r.csv --slurm 2")...)
	equal(t, out, outcome{exitFailure, "", "cptp: the Slurm command squeue is not on the PATH\n"})
}
