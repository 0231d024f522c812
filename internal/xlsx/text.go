package xlsx

import (
	"fmt"
	"strconv"
	"strings"
)

// A richText joins the runs of a string, without the phonetic guides beside them.
type richText struct {
	runs            []byte
	inRun, phonetic bool
}

func (t *richText) start(name string) {
	t.inRun, t.phonetic = name == "t", t.phonetic || name == "rPh"
}

func (t *richText) end(name string) { t.inRun, t.phonetic = false, t.phonetic && name != "rPh" }

func (t *richText) add(text []byte) {
	if t.inRun && !t.phonetic {
		t.runs = append(t.runs, text...)
	}
}

func (t *richText) take() string {
	text := unescape(string(t.runs))
	t.runs = t.runs[:0]
	return text
}

// A workbook writes a character that XML cannot hold as _xHHHH_.
const escapeLength = len("_x000D_")

func escaped(text string) (r rune, ok bool) {
	if len(text) < escapeLength || !strings.HasPrefix(text, "_x") || text[escapeLength-1] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(text[2:escapeLength-1], 16, 16)
	return rune(code), err == nil
}

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	var b strings.Builder
	for text != "" {
		if r, ok := escaped(text); ok {
			b.WriteRune(r)
			text = text[escapeLength:]
		} else {
			b.WriteByte(text[0])
			text = text[1:]
		}
	}
	return b.String()
}

// escape returns text for an element or an attribute.
func escape(text string) string {
	var b strings.Builder
	for i, r := range text {
		switch _, looksEscaped := escaped(text[i:]); {
		case looksEscaped || r < ' ' && r != '\n' && r != '\t' || r == 0xfffe || r == 0xffff:
			fmt.Fprintf(&b, "_x%04X_", r)
		case strings.ContainsRune("<>&\"\n\t", r):
			fmt.Fprintf(&b, "&#%d;", r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
