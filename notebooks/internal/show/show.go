// Package show displays what a notebook finds: on the terminal under go run, and
// as the outputs of its cells when the notebook is rendered.
package show

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/internal/display"
	"github.com/prizetour/prizetour/internal/safefile"
)

// Rendering is the environment variable under which a notebook prints each Output as JSON.
const Rendering = "PRIZETOUR_RENDERING"

// An Output is one thing shown. Text is its plain form, which every output has.
type Output struct {
	// Line is the line of the notebook's main function that showed it.
	Line       int
	Text, HTML string
	PNG        []byte
}

// Must returns v, or ends the notebook with the error.
func Must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Printf shows a line of text.
func Printf(format string, args ...any) { emit(Output{Text: fmt.Sprintf(format, args...) + "\n"}) }

// Table shows a frame.
func Table(frame dataframe.DataFrame) {
	check(frame.Err)
	columns := display.Columns(frame, 5)
	var text strings.Builder
	check(display.Text(&text, columns, strings.TrimSpace))
	emit(Output{Text: text.String(), HTML: display.HTML(columns)})
}

// Plot shows a picture. A terminal gets the name of a temporary file that has it.
func Plot(plot *analysis.Plot, err error) {
	check(err)
	var png bytes.Buffer
	check(plot.WritePNG(&png))
	emit(Output{Text: plot.Title + "\n", PNG: png.Bytes()})
}

func emit(out Output) {
	if os.Getenv(Rendering) != "" {
		out.Line = lineInMain()
		check(json.NewEncoder(os.Stdout).Encode(out))
		return
	}
	if out.PNG != nil {
		path := filepath.Join(Must(os.MkdirTemp("", "notebook")), "plot.png")
		check(safefile.WriteBytes(path, out.PNG))
		out.Text = fmt.Sprintf("%s: %s\n", strings.TrimSpace(out.Text), path)
	}
	fmt.Println(out.Text)
}

// lineInMain returns 0 outside the main function's goroutine.
func lineInMain() int {
	for depth := 0; ; depth++ {
		pc, _, line, found := runtime.Caller(depth)
		if !found || runtime.FuncForPC(pc).Name() == "main.main" {
			return line
		}
	}
}
