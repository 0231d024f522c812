package xlsx

import (
	"strconv"
	"strings"
)

// A style is what a cell's format says about the meaning of its number.
type style struct {
	kind Kind
	// digits is the length to which zeros pad it, as in 007.
	digits int
}

func (b *Book) readStyles(part string) error {
	if part == "" {
		return nil
	}
	own, section := map[string]style{}, ""
	return b.walk(part, visitor{start: func(e element) error {
		switch name, id := e.Name.Local, e.attribute("numFmtId"); {
		case name == "numFmts" || name == "cellXfs" || name == "cellStyleXfs" || name == "dxfs":
			section = name
		case name == "numFmt" && section == "numFmts":
			own[id] = styleOf(e.attribute("formatCode"))
		case name == "xf" && section == "cellXfs":
			s, found := own[id]
			if !found {
				s = builtInStyle(id)
			}
			b.styles = append(b.styles, s)
		}
		return nil
	}})
}

// builtInStyle knows the formats of ECMA-376, those of East Asia too.
func builtInStyle(id string) style {
	switch n, _ := strconv.Atoi(id); {
	case 18 <= n && n <= 21, 32 <= n && n <= 35, 45 <= n && n <= 47, n == 55, n == 56:
		return style{kind: Time}
	case 14 <= n && n <= 22, 27 <= n && n <= 36, 50 <= n && n <= 58:
		return style{kind: Date}
	}
	return style{}
}

func styleOf(format string) style {
	const longestPadding = 30
	switch letters := lettersOf(strings.ToLower(format)); {
	case len(format) > 1 && len(format) <= longestPadding && strings.Trim(format, "0") == "":
		return style{digits: len(format)}
	case strings.ContainsAny(letters, "dy"):
		return style{kind: Date}
	case strings.ContainsAny(letters, "hs") || strings.Contains(letters, "[m"):
		return style{kind: Time}
	}
	return style{}
}

// lettersOf leaves out of a format its literal text, and what is in brackets unless that is an elapsed time.
func lettersOf(format string) string {
	var b strings.Builder
	for format != "" {
		first, rest := format[0], format[1:]
		switch first {
		case '"':
			_, rest, _ = strings.Cut(rest, `"`)
		case '\\', '_', '*':
			rest = rest[min(1, len(rest)):]
		case '[':
			var inside string
			inside, rest, _ = strings.Cut(rest, "]")
			if strings.Trim(inside, "hms") == "" {
				b.WriteString("[" + inside)
			}
		default:
			b.WriteByte(first)
		}
		format = rest
	}
	return b.String()
}
