//go:build unix

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

// stubborn, when set in the environment, makes the test below run ignoreRequests.
const stubborn = "CPTP_TEST_STUBBORN"

// ignoreRequests is a command that is asked to stop twice, hangs, and is asked again.
func ignoreRequests() {
	ctx, stop := interruptible(context.Background())
	_ = syscall.Kill(os.Getpid(), syscall.SIGTERM)
	<-ctx.Done()
	stop()
	time.Sleep(sameRequest / 100)
	_ = syscall.Kill(os.Getpid(), syscall.SIGTERM)
	time.Sleep(sameRequest / 10)
	fmt.Println("alive")
	for range 600 {
		time.Sleep(sameRequest / 10)
		_ = syscall.Kill(os.Getpid(), syscall.SIGTERM)
	}
}

func TestOnlyALaterSignalEndsTheProgram(t *testing.T) {
	if os.Getenv(stubborn) != "" {
		ignoreRequests()
		return
	}
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), program, "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), stubborn+"=1")
	said, err := cmd.Output()
	equal(t, string(said), "alive\n")
	equal(t, fmt.Sprint(err), "signal: terminated")
}
