package format

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/prizetour/prizetour/cptp"
)

// An Amount is a number with a unit, as a user states it in place of a file's. The zero value is none.
type Amount struct {
	value float64
	unit  unit
}

func (a Amount) given() bool { return a.unit.size != 0 }

// ParseDuration reads a time such as 45min, 45m, 1.5 h, 1h30 or 1:30.
func ParseDuration(text string) (Amount, error) {
	if a, ok := parseDuration(text); ok {
		return a, nil
	}
	return Amount{}, errors.New("expected a time such as 45min, 8h or 1h30")
}

// ParseLength reads a duration, or a distance such as 300km. A bare m could be either, and is an error.
func ParseLength(text string) (Amount, error) {
	a, rest, ok := cutAmount(text)
	switch alone := ok && rest == ""; {
	case alone && a.unit.name == "m":
		return Amount{}, errors.New("m could be minutes or metres; write min or metres")
	case alone && a.unit.dimension == distance:
		return a, nil
	}
	if a, ok = parseDuration(text); ok {
		return a, nil
	}
	return Amount{}, errors.New("expected a number, a time such as 8h or 7h30, or a distance such as 300km")
}

// ParseTimeOfDay reads a time such as 9:30, 9:30 AM or 5pm.
func ParseTimeOfDay(text string) (Amount, error) {
	if minutes, ok := minutesOf(strings.TrimSpace(text)); ok {
		return Amount{minutes, minuteOfDay}, nil
	}
	return Amount{}, errors.New("expected a time of day such as 8:30 or 5pm")
}

// cutAmount reads a number that is not negative, and the unit that follows it, if any.
func cutAmount(text string) (a Amount, rest string, ok bool) {
	text = strings.TrimSpace(text)
	number := leadingNumber().FindString(text)
	value, err := strconv.ParseFloat(number, 64)
	rest = strings.TrimSpace(strings.ToLower(text[len(number):]))
	if u, known := lookUpUnit(strings.ReplaceAll(strings.TrimSuffix(rest, "."), "³", "3")); known {
		return Amount{value, u}, "", err == nil && value <= cptp.MaxMagnitude
	}
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))]
	u, known := lookUpUnit(word)
	return Amount{value, u}, rest[len(word):], err == nil && value <= cptp.MaxMagnitude && (known || word == "")
}

func parseDuration(text string) (sum Amount, ok bool) {
	minute, _ := lookUpUnit("min")
	if minutes, isClock := minutesOf(strings.TrimSpace(text)); isClock && !strings.ContainsAny(text, "mM") {
		return Amount{minutes, minute}, true
	}
	// A decimal comma is no doubt where it has one or two digits.
	if _, doubtful := decimalMark(strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })); !doubtful {
		text = strings.Replace(text, ",", ".", 1)
	}
	for last := math.Inf(1); text != ""; {
		var part Amount
		part, text, ok = cutAmount(text)
		if part.unit.name == "m" || !part.given() && last == 3600 && text == "" {
			part.unit = minute
		}
		if !ok || part.unit.dimension != duration || part.unit.size >= last {
			return Amount{}, false
		}
		if sum.given() {
			part.value += sum.unit.convert(sum.value, part.unit)
		}
		sum, last = part, part.unit.size
	}
	return sum, ok
}

// A Capacity replaces that of one kind of load.
type Capacity struct {
	// load is the kind's name, or empty for the one at this place in the list.
	load string
	// Without a unit, it is in that of the demands.
	Amount
}

// ParseCapacities reads a list such as 2000, 2t,12m3 or volume=12.
func ParseCapacities(text string) (list []Capacity, err error) {
	for item := range strings.SplitSeq(text, ",") {
		name, value, named := strings.Cut(item, "=")
		if !named {
			name, value = "", item
		}
		a, rest, ok := cutAmount(value)
		if plain, err := strconv.ParseFloat(value, 64); err == nil && plain >= 0 && plain <= cptp.MaxMagnitude {
			a, rest, ok = Amount{value: plain}, "", true
		}
		isLoad := !a.given() || a.unit.dimension == mass || a.unit.dimension == volume
		switch {
		case strings.HasPrefix(value, "-"):
			return nil, errors.New("it cannot be negative")
		case !ok || rest != "" || !isLoad || named && heading(name) == "":
			return nil, fmt.Errorf("expected a number within ±%g, or a list such as 2t,12m3 or weight=2000,volume=12", cptp.MaxMagnitude)
		case len(list) > 0 && named != list[0].Named():
			return nil, errors.New("name the load of every capacity, or of none")
		}
		list = append(list, Capacity{strings.TrimSpace(name), a})
	}
	return list, nil
}

// Named reports whether the capacity says which load it is for.
func (c Capacity) Named() bool { return c.load != "" }
