package slurm

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
)

// Options are a user's options for sbatch.
type Options struct {
	// TestOnly says that sbatch will only estimate when the array would start.
	TestOnly bool
	// Warnings name the options that cannot have their effect.
	Warnings []string

	passed   []string
	throttle string // such as %4
	clusters string
}

// An option is one of sbatch's, which takes any unambiguous start of a long name.
type option struct{ name, shortest, letter string }

// known are the options that bear on how we submit and follow an array.
var known = []option{
	{"--array", "--ar", "-a"},
	{"--chdir", "--ch", "-D"},
	{"--clusters", "--cluster", "-M"},
	{"--job-name", "--job", "-J"},
	{"--open-mode", "--op", ""},
	{"--output", "--ou", "-o"},
	{"--quiet", "--qu", "-Q"},
	{"--test-only", "--te", ""},
	{"--wait", "--wait", "-W"},
	{"--wrap", "--wr", ""},
}

// identify returns the full name and the value of a known option, or else "".
func identify(word string) (name, value string) {
	name, value, _ = strings.Cut(word, "=")
	for _, o := range known {
		if strings.HasPrefix(name, o.shortest) && strings.HasPrefix(o.name, name) {
			return o.name, value
		}
		if o.letter != "" && strings.HasPrefix(word, o.letter) {
			return o.name, strings.TrimSpace(word[len(o.letter):])
		}
	}
	return "", ""
}

// ParseOptions reads words that are one option each, for an array of at most
// that many tasks. As in sbatch, they override the environment.
func ParseOptions(words []string, tasks int) (Options, error) {
	o := Options{clusters: cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"))}
	array := os.Getenv("SBATCH_ARRAY_INX")
	for _, word := range words {
		name, value := identify(word)
		switch name {
		case "--wrap":
			return Options{}, errors.New("--wrap would run in place of the batch")
		case "--array":
			array = value
			continue
		case "--quiet", "--wait": // They would withhold the job's id, and we wait anyway.
			continue
		case "--chdir", "--job-name", "--open-mode", "--output":
			o.Warnings = append(o.Warnings, fmt.Sprintf("sbatch's %s is ignored: the batch sets it, to find its job and logs again", name))
			continue
		case "--clusters":
			o.clusters = value
		case "--test-only":
			o.TestOnly = true
		}
		o.passed = append(o.passed, word)
	}
	indexes, most, throttled := strings.Cut(array, "%")
	if throttled {
		if !isNumber(most) {
			return Options{}, fmt.Errorf("--array=%s: expected the most tasks at a time after %%, such as --array=%%4", array)
		}
		o.throttle = "%" + most
	}
	if indexes != "" && indexes != fmt.Sprintf("1-%d", tasks) {
		o.Warnings = append(o.Warnings, fmt.Sprintf("the indexes %s of sbatch's --array are ignored: --slurm sets them", indexes))
	}
	return o, nil
}
