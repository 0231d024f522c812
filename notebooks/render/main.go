// Command render runs each notebook and writes it, with its outputs, as a Jupyter
// file beside its folder. Run it from the root of the repository:
//
//	go run ./notebooks/render [FOLDER...]
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/prizetour/prizetour/internal/safefile"
	"github.com/prizetour/prizetour/notebooks/internal/show"
)

func main() {
	if err := renderAll(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "render:", err)
		os.Exit(1)
	}
}

func renderAll(folders []string) error {
	if len(folders) == 0 {
		folders = notebooksIn("notebooks")
	}
	if len(folders) == 0 {
		return errors.New("there are no notebooks here: run this from the root of the repository")
	}
	for _, folder := range folders {
		path := filepath.Clean(folder) + ".ipynb"
		text, err := render(folder)
		if err == nil {
			err = safefile.WriteBytes(path, text)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", folder, err)
		}
		fmt.Println(path)
	}
	return nil
}

// notebooksIn returns the folders whose names begin with a number.
func notebooksIn(root string) (folders []string) {
	programs, _ := filepath.Glob(filepath.Join(root, "[0-9]*", "main.go"))
	for _, program := range programs {
		folders = append(folders, filepath.Dir(program))
	}
	return folders
}

func render(folder string) ([]byte, error) {
	program := filepath.Join(folder, "main.go")
	source, err := os.ReadFile(program)
	if err != nil {
		return nil, err
	}
	outputs, err := run(program)
	if err != nil {
		return nil, err
	}
	cells := split(string(source))
	if err := attach(cells, outputs); err != nil {
		return nil, err
	}
	return encode(cells)
}

func run(program string) (outputs []show.Output, err error) {
	cmd := exec.Command("go", "run", program)
	cmd.Env, cmd.Stderr = append(os.Environ(), show.Rendering+"=1"), os.Stderr
	printed, err := cmd.Output()
	if err != nil {
		return nil, err
	}
	for line := range bytes.Lines(printed) {
		var out show.Output
		if json.Unmarshal(line, &out) != nil {
			return nil, fmt.Errorf("%q was not printed by package show", line)
		}
		outputs = append(outputs, out)
	}
	return outputs, nil
}
