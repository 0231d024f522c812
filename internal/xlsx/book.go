// Package xlsx reads the values of an Excel workbook, and writes plain tables as one.
//
// The libraries for this take milliseconds to initialise, which every run of the program would pay.
package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// The limits on a workbook. Those on rows and columns are Excel's own.
const (
	mostBytes           = 128 << 20 // of all parts that are read, unzipped
	mostParts           = 10_000
	mostDepth           = 32
	mostRows, mostCells = 1 << 20, 1 << 14
)

// ErrNoWorkbook is the error of a zip archive that holds something else.
var ErrNoWorkbook = errors.New("this zip archive is no Excel workbook; save the sheet as .xlsx or CSV, or unpack the archive")

// A Sheet is one of a workbook's tables.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// A Book is an open workbook.
type Book struct {
	Sheets []Sheet

	parts map[string]*zip.File // by name in lower case
	// unzipped counts the bytes of the parts that have been opened.
	unzipped uint64
	texts    []string
	styles   []style
	from1904 bool
}

// Open reads all but the sheets.
func Open(data string) (*Book, error) {
	if count := strings.Count(data, "PK\x01\x02"); count > mostParts {
		return nil, fmt.Errorf("the workbook has more than the limit of %d parts", mostParts)
	}
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or cut off: %w", err)
	}
	b := &Book{parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		b.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if b.parts["_rels/.rels"] == nil {
		return nil, ErrNoWorkbook
	}
	root, err := b.links("")
	if err != nil {
		return nil, err
	}
	main := root["officeDocument"]
	if !strings.HasSuffix(main, ".xml") {
		return nil, ErrNoWorkbook
	}
	links, err := b.links(main)
	if err != nil {
		return nil, err
	}
	if err := b.readSheets(main, links); err != nil {
		return nil, err
	}
	if err := b.readTexts(links["sharedStrings"]); err != nil {
		return nil, err
	}
	return b, b.readStyles(links["styles"])
}

// links returns the parts that a part refers to, by their kinds. Worksheets are also there by "#" and their ids.
func (b *Book) links(part string) (map[string]string, error) {
	folder, name := path.Split(part)
	links := map[string]string{}
	return links, b.walk(folder+"_rels/"+name+".rels", visitor{start: func(e element) error {
		target, kind := e.attribute("Target"), path.Base(e.attribute("Type"))
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		if kind == "worksheet" {
			kind = "#" + e.attribute("Id")
		}
		links[kind] = strings.TrimPrefix(target, "/")
		return nil
	}})
}

func (b *Book) readSheets(main string, links map[string]string) error {
	err := b.walk(main, visitor{start: func(e element) error {
		switch part := links["#"+e.attribute("id")]; {
		case e.Name.Local == "workbookPr":
			b.from1904 = b.from1904 || isTrue(e.attribute("date1904"))
		case e.Name.Local != "sheet" || part == "":
		case len(b.Sheets) == mostParts:
			return fmt.Errorf("more than the limit of %d sheets", mostParts)
		default:
			state := e.attribute("state")
			b.Sheets = append(b.Sheets, Sheet{unescape(e.attribute("name")), state != "" && state != "visible", part})
		}
		return nil
	}})
	if err == nil && b.Sheets == nil {
		return ErrNoWorkbook
	}
	return err
}

func (b *Book) readTexts(part string) error {
	if part == "" {
		return nil
	}
	var text richText
	return b.walk(part, visitor{
		start: func(e element) error {
			text.start(e.Name.Local)
			return nil
		},
		text: text.add,
		end: func(name string) error {
			text.end(name)
			if name == "si" {
				b.texts = append(b.texts, text.take())
			}
			return nil
		},
	})
}

func isTrue(word string) bool { return word == "1" || word == "true" }

type element xml.StartElement

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// A visitor is told of a part's content, without name spaces. Only start must be set.
type visitor struct {
	start func(element) error
	text  func([]byte)
	end   func(name string) error
}

// walk refuses a part by its stated size, which package zip holds it to.
func (b *Book) walk(part string, v visitor) error {
	file := b.parts[strings.ToLower(part)]
	if file == nil {
		return fmt.Errorf("the workbook is damaged: it lacks %q", part)
	}
	b.unzipped += min(file.UncompressedSize64, mostBytes+1)
	if b.unzipped > mostBytes {
		return fmt.Errorf("the workbook is larger than the limit of %d MiB once unzipped", mostBytes>>20)
	}
	r, err := file.Open()
	if err != nil {
		return fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer func() { _ = r.Close() }()
	decoder := xml.NewDecoder(r)
	for depth := 0; ; {
		token, err := decoder.RawToken()
		switch {
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case err != nil:
			return fmt.Errorf("the workbook is damaged in %q: %w", part, err)
		}
		if depth, err = v.visit(token, depth); err != nil {
			return err
		}
	}
}

func (v *visitor) visit(token xml.Token, depth int) (int, error) {
	switch t := token.(type) {
	case xml.StartElement:
		if depth == mostDepth {
			return depth, fmt.Errorf("the workbook is nested deeper than the limit of %d", mostDepth)
		}
		return depth + 1, v.start(element(t))
	case xml.CharData:
		if v.text != nil {
			v.text(t)
		}
	case xml.EndElement:
		if v.end != nil {
			return depth - 1, v.end(t.Name.Local)
		}
		return depth - 1, nil
	}
	return depth, nil
}
