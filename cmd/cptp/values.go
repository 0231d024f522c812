package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// A parsed is a flag with its own parser, so that a bad value is bad usage.
type parsed struct {
	kind  string // the value's name in the help
	parse func(text string) error
}

func (p parsed) Set(text string) error { return p.parse(text) }
func (p parsed) Type() string          { return p.kind }
func (p parsed) String() string        { return "" }

// flagOf returns a flag that stores what parse makes of its text.
func flagOf[T any](dst *T, kind string, parse func(string) (T, error)) parsed {
	return parsed{kind, func(text string) (err error) {
		*dst, err = parse(text)
		return err
	}}
}

// optional makes a parser for a value that stays nil without its flag.
func optional[T any](parse func(string) (T, error)) func(string) (*T, error) {
	return func(text string) (*T, error) {
		v, err := parse(text)
		return &v, err
	}
}

func oneOf[T ~string](choices ...T) func(string) (T, error) {
	return func(text string) (T, error) {
		if choice := T(strings.ToLower(text)); slices.Contains(choices, choice) {
			return choice, nil
		}
		names := make([]string, len(choices))
		for i, choice := range choices {
			names[i] = string(choice)
		}
		return "", fmt.Errorf("expected one of %s", strings.Join(names, ", "))
	}
}

// parseText refuses the empty value, which is what an unset shell variable gives.
func parseText(text string) (string, error) {
	if text == "" {
		return "", errors.New("the value is empty")
	}
	return text, nil
}

func parseNumber(text string) (float64, error) {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(v) <= cptp.MaxMagnitude) {
		return 0, fmt.Errorf("expected a number within ±%g", cptp.MaxMagnitude)
	}
	return v, nil
}

func parseAmount(text string) (float64, error) {
	v, err := parseNumber(text)
	if v < 0 {
		return 0, errors.New("it cannot be negative")
	}
	return v, err
}

func parsePositive(text string) (float64, error) {
	v, err := parseAmount(text)
	if err == nil && v == 0 {
		err = errors.New("it must be above 0")
	}
	return v, err
}

func countBetween(least, most int) func(string) (int, error) {
	return func(text string) (int, error) {
		v, err := strconv.Atoi(text)
		if err != nil || v < least || v > most {
			return 0, fmt.Errorf("expected a whole number from %d to %d", least, most)
		}
		return v, nil
	}
}

func parseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("expected a whole number that is not negative")
	}
	return seed, nil
}

// parseGap reads a fraction such as 0.01, or a percentage such as 1%.
func parseGap(text string) (float64, error) {
	number, isPercent := strings.CutSuffix(text, "%")
	v, err := parseAmount(number)
	if isPercent {
		v /= 100
	}
	return v, err
}

// parseShare is parseGap for a share above 0 and up to 1.
func parseShare(text string) (float64, error) {
	v, err := parseGap(text)
	if err != nil || v == 0 || v > 1 {
		return 0, errors.New("expected a share above 0 and up to 1, such as 0.05 or 5%")
	}
	return v, nil
}

// parseDuration reads a duration such as 90s or 1h30m, or a number of seconds.
func parseDuration(text string) (time.Duration, error) {
	const longest = 1e9 // seconds: decades, and far from overflow
	if seconds, err := parseAmount(text); err == nil {
		return time.Duration(math.Ceil(min(seconds, longest) * float64(time.Second))), nil
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return 0, errors.New("expected a time such as 90s, 5m or 1h30m, or a number of seconds")
	}
	return d, nil
}

// parseBytes reads a size such as 500MB or 2GiB. It wants a unit, since a bare
// 500 is far more likely to mean megabytes than bytes.
func parseBytes(text string) (int64, error) {
	if text == "0" {
		return 0, nil
	}
	text = strings.ToLower(text)
	number := strings.TrimRight(text, "kmgtib")
	unit := text[len(number):]
	v, err := parseAmount(strings.TrimSpace(number))
	for power, prefix := range []string{"", "k", "m", "g", "t"} {
		base := 1000.0
		if power > 0 && (unit == prefix+"i" || unit == prefix+"ib") {
			base = 1024
		} else if unit != prefix+"b" && (power == 0 || unit != prefix) {
			continue
		}
		if size := v * math.Pow(base, float64(power)); err == nil && size < math.MaxInt64/2 {
			return int64(math.Ceil(size)), nil
		}
	}
	return 0, errors.New("expected a size with a unit, such as 500MB or 2GiB")
}
