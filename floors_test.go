package prizetour

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/prizetour/prizetour/"

// floors is the table of docs/architecture.md: the top-level folders of each floor,
// and the floors that they may import.
var floors = map[string]struct{ folders, imports []string }{
	"programs": {[]string{"cmd", "examples", "notebooks"}, []string{"programs", "views", "fleets", "vehicle", "cuts", "checker", "leaves"}},
	"views":    {[]string{"analysis", "cache", "format"}, []string{"views", "fleets", "vehicle", "cuts", "leaves"}},
	"fleets":   {[]string{"colgen"}, []string{"fleets", "vehicle", "cuts", "leaves"}},
	"vehicle":  {[]string{"cptp"}, []string{"vehicle", "cuts", "checker", "leaves"}},
	"checker":  {[]string{"certificate"}, nil},
	"cuts":     {[]string{"separation", "maxflow"}, []string{"cuts"}},
	"leaves":   {[]string{"internal"}, nil},
}

func floorOf(path string) string {
	top, _, _ := strings.Cut(filepath.ToSlash(path), "/")
	for name, floor := range floors {
		if slices.Contains(floor.folders, top) {
			return name
		}
	}
	return ""
}

// It reads the sources itself, so that the files of every system count.
func TestImportsKeepToTheFloors(t *testing.T) {
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
			return err
		case entry.IsDir() && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go"):
			checkImports(t, path)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func checkImports(t *testing.T, path string) {
	floor := floorOf(path)
	if floor == "" {
		t.Errorf("%s is on no floor: add its folder here and in docs/architecture.md", path)
		return
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range file.Imports {
		full, _ := strconv.Unquote(spec.Path.Value)
		imported, ours := strings.CutPrefix(full, module)
		if ours && !slices.Contains(floors[floor].imports, floorOf(imported)) {
			t.Errorf("%s (%s) may not import %s (%s)", path, floor, imported, floorOf(imported))
		}
		if imported == "cptp/oracle" {
			t.Errorf("%s imports the oracle, which must stay independent of what it tests", path)
		}
	}
}

func TestSolversLinkNoFramesPlotsOrBadger(t *testing.T) {
	links := func(packages ...string) string {
		out, err := exec.Command("go", append([]string{"list", "-deps"}, packages...)...).Output()
		if err != nil {
			t.Fatal(err)
		}
		return string(out)
	}
	program, solvers := links("./cmd/cptp"), links("./cptp", "./colgen")
	for _, heavy := range []string{"github.com/go-gota/", "gonum.org/v1/plot", "github.com/dgraph-io/badger"} {
		if !strings.Contains(program, heavy) {
			t.Errorf("not even the program links %s, so this list is out of date", heavy)
		}
		if strings.Contains(solvers, heavy) {
			t.Errorf("cptp or colgen links %s", heavy)
		}
	}
}
