package cptp

import "math"

// A Metric turns two nodes' coordinates into a cost.
type Metric int

const (
	// Euclidean is the straight line. TSPLIB's EUC_2D is Euclidean with
	// RoundNearest, and its CEIL_2D is Euclidean with RoundUp.
	Euclidean Metric = iota
	// Manhattan is |Δx| + |Δy|.
	Manhattan
	// Maximum is the greater of |Δx| and |Δy|.
	Maximum
	// PseudoEuclidean is the straight line over √10. TSPLIB's ATT is
	// PseudoEuclidean with RoundUp.
	PseudoEuclidean
	// Geographic is TSPLIB's GEO: coordinates in degrees.minutes, and whole
	// kilometres.
	Geographic
	// GreatCircle is kilometres on a sphere of the Earth's mean radius, from
	// coordinates in decimal degrees.
	GreatCircle
)

// A Rounding is applied to each cost that comes from coordinates.
type Rounding int

const (
	// RoundNone keeps the distance as it is.
	RoundNone Rounding = iota
	// RoundNearest gives ⌊d + 0.5⌋.
	RoundNearest
	// RoundUp gives ⌈d⌉.
	RoundUp
	// RoundDown gives ⌊d⌋.
	RoundDown
	// RoundTenths gives ⌊10·d⌋/10, the usual reading of Solomon's instances.
	RoundTenths
	// RoundHundredths gives ⌊100·d⌋/100.
	RoundHundredths
)

// cutSlack keeps a distance that is a whole number of tenths or hundredths from
// losing one to a rounding error.
const cutSlack = 1e-9

func (r Rounding) apply(d float64) float64 {
	switch r {
	case RoundNearest:
		return math.Floor(d + 0.5)
	case RoundUp:
		return math.Ceil(d)
	case RoundDown:
		return math.Floor(d)
	case RoundTenths:
		return math.Floor(float64(d*10)+cutSlack) / 10
	case RoundHundredths:
		return math.Floor(float64(d*100)+cutSlack) / 100
	default:
		return d
	}
}

// distance converts each product explicitly. That forbids fused multiply-adds,
// so that a distance rounds to the same integer on every processor.
func (m Metric) distance(x1, y1, x2, y2 float64) float64 {
	dx, dy := x1-x2, y1-y2
	switch m {
	case Manhattan:
		return math.Abs(dx) + math.Abs(dy)
	case Maximum:
		return max(math.Abs(dx), math.Abs(dy))
	case PseudoEuclidean:
		return math.Sqrt((float64(dx*dx) + float64(dy*dy)) / 10)
	case Geographic:
		return geographic(x1, y1, x2, y2)
	case GreatCircle:
		return greatCircle(x1, y1, x2, y2)
	default:
		return straightLine(dx, dy)
	}
}

func straightLine(dx, dy float64) float64 { return math.Sqrt(float64(dx*dx) + float64(dy*dy)) }

// geographic keeps TSPLIB's constants, on which its optima depend.
func geographic(lat1, lon1, lat2, lon2 float64) float64 {
	const pi, radius = 3.141592, 6378.388
	radians := func(v float64) float64 {
		degrees := math.Trunc(v)
		return pi * (degrees + 5*(v-degrees)/3) / 180
	}
	lat1, lon1, lat2, lon2 = radians(lat1), radians(lon1), radians(lat2), radians(lon2)
	q1, q2, q3 := math.Cos(lon1-lon2), math.Cos(lat1-lat2), math.Cos(lat1+lat2)
	cosine := (float64((1+q1)*q2) - float64((1-q1)*q3)) / 2
	return math.Floor(float64(radius*math.Acos(max(-1, min(1, cosine)))) + 1)
}

// greatCircle uses the haversine formula, which is accurate for near points.
func greatCircle(lat1, lon1, lat2, lon2 float64) float64 {
	const radius, toRadians = 6371.0088, math.Pi / 180
	a, b := math.Sin((lat1-lat2)*toRadians/2), math.Sin((lon1-lon2)*toRadians/2)
	h := float64(a*a) + float64(math.Cos(lat1*toRadians)*math.Cos(lat2*toRadians)*(b*b))
	return 2 * radius * math.Asin(math.Sqrt(min(1, h)))
}
