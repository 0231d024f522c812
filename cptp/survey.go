package cptp

import (
	"math"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// halfEquator is more kilometres than any two points on the Earth are apart.
const halfEquator = 20100

// A costSurvey holds facts about all travel costs of an instance.
type costSurvey struct {
	symmetric       bool
	least, greatest float64 // bounds on the finite costs
	grid            model.Grid
}

// surveyCosts reads a matrix once, and takes linear time on coordinates.
func surveyCosts(inst *Instance) costSurvey {
	if inst.Costs == nil {
		return surveyCoordinates(inst)
	}
	s := costSurvey{symmetric: true, least: math.Inf(1), greatest: math.Inf(-1)}
	for i, row := range inst.Costs {
		for j, c := range row {
			if i == j {
				continue
			}
			mirrored := c == inst.Costs[j][i]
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
	if inst.Rounding != RoundNone || inst.Metric == Geographic {
		s.grid.Add(1)
	} else {
		s.grid.Break()
	}
	return s
}
