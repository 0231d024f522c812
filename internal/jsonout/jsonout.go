// Package jsonout writes the JSON of instances, results and pricing responses.
// Unlike encoding/json it gives null for an infinite number, and escapes every
// character that could act on a terminal.
package jsonout

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"time"
	"unicode"
)

// A Writer appends values to Bytes, with the commas between them.
type Writer struct {
	Bytes []byte

	// follows is set when a value precedes the next one in its list or object.
	follows bool
	// keyed is set between a key and its value.
	keyed bool
	// indent starts each line of a block. It is empty inside a one-line value.
	indent string
}

// begin writes what comes before a key, or before a value without one.
func (w *Writer) begin() {
	if w.keyed {
		w.keyed = false
		return
	}
	if w.follows {
		w.Bytes = append(w.Bytes, ',')
	}
	if w.indent != "" {
		w.Bytes = append(append(w.Bytes, '\n'), w.indent...)
	} else if w.follows {
		w.Bytes = append(w.Bytes, ' ')
	}
	w.follows = true
}

// Key starts a field of an object. Its value must follow.
func (w *Writer) Key(name string) *Writer {
	w.String(name)
	w.Bytes = append(w.Bytes, ": "...)
	w.keyed = true
	return w
}

func (w *Writer) nest(brackets, indent string, content func()) {
	w.begin()
	outer := w.indent
	w.Bytes = append(w.Bytes, brackets[0])
	w.follows, w.indent = false, indent
	content()
	if indent != "" {
		w.Bytes = append(append(w.Bytes, '\n'), outer...)
	}
	w.Bytes = append(w.Bytes, brackets[1])
	w.follows, w.indent = true, outer
}

func each(n int, item func(k int)) func() {
	return func() {
		for k := range n {
			item(k)
		}
	}
}

// Object writes an object on one line.
func (w *Writer) Object(fields func()) { w.nest("{}", "", fields) }

// ObjectBlock writes an object with a line for each field.
func (w *Writer) ObjectBlock(fields func()) { w.nest("{}", w.indent+"  ", fields) }

// List writes n items on one line.
func (w *Writer) List(n int, item func(k int)) { w.nest("[]", "", each(n, item)) }

// ListBlock writes n items, each on its own line.
func (w *Writer) ListBlock(n int, item func(k int)) { w.nest("[]", w.indent+"  ", each(n, item)) }

// Raw writes a value that is JSON already.
func (w *Writer) Raw(value string) {
	w.begin()
	w.Bytes = append(w.Bytes, value...)
}

// Null writes null.
func (w *Writer) Null() { w.Raw("null") }

// Bool writes true or false.
func (w *Writer) Bool(v bool) { w.Raw(strconv.FormatBool(v)) }

// Int writes an integer.
func (w *Writer) Int(v int) { w.Raw(strconv.Itoa(v)) }

// Number writes the shortest text that reads back as v, or null if v is not finite.
func (w *Writer) Number(v float64) {
	style := byte('f')
	switch size := math.Abs(v); {
	case math.IsInf(v, 0) || math.IsNaN(v):
		w.Null()
		return
	case size == 0:
		v = 0 // without a sign
	case size < 1e-6 || size >= 1e21:
		style = 'e'
	}
	w.begin()
	w.Bytes = strconv.AppendFloat(w.Bytes, v, style, -1, 64)
}

// Seconds writes a duration in seconds, to the microsecond.
func (w *Writer) Seconds(d time.Duration) { w.Number(math.Round(d.Seconds()*1e6) / 1e6) }

// String writes a string.
func (w *Writer) String(text string) {
	w.begin()
	w.Bytes = append(w.Bytes, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			w.Bytes = append(w.Bytes, '\\', byte(r))
		case r <= 0xffff && !unicode.IsGraphic(r):
			w.Bytes = fmt.Appendf(w.Bytes, `\u%04x`, r)
		default:
			w.Bytes = append(w.Bytes, string(r)...)
		}
	}
	w.Bytes = append(w.Bytes, '"')
}

// Text writes a string, or null for the empty one.
func (w *Writer) Text(text string) {
	if text == "" {
		w.Null()
	} else {
		w.String(text)
	}
}

// Line returns the bytes, ended by a line feed.
func (w *Writer) Line() []byte { return append(w.Bytes, '\n') }

// WriteLine writes [Writer.Line] to dst.
func (w *Writer) WriteLine(dst io.Writer) error {
	_, err := dst.Write(w.Line())
	return err
}

// IDs holds the ids of an instance's nodes as JSON, all of one type.
type IDs []string

// NewIDs encodes n ids: as numbers if all are plain integers, and else as strings.
func NewIDs(n int, id func(i int) string) IDs {
	ids, numbers := make(IDs, n), true
	for i := range ids {
		ids[i] = id(i)
		numbers = numbers && isPlainInteger(ids[i])
	}
	if numbers {
		return ids
	}
	for i := range ids {
		var w Writer
		w.String(ids[i])
		ids[i] = string(w.Bytes)
	}
	return ids
}

// isPlainInteger reports whether id would come back unchanged from any JSON
// reader if written as a number. Those that use floats keep 15 digits.
func isPlainInteger(id string) bool {
	v, err := strconv.ParseInt(id, 10, 64)
	return err == nil && -1e15 < v && v < 1e15 && strconv.FormatInt(v, 10) == id
}

// Nodes writes the ids of some nodes as a list, or null for nil.
func (w *Writer) Nodes(ids IDs, nodes []int) {
	if nodes == nil {
		w.Null()
		return
	}
	w.List(len(nodes), func(k int) { w.Raw(ids[nodes[k]]) })
}

// A Stop is an entry of a schedule. A cptp.Stop converts to it.
type Stop struct {
	Node                      int
	Arrival, Start, Departure float64
	Load                      float64
}

// Stop writes an entry of a schedule.
func (w *Writer) Stop(ids IDs, s Stop) {
	w.Object(func() {
		w.Key("id").Raw(ids[s.Node])
		w.Key("arrival").Number(s.Arrival)
		w.Key("start").Number(s.Start)
		w.Key("departure").Number(s.Departure)
		w.Key("load").Number(s.Load)
	})
}
