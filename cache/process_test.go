package cache

import (
	"bufio"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"
)

var kills = flag.Int("kills", 100, "the number of processes to kill")

const (
	dirVariable    = "CACHE_TEST_DIR"
	numberVariable = "CACHE_TEST_NUMBER"
)

// child returns a command that runs this test again, where asChild then gives
// dir and number.
func child(t *testing.T, dir string, number int) *exec.Cmd {
	self, err := os.Executable()
	must(t, err)
	cmd := exec.CommandContext(t.Context(), self, "-test.run=^"+t.Name()+"$", "-test.timeout=100s")
	cmd.Env = append(os.Environ(), dirVariable+"="+dir, numberVariable+"="+strconv.Itoa(number))
	cmd.Stdout, cmd.Stderr = new(strings.Builder), new(strings.Builder)
	return cmd
}

func asChild() (dir string, number int, ok bool) {
	number, err := strconv.Atoi(os.Getenv(numberVariable))
	return os.Getenv(dirVariable), number, err == nil
}

// passes waits for a child, which must succeed with nothing on standard error,
// where Badger would log.
func passes(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	if err := cmd.Wait(); err != nil || fmt.Sprint(cmd.Stderr) != "" {
		t.Errorf("the child ended with %v:\n%v%v", err, cmd.Stdout, cmd.Stderr)
	}
}

// The child does nothing but save, so each kill meets the store at work: while
// it is created, written or collected.
func TestKilledAtRandomMoments(t *testing.T) {
	const count = 20
	if dir, next, ok := asChild(); ok {
		for s := open(t, dir, 0); ; next++ {
			fmt.Println(next)
			s.fill(next, next, count)
			s.warned()
		}
	}
	t.Parallel()
	var dir string
	var finished, unsealed int
	for round := range *kills {
		if round%10 == 0 {
			dir, finished = t.TempDir(), 0
		}
		cmd := child(t, dir, finished)
		cmd.Stdout = nil
		pipe, err := cmd.StdoutPipe()
		must(t, err)
		must(t, cmd.Start())
		out := bufio.NewReader(pipe)
		_, err = out.ReadString('\n')
		must(t, err)
		time.Sleep(rand.N(time.Duration(1+round%10) * 5 * time.Millisecond))
		must(t, cmd.Process.Kill())
		rest, err := io.ReadAll(out)
		must(t, err)
		equal(t, "the child was killed", cmd.Wait() != nil, true)
		for line := range strings.Lines(string(rest)) {
			if finished, err = strconv.Atoi(strings.TrimSpace(line)); err != nil {
				t.Fatalf("the child failed: %s", rest)
			}
		}

		s, left := open(t, dir, 0), len(contents(t, dir))
		keys := s.stats().Keys
		if left != len(contents(t, dir)) {
			unsealed++
		}
		if keys < finished {
			t.Fatalf("%d keys after %d finished saves", keys, finished)
		}
		s.holds(0, finished-1, count)
		equal(t, "the solve is warm", s.solves() > 0, round%10 > 0)
		s.warned()
	}
	t.Logf("%d of %d kills left an unfinished write", unsealed, *kills)
}

func TestEightProcessesShareAFolder(t *testing.T) {
	const processes, rounds, count, common = 8, 3, 10, 1000
	if dir, number, ok := asChild(); ok {
		_, err := io.ReadAll(os.Stdin)
		must(t, err)
		s := open(t, dir, 0)
		for k := number * rounds; k < (number+1)*rounds; k++ {
			s.Save(t.Context(), keyOf(common), someCuts(k, count))
			s.fill(k, k, count)
		}
		s.solves()
		return
	}
	t.Parallel()
	dir := t.TempDir()
	// Closing the pipe starts all children at once, on a store that does not exist yet.
	wait, start, err := os.Pipe()
	must(t, err)
	var children []*exec.Cmd
	for number := range processes {
		cmd := child(t, dir, number)
		cmd.Stdin = wait
		must(t, cmd.Start())
		children = append(children, cmd)
	}
	must(t, wait.Close())
	must(t, start.Close())
	for _, cmd := range children {
		passes(t, cmd)
	}
	s := open(t, dir, 0)
	s.holds(0, processes*rounds-1, count)
	equal(t, "the cuts of the common key", len(s.Load(t.Context(), keyOf(common))), processes*rounds*count)
}
