package ruin

// The parameters of the search.
const (
	tFirstPenalty, tShare, tFactor                              = 10.0, 0.4, 1.2
	tHot, tCold, tHotP, tColdP, tW0, tW1                        = 1.0, 0.03, 0.5, 0.02, 0.3, 0.05
	tCross, tRetype, tLongest, tRemoved, tAgain, tWhole, tSplit = 0.1, 0.1, 10.0, 10.0, 0.2, 0.01, 0.5
	tInvite, tInvite2, tForce, tForced, tOpen, tTimeOrders      = 10.0, 10.0, 0.2, 4.0, 0.02, 3.0
	tORandom, tOPrize, tODemand, tONear, tORatio, tNoise, tEps  = 1.0, 1.0, 1.0, 1.0, 1.0, 0.5, 0.1
)
