package format

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A dimension is what a unit measures. Only units of one dimension convert, so
// each currency is its own, as is each unknown word, such as pallets.
type dimension string

const (
	mass     dimension = "mass"
	volume   dimension = "volume"
	distance dimension = "distance"
	duration dimension = "time"
	angle    dimension = "angle"
)

// A unit is size times the base unit of its dimension. A size of 0 is unknown,
// as is an empty dimension.
type unit struct {
	name      string
	dimension dimension
	size      float64
}

var (
	kilometre = unit{"km", distance, 1000}
	// minuteOfDay is the unit that times such as 9:30 are read in.
	minuteOfDay = unit{"minutes of the day", duration, 60}
)

// knownUnits lacks the ton and the gallon, whose sizes differ between countries.
var knownUnits = []unit{
	{"g gram gramme", mass, 1},
	{"kg kilo kilogram kilogramme", mass, 1e3},
	{"t tonne metricton metrictonne", mass, 1e6},
	{"lb pound", mass, 453.59237},
	{"oz ounce", mass, 28.349523125},
	{"ml cm3 cc millilitre milliliter", volume, 1},
	{"l ltr litre liter dm3", volume, 1e3},
	{"hl hectolitre hectoliter", volume, 1e5},
	{"m3 cbm cubicmetre cubicmeter", volume, 1e6},
	{"ft3 cuft cubicfeet", volume, 28316.846592},
	{"mm", distance, 0.001},
	{"cm", distance, 0.01},
	{"m metre meter", distance, 1},
	{"km kilometre kilometer", distance, 1000},
	{"ft foot feet", distance, 0.3048},
	{"yd yard", distance, 0.9144},
	{"mi mile", distance, 1609.344},
	{"nmi nauticalmile", distance, 1852},
	{"s sec second", duration, 1},
	{"min minute minuten", duration, 60},
	{"h hr hour std stunden", duration, 3600},
	{"d day", duration, 86400},
	{"° deg degree", angle, 1},
	{"€ eur euro", "EUR", 1},
	{"$ usd us$ dollar", "USD", 1},
	{"£ gbp", "GBP", 1},
	{"¥ jpy", "JPY", 1},
	{"chf", "CHF", 1},
	{"dkk", "DKK", 1},
	{"sek", "SEK", 1},
	{"nok", "NOK", 1},
	{"cad", "CAD", 1},
	{"aud", "AUD", 1},
	{"inr ₹", "INR", 1},
	{"cent ct", "cents", 1},
}

func (d dimension) isMoney() bool {
	return d == "cents" || d != "" && string(d) == strings.ToUpper(string(d))
}

// lookUpUnit finds a unit by one of its names in lower case, or its plural.
func lookUpUnit(word string) (unit, bool) {
	for _, u := range knownUnits {
		for name := range strings.FieldsSeq(u.name) {
			if word == name || len(name) > 1 && word == name+"s" {
				return unit{word, u.dimension, u.size}, true
			}
		}
	}
	return unit{}, false
}

// remarks are words in a heading's brackets that are no part of a unit.
var remarks = []string{"in", "of", "per", "stop", "visit", "vehicle", "customer", "optional", "required", "max", "total", "approx"}

// parseUnit reads text such as kg, in tonnes, 1000 l or k€.
func parseUnit(text string) unit {
	times, word := 1.0, ""
	for _, part := range wordsOf(strings.NewReplacer("³", "3", "^", "", ",", "", "'", "").Replace(text)) {
		factor, err := strconv.Atoi(strings.TrimPrefix(part, "x"))
		switch {
		case err == nil && factor > 0:
			times *= float64(factor)
		case part == "000" || strings.TrimSuffix(part, "s") == "thousand":
			times *= 1000
		case !slices.Contains(remarks, part):
			word += part
		}
	}
	if word == "" && times == 1 {
		return unit{}
	}
	u, known := lookUpUnit(word)
	if currency, ok := lookUpUnit(strings.TrimPrefix(word, "k")); !known && ok && currency.dimension.isMoney() {
		u, times = currency, 1000*times
	} else if !known {
		u = unit{dimension: dimension("other " + strings.TrimSuffix(word, "s")), size: 1}
	}
	return unit{strings.TrimSpace(text), u.dimension, u.size * times}
}

// wordsOf splits text into runs of letters, digits and symbols, in lower case.
func wordsOf(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.S) })
}

// cutUnit splits a heading such as "Demand (kg)", "demand_kg", "DemandKg" or
// "Demand in kg". Outside brackets, only a known unit counts.
func cutUnit(cell string) (name string, u unit) {
	if i := strings.IndexAny(cell, openingBrackets); i > 0 {
		inside := strings.TrimLeft(cell[i:], openingBrackets)
		if end := strings.IndexAny(inside, closingBrackets); end >= 0 {
			inside = inside[:end]
		}
		return heading(cell), parseUnit(inside)
	}
	for _, i := range []int{strings.LastIndexAny(cell, " _/,-") + 1, lastHump(cell)} {
		if i <= 0 {
			continue
		}
		if u, known := lookUpUnit(strings.ReplaceAll(strings.ToLower(cell[i:]), "³", "3")); known {
			return heading(strings.TrimSuffix(strings.Join(wordsOf(cell[:i]), " "), " in")), u
		}
	}
	return heading(cell), unit{}
}

// lastHump returns where the last word of a name in camel case starts, or 0. A
// capital among capitals starts none: WEIGHT does not end in tonnes.
func lastHump(name string) (start int) {
	var previous rune
	for i, r := range name {
		switch {
		case unicode.IsUpper(r) && unicode.IsLower(previous):
			start = i
		case unicode.IsLower(r) && unicode.IsUpper(previous):
			start = i - utf8.RuneLen(previous)
		}
		previous = r
	}
	return start
}

// convert returns v, given in the unit u, in another of its dimension. It keeps
// 15 digits, so that 1.1 t is exactly 1100 kg.
func (u unit) convert(v float64, to unit) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v*u.size/to.size, 'e', exactDigits-1, 64), 64)
	return v
}
