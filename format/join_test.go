package format

import (
	"strings"
	"testing"
)

func TestPrizesJoinByID(t *testing.T) {
	for _, prizes := range []string{
		"id,prize\nNA,2.5\n007,1\n",
		"Scenario B\nReward;Comment;Customer\n2,5;;NA\n1;;007\n;;Café Nord",
		"NA 2,5\n007 1",
		"007,1\nNA,2.5",
	} {
		in, _ := read(t, smallCSV, Options{Prizes: strings.NewReader(prizes)})
		equal(t, []float64{in.Nodes[0].Prize, in.Nodes[1].Prize, in.Nodes[2].Prize}, []float64{0, 1, 2.5})
	}
	for _, r := range []refusal{
		{"id,prize\n7,1\n", 2, `no node "7"`},
		{"007,1\nNA,2\n007,3", 3, "already has a prize on line 1"},
		{"007,1", 0, `node "NA" has no prize`},
		{"id,prize\n007,\nNA,2", 2, "the prize is empty"},
		{"1\n2\n3", 1, "expected a header"},
	} {
		_, err := Read(strings.NewReader(smallCSV), Options{Prizes: strings.NewReader(r.text)})
		r.check(t, err)
	}
}

func TestPrizesMakeCitiesOptional(t *testing.T) {
	in, _ := read(t, matrixFile(3, "UPPER_ROW", "1 2 3"), Options{Prizes: strings.NewReader("2 5\n3 6")})
	equal(t, in.Nodes[1].Required, false)
}

const unplaced = "id,demand\n1,0\n2,1\n3,1\n"

func TestMatrixJoinsByID(t *testing.T) {
	directed := [][]float64{{0, 2, 3}, {1, 0, inf}, {5.5, 6, 0}}
	symmetric := [][]float64{{0, 2, 3}, {2, 0, 4}, {3, 4, 0}}
	for _, c := range []struct {
		text    string
		want    [][]float64
		warning string
	}{
		{"0 2 3\n1 0 inf\n5,5 6 0", directed, ""},
		{",3,1,2\n2,-,1,0\n1,3,0,2\n3,0,5.5,6", directed, ""},
		{"1 2 3\n1 0 2 3\n2 1 0 INF\n3 5.5 6 0", directed, ""},
		{"Distances\nid;1;2;9;3\n1;0;2;7;3\n2;1;0;7;\n9;7;7;0;7\n3;5,5;6;7;0", directed, "for 1 of the ordered pairs"},
		{"to,from,distance\n2,1,2\n3,1,3\n1,2,1\n1,3,5.5\n2,3,6", directed, "for 1 of the ordered pairs"},
		{"from,to,cost\n1,2,2\n3,1,3\n2,3,4\n2,9,1", symmetric, `such as "9"`},
		{",1,2,3\n1,,2,3\n2,,,4\n3,,,", symmetric, "each cost holds for both"},
	} {
		in, warnings := read(t, unplaced, Options{Matrix: strings.NewReader(c.text)})
		equal(t, in.Costs, c.want)
		contains(t, warnings, c.warning)
	}
	for _, r := range []refusal{
		{",1,2\n1,0,5\n2,5,0", 1, `node "3" has no column`},
		{",1,2,3\n1,0,1,1\n2,1,0,1", 0, `node "3" has no row`},
		{",1,2,3\n1,0,1,1\n1,1,0,1\n3,1,1,0", 3, "already has a row"},
		{",1,2,3\n1,0,1,1\n2,1,0\n3,1,1,0", 3, "the row ends before"},
		{"0 7 7\n7 0 7", 0, "2 rows for 3 nodes"},
		{"0 7\n7 0", 1, "a row of 3 costs"},
		{"from,to,cost\n1,2,2\n1,2,3", 3, "a second cost"},
		{"from,to,cost\n1,2,2", 0, `node "3" is on no edge`},
		{"from,to,cost\n1,2,2\n2,3,1\n3,1,1", 0, "Options.Warn"},
	} {
		_, err := Read(strings.NewReader(unplaced), Options{Matrix: strings.NewReader(r.text)})
		r.check(t, err)
	}
}
