package main

import (
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"unicode"
)

// printable escapes the characters that could act on a terminal or reorder its text.
func printable(text string) string { return escapeControls(text, "") }

// escapeControls is printable, but for the characters in kept.
func escapeControls(text, kept string) string {
	var b strings.Builder
	for _, r := range text {
		acts := unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
		if acts && !strings.ContainsRune(kept, r) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// emit writes text in a format without escapes of its own, such as CSV, to a
// file, or to standard output if path is empty. A regular file gets the text as
// it is. Anything else may lead to a terminal, and gets control codes escaped.
func (a *app) emit(path string, write func(io.Writer) error) error {
	var info fs.FileInfo
	if path != "" {
		info, _ = os.Stat(path) // A file that does not exist will be a regular one.
	} else if file, ok := a.stdout.(*os.File); ok {
		info, _ = file.Stat() // Without an answer, the text is escaped.
	}
	regular := info != nil && info.Mode().IsRegular() || info == nil && path != ""
	if !regular {
		write = a.escaping(write)
	}
	if path == "" {
		return write(a.stdout)
	}
	return save(path, write)
}

func (a *app) escaping(write func(io.Writer) error) func(io.Writer) error {
	return func(w io.Writer) error {
		var text strings.Builder
		if err := write(&text); err != nil {
			return err
		}
		lines := strings.Split(text.String(), "\r\n")
		for k, line := range lines {
			lines[k] = escapeControls(line, "\n\t")
		}
		safe := strings.Join(lines, "\r\n")
		if safe != text.String() {
			a.warnf("control characters are shown as escapes; --out FILE keeps them as they are")
		}
		_, err := io.WriteString(w, safe)
		return err
	}
}
