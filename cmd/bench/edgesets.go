package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// edgeSetsTable draws an instance of each shape in the paper's table, seeded by its row.
func edgeSetsTable(b *bench) {
	text, err := os.ReadFile(filepath.Join(b.data, "edge-sets", "published.csv"))
	if err != nil {
		return
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	b.fail(err)
	var groups []string
	runs := map[string]results{}
	for seed := 1; seed < len(rows); seed++ {
		cell := func(heading string) string { return rows[seed][max(0, slices.Index(rows[0], heading))] }
		customers, _ := strconv.Atoi(cell("customers"))
		file := filepath.Join(b.scratch, fmt.Sprintf("sets-%d.json", seed))
		flags := []string{
			"generate", "--from", filepath.Join(b.data, "solomon", cell("base")), "--nodes", strconv.Itoa(customers + 1), "--round", "tenths",
			"--edge-sets", cell("kind"), "--sets", cell("sets"), "--seed", strconv.Itoa(seed), "--out", file,
		}
		if share := cell("beta_percent"); share != "" {
			flags = append(flags, "--set-cost", share+"%")
		}
		b.call(nil, flags...)
		run := b.solve("cvrp", []string{file}, nil)
		group := fmt.Sprintf("%s, %d customers", cell("kind"), customers)
		if runs[group] == nil {
			groups = append(groups, group)
		}
		runs[group], runs["All"] = append(runs[group], run...), append(runs["All"], run...)
	}
	b.header(append([]string{"Sets"}, summaryHeader...)...)
	for _, group := range append(groups, "All") {
		b.row(append([]string{group}, runs[group].summary()...)...)
	}
}
