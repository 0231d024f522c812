package format

import (
	"encoding/json"
	"strconv"
	"strings"
)

// A jsonScanner walks JSON under the direction of its caller. Unlike
// encoding/json it knows the line of every value, refuses a repeated field,
// and lets limits apply before a list has been built.
type jsonScanner struct {
	*source
	rest  string
	line  int
	depth int
	// unit is what messages call the whole text.
	unit string
}

func newJSONScanner(s *source) *jsonScanner {
	return &jsonScanner{source: s, rest: s.text, line: 1, unit: "file"}
}

// peek skips white space and returns the next byte, or 0 at the end.
func (j *jsonScanner) peek() byte {
	for i := range len(j.rest) {
		switch c := j.rest[i]; c {
		case '\n':
			j.line++
		case ' ', '\t', '\r':
		default:
			j.rest = j.rest[i:]
			return c
		}
	}
	j.rest = ""
	return 0
}

func (j *jsonScanner) atEnd() bool { return j.peek() == 0 && j.rest == "" }

func (j *jsonScanner) accept(token string) bool {
	j.peek()
	rest, found := strings.CutPrefix(j.rest, token)
	j.rest = rest
	return found
}

func (j *jsonScanner) expected(what string) error {
	if j.atEnd() {
		return j.errorf(j.line, "expected %s, but the %s ends", what, j.unit)
	}
	found, _, _ := strings.Cut(j.rest, "\n")
	return j.errorf(j.line, "expected %s, found %s", what, quote(strings.TrimSpace(found)))
}

// sequence calls item for each element between two brackets.
func (j *jsonScanner) sequence(opening, closing, what string, item func() error) error {
	if !j.accept(opening) {
		return j.expected(what)
	}
	if j.depth++; j.depth > maxDepth {
		return j.errorf(j.line, "nested deeper than the limit of %d", maxDepth)
	}
	for first := true; !j.accept(closing); first = false {
		if !first && !j.accept(",") {
			return j.expected("a comma or " + closing)
		}
		j.peek()
		if err := item(); err != nil {
			return err
		}
	}
	j.depth--
	return nil
}

func (j *jsonScanner) array(what string, item func() error) error {
	return j.sequence("[", "]", what, item)
}

// object calls field with each key, in lower case, to read its value. A null
// is handed on too, so that a misspelt key is still seen.
func (j *jsonScanner) object(what string, field func(key string) error) error {
	seen := map[string]bool{}
	return j.sequence("{", "}", what, func() error {
		key, err := j.str("a field's name in double quotes")
		if err != nil {
			return err
		}
		if key = strings.ToLower(key); seen[key] {
			return j.errorf(j.line, "the field %s is given twice", quote(key))
		}
		if seen[key] = true; len(seen) > maxColumns {
			return j.errorf(j.line, "more than the limit of %d fields", maxColumns)
		}
		if !j.accept(":") {
			return j.expected("a colon")
		}
		j.peek()
		return field(key)
	})
}

// document reads the one object that makes up the text.
func (j *jsonScanner) document(field func(key string) error) error {
	if err := j.object("an object", field); err != nil {
		return err
	}
	if !j.atEnd() {
		return j.expected("the end of the " + j.unit)
	}
	return nil
}

func (j *jsonScanner) str(what string) (string, error) {
	if j.peek() != '"' {
		return "", j.expected(what)
	}
	escaped := false
	for i := 1; i < len(j.rest) && j.rest[i] >= ' '; i++ {
		switch j.rest[i] {
		case '\\':
			escaped = true
			i++
		case '"':
			literal, text := j.rest[:i+1], j.rest[1:i]
			j.rest = j.rest[i+1:]
			if escaped && json.Unmarshal([]byte(literal), &text) != nil {
				return "", j.errorf(j.line, "a bad escape in the string %s", quote(literal[1:i]))
			}
			return text, nil
		}
	}
	return "", j.errorf(j.line, "a string is not closed, or holds a control character")
}

// number returns a number as it is written.
func (j *jsonScanner) number(what string) (string, error) {
	if c := j.peek(); c != '-' && c-'0' > 9 {
		return "", j.expected(what)
	}
	end := 1
	for end < len(j.rest) && (j.rest[end]-'0' <= 9 || strings.IndexByte(".eE+-", j.rest[end]) >= 0) {
		end++
	}
	word := j.rest[:end]
	// Elsewhere 1.234.567 has groups of thousands, but JSON knows none.
	if word == "-" || strings.Count(word, ".") > 1 {
		return "", j.expected(what)
	}
	j.rest = j.rest[end:]
	return word, nil
}

// scalar returns a string's text, or a number or boolean as it is written.
func (j *jsonScanner) scalar(what string) (string, error) {
	switch {
	case j.peek() == '"':
		return j.str(what)
	case j.accept("true"):
		return "true", nil
	case j.accept("false"):
		return "false", nil
	}
	return j.number(what)
}

func (j *jsonScanner) id() (string, error) {
	const what = "an id, which is a number or a string"
	if j.peek() != '"' {
		return j.number(what)
	}
	id, err := j.str(what)
	if err == nil && id == "" {
		err = j.errorf(j.line, "the id is empty")
	}
	return id, err
}

func (j *jsonScanner) skip() error {
	switch {
	case j.peek() == '{':
		return j.object("", func(string) error { return j.skip() })
	case j.peek() == '[':
		return j.array("", j.skip)
	case j.accept("null"):
		return nil
	}
	_, err := j.scalar("a value")
	return err
}

// version reads a format's version and refuses any but 1 to newest.
func (j *jsonScanner) version(newest int) error {
	word, err := j.number("a version number")
	if err != nil {
		return err
	}
	switch v, err := strconv.Atoi(strings.TrimSuffix(word, ".0")); {
	case err != nil || v < 1:
		return j.errorf(j.line, "%s is not a version of this format", quote(word))
	case v > newest:
		return j.errorf(j.line, "the file has format version %d, and this release reads up to %d; use a newer release", v, newest)
	}
	return nil
}

// blameVersion returns what is wrong with the file's version, or else err. A
// newer file may fail on a new field before its version is reached.
func (s *source) blameVersion(err error, key string, newest int) error {
	j := newJSONScanner(s)
	// The walk's own error is no news: the file is known to be bad.
	_ = j.document(func(field string) error {
		if field != key {
			return j.skip()
		}
		bad := j.version(newest)
		if bad != nil {
			err = bad
		}
		return bad
	})
	return err
}
