package examples

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// TestMain builds cptp and gomaster, and puts them and the Python package on the paths.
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
	python, err := filepath.Abs("../python")
	if err := errors.Join(err, os.Setenv("PYTHONPATH", python), os.Setenv("PYTHONDONTWRITEBYTECODE", "1")); err != nil {
		return 0, err
	}
	return m.Run(), nil
}

// run returns all that a command prints.
func run(t *testing.T, args ...string) (string, error) {
	out, err := exec.CommandContext(t.Context(), args[0], args[1:]...).CombinedOutput()
	return string(out), err
}
