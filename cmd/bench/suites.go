package main

import (
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A suite is a row that sums up one run on each of its files. Its lists are
// separated by spaces.
type suite struct {
	// tables have the row. A name that no other suite has makes a new table.
	tables, name string
	// files are patterns below the data folder.
	files string
	// command has the flags that pose the problem. K is the fleet in a file's name.
	command string
	// search has the flags that must leave the optimum as it is.
	search string
	// nodes, if set, are the least and the most in a file's name.
	nodes [2]int
}

const (
	pricingProblems = "spprclib/* roberti/*"
	branchCut       = "--engine branchcut"
	tenths          = " --round tenths"
	// lysgaard are the instances of his table of pyramidal optima.
	lysgaard = "cvrplib/A-* cvrplib/E-n2* cvrplib/E-n3[03]* cvrplib/E-n51* cvrplib/E-n76-k[78]* cvrplib/E-n76-k14* cvrplib/M-n1[02]*"
)

// The table readme is that of README.md.
var suites = []suite{
	{tables: "solve", name: "spprclib", files: "spprclib/*", command: "solve"},
	{tables: "solve", name: "spprclib", files: "spprclib/*", command: "solve", search: branchCut},
	{tables: "solve", name: "roberti", files: "roberti/*", command: "solve"},
	{tables: "solve", name: "roberti", files: "roberti/*", command: "solve", search: branchCut},
	{tables: "solve readme", name: "spprclib and roberti", files: pricingProblems, command: "solve"},
	{tables: "solve", name: "roberti", files: "roberti/*", command: "solve --min-load fleet"},
	{tables: "solve", name: "roberti", files: "roberti/*", command: "solve --min-load fleet", search: branchCut},
	{tables: "solve readme", name: "large", files: "large/*", command: "solve"},
	{tables: "solve", name: "large", files: "large/*", command: "solve", search: branchCut},
	{tables: "solve", name: "tsplib", files: "tsplib/*", command: "solve"},
	{tables: "orienteering", name: "1 to 100 nodes", files: "oplib/*", command: "solve", nodes: [2]int{1, 100}},
	{tables: "orienteering", name: "101 to 200 nodes", files: "oplib/*", command: "solve", nodes: [2]int{101, 200}},
	{tables: "orienteering", name: "201 to 400 nodes", files: "oplib/*", command: "solve", nodes: [2]int{201, 400}},
	{tables: "orienteering readme", name: "oplib", files: "oplib/*", command: "solve"},
	{tables: "orienteering", name: "oplib-more", files: "oplib-more/*", command: "solve"},
	{tables: "long", name: "oplib-large, up to 800 nodes", files: "oplib-large/*", command: "solve", nodes: [2]int{1, 800}},
	{tables: "long", name: "pctsp, up to 532 nodes", files: "pctsp/*", command: "solve", nodes: [2]int{1, 532}},
	{tables: "windows", name: "c1, r1 and rc1", files: "optw/c1* optw/r1* optw/rc1*", command: "solve" + tenths},
	{tables: "windows", name: "c2, r2 and rc2", files: "optw/c2* optw/r2* optw/rc2*", command: "solve" + tenths},
	{tables: "windows", name: "pr", files: "optw/pr*", command: "solve --round hundredths"},
	{tables: "cvrp", name: "Class A", files: "cvrplib/A-*", command: "cvrp --vehicles K"},
	{tables: "cvrp", name: "Classes B, E and P", files: "cvrplib/[BEP]-*", command: "cvrp --vehicles K"},
	{tables: "cvrp readme", name: "Classes A, B, E and P", files: "cvrplib/[ABEP]-*", command: "cvrp --vehicles K"},
	{tables: "cvrp", name: "Classes F and M", files: "cvrplib/[FM]-*", command: "cvrp --vehicles K"},
	{tables: "cvrp", name: "Lysgaard's", files: lysgaard, command: "cvrp --vehicles K --pyramidal"},
	{tables: "cvrp-x", name: "Class X", files: "cvrplib-x/*", command: "cvrp", nodes: [2]int{1, 200}},
	{tables: "solomon readme", name: "Solomon", files: "solomon/*", command: "cvrp" + tenths},
	{tables: "homberger", name: "Gehring and Homberger", files: "homberger/*", command: "cvrp" + tenths},
	{tables: "teams", name: "Chao, Golden and Wasil", files: "top/*", command: "team"},
	{tables: "teams", name: "Tarantilis and others, capacity 75", files: "ctop/*_75_*", command: "team"},
	{tables: "two-echelon readme", name: "Two echelons, sets 2 to 4", files: "two-echelon/set2/* two-echelon/set3/* two-echelon/set4/*", command: "two-echelon"},
	{tables: "two-echelon", name: "Sets 2 and 3", files: "two-echelon/set2/* two-echelon/set3/*", command: "two-echelon", search: branchCut},
	{tables: "two-echelon", name: "Sets 5 and 6", files: "two-echelon/set5/* two-echelon/set6a/* two-echelon/set6b/*", command: "two-echelon"},
}

// suiteTables returns the tables that the suites name.
func suiteTables() (tables []table) {
	for _, s := range suites {
		for name := range strings.FieldsSeq(s.tables) {
			if !slices.ContainsFunc(tables, func(t table) bool { return t.name == name }) {
				tables = append(tables, table{name, func(b *bench) { b.printSuites(name) }})
			}
		}
	}
	return tables
}

func (b *bench) printSuites(table string) {
	b.header(append([]string{"Instances", "Command"}, summaryHeader...)...)
	for _, s := range suites {
		if !slices.Contains(strings.Fields(s.tables), table) {
			continue
		}
		var all results
		for _, file := range s.find(b) {
			all = append(all, s.run(b, file))
		}
		if all != nil {
			b.row(append([]string{s.name, "`" + strings.TrimSpace(s.command+" "+s.search) + "`"}, all.summary()...)...)
		}
	}
}

var (
	sizeInName  = regexp.MustCompile(`\d+`)
	fleetInName = regexp.MustCompile(`-k(\d+)\.`)
)

func (s suite) find(b *bench) (files []string) {
	for pattern := range strings.FieldsSeq(s.files) {
		files = append(files, b.files(path.Split(pattern))...)
	}
	return slices.DeleteFunc(files, func(file string) bool {
		n, _ := strconv.Atoi(sizeInName.FindString(filepath.Base(file)))
		return s.nodes != [2]int{} && (n < s.nodes[0] || n > s.nodes[1])
	})
}

// run solves a file unless another suite has done so alike, so that rows agree.
func (s suite) run(b *bench, file string) result {
	key := [3]string{file, s.command, s.search}
	if r, done := b.suiteRuns[key]; done {
		return r
	}
	words := strings.Fields(s.command)
	if k := slices.Index(words, "K"); k >= 0 {
		fleet := fleetInName.FindStringSubmatch(filepath.Base(file))
		if fleet == nil {
			b.fail(fmt.Errorf("%s: the name has no fleet, such as -k5", file))
			return result{}
		}
		words[k] = fleet[1]
	}
	b.suiteRuns[key] = b.solve(words[0], []string{file}, words[1:], strings.Fields(s.search)...)[0]
	return b.suiteRuns[key]
}
