package report

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"io"
	"strings"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/internal/display"
)

var (
	//go:embed report.css
	style string
	//go:embed sort.js
	script string
)

// A document is the page so far.
type document struct{ bytes.Buffer }

func (d *document) printf(format string, args ...any) { fmt.Fprintf(&d.Buffer, format, args...) }

func (d *document) begin(title string) {
	// A browser hashes the text after it has dropped the carriage returns of a Windows checkout.
	hash := func(text string) string {
		sum := sha256.Sum256([]byte(strings.ReplaceAll(text, "\r", "")))
		return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	d.printf(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src %s; script-src %s">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>%s</style>
</head>
<body>
`, hash(style), hash(script), display.Escape(title), style)
	d.add("h1", title)
}

func (d *document) add(tag, text string) {
	d.printf("<%s>%s</%[1]s>\n", tag, display.Escape(text))
}

func (d *document) table(id string, columns []display.Column) {
	for k, c := range columns {
		columns[k].Name = strings.ReplaceAll(c.Name, "_", " ")
	}
	d.printf("<div class=\"table\" id=\"%s\">\n%s</div>\n", id, display.HTML(columns))
}

func (d *document) picture(plot *analysis.Plot, err error) error {
	var svg bytes.Buffer
	if err == nil {
		err = plot.WriteSVG(&svg)
	}
	if err == nil {
		d.printf("<img alt=\"%s\" src=\"data:image/svg+xml;base64,%s\">\n", display.Escape(plot.Title), base64.StdEncoding.EncodeToString(svg.Bytes()))
	}
	return err
}

// end adds the script, and writes the whole page.
func (d *document) end(w io.Writer) error {
	d.printf("<script>%s</script>\n</body>\n</html>\n", script)
	_, err := d.WriteTo(w)
	return err
}
