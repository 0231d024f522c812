package safefile

import (
	"fmt"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestModesStay(t *testing.T) {
	withOld(t)
	defer syscall.Umask(syscall.Umask(0o027))
	modeOf := func(path string) fs.FileMode {
		must(t, WriteBytes(path, []byte("new")))
		holds(t, path, "new")
		info, err := os.Stat(path)
		must(t, err)
		return info.Mode()
	}
	for _, mode := range []fs.FileMode{0o600, 0o775} {
		must(t, os.Chmod("f", mode))
		if got := modeOf("f"); got != mode {
			t.Errorf("the mode %v became %v", mode, got)
		}
	}
	if got := modeOf(strings.Repeat("n", 255)); got != 0o640 {
		t.Errorf("a new file has the mode %v", got)
	}
}

func TestLinksStay(t *testing.T) {
	withOld(t)
	must(t, os.MkdirAll("a/b", 0o777), os.Symlink("a/b", "short"), os.Symlink("../../f", "a/b/up"), os.Symlink("short/up", "chain"))
	must(t, os.Symlink("made", "dangling"), os.Symlink("loop", "loop"))
	must(t, WriteBytes("chain", []byte("1")), Check("dangling"), WriteBytes("dangling", []byte("2")))
	holds(t, "f", "1")
	holds(t, "made", "2")
	fails(t, WriteBytes("loop", nil), syscall.ELOOP)
	must(t, os.Link("f", "hard"))
	for _, text := range []string{"longer", "less", "same", ""} {
		must(t, WriteBytes("hard", []byte(text)))
		holds(t, "f", text)
	}
}

func TestStreamsGetTheContent(t *testing.T) {
	withOld(t)
	must(t, syscall.Mkfifo("pipe", 0o666), Check("pipe"))
	written := make(chan error)
	go func() { written <- WriteBytes("pipe", []byte("new")) }()
	holds(t, "pipe", "new")
	must(t, <-written)

	file, err := os.OpenFile("f", os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	must(t, WriteBytes(fmt.Sprint("/dev/fd/", file.Fd()), []byte(" new")))
	_, err = file.WriteString(" end")
	must(t, err, file.Close())
	holds(t, "f", "old new end")
}

func TestALimitOnSizeLosesNothing(t *testing.T) {
	withOld(t)
	long := strings.Repeat("old", 9)
	must(t, os.WriteFile("linked", []byte("old"), 0o666), os.Link("linked", "twin"))
	must(t, os.WriteFile("long", []byte(long), 0o666), os.Link("long", "long-twin"))
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 8, Max: limit.Max}))
	var errs []error
	for _, path := range []string{"f", "new", "linked", "long"} {
		errs = append(errs, WriteBytes(path, []byte("more than eight")))
	}
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	for _, err := range errs {
		fails(t, err, syscall.EFBIG)
	}
	holds(t, "f", "old")
	holds(t, "linked", "old")
	holds(t, "long", long)
	folderHas(t, "f linked long long-twin twin")
}

func TestPermissions(t *testing.T) {
	withOld(t)
	must(t, os.Chmod("f", 0o666), os.Mkdir("open", 0o777), os.Chmod("open", 0o777|fs.ModeSticky))
	must(t, os.WriteFile("open/guarded", []byte("old"), 0o444), os.WriteFile("open/shared", nil, 0o666), os.Chmod("open/shared", 0o666))
	must(t, os.Chmod(".", 0o555))
	defer func() { must(t, os.Chmod(".", 0o755)) }()
	if os.Geteuid() == 0 { // Modes do not bind root.
		const nobody = 65534
		must(t, syscall.Seteuid(nobody))
		defer func() { must(t, syscall.Seteuid(0)) }()
	}
	for _, path := range []string{"f", "open/shared"} {
		must(t, Check(path), WriteBytes(path, []byte("newer")))
		holds(t, path, "newer")
	}
	for _, path := range []string{"new", "open/guarded"} {
		fails(t, Check(path), fs.ErrPermission)
		fails(t, WriteBytes(path, nil), fs.ErrPermission)
	}
	holds(t, "open/guarded", "old")
}

// The first release locks with flock(2).
func TestLocksExcludeTheFirstRelease(t *testing.T) {
	for _, lock := range []func(string) (func(), error){Lock, LockTemporary} {
		withOld(t)
		file, err := os.Open("f")
		must(t, err)
		must(t, syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB))
		_, err = lock("f")
		fails(t, err, ErrLocked)
		must(t, syscall.Flock(int(file.Fd()), syscall.LOCK_UN))
		unlock, err := lock("f")
		must(t, err)
		fails(t, syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK)
		unlock()
		must(t, file.Close())
	}
}
