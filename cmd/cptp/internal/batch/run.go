package batch

import (
	"context"
	"fmt"
	"math"

	"golang.org/x/sync/errgroup"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format/results"
)

// Run does the jobs, so many at a time, and gives each row to save, which must be
// safe for concurrent use. A job that fails gives an error row. One that the
// context stops gives none, so that a rerun does it in full. The first error of
// save stops all jobs, and is returned.
func Run(ctx context.Context, jobs []Job, workers int, save func(results.Row) error) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for _, job := range jobs {
		if ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			row, err := job.solve(ctx)
			if err != nil {
				row = Failed(err)
			} else if row.StopReason == string(cptp.StopInterrupted) {
				return nil
			}
			row.Key = job.Key
			return save(row)
		})
	}
	return group.Wait()
}

func (j Job) solve(ctx context.Context) (row results.Row, err error) {
	if j.unreadable != nil {
		return row, j.unreadable
	}
	// Otherwise every rerun would end at the same instance.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s: internal error: %v", j.File, cause)
		}
	}()
	return j.setting.Solve(ctx, j.File, j.Seed)
}

// Failed returns a row that has only the cause of a failure.
func Failed(cause error) results.Row {
	row := results.Row{Status: results.StatusError, Reason: cause.Error()}
	for _, value := range row.Fields() {
		if v, ok := value.(*float64); ok {
			*v = math.NaN()
		}
	}
	return row
}
