package format

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prizetour/prizetour/cptp"
)

// A Format is a way to write an instance.
type Format string

// The formats that [Write] writes.
const (
	// TSPLIB keeps everything, with keywords of our own where TSPLIB has none.
	TSPLIB Format = "tsplib"
	// JSON keeps everything.
	JSON Format = "json"
	// CSV keeps everything but a matrix of costs or travel times, a fleet and edge sets.
	CSV Format = "csv"
)

// Write writes a valid instance, and names in lost what [Read] will not get
// back from it.
func Write(w io.Writer, in *cptp.Instance, f Format) (lost []string, err error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	for i := range in.Nodes {
		if id := in.ID(i); !utf8.ValidString(id) || f == CSV && strings.ContainsRune(id, 0) {
			return nil, fmt.Errorf("the id %s is not text that %s can hold", quote(id), f)
		}
	}
	if !utf8.ValidString(in.Name) || f == CSV && strings.ContainsRune(in.Name, 0) {
		return nil, fmt.Errorf("the name %s is not text that %s can hold", quote(in.Name), f)
	}
	out := printer{bufio.NewWriter(w)}
	switch f {
	case TSPLIB:
		writeTSPLIB(out, in)
	case JSON:
		writeJSON(out, in)
	case CSV:
		lost = writeCSV(out, in)
	default:
		return nil, fmt.Errorf("unknown format %s; use %s, %s or %s", quote(string(f)), TSPLIB, JSON, CSV)
	}
	return lost, out.Flush()
}

// A printer leaves errors to Flush, which returns the first.
type printer struct{ *bufio.Writer }

func (p printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p.Writer, format, args...) }

// entryOf returns an entry of a matrix. The diagonal means nothing, and may hold anything.
func entryOf(matrix [][]float64, i, j int) float64 {
	if i == j {
		return 0
	}
	return matrix[i][j]
}

// latestOf returns the end of a node's window as text, or never if it has none.
func latestOf(v cptp.Node, never string) string {
	if v.Latest == nil {
		return never
	}
	return formatNumber(*v.Latest)
}

func coordinateNames(onSphere bool) (x, y string) {
	if onSphere {
		return "lat", "lon"
	}
	return "x", "y"
}

func anyNode(in *cptp.Instance, has func(cptp.Node) bool) bool {
	return slices.ContainsFunc(in.Nodes, has)
}
