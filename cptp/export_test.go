package cptp

// Unaided returns options under which the engines must find all tours themselves.
func Unaided(o Options) Options {
	o.unaided = true
	return o
}
