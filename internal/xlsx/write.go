package xlsx

import (
	"archive/zip"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Table is a sheet to write. Its first row is the header, and its name must be one that Excel allows.
type Table struct {
	Name string
	Rows [][]Cell
}

const (
	mainSpace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	linkSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	typeStart = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// The styles are plain, bold, a time, and text that stays text when it is edited.
const stylesPart = `<styleSheet xmlns="` + mainSpace + `"><numFmts count="1"><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts>` +
	`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
	`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
	`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
	`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="4">` +
	`<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
	`<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>` +
	`<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
	`<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>` +
	`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`

// Write writes a workbook of cells that are Text, Number or Time. It has no formulas, and a number that is not finite is empty.
func Write(w io.Writer, tables ...Table) error {
	link := func(id, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, linkSpace, kind, target)
	}
	linksPart := func(links string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + links + `</Relationships>`
	}
	override := func(part, kind string) string {
		return fmt.Sprintf(`<Override PartName="/xl/%s" ContentType="%s%s+xml"/>`, part, typeStart, kind)
	}
	types, links, sheets := override("workbook.xml", "sheet.main")+override("styles.xml", "styles"), link("styles", "styles", "styles.xml"), ""
	var sheetParts [][2]string
	for k, t := range tables {
		id, part := fmt.Sprint("rId", k+1), fmt.Sprintf("worksheets/sheet%d.xml", k+1)
		types, links = types+override(part, "worksheet"), links+link(id, "worksheet", part)
		sheets += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="%s"/>`, escape(t.Name), k+1, id)
		sheetParts = append(sheetParts, [2]string{"xl/" + part, t.part()})
	}
	return pack(w, append([][2]string{
		{"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` + types + `</Types>`},
		{"_rels/.rels", linksPart(link("book", "officeDocument", "xl/workbook.xml"))},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + linkSpace + `"><sheets>` + sheets + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", linksPart(links)},
		{"xl/styles.xml", stylesPart},
	}, sheetParts...))
}

// pack zips pairs of a name and XML.
func pack(w io.Writer, parts [][2]string) error {
	archive := zip.NewWriter(w)
	for _, part := range parts {
		file, err := archive.Create(part[0])
		if err == nil {
			_, err = io.WriteString(file, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`+"\n"+part[1])
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

func (t Table) part() string {
	const narrowest, widest = 10, 90
	var widths []int
	var rows strings.Builder
	for i, row := range t.Rows {
		fmt.Fprintf(&rows, `<row r="%d">`, i+1)
		for k, c := range row {
			if k == len(widths) {
				widths = append(widths, narrowest)
			}
			widths[k] = min(max(widths[k], utf8.RuneCountInString(c.Text)+2), widest)
			rows.WriteString(c.element(columnName(k)+strconv.Itoa(i+1), i == 0))
		}
		rows.WriteString(`</row>`)
	}
	var columns strings.Builder
	for k, width := range widths {
		fmt.Fprintf(&columns, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, k+1, width)
	}
	return `<worksheet xmlns="` + mainSpace + `"><sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>` +
		`<cols>` + columns.String() + `</cols><sheetData>` + rows.String() + `</sheetData></worksheet>`
}

func (c Cell) element(name string, header bool) string {
	style := 0
	switch {
	case c.Kind == Text && header:
		style = 1
	case c.Kind == Text:
		style = 3
	case math.IsNaN(c.Number) || math.IsInf(c.Number, 0):
		return ""
	case c.Kind == Time:
		style = 2
	}
	if c.Kind == Text {
		return fmt.Sprintf(`<c r="%s" s="%d" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`, name, style, escape(c.Text))
	}
	return fmt.Sprintf(`<c r="%s" s="%d"><v>%s</v></c>`, name, style, strconv.FormatFloat(c.Number, 'g', -1, 64))
}

func columnName(k int) string {
	letter := string(rune('A' + k%26))
	if k < 26 {
		return letter
	}
	return columnName(k/26-1) + letter
}
