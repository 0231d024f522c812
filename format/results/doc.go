// Package results reads and writes the file of cptp batch: CSV with a [Row] for
// each run. docs/experiments.md describes its columns.
//
// [Of] makes a row of a solve, [Write] and [Append] write rows, and [Read] reads
// them, from gzip too. One call reads at most 256 MiB of text and 16 million
// cells, which is about 550,000 rows.
package results
