package main

import (
	"io"
	"strings"

	"github.com/prizetour/prizetour/cmd/cptp/internal/batch"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/format/results"
)

// warnOfIgnoredWindows points out the files whose jobs count as done by a row with
// a late tour. The first release ignored windows, and its rows have the same keys.
// A tour of it that is on time is as good as its row says.
func (c *batchCommand) warnOfIgnoredWindows(jobs []batch.Job, rows []results.Row) {
	build, tours := version(), map[results.Key]string{}
	for _, row := range rows {
		if row.Version != build || strings.HasPrefix(build, unversioned) {
			tours[row.Key] = row.Tour
		}
	}
	flags := map[string]*instanceFlags{}
	for _, p := range c.points {
		flags[p.name] = &p.instance
	}
	settled := map[string]bool{}
	for _, job := range jobs {
		tour, f := tours[job.Key], flags[job.Settings]
		if tour == "" || settled[job.File] || f.read.NoWindows || !f.oneTour {
			continue
		}
		in, err := f.load(&app{stderr: io.Discard}, job.File)
		switch {
		case err != nil || !in.HasWindows():
			settled[job.File] = true
		case breaks(in, tour):
			settled[job.File] = true
			c.bar.warnf("%s has rows of another version that ignore the time windows of %s; name a new file to solve it again", c.out, job.File)
		}
	}
}

// breaks reports whether a list of ids is a tour of the instance, but no feasible one.
func breaks(in *cptp.Instance, ids string) bool {
	tour, err := format.ReadTour(strings.NewReader(ids), in)
	if err != nil {
		return false
	}
	_, err = cptp.Verify(in, tour)
	return err != nil
}
