package cptp

import (
	"math"

	"github.com/prizetour/prizetour/internal/decimal"
)

// halfEquator is more kilometres than any two points on the Earth are apart.
const halfEquator = 20100

// A costSurvey holds facts about all travel costs of an instance.
type costSurvey struct {
	symmetric       bool
	least, greatest float64 // bounds on the finite costs
	grid            decimal.Grid
}

// surveyCosts reads a matrix once, and takes linear time on coordinates.
func surveyCosts(inst *Instance) costSurvey {
	if inst.Costs == nil {
		return surveyCoordinates(inst)
	}
	return surveyMatrix(inst.Costs)
}

func surveyMatrix(matrix [][]float64) costSurvey {
	s := costSurvey{symmetric: true, least: math.Inf(1), greatest: math.Inf(-1)}
	for i, row := range matrix {
		for j, c := range row {
			if i == j {
				continue
			}
			mirrored := c == matrix[j][i]
			s.symmetric = s.symmetric && mirrored
			if !math.IsInf(c, 1) && (j > i || !mirrored) {
				s.least, s.greatest = min(s.least, c), max(s.greatest, c)
				s.grid.Add(c)
			}
		}
	}
	if s.least > s.greatest {
		s.least, s.greatest = 0, 0
	}
	return s
}

func surveyCoordinates(inst *Instance) costSurvey {
	s := costSurvey{symmetric: true, greatest: halfEquator}
	if inst.Metric != Geographic && inst.Metric != GreatCircle {
		low, high := inst.Nodes[0], inst.Nodes[0]
		for _, v := range inst.Nodes {
			low.X, low.Y, high.X, high.Y = min(low.X, v.X), min(low.Y, v.Y), max(high.X, v.X), max(high.Y, v.Y)
		}
		s.greatest = math.Ceil(Manhattan.distance(low.X, low.Y, high.X, high.Y))
	}
	switch {
	case inst.Metric == Geographic:
		s.grid.Add(1)
	case inst.Rounding == RoundNone:
		s.grid.Break()
	case inst.Rounding == RoundTenths:
		s.grid.Add(0.1)
	case inst.Rounding == RoundHundredths:
		s.grid.Add(0.01)
	default:
		s.grid.Add(1)
	}
	return s
}

// surveyTimes returns the same facts about the travel times.
func surveyTimes(inst *Instance, costs costSurvey) costSurvey {
	switch {
	case inst.Times != nil:
		return surveyMatrix(inst.Times)
	case inst.Speed > 0:
		costs.least, costs.greatest = costs.least/inst.Speed, costs.greatest/inst.Speed
		costs.grid.Break()
	}
	return costs
}
