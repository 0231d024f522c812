package examples

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
)

// TestMain builds cptp and gomaster, and puts them on the PATH.
func TestMain(m *testing.M) {
	code, err := runWithPrograms(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

func runWithPrograms(m *testing.M) (int, error) {
	bin, err := os.MkdirTemp("", "cptp-examples")
	if err != nil {
		return 0, err
	}
	defer func() { _ = os.RemoveAll(bin) }()
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", bin, "../cmd/cptp", "./gomaster").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("%w\n%s", err, out)
	}
	if err := os.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH")); err != nil {
		return 0, err
	}
	return m.Run(), nil
}

// run returns all that a command prints.
func run(t *testing.T, args ...string) (string, error) {
	out, err := exec.CommandContext(t.Context(), args[0], args[1:]...).CombinedOutput()
	return string(out), err
}
