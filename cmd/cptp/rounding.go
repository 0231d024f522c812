package main

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A rounding is a value of --round. It also rounds a matrix, which Instance.Rounding leaves alone.
type rounding struct {
	name  string
	mode  cptp.Rounding
	round func(float64) float64
}

// roundings lists them, the commonest in published values first.
func roundings() []rounding {
	return []rounding{
		{"nearest", cptp.RoundNearest, func(c float64) float64 { return math.Floor(c + 0.5) }},
		{"none", cptp.RoundNone, nil},
		{"tenths", cptp.RoundTenths, cutTo(10)},
		{"hundredths", cptp.RoundHundredths, cutTo(100)},
		{"up", cptp.RoundUp, math.Ceil},
		{"down", cptp.RoundDown, math.Floor},
	}
}

// cutTo rounds down to whole parts of 1. The slack keeps 0.29, which is a little
// less as a float, from becoming 0.28.
func cutTo(parts float64) func(float64) float64 {
	const slack = 1e-9
	return func(c float64) float64 { return math.Floor(float64(c*parts)+slack) / parts }
}

func applyRounding(in *cptp.Instance, name string) {
	all := roundings()
	k := slices.IndexFunc(all, func(r rounding) bool { return r.name == name })
	if k < 0 {
		return
	}
	if in.Rounding = all[k].mode; all[k].round == nil {
		return
	}
	for _, row := range in.Costs {
		for j, c := range row {
			row[j] = all[k].round(c)
		}
	}
}

// otherRounding returns the name of a rounding of the distances under which a check passes, or "".
func otherRounding(in *cptp.Instance, passes func() bool) string {
	defer func(own cptp.Rounding) { in.Rounding = own }(in.Rounding)
	for _, r := range roundings() {
		if in.Rounding = r.mode; in.Costs == nil && passes() {
			return r.name
		}
	}
	return ""
}

// addRounding points out that published values for the file are likely to differ.
func (s *summary) addRounding(doc *format.Document) {
	in, usual := doc.Instance, doc.UsualRounding
	if usual != "" && in.Costs == nil && (usual == "none") != (in.Rounding == cptp.RoundNone) {
		s.add("Rounding", "published values for such a file mostly need --round %s", usual)
	}
}
