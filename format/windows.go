package format

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// settleWindow checks the window of a node, or removes it under Options.NoWindows.
func (s *source) settleWindow(v *cptp.Node, line int) error {
	switch {
	case s.opts.NoWindows:
		v.Earliest, v.Latest = 0, nil
	case v.Earliest < 0:
		return s.errorf(line, "node %s: the earliest time is negative: %.15g", quote(v.ID), v.Earliest)
	case v.Latest == nil:
	case *v.Latest < 0:
		return s.errorf(line, "node %s: the latest time is negative: %.15g", quote(v.ID), *v.Latest)
	case *v.Latest < v.Earliest:
		return s.errorf(line, "node %s: the window closes at %.15g, before it opens at %.15g", quote(v.ID), *v.Latest, v.Earliest)
	}
	return nil
}

// latest parses the end of a window, which is nil for one that never closes.
func (p *numbers) latest(word string, line int) (*float64, error) {
	if isNoEdge(word) {
		return nil, nil
	}
	v, err := p.value(word, line, "latest")
	return &v, err
}

// clockTime matches 9:30, 09:30:15, 9:30 AM and 9 p.m.
var clockTime = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{1,3})(?::([0-5]\d)(?::([0-5]\d))?)?[\s\p{Zs}]*(?:([ap])\.?m\.?)?$`)
})

// dateOf reads a time with its date, as in 2026-03-02 9:30, and returns both in minutes. The day is above 0.
func dateOf(word string) (day, minutes float64, ok bool) {
	const length = len(time.DateOnly)
	if len(word) <= length || word[length] != ' ' && word[length] != 'T' {
		return 0, 0, false
	}
	date, err := time.Parse(time.DateOnly, word[:length])
	minutes, ok = minutesOf(word[length+1:])
	return float64(date.Unix()-time.Date(1899, 1, 1, 0, 0, 0, 0, time.UTC).Unix()) / 60, minutes, ok && err == nil && date.Year() > 1899
}

// minutesOf returns the minutes from midnight to a time of day. Hours from 24 on
// are those of the following days.
func minutesOf(word string) (minutes float64, ok bool) {
	if !strings.ContainsAny(word, ":mM") {
		return 0, false
	}
	match := clockTime().FindStringSubmatch(strings.ToLower(word))
	if match == nil {
		return 0, false
	}
	part := func(k int) int {
		v, _ := strconv.Atoi(match[k]) // An absent part is 0.
		return v
	}
	hours, half := part(1), match[4]
	if half != "" {
		if hours > 12 {
			return 0, false
		}
		hours %= 12
	}
	if half == "p" {
		hours += 12
	}
	return float64(3600*hours+60*part(2)+part(3)) / 60, true
}
