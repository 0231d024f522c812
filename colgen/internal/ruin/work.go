package ruin

// What the parts of a step take, in about nanoseconds.
const (
	stepWork     = 600
	changeWork   = 35  // a change to a trip
	measureWork  = 4   // a visit, when its trip is summed
	scheduleWork = 5   // and with windows
	customerWork = 150 // a customer that looks for a place
	tripWork     = 8   // a trip that it considers
	scanWork     = 25  // a trip that it looks into
	placeWork    = 3   // a place there
	checkWork    = 15  // a place whose times it checks
	sortWork     = 100 // a customer in a new list of neighbours
)
