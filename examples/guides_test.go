package examples

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

var (
	shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```")
	// A comment in a block is a part of what the block prints.
	shownOutput = regexp.MustCompile(`(?m)^# (.*)$`)
)

// checkGuide runs the commands of a page in dir, in their order.
func checkGuide(t *testing.T, page, dir string) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("the guides are written for bash, which was not found")
	}
	text, err := os.ReadFile("../docs/" + page)
	blocks := shellBlock.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\r", ""), -1)
	if len(blocks) == 0 {
		t.Fatalf("%s has no commands: %v", page, err)
	}
	for _, block := range blocks {
		t.Run("", func(t *testing.T) { checkBlock(t, block[1], dir) })
	}
}

func checkBlock(t *testing.T, script, dir string) {
	if rest, ok := strings.CutPrefix(script, "python3 "); ok {
		script = pythonWithSciPy(t) + " " + rest
	}
	cmd := exec.CommandContext(t.Context(), "bash", "-e", "-o", "pipefail", "-c", script)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s%v\n%s", script, err, out)
	}
	rest := strings.Join(strings.Fields(string(out)), " ") + " "
	for _, shown := range shownOutput.FindAllStringSubmatch(script, -1) {
		// The last character keeps a number from matching the start of a longer one.
		found := regexp.MustCompile(regexp.QuoteMeta(shown[1]) + `[^.0-9]`).FindStringIndex(rest)
		if found == nil {
			t.Fatalf("%sdoes not print %q:\n%s", script, shown[1], out)
		}
		rest = rest[found[1]:]
	}
}

// scratch returns a folder with the samples, for commands that write files.
func scratch(t *testing.T) string {
	dir := t.TempDir()
	if err := os.CopyFS(dir+"/samples", os.DirFS("../samples")); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestPricingGuide(t *testing.T) { checkGuide(t, "pricing.md", "..") }

func TestVariantsGuide(t *testing.T) { checkGuide(t, "variants.md", scratch(t)) }

func TestFormatsGuide(t *testing.T) { checkGuide(t, "formats.md", scratch(t)) }

func TestCommandLineGuide(t *testing.T) { checkGuide(t, "command-line.md", scratch(t)) }

func TestPlannersGuide(t *testing.T) { checkGuide(t, "planners.md", scratch(t)) }

func TestCertificatesGuide(t *testing.T) { checkGuide(t, "certificates.md", scratch(t)) }

func TestPythonExamples(t *testing.T) {
	t.Chdir("..")
	for _, page := range []string{"README.md", "docs/python.md"} {
		text, err := os.ReadFile(page)
		block := regexp.MustCompile("(?s)```python(.*?)```").FindSubmatch(text)
		if block == nil {
			t.Fatal(page, "has no example:", err)
		}
		if out, err := run(t, pythonWithSciPy(t), "-c", string(block[1])); err != nil {
			t.Errorf("%s: %v\n%s", page, err, out)
		}
	}
}

func TestFleetsGuide(t *testing.T) { checkGuide(t, "fleets.md", scratch(t)) }
