package format

import (
	"strconv"
	"strings"
)

// An entry is a TSPLIB keyword with its value, or a section with its body.
type entry struct {
	key string // in capitals
	span
}

func (e entry) isSection() bool { return strings.HasSuffix(e.key, "_SECTION") }

// cutKeyword splits a trimmed line into its leading keyword, in capitals, and
// what follows the colon. The keyword is "" on a line of data.
func cutKeyword(line string) (key, value string, colon bool) {
	end := 0
	for end < len(line) {
		c := line[end]
		if letter := (c|0x20)-'a' < 26; !letter && (end == 0 || c != '_' && c-'0' > 9) {
			break
		}
		end++
	}
	if end == 0 || end < len(line) && !isBlank(line[end]) && line[end] != ':' && line[end] != '=' {
		return "", "", false
	}
	value = strings.TrimLeft(line[end:], blanks)
	if colon = value != "" && (value[0] == ':' || value[0] == '='); colon {
		value = strings.TrimLeft(value[1:], blanks)
	}
	return strings.ToUpper(line[:end]), value, colon
}

// entries splits TSPLIB text without parsing any value, so that keywords and
// sections may come in any order. Inside a section, a word without a colon
// ends it only if known says so; anything else is for the section to judge.
func (s *source) entries(known func(key string) bool) ([]entry, error) {
	const maxEntries = 10_000
	var list []entry
	body := -1 // where the open section's body starts
	for rest := s.all(); ; {
		before := len(s.text) - len(rest.text)
		line := rest.nextLine()
		key, value, colon := cutKeyword(line.text)
		e := entry{key, span{value, line.line}}
		isEntry := colon || e.isSection() || key == "EOF" || known(key)
		switch {
		case isEntry || line.text == "":
		case body >= 0:
			continue
		case len(list) == 0 && !strings.ContainsAny(line.text[:1], "0123456789+-."):
			s.notef(line.line, "ignoring the title %s", quote(line.text))
			continue
		default:
			return nil, s.errorf(line.line, "expected a keyword or a section, found %s", quote(line.text))
		}
		if body >= 0 {
			list[len(list)-1].text, body = s.text[body:before], -1
		}
		if key == "EOF" || line.text == "" {
			if after := rest.nextLine(); after.text != "" && !strings.EqualFold(after.text, "EOF") {
				return nil, s.errorf(after.line, "text after EOF: %s", quote(after.text))
			}
			return list, nil
		}
		if len(list) == maxEntries {
			return nil, s.errorf(line.line, "more than the limit of %d keywords", maxEntries)
		}
		if e.isSection() {
			upToLine := strings.TrimRight(s.text[:len(s.text)-len(rest.text)], blanks)
			body = len(upToLine) - len(value)
		}
		list = append(list, e)
	}
}

// unquote undoes quoteUnless. Text that is not one whole quoted string is itself.
func unquote(text string) string {
	if strings.HasPrefix(text, `"`) {
		if plain, err := strconv.Unquote(text); err == nil {
			return plain
		}
	}
	return text
}

// quoteUnless quotes text if it is not safe, or would not survive on a line as it is.
func quoteUnless(safe bool, text string) string {
	quoted := strconv.Quote(text)
	if safe && len(quoted) == len(text)+2 && strings.Trim(text, blanks) == text {
		return text
	}
	return quoted
}
