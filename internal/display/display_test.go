package display

import (
	"math"
	"strings"
	"testing"
)

func TestNumberRoundsOnlyFractions(t *testing.T) {
	for v, want := range map[float64]string{
		0: "0", -74278: "-74278", 1234.56: "1235", 12.3456: "12.35", 0.00012344: "0.0001234", 1e-9: "1e-09", math.NaN(): "",
	} {
		if got := Number(v, 4); got != want {
			t.Errorf("%v: got %q, want %q", v, got, want)
		}
	}
}

func TestTables(t *testing.T) {
	columns := []Column{{Name: "id", Cells: []string{"Café", "<b>"}}, {Name: "n", Cells: []string{"100", ""}, Numeric: true}}
	var text strings.Builder
	if err := Text(&text, columns, strings.ToUpper); err != nil || text.String() != "ID      N\nCAFÉ  100\n<B>\n" {
		t.Errorf("got %q, %v", text.String(), err)
	}
	if got := HTML(columns); !strings.Contains(got, `<tr><td>&lt;b&gt;</td><td class="n"></td></tr>`) {
		t.Errorf("got %s", got)
	}
}
