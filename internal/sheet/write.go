// Package sheet reads and writes CSV that is safe to open in a spreadsheet, and
// whose text and numbers come back exactly as they were.
package sheet

import (
	"math"
	"strconv"
	"strings"
)

// Text returns a cell that a spreadsheet never runs as a formula. It also quotes
// the separators of other locales, after which a formula could begin.
func Text(text string) string {
	if looksLikeFormula(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, "\",;|\t\r\n#\ufeff") || strings.TrimSpace(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// looksLikeFormula skips apostrophes, so that text which looks guarded already
// is guarded again, and so comes back as it was.
func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "' ")
	return text != "" && strings.IndexByte("=+-@\t\r\n", text[0]) >= 0
}

// Unguard removes the apostrophe that Text adds.
func Unguard(cell string) string {
	if strings.HasPrefix(cell, "'") && looksLikeFormula(cell) {
		return cell[1:]
	}
	return cell
}

// Number returns the shortest cell that parses to v, or an empty one for NaN.
func Number(v float64) string {
	switch size := math.Abs(v); {
	case math.IsNaN(v):
		return ""
	case math.IsInf(v, 0):
		return Text(strconv.FormatFloat(v, 'g', -1, 64))
	case size == 0:
		return "0"
	case size < 1e-6 || size > 1e15:
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// Finite returns v, or NaN for an infinity that stands for "none".
func Finite(v float64) float64 {
	if math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}

// Line joins cells that Text or Number has made.
func Line(cells []string) string {
	if len(cells) == 1 && cells[0] == "" {
		return "\"\"\n" // An empty line would be skipped.
	}
	return strings.Join(cells, ",") + "\n"
}

// Header returns the line of column names.
func Header(names []string) string {
	cells := make([]string, len(names))
	for k, name := range names {
		cells[k] = Text(name)
	}
	return Line(cells)
}
