package batch

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// Deal splits jobs into at most n shares, none of them empty, in the manner of Plan.
func Deal(jobs []Job, n int) [][]Job {
	bySetting := map[string][]Job{}
	for _, job := range jobs {
		bySetting[job.Settings] = append(bySetting[job.Settings], job)
	}
	shares := make([][]Job, min(n, len(jobs)))
	dealt := 0
	for k, name := range slices.Sorted(maps.Keys(bySetting)) {
		group := bySetting[name]
		for j, job := range group {
			turn := (dealt + (j+k)%len(group)) % len(shares)
			shares[turn] = append(shares[turn], job)
		}
		dealt += len(group)
	}
	for _, share := range shares {
		slices.SortStableFunc(share, func(a, b Job) int { return cmp.Compare(a.File, b.File) })
	}
	return shares
}

// shareLine has a job's file, setting and seed. Quoting carries any name.
const shareLine = "%q %q %d\n"

// EncodeShare lists jobs for another process that has the same settings.
func EncodeShare(jobs []Job) (text []byte) {
	for _, job := range jobs {
		text = fmt.Appendf(text, shareLine, job.File, job.Settings, job.Seed)
	}
	return text
}

// DecodeShare returns the jobs that EncodeShare listed.
func DecodeShare(text []byte, settings []Setting) (jobs []Job, err error) {
	named := map[string]*Setting{}
	for k := range settings {
		named[settings[k].Name] = &settings[k]
	}
	for line := range bytes.Lines(text) {
		var job Job
		if _, err := fmt.Sscanf(string(line), shareLine, &job.File, &job.Settings, &job.Seed); err != nil {
			return nil, fmt.Errorf("line %d is no run: %w", len(jobs)+1, err)
		}
		job.setting = named[job.Settings]
		if job.setting == nil {
			return nil, fmt.Errorf("line %d: the flags give no setting %q", len(jobs)+1, job.Settings)
		}
		jobs = append(jobs, job)
	}
	addHashes(jobs)
	return jobs, nil
}
