package format

import (
	"math"
	"regexp"
	"strconv"
	"sync"

	"github.com/prizetour/prizetour/cptp"
)

// An idIndex gives the index of the node that has an id.
type idIndex map[string]int

func indexByID(in *cptp.Instance) idIndex {
	index := make(idIndex, len(in.Nodes))
	for i := range in.Nodes {
		index[in.ID(i)] = i
	}
	return index
}

// floatID matches a number as pandas, NumPy and spreadsheets write a float.
var floatID = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(0|[1-9][0-9]*)(\.0+|(\.[0-9]+)?[eE]\+[0-9]+)$`)
})

// find looks up a reference to a node. Where no node has that very id, 7.0 and
// 7e+00 name node 7, as ids turn into floats in a table of costs or duals.
// 7.000 does not, since it may be seven thousand.
func (x idIndex) find(id string) (int, bool) {
	if i, ok := x[id]; ok || len(id) > maxNumberLength || !floatID().MatchString(id) {
		return i, ok
	}
	v, err := strconv.ParseFloat(id, 64)
	if _, doubtful := decimalMark(id); doubtful || err != nil || v != math.Trunc(v) || v > cptp.MaxMagnitude {
		return 0, false
	}
	i, ok := x[formatNumber(v)]
	return i, ok
}
