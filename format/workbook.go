package format

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/prizetour/prizetour/internal/xlsx"
)

// unsavedFormula stands in a table for a formula without a value. No text file can hold it.
const unsavedFormula = "\x00"

// A sheetChoice says which sheet of a workbook an input is.
type sheetChoice struct {
	// name is the user's choice, by flag, or empty. Without it, the one sheet that suits is taken.
	name, flag string
	suits      func(*source) bool
}

func holdsNodes(s *source) bool { return findTable(s, s.nodeHeaderScore) != nil }

// readWorkbook makes the source a table with a line for each row of one sheet.
func (s *source) readWorkbook(raw string, choice sheetChoice) error {
	book, err := xlsx.Open(raw)
	if err != nil {
		return s.errorf(0, "%w", err)
	}
	sheets, err := s.candidates(book.Sheets, choice)
	if err != nil {
		return err
	}
	var suitable []xlsx.Sheet
	hidden := 0
	for _, sheet := range sheets {
		trial := *s
		trial.tabbed = true
		firstHidden, err := trial.takeSheet(book, sheet)
		if err != nil {
			return s.errorf(0, "sheet %s: %w", quote(sheet.Name), err)
		}
		if len(sheets) == 1 || trial.text != "" && choice.suits(&trial) {
			suitable, s.text, hidden = append(suitable, sheet), trial.text, firstHidden
		}
	}
	switch {
	case len(suitable) == 0:
		return s.errorf(0, "none of the sheets %s has the expected header; %s chooses one, and --column names its columns", sheetNames(sheets), choice.flag)
	case len(suitable) > 1:
		return s.errorf(0, "each of the sheets %s could be meant; choose one with %s", sheetNames(suitable), choice.flag)
	case s.text == "":
		return s.errorf(0, "the sheet %s is empty", quote(suitable[0].Name))
	}
	if s.tabbed = true; len(book.Sheets) > 1 {
		s.name += "[" + suitable[0].Name + "]"
	}
	if hidden > 0 {
		s.notef(hidden, "this row is hidden or filtered out, and is read like all others")
	}
	return nil
}

// candidates returns the sheet that is chosen by name or number, or else those that are not hidden.
func (s *source) candidates(sheets []xlsx.Sheet, choice sheetChoice) ([]xlsx.Sheet, error) {
	if choice.name == "" {
		if shown := slices.DeleteFunc(slices.Clone(sheets), func(sheet xlsx.Sheet) bool { return sheet.Hidden }); len(shown) > 0 {
			return shown, nil
		}
		return sheets, nil
	}
	k := slices.IndexFunc(sheets, func(sheet xlsx.Sheet) bool {
		return strings.EqualFold(strings.TrimSpace(sheet.Name), strings.TrimSpace(choice.name))
	})
	if number, err := strconv.Atoi(choice.name); k < 0 && err == nil {
		k = number - 1
	}
	if k < 0 || k >= len(sheets) {
		return nil, s.errorf(0, "%s: there is no sheet %s, but only %s", choice.flag, quote(choice.name), sheetNames(sheets))
	}
	return sheets[k : k+1], nil
}

func sheetNames(sheets []xlsx.Sheet) string {
	names := make([]string, len(sheets))
	for k, sheet := range sheets {
		names[k] = quote(sheet.Name)
	}
	return shortList(names)
}

// takeSheet sets the text, and returns the first hidden row or 0. Rows are filled up to the
// widest one above, since a sheet does not say that a row's last cells are empty.
func (s *source) takeSheet(book *xlsx.Book, sheet xlsx.Sheet) (hidden int, err error) {
	var text strings.Builder
	line, width := 1, 0
	err = book.Rows(sheet, func(row *xlsx.Row) error {
		if row.Hidden && hidden == 0 {
			hidden = row.Number
		}
		text.WriteString(strings.Repeat("\n", row.Number-line))
		column := 0
		for _, c := range row.Cells {
			text.WriteString(strings.Repeat("\t", c.Column-column))
			text.WriteString(s.cellText(c))
			if column = c.Column; text.Len() > maxBytes {
				return errors.New("as a table, it is " + errTooLarge.Error())
			}
		}
		line, width = row.Number, max(width, column)
		text.WriteString(strings.Repeat("\t", width-column))
		return nil
	})
	s.text = text.String()
	return hidden, err
}

func (s *source) cellText(c xlsx.Cell) string {
	switch c.Kind {
	case xlsx.Number:
		return s.numberCell(c.Number)
	case xlsx.Time:
		seconds := int(math.Round(c.Number * 86400))
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case xlsx.Unsaved:
		return unsavedFormula
	}
	return textCell(strings.TrimSpace(c.Text))
}

// numberCell writes a number so that it leaves no doubt about its decimal mark. It has the 15 digits that a spreadsheet keeps.
func (s *source) numberCell(v float64) string {
	text := formatNumber(unit{size: 1}.convert(v, unit{size: 1}))
	if _, doubtful := decimalMark(text); doubtful {
		text += "0"
	}
	if s.opts.Decimal == ',' {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// textCell writes text for a table that we make ourselves, on one line so that lines stay rows.
func textCell(text string) string {
	if looksLikeFormula(text) && text[0] == '\'' {
		text = "'" + text
	}
	return `"` + cellEscaper().Replace(text) + `"`
}

var cellEscaper = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(`"`, `""`, "\r\n", " ", "\n", " ", "\r", " ", unsavedFormula, "")
})

// checkSaved refuses a formula without a value in the columns that are read.
func (t *table) checkSaved(r *row, read columns) error {
	for k, cell := range r.cells {
		if cell == unsavedFormula && (read == nil || slices.Contains(slices.Collect(maps.Values(read)), k)) {
			return t.errorf(r.line, "column %d has a formula without a saved value; open the workbook in a spreadsheet program, and save it", k+1)
		}
	}
	return nil
}
