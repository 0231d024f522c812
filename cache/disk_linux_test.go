package cache

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// inChild runs the test in a process that it may restrict for good. It returns
// a folder there, and false in the parent.
func inChild(t *testing.T, attributes *syscall.SysProcAttr) (dir string, ok bool) {
	if dir, _, ok = asChild(); ok {
		return dir, true
	}
	cmd := child(t, t.TempDir(), 0)
	cmd.SysProcAttr = attributes
	if err := cmd.Start(); errors.Is(err, fs.ErrPermission) {
		t.Skipf("cannot start a restricted process: %v", err)
	} else {
		must(t, err)
	}
	passes(t, cmd)
	return "", false
}

func TestAFullDisk(t *testing.T) {
	// The mount is the child's own, and ends with it.
	dir, ok := inChild(t, &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS})
	if !ok {
		return
	}
	const size, page = 1400 << 10, 4096
	must(t, syscall.Mount("tmpfs", dir, "tmpfs", 0, fmt.Sprintf("size=%d,nr_inodes=64", size)))
	s, filler := open(t, dir, 0), filepath.Join(dir, "filler")
	fillUp := func() int64 {
		equal(t, "the disk fills up", errors.Is(os.WriteFile(filler, make([]byte, size+1), 0o666), syscall.ENOSPC), true)
		info, err := os.Stat(filler)
		must(t, err)
		return info.Size()
	}
	fillUp()
	s.solves()
	s.warned("no space left")
	must(t, os.Remove(filler))
	s.solves()
	fillUp()
	equal(t, "a full disk still gives cuts", s.solves() > 0, true)
	s.warned("no space left")

	// With any room left, a save either is refused or is complete.
	saved := 0
	for free := int64(0); free < size-64*page; free += page + free/16 {
		must(t, os.Truncate(filler, fillUp()-free))
		if s.fill(0, 0, 500); s.warnings != nil {
			s.warned("no space left")
			continue
		}
		s.holds(0, 0, 500)
		saved++
	}
	equal(t, "some save had room", saved > 0, true)

	// The same holds with any number of files left.
	must(t, os.Remove(filler))
	files := 0
	for os.WriteFile(fmt.Sprint(filler, files), nil, 0o666) == nil {
		files++
	}
	for s.fill(1, 1, 5); s.warnings != nil; s.fill(1, 1, 5) {
		s.warned("no space left")
		files--
		must(t, os.Remove(fmt.Sprint(filler, files)))
	}
	s.holds(1, 1, 5)
}

// The disk fills at a moment that no earlier check can foresee.
func TestADiskThatFillsDuringASave(t *testing.T) {
	dir, ok := inChild(t, &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS})
	if !ok {
		return
	}
	const size = 4 << 20
	must(t, syscall.Mount("tmpfs", dir, "tmpfs", 0, fmt.Sprintf("size=%d", size)))
	s, filler := open(t, dir, 0), filepath.Join(dir, "filler")
	s.fill(0, 0, 500)
	for _, replace := range []bool{false, true} {
		_, err := exclusively(t.Context(), s.Store, true, func() (any, error) {
			if err := s.medium.check(); err != nil {
				return nil, err
			}
			return nil, s.medium.write(replace, 0, func(set func(key, value []byte) error) error {
				_ = os.WriteFile(filler, make([]byte, size), 0o666) // It takes what is left.
				return set([]byte("key"), make([]byte, 20_000))
			})
		})
		equal(t, "the disk is full", errors.Is(err, syscall.ENOSPC), true)
		s.holds(0, 0, 500)
		must(t, os.Remove(filler))
	}
	s.fill(1, 1, 500)
	s.holds(0, 1, 500)
}

func TestALimitOnFileSize(t *testing.T) {
	dir, ok := inChild(t, nil)
	if !ok {
		return
	}
	s := open(t, dir, 0)
	s.solves()
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	defer func() { must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)) }()
	for _, size := range []uint64{0, 64} {
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: size, Max: limit.Max}))
		equal(t, "the solve is warm", s.solves() > 0, true)
		s.warned("file too large")
	}
}

func TestAReadOnlyFolder(t *testing.T) {
	dir, ok := inChild(t, nil)
	if !ok {
		return
	}
	t.Chdir(dir)
	must(t, os.Mkdir("empty", 0o777))
	open(t, "warm", 0).solves()
	setModes := func(folders, files fs.FileMode) {
		must(t, filepath.WalkDir(".", func(path string, e fs.DirEntry, err error) error {
			if err != nil {
				return err
			}
			if e.IsDir() {
				return os.Chmod(path, folders)
			}
			return os.Chmod(path, files)
		}))
	}
	setModes(0o555, 0o444)
	defer setModes(0o755, 0o644)
	if os.Geteuid() == 0 { // Modes do not bind root.
		const nobody = 65534
		must(t, syscall.Seteuid(nobody))
		defer func() { must(t, syscall.Seteuid(0)) }()
	}
	before := contents(t, ".")
	for _, name := range []string{"empty", "warm"} {
		s := open(t, name, 0)
		equal(t, "the solve is warm", s.solves() > 0, name == "warm")
		s.warned("permission denied")
	}
	equal(t, "the files", contents(t, "."), before)
}
