package cptp

// A VehicleType is one kind of vehicle in a mixed fleet. Package colgen reads
// it; a solve for one vehicle does not.
type VehicleType struct {
	// Depot is the node where its routes start and end.
	Depot int
	// Count is the most routes of this type, or 0 for any number.
	Count int
	// Capacity and MaxLength replace the instance's, unless they are nil.
	Capacity, MaxLength *float64
	// FixedCost is paid for each route, and is not negative.
	FixedCost float64
	// CostFactor multiplies the travel costs, and not the times. 0 counts as 1.
	CostFactor float64
}
