package format

import (
	"iter"
	"strings"
)

// A span is a piece of a source, with the line on which it starts.
type span struct {
	text string
	line int
}

// blanks separate words. A semicolon is one because spreadsheets write it so.
const blanks = " \t\r\n;"

func isBlank(c byte) bool {
	return c == ' ' || c == '\t' || c == '\r' || c == '\n' || c == ';'
}

// next removes and returns the first word, or "" at the end. Afterwards line
// is that word's. A word that starts with # begins a comment.
func (s *span) next() string {
	text, i := s.text, 0
	for ; i < len(text); i++ {
		c := text[i]
		if c == '\n' {
			s.line++
		} else if c == '#' {
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
		} else if !isBlank(c) {
			break
		}
	}
	start := i
	for i < len(text) && !isBlank(text[i]) {
		i++
	}
	s.text = text[i:]
	return text[start:i]
}

// integers fills dst with the unsigned integers that come next on this line, up
// to any other word, and returns their count. It is the fast path of a matrix,
// and looks at each byte once.
func (s *span) integers(dst []float64) int {
	text, done := s.text, 0
	for k := range dst {
		i := done
		for i < len(text) && text[i] == ' ' {
			i++
		}
		start, v := i, int64(0)
		for ; i < len(text) && text[i]-'0' <= 9; i++ {
			v = 10*v + int64(text[i]-'0')
		}
		if i == start || i-start > exactDigits || i < len(text) && !isBlank(text[i]) {
			s.text = text[done:]
			return k
		}
		dst[k], done = float64(v), i
	}
	s.text = text[done:]
	return len(dst)
}

func (s span) words() iter.Seq[string] {
	return func(yield func(string) bool) {
		rest := s
		for word := rest.next(); word != "" && yield(word); word = rest.next() {
		}
	}
}

// fill stores the first words in dst, and returns how many the span has in all.
func (s span) fill(dst []string) int {
	count := 0
	for word := s.next(); word != ""; word = s.next() {
		if count < len(dst) {
			dst[count] = word
		}
		count++
	}
	return count
}

// nextLine removes and returns the first line that is neither empty nor a
// comment, trimmed. At the end its text is "".
func (s *span) nextLine() span {
	for s.text != "" {
		text, rest, _ := strings.Cut(s.text, "\n")
		line := span{strings.Trim(text, blanks), s.line}
		s.text, s.line = rest, s.line+1
		if line.text != "" && line.text[0] != '#' {
			return line
		}
	}
	return span{line: s.line}
}

func (s span) lines() iter.Seq[span] {
	return func(yield func(span) bool) {
		rest := s
		for line := rest.nextLine(); line.text != "" && yield(line); line = rest.nextLine() {
		}
	}
}

func (s *source) all() span { return span{s.text, 1} }
