package report

import (
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cmd/cptp/internal/batch"
	"github.com/prizetour/prizetour/format/results"
)

// markup is a name that would act if it were taken for HTML.
const markup = `</td></title><img src=x onerror="document.title=1"><script>document.title=2</script>&amp;`

func run(instance, settings string, objective, seconds float64) results.Row {
	return results.Row{
		Key: results.Key{File: instance + ".vrp", Settings: settings}, Instance: instance, Version: "v1",
		Status: "optimal", Objective: objective, Seconds: seconds, TimeLimit: 60, Cuts: "glm=2 gsec=5",
	}
}

func saveRows(t testing.TB, rows []results.Row) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "r.csv")
	journal, err := batch.Open(path, func(err error) { t.Log(err) })
	if err == nil {
		err = errors.Join(journal.Replace(rows), journal.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func writePage(t testing.TB, w io.Writer, path string) {
	t.Helper()
	runs, err := analysis.ReadRuns(path)
	if err == nil {
		err = Page{Title: markup, Sources: []string{markup}, Runs: runs, Shift: 1}.Write(w)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestPageInChromium(t *testing.T) {
	b := newBrowser(t)
	stopped, failed := run("n9", markup, math.NaN(), 60.5), batch.Failed(errors.New(markup))
	stopped.Status, failed.Instance, failed.Settings, failed.Version = "unknown", "bad", "plain", "v1"
	var page strings.Builder
	writePage(t, &page, saveRows(t, []results.Row{
		run(markup, markup, -5, 2), run("n10", markup, 100, 4), stopped,
		run(markup, "plain", -40, 1), run("n10", "plain", 9.5, 3), run("n9", "plain", 20, 7), failed,
	}))
	b.show(page.String())
	want := b.want
	want("titles", b.each("title, h1", "e.textContent"), markup, markup)
	want("scripts", b.each("script", "e.parentNode.tagName"), "BODY")
	want("pictures that were drawn", b.each("img", "e.naturalWidth > 0"), "true", "true", "true")
	want("the style", b.each("#errors th:first-child", "getComputedStyle(e).position"), "sticky")
	want("errors", b.each("#errors td", "e.textContent"), "bad", "plain", "0", markup)
	want("settings", b.each("#settings td", "e.textContent"),
		"plain", "4", "3", "1", "3", "11", "7", "2.759", "3", "0",
		markup, "3", "2", "0", "3", "66", "60", "7.83", "8.708", "0")

	sortBy := func(column int) []string {
		b.each(fmt.Sprintf("#runs th:nth-child(%d) button", column), "e.click()")
		return b.each(fmt.Sprintf("#runs td:nth-child(%d)", column), "e.textContent")
	}
	want("rising objectives", sortBy(5), "-40", "-5", "9.5", "20", "100", "")
	want("falling objectives", sortBy(5), "100", "20", "9.5", "-5", "-40", "")
	want("their instances", b.each("#runs td:first-child", "e.textContent"), "n10", "n9", "n10", markup, markup, "n9")
	want("rising instances", sortBy(1), markup, markup, "n9", "n9", "n10", "n10")
	want("the sorted column", b.each("th[aria-sort]", "e.textContent + ' ' + e.ariaSort"), "instance ascending")
	b.wantQuiet()
}

func TestPageOfErrorsOnlyEscapesThem(t *testing.T) {
	var page strings.Builder
	writePage(t, &page, saveRows(t, []results.Row{batch.Failed(errors.New(markup))}))
	if text := page.String(); strings.Contains(text, "<img src=x") || strings.Count(text, "&lt;img src=x") != 4 || strings.Contains(text, `id="runs"`) {
		t.Errorf("got %s", text)
	}
}

// BenchmarkReport reads 10,000 rows and writes their page.
func BenchmarkReport(b *testing.B) {
	rows := make([]results.Row, 10_000)
	for k := range rows {
		rows[k] = run(fmt.Sprint("instance-", k/4), fmt.Sprint("threads=", k%4), -1.1*float64(k), 0.001*float64(1+k*k%9973))
	}
	path := saveRows(b, rows)
	for b.Loop() {
		writePage(b, io.Discard, path)
	}
}
