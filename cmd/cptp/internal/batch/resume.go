package batch

import (
	"path"
	"slices"

	"github.com/prizetour/prizetour/format/results"
)

// A History tells which jobs some rows have done. Files are all those of the
// batch, whatever the shard, as Find returns them.
type History struct {
	Files []string
	Rows  []results.Row
}

// anywhere leaves the folder out of a key.
func anywhere(key results.Key) results.Key {
	key.File = path.Base(key.File)
	return key
}

// anyContent leaves the hash out of a key.
func anyContent(key results.Key) results.Key {
	key.Hash = ""
	return key
}

// Missing returns the jobs that have no row. A row whose path is none of the
// batch's stands for one job on a file of the same name and content, so that a
// batch can be resumed from another folder.
func (h History) Missing(jobs []Job) []Job {
	exact, moved := map[results.Key]bool{}, map[results.Key]int{}
	for _, row := range h.Rows {
		exact[row.Key] = true
		if _, ours := slices.BinarySearch(h.Files, row.File); !ours {
			moved[anywhere(row.Key)]++
		}
	}
	return slices.DeleteFunc(slices.Clone(jobs), func(job Job) bool {
		if exact[job.Key] {
			return true
		}
		moved[anywhere(job.Key)]--
		return moved[anywhere(job.Key)] >= 0
	})
}

// Retry returns the history without the error rows of these jobs, whose cause
// may have been mended since.
func (h History) Retry(jobs []Job) History {
	planned := map[results.Key]bool{}
	for _, job := range jobs {
		planned[anyContent(job.Key)], planned[anywhere(job.Key)] = true, true
	}
	retried := func(row results.Row) bool {
		return row.Status == results.StatusError && (planned[anyContent(row.Key)] || planned[anywhere(row.Key)])
	}
	if slices.ContainsFunc(h.Rows, retried) {
		h.Rows = slices.DeleteFunc(slices.Clone(h.Rows), retried)
	}
	return h
}

// Changed returns the files of those jobs that were done on other content.
func (h History) Changed(jobs []Job) (files []string) {
	hashes := map[results.Key]string{}
	for _, row := range h.Rows {
		hashes[anyContent(row.Key)] = row.Hash
	}
	for _, job := range jobs {
		if old, done := hashes[anyContent(job.Key)]; done && old != job.Hash && job.unreadable == nil {
			files = append(files, job.File)
		}
	}
	return slices.Compact(files)
}
