package format

import (
	"bufio"
	"fmt"
	"io"
	"math"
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
	// CSV keeps everything but a cost matrix.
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

func costRow(in *cptp.Instance, i int) string {
	cells := make([]string, len(in.Nodes))
	for j := range cells {
		if c := in.Cost(i, j); math.IsInf(c, 1) {
			cells[j] = "INF"
		} else {
			cells[j] = formatNumber(c)
		}
	}
	return strings.Join(cells, " ")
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
