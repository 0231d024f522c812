package analysis

import (
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
)

// column makes a typed series with a value for each row.
func column[R any, V string | int | float64 | bool](name string, rows []R, value func(R) V) series.Series {
	values := make([]V, len(rows))
	for k, row := range rows {
		values[k] = value(row)
	}
	kind := series.Float
	switch any(values).(type) {
	case []string:
		kind = series.String
	case []int:
		kind = series.Int
	case []bool:
		kind = series.Bool
	}
	return series.New(values, kind, name)
}

// A source reads the columns of a frame that a user may have changed, and keeps
// the first error.
type source struct {
	frame dataframe.DataFrame
	err   error
}

func read(frame dataframe.DataFrame) *source { return &source{frame, frame.Err} }

func (s *source) has(name string) bool {
	if s.err == nil && !slices.Contains(s.frame.Names(), name) {
		s.err = fmt.Errorf("the frame has no column %s", name)
	}
	return s.err == nil
}

func (s *source) texts(name string) []string {
	if !s.has(name) {
		return nil
	}
	return s.frame.Col(name).Records()
}

func (s *source) numbers(name string) []float64 {
	if !s.has(name) {
		return nil
	}
	col := s.frame.Col(name)
	if col.Type() == series.String {
		s.err = fmt.Errorf("the column %s holds text, not numbers", name)
	}
	return col.Float()
}
