package lp

// subtract sets x to x − times·line. A line's indices are distinct, so four can be read before any is written.
func subtract(x []float64, line []Entry, times float64) {
	for ; len(line) >= 4; line = line[4:] {
		a, b, c, d := &x[line[0].Index], &x[line[1].Index], &x[line[2].Index], &x[line[3].Index]
		*a, *b, *c, *d = *a-times*line[0].Value, *b-times*line[1].Value, *c-times*line[2].Value, *d-times*line[3].Value
	}
	for _, e := range line {
		x[e.Index] -= times * e.Value
	}
}

// dot returns line·x.
func dot(x []float64, line []Entry) float64 {
	var even, odd float64 // two sums, so that an addition does not wait for the last
	for ; len(line) > 1; line = line[2:] {
		even += x[line[0].Index] * line[0].Value
		odd += x[line[1].Index] * line[1].Value
	}
	if len(line) > 0 {
		even += x[line[0].Index] * line[0].Value
	}
	return even + odd
}

// significant reports whether v is more than rounding noise.
func significant(v float64) bool { return v*v > zeroTol*zeroTol }
