// Package batch plans the runs of an experiment, and does those that a results
// file lacks.
package batch

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/prizetour/prizetour/format/results"
)

// A Setting is one point of the grid.
type Setting struct {
	Name string
	// Inputs are further files that are part of each instance, such as its prizes.
	Inputs []string
	// Solve returns a row that has the result of one run.
	Solve func(ctx context.Context, file string, seed int) (results.Row, error)
}

// A Job is one run.
type Job struct {
	results.Key
	setting *Setting
	// unreadable says why the job has no Hash.
	unreadable error
}

// A Shard is one of Count parts of a plan. Index counts from 1.
type Shard struct{ Index, Count int }

// Plan returns a shard's part of the runs of each file under each setting and
// seed. The runs are dealt out setting by setting, so that every shard gets its
// share of each, and a slow machine favours none. Each setting starts one file or
// seed further on, which spreads the runs of a hard file.
func Plan(files []string, settings []Setting, seeds []int, shard Shard) (jobs []Job) {
	each := len(files) * len(seeds)
	for f, file := range files {
		for k := range settings {
			job := Job{Key: results.Key{File: file, Settings: settings[k].Name}, setting: &settings[k]}
			for s, seed := range seeds {
				turn := k*each + (f*len(seeds)+s+k)%each
				if job.Seed = seed; turn%shard.Count == shard.Index-1 {
					jobs = append(jobs, job)
				}
			}
		}
	}
	addHashes(jobs)
	return jobs
}

func addHashes(jobs []Job) {
	for k := range jobs {
		if job := &jobs[k]; k > 0 && jobs[k-1].File == job.File && slices.Equal(jobs[k-1].setting.Inputs, job.setting.Inputs) {
			job.Hash, job.unreadable = jobs[k-1].Hash, jobs[k-1].unreadable
		} else {
			job.Hash, job.unreadable = hash(append([]string{job.File}, job.setting.Inputs...))
		}
	}
}

// hash returns the SHA-256 of the files' contents, one after the other.
func hash(files []string) (string, error) {
	sum := sha256.New()
	for _, file := range files {
		if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
			return "", fmt.Errorf("%s: this is not a regular file", file)
		}
		r, err := os.Open(file)
		if err != nil {
			return "", fmt.Errorf("%s: %w", file, errors.Unwrap(err))
		}
		_, err = io.Copy(sum, r)
		if err = errors.Join(err, r.Close()); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil)), nil
}
