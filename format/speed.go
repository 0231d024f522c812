package format

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/prizetour/prizetour/cptp"
)

// A Speed is a distance per time, with or without units. The zero value is no speed.
type Speed struct {
	value float64
	unit  speedUnit
}

// A speedUnit is a unit of distance per one of time. Both are known, or neither.
type speedUnit struct{ distance, time unit }

var leadingNumber = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?`)
})

// ParseSpeed reads a speed such as 40km/h, 25 mph or 1.5 m/s. A bare number is
// the cost that is covered in one unit of the instance's time.
func ParseSpeed(text string) (Speed, error) {
	text = strings.TrimSpace(text)
	number := leadingNumber().FindString(text)
	value, err := strconv.ParseFloat(number, 64)
	u, known := parseSpeedUnit(text[len(number):])
	if err != nil || !known || value < 1/cptp.MaxMagnitude || value > cptp.MaxMagnitude {
		return Speed{}, errors.New("expected a speed above 0, such as 40km/h, 25mph or 1.5")
	}
	return Speed{value, u}, nil
}

// parseSpeedUnit reads km/h, miles per hour or kph. The empty text is no unit.
func parseSpeedUnit(text string) (u speedUnit, known bool) {
	words := strings.Join(wordsOf(text), " ")
	words = strings.TrimPrefix(words, "in ")
	switch words {
	case "":
		return u, strings.TrimSpace(text) == ""
	case "kmh", "kph", "kmph":
		words = "km h"
	case "mph":
		words = "mi h"
	case "kn", "kt", "knot", "knots":
		words = "nmi h"
	}
	length, time, _ := strings.Cut(strings.Replace(words, " per ", " ", 1), " ")
	u.distance, _ = lookUpUnit(length)
	u.time, _ = lookUpUnit(time)
	return u, u.distance.dimension == distance && u.time.dimension == duration
}

// cutSpeedHeading returns what follows the word speed in a heading.
func cutSpeedHeading(cell string) (unitText string, found bool) {
	_, after, found := strings.Cut(strings.ToLower(cell), "speed")
	return strings.Join(wordsOf(after), " "), found
}

// stateSpeed notes the unit of the speed, as the measures "speed" and "per".
func (s *source) stateSpeed(what string, u speedUnit, line int) {
	s.measures["speed"] = measure{u.distance, what, s, line}
	s.measures["per"] = measure{u.time, what, s, line}
}

// stateSpeedColumn notes the unit that the heading of the speed states.
func (t *table) stateSpeedColumn(cell string) error {
	text, _ := cutSpeedHeading(cell)
	u, known := parseSpeedUnit(text)
	if !known {
		return t.errorf(t.headerLine, "%s has no unit of speed such as km/h, mph or m/s", quote(cell))
	}
	t.stateSpeed(quote(cell), u, t.headerLine)
	return nil
}

// reconcileSpeed converts the times to one unit, which is the first that one of
// them states or else the speed's, and the speed to costs per that unit.
func (m measures) reconcileSpeed(in *cptp.Instance, travel quantity, times []quantity) error {
	speed, per := m["speed"], m["per"]
	common, err := unifyTimes(times, per)
	if err != nil {
		return err
	}
	m["time"] = common
	switch {
	case common.size == 0:
		return nil
	case per.size == 0:
		return checkBareSpeed(in.Speed, common, times)
	case travel.dimension != "" && travel.dimension != distance:
		return speed.src.errorf(speed.line, "%s needs distances, which the costs in %s are not", speed.what, travel.what)
	}
	in.Speed = in.Speed * common.size / per.size
	note := "times are in " + quote(common.name) + ", also in flags and results"
	if travel.size == 0 {
		note += ", and costs are taken to be in " + quote(speed.name)
		m["travel"] = speed
	} else {
		in.Speed *= speed.size / travel.size
	}
	speed.src.notef(speed.line, "%s", note)
	return nil
}

// checkBareSpeed lets a speed without a unit be per the one unit that the times
// state. Beside times of day, 40 is hardly meant per minute.
func checkBareSpeed(speed float64, common measure, times []quantity) error {
	doubtful := func(q quantity) bool { return q.unit == minuteOfDay || q.size != 0 && q.size != common.size }
	if slices.ContainsFunc(times, doubtful) {
		return common.src.errorf(common.line, "the times have units, so the speed needs one too, as in 40km/h")
	}
	return common.src.cautionf(common.line, "the speed has no unit, so it is %g per %s; a unit is given as in 40km/h", speed, quote(common.name))
}
