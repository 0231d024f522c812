package slurm

import (
	"context"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"
)

func TestOptionsInEverySpelling(t *testing.T) {
	t.Setenv("SBATCH_ARRAY_INX", "1-8%5")
	for _, c := range []struct{ words, passed, throttle, warning string }{
		{"--time=5 -Aa --wait-all-nodes=1", "--time=5 -Aa --wait-all-nodes=1", "%5", ""},
		{"--array=%2", "", "%2", ""},
		{"--arr=1-8%3", "", "%3", ""},
		{"-a1-8", "", "", ""},
		{"-a%1 --array=0-99%4", "", "%4", "indexes 0-99"},
		{"-W --wait -Q --quiet -Mfar", "-Mfar", "%5", ""},
		{"-Jmine", "", "%5", "--job-name"},
		{"--out=log", "", "%5", "--output"},
	} {
		o, err := ParseOptions(strings.Fields(c.words), 8)
		warned := strings.Join(o.Warnings, "")
		if err != nil || strings.Join(o.passed, " ") != c.passed || o.throttle != c.throttle ||
			!strings.Contains(warned, c.warning) || (warned == "") != (c.warning == "") {
			t.Errorf("%s: %+v, %v", c.words, o, err)
		}
	}
	for _, word := range []string{"--wrap=true", "--array=1-8%", "-a%x"} {
		if _, err := ParseOptions([]string{word}, 8); err == nil {
			t.Errorf("%s passed", word)
		}
	}
}

// standIn puts shell scripts in the place of Slurm's programs.
func standIn(t *testing.T, scripts map[string]string) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins for Slurm are shell scripts")
	}
	bin := t.TempDir()
	for name, script := range scripts {
		if err := os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\n"+script), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", bin)
	t.Chdir(t.TempDir())
}

// A real second cluster would need an accounting database.
func TestAnArrayIsFollowedToItsCluster(t *testing.T) {
	const onlyFar = `[ "$1$SLURM_CLUSTERS" = --clusters=far ] || exit 0; `
	standIn(t, map[string]string{
		"sbatch":  `echo "Welcome"; echo "42;far"`,
		"squeue":  onlyFar + `echo "CLUSTER: far"; [ -e cancelled ] || echo "42 PENDING ReqNodeNotAvail, Reserved"`,
		"scancel": onlyFar + `[ "$2" = 42 ] && : >cancelled`,
	})
	t.Setenv("SLURM_CLUSTERS", "near,far")
	folder := t.TempDir()
	job, err := Array{folder}.Submit(Submission{Tasks: 2})
	if job != "42 on cluster far" || err != nil {
		t.Fatal(job, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var seen []Queue
	err = Array{folder}.Wait(ctx, func(q Queue) {
		seen = append(seen, q)
		cancel()
	})
	pending := Queue{[]string{"42"}, []string{"ReqNodeNotAvail, Reserved"}, "far"}
	if err != nil || !reflect.DeepEqual(seen, []Queue{pending, pending, {cluster: "far"}}) {
		t.Errorf("saw %+v: %v", seen, err)
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}

func TestTheArrayLimitIsNamed(t *testing.T) {
	for config, want := range map[string]string{
		"MaxArraySize = 1001 SchedulerParameters = max_array_tasks=50": "max_array_tasks=50 does not allow 2000 tasks, so use --slurm 50",
		"MaxArraySize = 0": "allows no arrays",
		"":                 "may be more than the cluster's MaxArraySize",
	} {
		standIn(t, map[string]string{"sbatch": "echo Invalid job array specification >&2; exit 1", "scontrol": "echo " + config})
		if _, err := (Array{}).Submit(Submission{Tasks: 2000}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", config, err)
		}
	}
}
