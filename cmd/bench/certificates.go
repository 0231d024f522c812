package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// certificatesTable runs branch-and-cut, the same with a certificate, and the check, in turns on each file.
func certificatesTable(b *bench) {
	b.header("Instances", "Certified", "Branch-and-cut", "With a certificate", "Slowest", "Checking", "Slowest", "Largest file")
	path := filepath.Join(b.scratch, "proof.cert")
	for _, s := range []suite{
		{name: "spprclib, roberti and large", files: pricingProblems + " large/*"},
		{name: "oplib", files: "oplib/*"},
		{name: "F-n135-k7_a, `--min-load fleet`", files: "roberti/F-n135-k7_a*", command: "--min-load fleet"},
	} {
		var plain, certified, checks results
		var largest int64
		problem := strings.Fields(s.command)
		for _, file := range s.find(b) {
			plain = append(plain, b.solve("solve", []string{file}, problem, "--engine", "branchcut")...)
			certified = append(certified, b.solve("solve", []string{file}, problem, "--certificate", path)...)
			if info, err := os.Stat(path); err == nil && certified[len(certified)-1].proved() {
				_, seconds := b.call(nil, slices.Concat([]string{"verify", file, path}, problem)...)
				checks, largest = append(checks, result{elapsed: seconds}), max(largest, info.Size())
			}
		}
		if checks != nil {
			b.row(slices.Concat([]string{s.name, certified.summary()[0], plain.summary()[1]}, certified.summary()[1:3], checks.summary()[1:3],
				[]string{fmt.Sprintf("%.1f MB", float64(largest)/1e6)})...)
		}
	}
}
