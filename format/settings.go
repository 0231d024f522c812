package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// settingKeys names the fields that hold for a whole instance. Each is a JSON
// field, a table column and, in capitals, a TSPLIB keyword.
var settingKeys = []string{
	"capacity", "min_load", "max_length", "speed", "min_prize", "quota_only", "vehicles", "free_travel", "allow_empty", "metric", "rounding",
	"any_edge_set",
}

// The names of the constants of cptp.Metric and cptp.Rounding, in their order.
var (
	metricNames   = []string{"euclidean", "manhattan", "maximum", "pseudo_euclidean", "geographic", "great_circle"}
	roundingNames = []string{"none", "nearest", "up", "down", "tenths", "hundredths"}
)

// set parses the setting key, one of settingKeys, into the instance.
func (p *numbers) set(in *cptp.Instance, key, word string, line int) (err error) {
	limit := func(parse func(string, int, string) (float64, error)) (*float64, error) {
		v, err := parse(word, line, key)
		return &v, err
	}
	choice := func(names []string) (int, error) {
		if i := slices.Index(names, strings.ToLower(word)); i >= 0 {
			return i, nil
		}
		return 0, p.src.errorf(line, "%s is %s, not one of %s", key, quote(word), strings.Join(names, ", "))
	}
	var index int
	switch key {
	case "capacity":
		in.Capacity, err = limit(p.amount)
	case "min_load":
		in.MinLoad, err = p.amount(word, line, key)
	case "max_length":
		in.MaxLength, err = limit(p.value)
	case "speed":
		in.Speed, err = p.amount(word, line, key)
		if err == nil && in.Speed == 0 {
			err = p.src.errorf(line, "speed must be above 0")
		}
	case "min_prize":
		in.MinPrize, err = limit(p.value)
	case "quota_only":
		in.QuotaOnly, err = p.src.boolean(word, line, key)
	case "vehicles":
		in.Vehicles, err = p.count(word, line, key)
	case "free_travel":
		in.FreeTravel, err = p.src.boolean(word, line, key)
	case "allow_empty":
		in.AllowEmpty, err = p.src.boolean(word, line, key)
	case "any_edge_set":
		in.AnyEdgeSet, err = p.src.boolean(word, line, key)
	case "metric":
		index, err = choice(metricNames)
		in.Metric = cptp.Metric(index)
	case "rounding":
		index, err = choice(roundingNames)
		in.Rounding = cptp.Rounding(index)
	}
	return err
}

func (s *source) boolean(word string, line int, what string) (bool, error) {
	switch strings.ToLower(word) {
	case "true", "yes", "y", "t", "1", "1.0", "x":
		return true, nil
	case "false", "no", "n", "f", "0", "0.0", "":
		return false, nil
	}
	return false, s.errorf(line, "%s is %s, not true or false", what, quote(word))
}

// A setting is one of settingKeys with its value as text.
type setting struct{ key, value string }

// settingsOf lists the settings that a file must state, when a reader would
// otherwise take the given metric and rounding.
func settingsOf(in *cptp.Instance, metric cptp.Metric, rounding cptp.Rounding) []setting {
	var list []setting
	add := func(needed bool, key, value string) {
		if needed {
			list = append(list, setting{key, value})
		}
	}
	limit := func(key string, v *float64) {
		if v != nil {
			add(true, key, formatNumber(*v))
		}
	}
	limit("capacity", in.Capacity)
	add(in.MinLoad != 0, "min_load", formatNumber(in.MinLoad))
	limit("max_length", in.MaxLength)
	add(in.Speed != 0, "speed", formatNumber(in.Speed))
	limit("min_prize", in.MinPrize)
	add(in.QuotaOnly, "quota_only", "true")
	add(in.Vehicles != 0, "vehicles", strconv.Itoa(in.Vehicles))
	add(in.FreeTravel, "free_travel", "true")
	add(in.AllowEmpty, "allow_empty", "true")
	add(in.AnyEdgeSet, "any_edge_set", "true")
	add(in.Metric != metric, "metric", metricNames[in.Metric])
	add(in.Rounding != rounding, "rounding", roundingNames[in.Rounding])
	return list
}
