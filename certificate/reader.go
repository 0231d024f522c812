package certificate

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// Signature starts the unpacked text. The version of the format follows it.
const Signature = "prizetour-certificate"

// The limits on a certificate.
const (
	mostLineBytes = 1 << 20
	mostDigits    = 32
	// The text may be mostRatio times its packed size, beyond the first line's worth.
	mostRatio = 200
	mostDepth = 10_000
	// mostHeld is in bytes, for the open subproblems and their rows.
	mostHeld = 256 << 20
)

// A refusal is raised as a panic, so that the rules read as their mathematics does. Check returns it as an error.
type refusal string

func require(holds bool, format string, args ...any) {
	if !holds {
		panic(refusal(fmt.Sprintf(format, args...)))
	}
}

// A reader hands out the words of one line after another.
type reader struct {
	source           io.Reader
	packed, unpacked int
	lines            *bufio.Scanner
	line             int
	words            []string
}

// Read counts the packed bytes.
func (r *reader) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	r.packed += n
	return n, err
}

func (r *reader) unpack() {
	text, err := gzip.NewReader(r)
	require(err == nil, "this is no certificate: %v", err)
	r.lines = bufio.NewScanner(text)
	r.lines.Buffer(nil, mostLineBytes)
}

// next starts a line, and returns its first word.
func (r *reader) next() string {
	require(len(r.words) == 0, "the line goes on after its end")
	more := r.lines.Scan()
	r.line++
	require(!errors.Is(r.lines.Err(), bufio.ErrTooLong), "the line is longer than the limit of %d bytes", mostLineBytes)
	require(r.lines.Err() == nil, "the file is damaged or cut off: %v", r.lines.Err())
	require(more, "the file ends before its tour")
	r.unpacked += len(r.lines.Bytes()) + 1
	require(r.unpacked <= mostLineBytes+mostRatio*r.packed, "the text is more than the limit of %d times its packed size", mostRatio)
	r.words = strings.Fields(r.lines.Text())
	return r.word()
}

// close makes sure that nothing follows, and has gzip compare its checksum.
func (r *reader) close() {
	require(!r.lines.Scan() && len(r.words) == 0, "the file goes on after its tour")
	require(r.lines.Err() == nil, "the file is damaged or cut off: %v", r.lines.Err())
}

func (r *reader) word() string {
	require(len(r.words) > 0, "the line ends early")
	word := r.words[0]
	if r.words = r.words[1:]; len(word) > mostDigits {
		require(false, "a word is longer than the limit of %d characters", mostDigits)
	}
	return word
}

// more reports whether a list goes on. Else it passes the slash that ends the list, if the line does not end.
func (r *reader) more() bool {
	if len(r.words) > 0 && r.words[0] == "/" {
		r.word()
		return false
	}
	return len(r.words) > 0
}

// index reads a whole number from least to below limit.
func (r *reader) index(least, limit int) int {
	word := r.word()
	v, err := strconv.Atoi(word)
	if err != nil || v < least || v >= limit {
		require(false, "expected a whole number from %d to %d, found %q", least, limit-1, word)
	}
	return v
}

func (r *reader) number() float64 {
	word := r.word()
	v, err := strconv.ParseFloat(word, 64)
	if err != nil || !(math.Abs(v) < 0x1p68) {
		require(false, "expected a number within ±2^68, found %q", word)
	}
	return v
}

// nodes reads a list of different nodes, from least to below n.
func (r *reader) nodes(least, n int) (list []int, members set) {
	members = make(set, (n+63)/64)
	for r.more() {
		v := r.index(least, n)
		require(!members.has(v), "a node is listed twice")
		members.add(v)
		list = append(list, v)
	}
	return list, members
}

// A set has a bit for each of its members.
type set []uint64

func (s set) has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }
func (s set) add(v int)      { s[v>>6] |= 1 << (v & 63) }
