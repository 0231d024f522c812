package branchcut

import (
	"github.com/prizetour/prizetour/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// Memory is what one search leaves to the next, on a problem with the same
// nodes, demands, lengths and limits. Prizes and costs may differ.
type Memory struct {
	problem separation.Problem
	basis   *snapshot
}

// NewMemory returns an empty memory.
func NewMemory(p *model.Problem) *Memory {
	return &Memory{problem: separation.Problem{Demand: p.Demand, Capacity: max(0, p.Capacity), MinLoad: p.MinLoad}}
}
