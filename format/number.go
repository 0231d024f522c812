package format

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// numbers parses the numbers of one file. Most show their decimal mark
// themselves. One like 1,234 does not, and takes it from the others.
type numbers struct {
	src *source
	// all yields the file's numbers. It is run at most once, at the first doubt.
	all iter.Seq[string]
	// fallback is the mark if no number shows one, or 0 if that is an error.
	fallback byte

	surveyed, noted bool
	point, comma    bool // which marks the survey saw
}

// value parses a number of any sign. what names it in a message.
func (p *numbers) value(word string, line int, what string) (float64, error) {
	v, err := p.parse(word, line)
	if err == nil {
		err = checkMagnitude(v, word)
	}
	if err != nil {
		return 0, p.src.errorf(line, "%s: %w", what, err)
	}
	return v, nil
}

// amount parses a number that cannot be negative.
func (p *numbers) amount(word string, line int, what string) (float64, error) {
	v, err := p.value(word, line, what)
	if v < 0 {
		return 0, p.src.errorf(line, "%s is negative: %s", what, word)
	}
	return v, err
}

// count parses a whole number that cannot be negative.
func (p *numbers) count(word string, line int, what string) (int, error) {
	v, err := p.amount(word, line, what)
	if v != math.Trunc(v) || v > math.MaxInt32 {
		return 0, p.src.errorf(line, "%s must be a whole number up to %d, not %s", what, math.MaxInt32, word)
	}
	return int(v), err
}

// An entryParser parses an entry of a matrix, which is +Inf for a missing edge.
// The diagonal is 0 whatever its size, as files put huge numbers there.
type entryParser func(word string, line int, diagonal bool) (float64, error)

func (p *numbers) cost(word string, line int, diagonal bool) (float64, error) {
	return p.entry(word, line, diagonal, "cost")
}

func (p *numbers) travelTime(word string, line int, diagonal bool) (float64, error) {
	v, err := p.entry(word, line, diagonal, "travel time")
	if v < 0 {
		return 0, p.src.errorf(line, "a travel time is negative: %s", word)
	}
	return v, err
}

func (p *numbers) entry(word string, line int, diagonal bool, what string) (float64, error) {
	v, err := p.parse(word, line)
	switch {
	case err != nil && isNoEdge(word):
		v, err = math.Inf(1), nil
	case err == nil && !diagonal && math.Abs(v) > cptp.MaxMagnitude:
		err = fmt.Errorf("%w; a missing edge is INF, or null in JSON", checkMagnitude(v, word))
	}
	if err != nil {
		return 0, p.src.errorf(line, "%s: %w", what, err)
	}
	if diagonal {
		return 0, nil
	}
	return v, nil
}

func isNoEdge(word string) bool {
	switch strings.ToLower(word) {
	case "inf", "+inf", "infinity", "null", "-":
		return true
	}
	return false
}

func checkMagnitude(v float64, word string) error {
	if math.Abs(v) > cptp.MaxMagnitude {
		return fmt.Errorf("%s is beyond the limit of ±%g", word, cptp.MaxMagnitude)
	}
	return nil
}

func (p *numbers) parse(word string, line int) (float64, error) {
	if v, ok := smallInteger(word); ok {
		return v, nil
	}
	if len(word) > maxNumberLength {
		return 0, fmt.Errorf("%s is longer than the limit of %d characters", quote(word), maxNumberLength)
	}
	text := strings.Replace(word, "\u2212", "-", 1)
	mark, doubtful := decimalMark(text)
	if chosen := p.src.opts.Decimal; chosen != 0 && p.all != nil {
		mark = byte(chosen)
	} else if doubtful && p.all != nil {
		var err error
		if mark, err = p.settle(word, line, mark); err != nil {
			return 0, err
		}
	}
	text, ok := plainNumber(text, mark)
	v, err := strconv.ParseFloat(text, 64)
	if !ok || err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%s is not a number", quote(word))
	}
	return positiveZero(v), nil
}

// An integer of exactDigits digits is within the limit, and a float holds it exactly.
const exactDigits = 15

// smallInteger is the fast path, for unsigned integers.
func smallInteger(word string) (float64, bool) {
	if word == "" || len(word) > exactDigits {
		return 0, false
	}
	var v int64
	for i := range len(word) {
		digit := word[i] - '0'
		if digit > 9 {
			return 0, false
		}
		v = 10*v + int64(digit)
	}
	return float64(v), true
}

// decimalMark returns the mark that text shows, or 0 if it has neither point
// nor comma. It is doubtful if it could as well separate thousands.
func decimalMark(text string) (mark byte, doubtful bool) {
	last := strings.LastIndexAny(text, ".,")
	if last < 0 {
		return 0, false
	}
	mark = text[last]
	if strings.IndexByte(text, mark) < last {
		return otherMark(mark), false
	}
	whole, fraction := strings.TrimLeft(text[:last], "+-"), text[last+1:]
	return mark, len(fraction) == 3 && isDigits(fraction) && len(whole) <= 3 && isDigits(whole) && whole[0] != '0'
}

func otherMark(mark byte) byte {
	if mark == ',' {
		return '.'
	}
	return ','
}

// settle returns the file's decimal mark for a doubtful word that contains seen.
func (p *numbers) settle(word string, line int, seen byte) (byte, error) {
	if !p.surveyed {
		p.survey()
	}
	mark := byte('.')
	switch {
	case p.point == p.comma && (p.point || seen != p.fallback):
		return 0, fmt.Errorf("%s could be a fraction or thousands; say which mark is decimal (--decimal point or comma)", quote(word))
	case p.comma:
		mark = ','
	}
	if mark != seen && !p.noted {
		p.noted = true
		p.src.notef(line, "%s is read as thousands, since other numbers have %q as their decimal mark", quote(word), mark)
	}
	return mark, nil
}

func (p *numbers) survey() {
	p.surveyed = true
	for word := range p.all {
		mark, doubtful := decimalMark(word)
		if mark == 0 || doubtful {
			continue
		}
		if text, ok := plainNumber(word, mark); ok && strings.ContainsAny(text, "0123456789") {
			p.point, p.comma = p.point || mark == '.', p.comma || mark == ','
		}
	}
}

// plainNumber rewrites text for strconv, without groups and with a decimal
// point. It refuses what only Go would call a number, such as 0x1p3, 1_0 or NaN.
func plainNumber(text string, mark byte) (string, bool) {
	foreign := func(r rune) bool { return (r < '0' || r > '9') && !strings.ContainsRune(".+-eE", r) }
	if mark != ',' && !strings.ContainsFunc(text, foreign) {
		return text, true
	}
	if mark == 0 {
		mark = '.'
	}
	whole, fraction, hasMark := strings.Cut(text, string(mark))
	if i := strings.IndexAny(whole, ".,' \u00a0\u202f\u2019"); i >= 0 {
		groups := strings.Split(whole, string([]rune(whole[i:])[0]))
		first := strings.TrimLeft(groups[0], "+-")
		if !isDigits(first) || len(first) > 3 || first[0] == '0' {
			return "", false
		}
		for _, group := range groups[1:] {
			if len(group) != 3 || !isDigits(group) {
				return "", false
			}
		}
		whole = strings.Join(groups, "")
	}
	if hasMark {
		whole += "." + fraction
	}
	return whole, !strings.ContainsFunc(whole, foreign)
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

func positiveZero(v float64) float64 {
	if v == 0 {
		return 0
	}
	return v
}

// formatNumber gives the shortest text that reads back as the finite number v.
func formatNumber(v float64) string {
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(positiveZero(v), 'f', -1, 64)
}
