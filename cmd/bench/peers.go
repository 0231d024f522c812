package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// peersTable compares us with the times in peers.csv, which has a row a file and a
// column a solver. A blank is a run that did not finish, and counts as the limit.
func peersTable(b *bench) {
	b.header(slices.Concat([]string{"Solver"}, summaryHeader, []string{"Ratio to ours"})...)
	path := filepath.Join(b.data, "peers.csv")
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return
	}
	b.fail(err)
	records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(records) == 0 || len(records[0]) < 2 {
		b.fail(errors.Join(fmt.Errorf("%s: expected CSV with a file's name and each solver's seconds", path), err))
		return
	}
	solvers := append(slices.Clone(records[0][1:]), "The fastest on each")
	ours, theirs := results{}, make([]results, len(solvers))
	s := suite{files: pricingProblems, command: "solve"}
	for _, file := range s.find(b) {
		row := slices.IndexFunc(records, func(record []string) bool { return record[0] == filepath.Base(file) })
		if row < 0 {
			continue
		}
		ours = append(ours, s.run(b, file))
		for k, r := range b.peerRuns(records[row][1:]) {
			theirs[k] = append(theirs[k], r)
		}
	}
	for k, rs := range theirs {
		if rs != nil {
			b.row(slices.Concat(solvers[k:k+1], rs.summary(), []string{fmt.Sprintf("%.3g", rs.geomean(elapsed)/ours.geomean(elapsed))})...)
		}
	}
}

// peerRuns returns the run of each cell, and then the fastest of them.
func (b *bench) peerRuns(cells []string) (runs results) {
	unfinished := result{elapsed: b.limit.Seconds()}
	fastest := unfinished
	for _, cell := range cells {
		run := unfinished
		if cell != "" {
			seconds, err := strconv.ParseFloat(cell, 64)
			b.fail(err)
			if seconds <= unfinished.elapsed {
				run = result{Status: "optimal", elapsed: seconds}
			}
		}
		if run.elapsed < fastest.elapsed {
			fastest = run
		}
		runs = append(runs, run)
	}
	return append(runs, fastest)
}
