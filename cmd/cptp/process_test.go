package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// asProgram, when set in the environment, makes the test binary be cptp itself.
const asProgram = "CPTP_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// A child is cptp in a process of its own, which a test can signal.
type child struct {
	*exec.Cmd
	log string
}

// startChild starts cptp, and kills it at the end of the test.
func startChild(t *testing.T, args ...string) *child {
	t.Helper()
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	log, err := os.CreateTemp(t.TempDir(), "stderr")
	if err != nil {
		t.Fatal(err)
	}
	defer closeInput(log)
	c := &child{exec.Command(program, args...), log.Name()}
	c.Env, c.Stderr = append(os.Environ(), asProgram+"=1"), log
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.kill)
	return c
}

// said returns the child's standard error so far.
func (c *child) said(t *testing.T) string { return content(t, c.log) }

func (c *child) kill() { _, _ = c.Process.Kill(), c.Wait() }

// eventually waits until a condition holds. Its deadline only ends a test that hangs.
func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// dependencies lists the packages that importing one of ours links.
func dependencies(t *testing.T, pkg string) string {
	t.Helper()
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the go command is not on the PATH")
	}
	out, err := exec.Command("go", "list", "-deps", "github.com/prizetour/prizetour/"+pkg).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func TestProgramLinksNothingThatIsSlowToStart(t *testing.T) {
	program := "\n" + dependencies(t, "cmd/cptp")
	for _, slow := range []string{"gonum.org/v1/plot", "gonum.org/v1/plot/font/liberation", "html/template"} {
		if strings.Contains(program, "\n"+slow+"\n") {
			t.Errorf("the program links %s, which every solve would wait for", slow)
		}
	}
}

// BenchmarkStart times a whole process whose solve is next to no work.
func BenchmarkStart(b *testing.B) {
	program := filepath.Join(b.TempDir(), "cptp.exe")
	if out, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	for b.Loop() {
		if err := exec.Command(program, "solve", "../../samples/small-12.json", "--capacity=10", "--threads=1").Run(); err != nil {
			b.Fatal(err)
		}
	}
}
