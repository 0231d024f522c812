package format

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

// checkRead holds for any input: it is refused with an *Error, or it gives an
// instance that every writer carries.
func checkRead(t *testing.T, text string, opts Options) {
	opts.Warn = func(error) {}
	in, err := Read(strings.NewReader(text), opts)
	if _, ok := errors.AsType[*Error](err); err != nil && !ok {
		t.Fatalf("not an *Error: %v", err)
	}
	if err == nil {
		if err := roundTrip(in); err != nil {
			t.Fatal(err)
		}
	}
}

func fuzzText(f *testing.F, check func(t *testing.T, text string), seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(check)
}

func checkInstance(t *testing.T, text string) { checkRead(t, text, Options{}) }

func FuzzTSPLIB(f *testing.F) {
	fuzzText(f, checkInstance, smallTSPLIB, mixedVRPLIB, fixture(f, "v1.vrp"), matrixFile(3, "LOWER_DIAG_ROW", "0 1 0 2 3 0\nNODE_WEIGHT_SECTION\n1 2 3"),
		fixture(f, "v1-time.vrp"), fixture(f, "v1-loads.vrp"))
}

func FuzzJSON(f *testing.F) {
	fuzzText(f, checkInstance, smallJSON, mixedJSON, fixture(f, "v1.json"), fixture(f, "v1-time.json"), fixture(f, "v1-loads.json"))
}

func FuzzTable(f *testing.F) {
	fuzzText(f, checkInstance, smallCSV, fixture(f, "v1.csv"), "Title\nname;lat;lon;prize\n\"a\"\"b\";1,5;2;1.234\n",
		fixture(f, "v1-time.csv"), openingHours, "x,y,weight,volume,max volume,visit time\n0,0,0,0,3,\n1,1,2,3,,1h30\n")
}

func FuzzRoberti(f *testing.F) { fuzzText(f, checkInstance, smallRoberti) }

func FuzzSolomon(f *testing.F) { fuzzText(f, checkInstance, smallSolomon) }

func FuzzOrienteering(f *testing.F) {
	fuzzText(f, checkInstance, smallCordeau, smallChao, smallArchetti, smallTsiligirides)
}

func FuzzEncoding(f *testing.F) {
	fuzzText(f, checkInstance, gzipped(f, smallCSV), "\xff\xfex\x00,\x00y\x00\n\x001\x00,\x002\x00", "id,x,y\n\xe9,0,0")
}

func FuzzPrizes(f *testing.F) {
	fuzzText(f, func(t *testing.T, text string) { checkRead(t, smallTSPLIB, Options{Prizes: strings.NewReader(text)}) },
		"id,prize\n2,1\n3,2.5", "2 1,5\n3 2")
}

func FuzzMatrix(f *testing.F) {
	fuzzText(f, func(t *testing.T, text string) { checkRead(t, unplaced, Options{Matrix: strings.NewReader(text)}) },
		"0 2 3\n1 0 inf\n5 6 0", ",1,2,3\n1,,2,3\n2,,,4\n3,,,", "from,to,cost\n1,2,2\n3,1,3")
}

func FuzzTour(f *testing.F) {
	in := everyField()
	in.Target = nil
	fuzzText(f, func(t *testing.T, text string) {
		tour, err := ReadTour(strings.NewReader(text), in)
		if err != nil || checkEnds(in, tour) != nil || slices.Contains(tour[1:len(tour)-1], in.Depot) {
			equal(t, checkIndices(in, tour), nil)
			return
		}
		var written strings.Builder
		equal(t, WriteTour(&written, in, tour), nil)
		again, err := ReadTour(strings.NewReader(written.String()), in)
		equal(t, []any{again, err}, []any{tour, nil})
	}, fixture(f, "v1.tour"), fixture(f, "v1.sol"), fixture(f, "v1-result.json"), "NA 007")
}
