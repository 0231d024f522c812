package format

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/internal/xlsx"
)

// monday is what the workbooks in testdata hold, below a title and beside a sheet of notes.
// openpyxl made two of them, one with a formula, and LibreOffice saved that one again.
const monday = `Name,Lat,Lon,Prize,Visit time (min),Opens,Closes
Depot,55.5,9.25,0,0,8:00,17:00
Café Nord,55.625,9.5,1200,45,9:30,13:15
007,55.375,9.125,1.234,90,,
`

func atSpeed(t testing.TB) Options {
	t.Helper()
	speed, err := ParseSpeed("40km/h")
	equal(t, err, nil)
	return Options{Speed: speed}
}

// workbook makes a sheet of text cells from each pair of a name and CSV.
func workbook(t testing.TB, sheets ...string) string {
	t.Helper()
	var tables []xlsx.Table
	for ; len(sheets) > 0; sheets = sheets[2:] {
		table := xlsx.Table{Name: sheets[0]}
		for line := range strings.Lines(sheets[1]) {
			var row []xlsx.Cell
			for cell := range strings.SplitSeq(strings.TrimSpace(line), ",") {
				row = append(row, xlsx.Cell{Kind: xlsx.Text, Text: cell})
			}
			table.Rows = append(table.Rows, row)
		}
		tables = append(tables, table)
	}
	var data strings.Builder
	equal(t, xlsx.Write(&data, tables...), nil)
	return data.String()
}

func TestWorkbooksOfOtherProgramsEqualTheTable(t *testing.T) {
	want, _ := read(t, monday, atSpeed(t))
	equal(t, []float64{want.Nodes[1].Service, want.Nodes[1].Earliest, *want.Nodes[1].Latest}, []float64{45, 570, 795})
	for _, name := range []string{"openpyxl.xlsx", "libreoffice.xlsx"} {
		got, _ := read(t, fixture(t, name), atSpeed(t))
		equal(t, got, want)
	}
	checkRefusals(t, []refusal{{fixture(t, "unsaved.xlsx"), 5, "formula without a saved value"}})
}

func TestChoiceOfSheet(t *testing.T) {
	book := workbook(t, "Mon", smallCSV, "Tue", edit(smallCSV, "1200", "5"), "Prices", "id,prize\n007,8\nNA,9")
	checkRefusals(t, []refusal{{book, 0, `"Tue", "Prices" could be meant; choose one with --sheet`}})
	for sheet, prize := range map[string]float64{"mon": 1200, "2": 5} {
		in, _ := read(t, book, Options{Sheet: sheet})
		equal(t, in.Nodes[1].Prize, prize)
	}
	in, _ := read(t, book, Options{Sheet: "Mon", Prizes: strings.NewReader(book), PrizesSheet: "Prices"})
	equal(t, in.Nodes[1].Prize, 8.0)
	_, err := Read(strings.NewReader(book), Options{Sheet: "Wed"})
	refusal{"", 0, `there is no sheet "Wed"`}.check(t, err)
	checkRefusals(t, []refusal{
		{workbook(t, "A", edit(smallCSV, "1200", "#N/A")), 3, "#N/A"},
		{book[:len(book)/2], 0, "damaged or cut off"},
	})
}

func FuzzWorkbook(f *testing.F) {
	fuzzText(f, checkInstance, workbook(f, "A", smallCSV), fixture(f, "libreoffice.xlsx"))
}
