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
func ReadRuns(paths ...string) (dataframe.DataFrame, error) {
	rows, err := results.Read(paths...)
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	return frameOf(rows), nil
}

func frameOf(rows []results.Row) dataframe.DataFrame {
	fields := make([][]results.Field, len(rows))
	for i := range rows {
		fields[i] = rows[i].Fields()
	}
	var columns []series.Series
	for k, f := range new(results.Row).Fields() {
		switch f.Value.(type) {
		case *string:
			columns = append(columns, column(f.Name, fields, field[string](k)))
		case *int:
			columns = append(columns, column(f.Name, fields, field[int](k)))
		case *float64:
			columns = append(columns, column(f.Name, fields, field[float64](k)))
		}
	}
	return dataframe.New(columns...)
}

func field[V any](k int) func([]results.Field) V {
	return func(row []results.Field) V { return *row[k].Value.(*V) }
}
