package chart

import (
	"math"
	"slices"
	"strconv"

	"github.com/prizetour/prizetour/internal/display"
)

// An Axis spans the figure's data.
type Axis struct {
	Label string
	Log   bool
	// Whole keeps the ticks on whole numbers.
	Whole bool
	// Flush leaves no margin below the least value.
	Flush bool
	// Seconds, if it is not 0, is how long a unit lasts. The ticks are then times of a clock.
	Seconds float64
	// Include lists values that the axis spans even without data there.
	Include []float64
}

// A scale maps an axis's values, after the logarithm if it has one, from
// [low, high] to [from, to] on the page.
type scale struct {
	Axis
	low, high float64
	from, to  float64
}

func newScale(a Axis) scale {
	s := scale{Axis: a, low: math.Inf(1), high: math.Inf(-1)}
	for _, v := range a.Include {
		s.cover(v)
	}
	return s
}

func (s *scale) linear(v float64) float64 {
	if s.Log {
		return math.Log10(v)
	}
	return v
}

func (s *scale) cover(v float64) {
	s.low, s.high = min(s.low, s.linear(v)), max(s.high, s.linear(v))
}

// pad leaves a margin, and gives a span to data that have none worth showing.
func (s *scale) pad(share float64) {
	if s.low > s.high {
		s.low, s.high = 0, 1
	}
	size := max(math.Abs(s.low), math.Abs(s.high))
	margin := share * (s.high - s.low)
	if s.high-s.low <= max(1e-9*size, 1e-100) {
		margin = max(0.5, 0.01*size)
	}
	s.high += margin
	if !s.Flush {
		s.low -= margin
	}
}

// widen makes the span longer about its middle.
func (s *scale) widen(span float64) {
	middle := (s.low + s.high) / 2
	s.low, s.high = middle-span/2, middle+span/2
}

func (s *scale) place(v float64) float64 {
	return s.from + (s.linear(v)-s.low)/(s.high-s.low)*(s.to-s.from)
}

type tick struct {
	value float64
	text  string
}

// ticks returns about as many round values as wanted.
func (s *scale) ticks(want float64) []tick {
	low, high := s.low, s.high
	if s.Log {
		if low, high = math.Pow(10, low), math.Pow(10, high); high > 5*low {
			return s.logTicks(want)
		}
	}
	rough := (high - low) / want
	if ticks := s.clockTicks(rough); ticks != nil {
		return ticks
	}
	if s.Whole {
		rough = max(rough, 1)
	}
	power := int(math.Floor(math.Log10(rough)))
	step := math.Pow10(power)
	switch ratio := rough / step; {
	case ratio > 7:
		step, power = 10*step, power+1
	case ratio > 3:
		step *= 5
	case ratio > 1.5:
		step *= 2
	}
	var ticks []tick
	for k := range int(3 * want) {
		v := (math.Ceil(low/step) + float64(k)) * step
		if v > high {
			break
		}
		text := strconv.FormatFloat(v, 'f', max(0, -power), 64)
		if len(text) > 10 {
			text = strconv.FormatFloat(v, 'g', 12, 64)
		}
		ticks = append(ticks, tick{v, text})
	}
	return ticks
}

// clockTicks returns nil if the axis has no clock, or its steps would be days.
func (s *scale) clockTicks(rough float64) (ticks []tick) {
	steps := []float64{1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 2 * 3600, 3 * 3600, 6 * 3600, 12 * 3600, 24 * 3600}
	k := slices.IndexFunc(steps, func(step float64) bool { return step >= 0.7*rough*s.Seconds })
	if s.Seconds == 0 || k < 0 {
		return nil
	}
	for at := max(0, math.Ceil(s.low*s.Seconds/steps[k])*steps[k]); at <= s.high*s.Seconds && len(ticks) < 100; at += steps[k] {
		ticks = append(ticks, tick{at / s.Seconds, display.Clock(at, steps[k] < 60)})
	}
	return ticks
}

func (s *scale) logTicks(want float64) []tick {
	factors := []float64{1}
	if s.high-s.low < want/2 {
		factors = []float64{1, 2, 5}
	}
	var ticks []tick
	stride := 1 + int((s.high-s.low)/want)
	for power := stride * int(math.Floor(s.low/float64(stride))); float64(power) <= s.high; power += stride {
		for _, factor := range factors {
			if v := factor * math.Pow10(power); s.low <= s.linear(v) && s.linear(v) <= s.high {
				ticks = append(ticks, tick{v, strconv.FormatFloat(v, 'g', 6, 64)})
			}
		}
	}
	return ticks
}
