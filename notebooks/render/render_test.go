package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type jupyterCell struct {
	Kind    string `json:"cell_type"`
	Source  []string
	Outputs []struct {
		Text []string
		Data struct {
			HTML []string `json:"text/html"`
			PNG  []byte   `json:"image/png"`
		}
	}
}

func decode(t *testing.T, text []byte, err error) []jupyterCell {
	t.Helper()
	var notebook struct{ Cells []jupyterCell }
	if err == nil {
		err = json.Unmarshal(text, &notebook)
	}
	if err != nil {
		t.Fatal(err)
	}
	return notebook.Cells
}

func TestOutputsFollowTheirCells(t *testing.T) {
	text, err := render("testdata/tiny")
	cells := decode(t, text, err)
	var got []string
	for _, c := range cells {
		got = append(got, fmt.Sprintf("%s %d %s", c.Kind, len(c.Outputs), strings.TrimSpace(c.Source[0])))
	}
	want := []string{
		"markdown 0 # Tiny", "code 0 import (", "markdown 0 Some prose,", "code 2 // This comment is code.",
		"markdown 0 A table and a picture.", `code 2 cuts := analysis.Cuts(map[string]int{"<b>": 3})`,
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
	if got := strings.Join(cells[2].Source, ""); got != "Some prose,\n\nin two paragraphs." {
		t.Errorf("got the prose %q", got)
	}
	if got := cells[3].Outputs[1].Text; !slices.Equal(got, []string{"round 1\n"}) {
		t.Errorf("got the text %q", got)
	}
	table, picture := cells[5].Outputs[0].Data.HTML, cells[5].Outputs[1].Data.PNG
	if !strings.Contains(strings.Join(table, ""), "<td>&lt;b&gt;</td>") || !strings.HasPrefix(string(picture), "\x89PNG") {
		t.Errorf("got the table %q and a picture of %d bytes", table, len(picture))
	}
}

func TestRenderedFilesHaveTodaysSource(t *testing.T) {
	folders := notebooksIn("..")
	if len(folders) < 4 {
		t.Fatalf("found only %q", folders)
	}
	for _, folder := range folders {
		source, err := os.ReadFile(filepath.Join(folder, "main.go"))
		if err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(folder + ".ipynb")
		same := func(have jupyterCell, want *cell) bool { return strings.Join(have.Source, "") == want.text }
		if !slices.EqualFunc(decode(t, text, err), split(string(source)), same) {
			t.Errorf("%s.ipynb is stale: run go run ./notebooks/render", folder)
		}
	}
}
