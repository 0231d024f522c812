// Package slurm runs a command as a Slurm job array, through Slurm's own programs.
package slurm

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// An Array is the job array that works in one folder. It is known to Slurm by a
// name made from that folder, so a later process can find it again.
type Array struct {
	// Folder is an absolute path that the nodes share. It gets the tasks' logs.
	Folder string
}

func (a Array) name() string {
	sum := sha256.Sum256([]byte(a.Folder))
	return fmt.Sprintf("cptp-%x", sum[:6])
}

// clusterFile names the cluster that took the array, while that is not the local one.
func (a Array) clusterFile() string { return filepath.Join(a.Folder, ".cluster") }

// Logs is the pattern of the logs' names in the folder.
const Logs = "task-*.log"

// logPattern keeps Slurm from reading the folder's own name as a pattern. A
// backslash turns all patterns off, so the tasks then share one log.
func (a Array) logPattern() string {
	special := "%"
	if strings.Contains(a.Folder, `\`) {
		special = `\`
	}
	return strings.ReplaceAll(a.Folder, special, special+special) + "/" + strings.Replace(Logs, "*", "%a", 1)
}

// call runs one of Slurm's programs. It returns its output, and its remarks on one line.
func call(input, program string, args ...string) (output, remarks string, err error) {
	var stdout, stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return misleads(variable, program) })
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	err = cmd.Run()
	remarks = oneLine(stderr.String())
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", "", fmt.Errorf("the Slurm command %s is not on the PATH", program)
	case err != nil:
		return "", remarks, fmt.Errorf("%s failed (%w): %s", program, err, remarks)
	}
	return stdout.String(), remarks, nil
}

// misleads is true of a user's defaults that would keep sbatch from returning, or
// hide our tasks from the other programs.
func misleads(variable, program string) bool {
	name, _, _ := strings.Cut(variable, "=")
	if program == "sbatch" {
		return name == "SBATCH_WAIT"
	}
	return name == "SLURM_CLUSTERS" || strings.HasPrefix(name, "SQUEUE_") || strings.HasPrefix(name, "SCANCEL_")
}

// on returns the option that sends a command to a cluster. The local one is "".
func on(cluster string) []string {
	if cluster == "" {
		return nil
	}
	return []string{"--clusters=" + cluster}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
