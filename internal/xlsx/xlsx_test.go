package xlsx

import (
	"archive/zip"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
)

func rowsOf(data string) (rows [][]Cell, err error) {
	book, err := Open(data)
	if err != nil {
		return nil, err
	}
	err = book.Rows(book.Sheets[0], func(r *Row) error {
		rows = append(rows, append([]Cell{}, r.Cells...))
		return nil
	})
	return rows, err
}

// withSheet returns a workbook whose one sheet has this XML.
func withSheet(t testing.TB, sheet string) string {
	t.Helper()
	var plain, changed strings.Builder
	if err := Write(&plain, Table{Name: "A"}); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(strings.NewReader(plain.String()), int64(plain.Len()))
	if err != nil {
		t.Fatal(err)
	}
	parts := [][2]string{{"xl/worksheets/sheet1.xml", sheet}}
	for _, file := range archive.File[:len(archive.File)-1] {
		r, _ := file.Open()
		content, _ := io.ReadAll(r)
		_, body, _ := strings.Cut(string(content), "\n")
		parts = append(parts, [2]string{file.Name, body})
	}
	if err := pack(&changed, parts); err != nil {
		t.Fatal(err)
	}
	return changed.String()
}

func TestCellsComeBack(t *testing.T) {
	want := [][]Cell{{{0, Text, 0, "=1+1 <&\"> _x0041_ \x01\r\n"}, {1, Number, -0.1, ""}, {2, Time, 1.25, ""}}}
	var data strings.Builder
	if err := Write(&data, Table{"A & B", want}); err != nil {
		t.Fatal(err)
	}
	if got, err := rowsOf(data.String()); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestLimitsAndDamage(t *testing.T) {
	for sheet, cause := range map[string]string{
		strings.Repeat("<a>", mostDepth+1):              "nested deeper",
		`<row r="1048577"/>`:                            "limit of 1048576 rows",
		`<row><c r="XFE1"/></row>`:                      "limit of 16384 columns",
		`<row r="2"/><row r="1"/>`:                      "out of order",
		`<row><c t="s"><v>0</v></c></row>`:              "no value of its type",
		`<row><c><v>1</v></c>`:                          "damaged",
		"<a>" + strings.Repeat(" ", mostBytes) + "</a>": "128 MiB once unzipped",
	} {
		if _, err := rowsOf(withSheet(t, sheet)); !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
}

// The zip's checksums would keep a fuzzer of whole files from reaching the XML.
func FuzzSheet(f *testing.F) {
	f.Add(`<sheetData><row r="2"><c r="B2" s="2"><f>1</f><v>0.5</v></c><c t="inlineStr"><is><r><t>a</t></r></is></c><c t="b"><v>1</v></c></row></sheetData>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		rows, _ := rowsOf(withSheet(t, sheet))
		for _, row := range rows {
			for k, c := range row {
				if c.Column < 0 || c.Column >= mostCells || k > 0 && c.Column <= row[k-1].Column {
					t.Fatalf("the cells are %v", row)
				}
			}
		}
	})
}
