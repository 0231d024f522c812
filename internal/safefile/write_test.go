package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// withOld moves the test to a folder that has only the file "f".
func withOld(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("f", []byte("old"), 0o666))
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.20q (%v), want %q", path, got, err, want)
	}
}

func folderHas(t *testing.T, want string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	var names []string
	for _, e := range entries {
		names = append(names, e.Name())
	}
	if got := strings.Join(names, " "); got != want {
		t.Errorf("the folder has %q, want %q", got, want)
	}
}

func fails(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("got the error %v, want %v", got, want)
	}
}

func TestAFailedWriteLeavesNoTrace(t *testing.T) {
	withOld(t)
	fill := func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		holds(t, "f", "old") // This is what a kill would leave.
		return errors.Join(err, io.ErrUnexpectedEOF)
	}
	for _, path := range []string{"f", "new"} {
		must(t, Check(path))
		fails(t, Write(path, fill), io.ErrUnexpectedEOF)
		fails(t, Replace(path, "draft", fill), io.ErrUnexpectedEOF)
	}
	holds(t, "f", "old")
	folderHas(t, "f")
}

func TestReplaceRemovesAnAbandonedDraft(t *testing.T) {
	withOld(t)
	must(t, Replace("g", "f", func(w io.Writer) error {
		_, err := io.WriteString(w, "n")
		return err
	}))
	holds(t, "g", "n")
	folderHas(t, "g")
}

func TestErrorsNameTheTarget(t *testing.T) {
	withOld(t)
	for _, path := range []string{"gone/f", "f/f", "."} {
		for _, err := range []error{Check(path), WriteBytes(path, nil)} {
			if e, ok := errors.AsType[*fs.PathError](err); !ok || e.Path != path {
				t.Errorf("%s: got %v", path, err)
			}
		}
	}
}

func TestOneHolderAtATime(t *testing.T) {
	withOld(t)
	for path, lock := range map[string]func(string) (func(), error){"f": Lock, "temporary": LockTemporary} {
		for range 2 {
			unlock, err := lock(path)
			must(t, err)
			_, err = lock(path)
			fails(t, err, ErrLocked)
			unlock()
		}
	}
	_, err := Lock("missing")
	fails(t, err, fs.ErrNotExist)
	holds(t, "f", "old")
	folderHas(t, "f")
}
