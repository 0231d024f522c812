package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// linerTable solves the busiest ports of two networks, and sets the two root bounds beside that.
func linerTable(b *bench) {
	folder := filepath.Join(b.data, "linerlib")
	if _, err := os.Stat(folder); err != nil {
		return
	}
	b.header("Network", "Ports", "Most calls", "Profit", "Bound", "Time", "Root of the arcs", "Root of the services")
	for _, line := range []string{"Baltic 4 2", "Baltic 8 2", "Baltic 12 2", "WAF 4 2", "WAF 6 4", "WAF 6 2", "WAF 10 2", "WAF 20 2"} {
		cells := strings.Fields(line)
		run := func(search ...string) result {
			return b.solve("liner", []string{folder}, []string{"--network", cells[0], "--ports", cells[1], "--max-calls", cells[2]}, search...)[0]
		}
		whole := func(v float64) string { return fmt.Sprintf("%.0f", v) }
		r := run()
		b.row(append(cells, whole(r.Objective), whole(r.Bound), duration(r.elapsed), whole(run("--method", "arcs", "--root-only").RootBound), whole(run("--method", "services").RootBound))...)
	}
}
