package itinerary

import (
	"io"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/internal/sheet"
	"github.com/prizetour/prizetour/internal/xlsx"
)

// tidy drops the noise of sums, such as that of 0.1 + 0.2.
func tidy(v float64) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 15, 64), 64)
	return v
}

// clockAt returns a cell as h:mm:ss, if it is a time whose unit is known.
func (it *Itinerary) clockAt(c column, row int) (cell string, ok bool) {
	if c.kind != time || it.Units.Seconds == 0 {
		return "", false
	}
	return clock(c.numbers[row]*it.Units.Seconds, true), true
}

// WriteCSV writes a row for each stop.
func (it *Itinerary) WriteCSV(w io.Writer) error {
	stops := it.stops()
	cells := make([]string, len(stops.columns))
	for k, c := range stops.columns {
		cells[k] = c.heading()
	}
	var out strings.Builder
	out.WriteString(sheet.Header(cells))
	for row := range stops.rows {
		for k, c := range stops.columns {
			cell, isClock := it.clockAt(c, row)
			switch {
			case isClock:
				cells[k] = cell
			case c.kind == text:
				cells[k] = sheet.Text(c.texts[row])
			default:
				cells[k] = sheet.Number(tidy(c.numbers[row]))
			}
		}
		out.WriteString(sheet.Line(cells))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// WriteWorkbook writes sheets of the stops, the vehicles and any customers that are left out.
func (it *Itinerary) WriteWorkbook(w io.Writer) error {
	sheets := []xlsx.Table{it.sheet("Stops", it.stops().columns), it.sheet("Vehicles", it.vehicles())}
	if leftOut := it.leftOut(); leftOut.rows != nil {
		sheets = append(sheets, it.sheet("Left out", leftOut.columns))
	}
	return xlsx.Write(w, sheets...)
}

func (it *Itinerary) sheet(name string, columns []column) xlsx.Table {
	const day = 24 * 3600
	rows := make([][]xlsx.Cell, 1+rowsOf(columns))
	for _, c := range columns {
		rows[0] = append(rows[0], xlsx.Cell{Kind: xlsx.Text, Text: c.heading()})
		for k, cell := range c.texts {
			rows[k+1] = append(rows[k+1], xlsx.Cell{Kind: xlsx.Text, Text: cell})
		}
		for k, v := range c.numbers {
			cell := xlsx.Cell{Number: tidy(v)}
			if c.kind == time && it.Units.Seconds > 0 {
				cell = xlsx.Cell{Kind: xlsx.Time, Number: v * it.Units.Seconds / day}
			}
			rows[k+1] = append(rows[k+1], cell)
		}
	}
	return xlsx.Table{Name: name, Rows: rows}
}
