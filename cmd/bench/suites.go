package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

func solveTable(b *bench) {
	b.header(append([]string{"Set", "Engine"}, summaryHeader...)...)
	both := []string{"auto", "branchcut"}
	for _, s := range []struct {
		set              string
		problem, engines []string
	}{
		{"spprclib", nil, both}, {"roberti", nil, both}, {"roberti", []string{"--min-load", "fleet"}, both},
		{"large", nil, both}, {"tsplib", nil, both[:1]},
	} {
		for _, engine := range s.engines {
			if files := b.files(s.set, "*"); files != nil {
				name := strings.Join(append([]string{s.set}, s.problem...), " ")
				b.row(append([]string{name, engine}, b.solve("solve", files, s.problem, "--engine", engine).summary()...)...)
			}
		}
	}
}

var sizeInName = regexp.MustCompile(`\d+`)

// orienteeringTable groups the files by the number of nodes in their names.
func orienteeringTable(b *bench) {
	b.header(append([]string{"Nodes"}, summaryHeader...)...)
	for _, span := range [][2]int{{1, 100}, {101, 200}, {201, 400}} {
		files := slices.DeleteFunc(b.files("oplib", "*"), func(file string) bool {
			n, _ := strconv.Atoi(sizeInName.FindString(filepath.Base(file)))
			return n < span[0] || n > span[1]
		})
		if len(files) > 0 {
			b.row(append([]string{fmt.Sprintf("%d to %d", span[0], span[1])}, b.solve("solve", files, nil).summary()...)...)
		}
	}
}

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

var fleetInName = regexp.MustCompile(`-k(\d+)\.`)

// cvrpTable asks for as many routes as each file's name says.
func cvrpTable(b *bench) {
	b.header(append([]string{"Instances"}, summaryHeader...)...)
	// The last are those of Lysgaard's table of pyramidal optima.
	for _, s := range []struct {
		name, patterns string
		problem        []string
	}{
		{"Class A", "A-*", nil}, {"Classes B, E and P", "[BEP]-*", nil},
		{"Pyramidal", "A-* E-n2* E-n3[03]* E-n51* E-n76-k[78]* E-n76-k14* M-n1[02]*", []string{"--pyramidal"}},
	} {
		var all results
		for pattern := range strings.FieldsSeq(s.patterns) {
			for _, file := range b.files("cvrplib", pattern) {
				if fleet := fleetInName.FindStringSubmatch(filepath.Base(file)); fleet != nil {
					all = append(all, b.solve("cvrp", []string{file}, append([]string{"--vehicles", fleet[1]}, s.problem...))...)
				}
			}
		}
		if all != nil {
			b.row(append([]string{s.name}, all.summary()...)...)
		}
	}
}
