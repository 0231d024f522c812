package main

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
)

func (b *bench) generate(flags ...string) string {
	path := filepath.Join(b.scratch, "generated"+strings.Join(flags, "")+".vrp")
	b.call(nil, append([]string{"generate", "--out", path}, flags...)...)
	return path
}

func hugeTable(b *bench) {
	b.header("`cptp generate --nodes 10000`", "Status", "Gap", "Time")
	for _, flags := range []string{"--seed 11", "--seed 12 --layout mixed", "--seed 13 --layout clustered --capacity 500"} {
		r := b.solve("solve", []string{b.generate(strings.Fields("--nodes 10000 " + flags)...)}, nil, "--engine", "branchcut")[0]
		b.row("`"+flags+"`", r.Status, fmt.Sprintf("%.2g%%", 100*r.Gap), duration(r.elapsed))
	}
}

// threadsTable takes the first few instances that need a twelfth of the limit on one thread.
// Trees vary much in size, so each time is a mean over seeds.
func threadsTable(b *bench) {
	const wanted, seeds = 6, 3
	b.header("Instance", "One thread", "Two threads", "Ratio")
	rows := 0
	try := func(file string, problem ...string) {
		if rows == wanted {
			return
		}
		one := b.solve("solve", []string{file}, problem, "--engine", "branchcut")[0]
		if one.proved() && one.elapsed > b.limit.Seconds()/12 {
			runs := [2]results{{one}}
			for k := 1; k < 2*seeds; k++ {
				flags := []string{"--engine", "branchcut", "--threads", strconv.Itoa(1 + k%2), "--seed", strconv.Itoa(k / 2)}
				runs[k%2] = append(runs[k%2], b.solve("solve", []string{file}, problem, flags...)...)
			}
			alone, both := runs[0].geomean(elapsed), runs[1].geomean(elapsed)
			b.row(strings.Join(append([]string{filepath.Base(file)}, problem...), " "), duration(alone), duration(both), fmt.Sprintf("%.2f", alone/both))
			rows++
		}
	}
	for _, file := range b.files("roberti", "[FM]-*") {
		try(file, "--min-load", "fleet")
	}
	for _, file := range b.files("oplib", "*[2-4][0-9][0-9]-gen[23]*") {
		try(file)
	}
}
