package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/notebooks/internal/show"
)

// A cell is prose or code from the lines first to last of a program.
type cell struct {
	prose       bool
	first, last int
	text        string
	outputs     []show.Output
}

// split cuts a program into cells. A comment that stands alone, at the top level
// or in main, is prose. The rest is code, less the package clause and main's frame.
// The program must be as gofmt leaves it.
func split(source string) (cells []*cell) {
	lines, inMain := strings.Split(strings.ReplaceAll(source, "\r\n", "\n"), "\n"), false
	for k, line := range lines {
		switch {
		case line == "package main":
			lines[k] = ""
		case line == "func main() {" || inMain && line == "}":
			lines[k], inMain = "", !inMain
		case inMain:
			lines[k] = strings.TrimPrefix(line, "\t")
		}
	}
	for start := 0; start < len(lines); start++ {
		end := start
		for end < len(lines) && lines[end] != "" {
			end++
		}
		if end > start {
			cells = addParagraph(cells, lines[start:end], start+1)
		}
		start = end
	}
	return cells
}

// addParagraph adds lines without a gap to the last cell, if that is of their kind.
func addParagraph(cells []*cell, lines []string, first int) []*cell {
	prose := !slices.ContainsFunc(lines, func(line string) bool { return !strings.HasPrefix(line, "//") })
	if prose {
		for k, line := range lines {
			lines[k] = strings.TrimPrefix(line[len("//"):], " ")
		}
	}
	if len(cells) == 0 || cells[len(cells)-1].prose != prose {
		cells = append(cells, &cell{prose: prose, first: first})
	} else {
		cells[len(cells)-1].text += "\n\n"
	}
	c := cells[len(cells)-1]
	c.text, c.last = c.text+strings.Join(lines, "\n"), first+len(lines)-1
	return cells
}

// attach gives each output to the cell that showed it.
func attach(cells []*cell, outputs []show.Output) error {
	for _, out := range outputs {
		k := slices.IndexFunc(cells, func(c *cell) bool { return c.first <= out.Line && out.Line <= c.last })
		if k < 0 {
			return fmt.Errorf("%q was not shown by a line of main", out.Text)
		}
		cells[k].outputs = append(cells[k].outputs, out)
	}
	return nil
}
