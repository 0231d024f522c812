package format

import (
	"fmt"
	"strconv"
	"strings"
)

// An Error is something wrong with, or left out of, an input.
type Error struct {
	// File is the input's name, or empty if it has none.
	File string
	// Line counts from 1. It is 0 when the cause is not on one line.
	Line int
	Err  error
}

func (e *Error) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	case e.File != "":
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	case e.Line > 0:
		return fmt.Sprintf("line %d: %v", e.Line, e.Err)
	}
	return e.Err.Error()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func (s *source) errorf(line int, format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	// In the table of some features, line 1 is the header.
	if s.features != nil && line > 1 {
		return &Error{File: s.name, Line: s.features[line-2].line, Err: fmt.Errorf("%s: %w", s.where(line), err)}
	} else if s.features != nil {
		line = 0
	}
	return &Error{File: s.name, Line: line, Err: err}
}

// where names a line of the text as its user knows it.
func (s *source) where(line int) string {
	if s.features != nil && line > 1 {
		return fmt.Sprint("feature ", s.features[line-2].number)
	}
	return fmt.Sprint("line ", line)
}

// shortList joins the first few of some names.
func shortList(names []string) string {
	const most = 10
	if len(names) > most {
		names = append(names[:most:most], "...")
	}
	return strings.Join(names, ", ")
}

// notef reports something that leaves the problem as the file states it.
func (s *source) notef(line int, format string, args ...any) {
	if s.opts.Warn != nil {
		s.opts.Warn(s.errorf(line, format, args...))
	}
}

// cautionf reports something that may change the optimum. That must not pass
// unseen, so it is an error when nobody listens for warnings.
func (s *source) cautionf(line int, format string, args ...any) error {
	if s.opts.Warn == nil {
		return s.errorf(line, format+" (set Options.Warn to accept this)", args...)
	}
	s.notef(line, format, args...)
	return nil
}

// quote makes a user's text fit for a message: short, and without control characters.
func quote(text string) string {
	const longest = 60
	count := 0
	for i := range text {
		if count++; count > longest {
			return strconv.Quote(text[:i]) + "..."
		}
	}
	return strconv.Quote(text)
}
