package format

import (
	"encoding/json"
	"strings"
	"unicode/utf8"
)

// callID reads a string or number, and returns it as it is written. It is never
// decoded, so that the echo of 1.0 or of a 64-bit integer is the same text.
func (j *jsonScanner) callID() (string, error) {
	const what = "a string or a number"
	read := j.number
	if j.peek() == '"' {
		read = j.str
	}
	start := j.rest
	if _, err := read(what); err != nil {
		return "", err
	}
	literal := start[:len(start)-len(j.rest)]
	if !utf8.ValidString(literal) || !json.Valid([]byte(literal)) {
		return "", j.errorf(0, "%s is not %s as JSON writes it, in UTF-8", quote(literal), what)
	}
	return literal, nil
}

// salvageID returns the first id of a line that may be no JSON, such as one with
// a NaN before the id. It heeds only strings and brackets.
func salvageID(line string) string {
	j, depth := newJSONScanner(&source{text: line}), 0
	for !j.atEnd() {
		switch j.rest[0] {
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		case '"':
			before := len(j.rest)
			key, err := j.str("")
			if len(j.rest) == before {
				return ""
			}
			if err == nil && depth == 1 && strings.ToLower(key) == "id" && j.accept(":") {
				return j.wholeID()
			}
			continue
		}
		j.rest = j.rest[1:]
	}
	return ""
}

// wholeID returns the id that comes next, unless it is a number that may be a part of something longer.
func (j *jsonScanner) wholeID() string {
	id, err := j.callID()
	if err != nil || id[0] != '"' && j.peek() != ',' && j.peek() != '}' {
		return ""
	}
	return id
}
