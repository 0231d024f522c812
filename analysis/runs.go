package analysis

import (
	"cmp"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format/results"
)

// A Run is one call of cptp.Solve.
type Run struct {
	// Instance is told from others by its Name.
	Instance *cptp.Instance
	// Settings is the name under which the run is compared.
	Settings string
	Options  cptp.Options
	Result   *cptp.Result
}

// Runs returns a row a run, with the columns of cptp batch. The columns file,
// version and hash are empty.
func Runs(runs []Run) dataframe.DataFrame {
	rows := make([]results.Row, len(runs))
	for k, run := range runs {
		row := results.Of(run.Instance, run.Options, run.Result)
		row.Instance, row.Settings, row.Seed = run.Instance.Name, cmp.Or(run.Settings, results.NoSettings), int(run.Options.Seed)
		rows[k] = row
	}
	return frameOf(rows)
}

// ReadRuns returns the runs in files of cptp batch. A row that is in several of
// them is returned once, and a last row that is only partly written is left out.
// The files may be gzip, and are together within the limits of [ReadCSV].
func ReadRuns(paths ...string) (dataframe.DataFrame, error) {
	rows, err := results.Read(paths...)
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	return frameOf(rows), nil
}

// frameOf makes one column at a time, so that the rows are never all copied at once.
func frameOf(rows []results.Row) dataframe.DataFrame {
	var row results.Row
	var columns []series.Series
	for name, value := range row.Fields() {
		switch v := value.(type) {
		case *string:
			columns = append(columns, column(name, rows, field(&row, v)))
		case *int:
			columns = append(columns, column(name, rows, field(&row, v)))
		case *float64:
			columns = append(columns, column(name, rows, field(&row, v)))
		}
	}
	return dataframe.New(columns...)
}

// field reads of any row the field that value points to in scratch.
func field[V any](scratch *results.Row, value *V) func(results.Row) V {
	return func(row results.Row) V {
		*scratch = row
		return *value
	}
}
