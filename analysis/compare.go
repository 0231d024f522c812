package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
)

// nodeShift keeps tiny trees from ruling the mean of node counts.
const nodeShift = 10

// Compare returns a row for each of the settings in a frame of runs.
//
// The columns runs, solved and errors count all of a setting's runs; solved means
// optimal or infeasible. The rest are over the instances and seeds that every
// setting has run without an error, which compared counts: total_seconds,
// max_seconds, geomean_seconds, shifted_seconds (the geometric mean of seconds +
// shift, less shift) and shifted_nodes (likewise, by 10 nodes). A run that proved
// nothing counts as its time limit, if it had one.
func Compare(runs dataframe.DataFrame, shift float64) (dataframe.DataFrame, error) {
	all, common, err := contest(runs)
	if !finite(shift) || shift < 0 {
		err = fmt.Errorf("the shift is %g, not a number of seconds", shift)
	}
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	seconds, nodes := func(t trial) float64 { return t.seconds }, func(t trial) float64 { return t.nodes }
	statistic := func(name string, value func(trial) float64, summarise func([]float64) float64) series.Series {
		return column(name, all, func(c *contestant) float64 {
			if len(common) == 0 {
				return math.NaN()
			}
			values := make([]float64, len(common))
			for k, t := range common {
				values[k] = value(c.trials[t])
			}
			return summarise(values)
		})
	}
	return dataframe.New(
		column("settings", all, func(c *contestant) string { return c.name }),
		column("runs", all, func(c *contestant) int { return c.runs }),
		column("solved", all, func(c *contestant) int { return c.solved }),
		column("errors", all, func(c *contestant) int { return c.errors }),
		column("compared", all, func(*contestant) int { return len(common) }),
		statistic("total_seconds", seconds, sum),
		statistic("max_seconds", seconds, slices.Max),
		statistic("geomean_seconds", seconds, geometricMean(0)),
		statistic("shifted_seconds", seconds, geometricMean(shift)),
		statistic("shifted_nodes", nodes, geometricMean(nodeShift)),
	), nil
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func geometricMean(shift float64) func([]float64) float64 {
	return func(values []float64) float64 {
		logs := 0.0
		for _, v := range values {
			logs += math.Log(v + shift)
		}
		// Rounding must not take the mean outside the values.
		return min(max(math.Exp(logs/float64(len(values)))-shift, slices.Min(values)), slices.Max(values))
	}
}

// Profile returns the performance profiles (Dolan and Moré) of the settings in a
// frame of runs, over the runs that [Compare] compares. A row says that its
// settings solved this share of them within ratio times the fastest one's time.
// Each setting starts at ratio 1, and has a row wherever its share rises.
func Profile(runs dataframe.DataFrame) (dataframe.DataFrame, error) {
	all, common, err := contest(runs)
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	fastest := slices.Repeat([]float64{math.Inf(1)}, len(common))
	for _, c := range all {
		for k, t := range common {
			if run := c.trials[t]; run.solved {
				fastest[k] = min(fastest[k], run.seconds)
			}
		}
	}
	type point struct {
		name         string
		ratio, share float64
	}
	var points []point
	for _, c := range all {
		var ratios []float64
		for k, t := range common {
			if run := c.trials[t]; run.solved {
				ratios = append(ratios, run.seconds/fastest[k])
			}
		}
		slices.Sort(ratios)
		points = append(points, point{c.name, 1, 0})
		for k, ratio := range ratios {
			if ratio == points[len(points)-1].ratio {
				points = points[:len(points)-1]
			}
			points = append(points, point{c.name, ratio, float64(k+1) / float64(len(common))})
		}
	}
	return dataframe.New(
		column("settings", points, func(p point) string { return p.name }),
		column("ratio", points, func(p point) float64 { return p.ratio }),
		column("share", points, func(p point) float64 { return p.share }),
	), nil
}
