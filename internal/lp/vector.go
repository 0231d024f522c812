package lp

// subtract sets x to x − times·line.
func subtract(x []float64, line []Entry, times float64) {
	for _, e := range line {
		x[e.Index] -= times * e.Value
	}
}

// dot returns line·x.
func dot(x []float64, line []Entry) float64 {
	var sum float64
	for _, e := range line {
		sum += x[e.Index] * e.Value
	}
	return sum
}

// significant reports whether v is more than rounding noise.
func significant(v float64) bool { return v*v > zeroTol*zeroTol }

// gather appends times·x, without noise and without the element skip, to line.
func gather(line []Entry, x []float64, times float64, skip int) []Entry {
	for i, v := range x {
		if significant(v) && i != skip {
			line = append(line, Entry{int32(i), times * v})
		}
	}
	return line
}
