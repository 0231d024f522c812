package main

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/prizetour/prizetour/format/results"
	"github.com/prizetour/prizetour/internal/safefile"
)

// standardInput gives package format a name for its messages.
type standardInput struct{ io.Reader }

func (standardInput) Name() string { return "standard input" }
func (standardInput) Close() error { return nil }

// A namedReader does the same for a file that is read through a buffer.
type namedReader struct {
	io.Reader
	name string
}

func (r namedReader) Name() string { return r.name }

// open opens a file, or standard input for "-".
func (a *app) open(path string) (io.ReadCloser, error) {
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, fileError(path, err)
		}
		return file, nil
	}
	if a.tethered {
		return nil, usagef("no file can be -, since --tethered watches standard input")
	}
	if a.stdinTaken {
		return nil, usagef("only one file can be standard input")
	}
	a.stdinTaken = true
	return standardInput{a.stdin}, nil
}

// closeInput ignores the error, which cannot affect what was read.
func closeInput(file io.Closer) { _ = file.Close() }

// fileError names the file as the user did, and leaves out the system call.
func fileError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// splitName returns a file's name without folder and extension, and that
// extension in lower case. A final .gz is part of neither.
func splitName(path string) (stem, extension string) {
	name := filepath.Base(path)
	if isGzip(name) {
		name = name[:len(name)-len(".gz")]
	}
	extension = filepath.Ext(name)
	return strings.TrimSuffix(name, extension), strings.ToLower(extension)
}

func isGzip(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

// checkOutput finds out, before the work is done, whether path can be written
// and holds neither an input nor a batch's results. It leaves the file as it is.
func (a *app) checkOutput(path string, inputs ...string) error {
	if err := a.checkWritable(path, inputs...); err != nil {
		return err
	}
	if results.Is(path) {
		return fmt.Errorf("%s: this holds the results of a batch, and will not be overwritten", path)
	}
	return nil
}

// checkWritable is checkOutput for a file that may hold results.
func (a *app) checkWritable(path string, inputs ...string) error {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		for _, input := range inputs {
			if other, err := a.stat(input); err == nil && os.SameFile(info, other) {
				return fmt.Errorf("%s: this is an input, and will not be overwritten", path)
			}
		}
	}
	if err := safefile.Check(path); err != nil {
		return fileError(path, err)
	}
	return nil
}

func (a *app) stat(path string) (fs.FileInfo, error) {
	if file, ok := a.stdin.(*os.File); ok && path == "-" {
		return file.Stat()
	}
	return os.Stat(path)
}

// save writes a file, packed if its name ends in .gz. An error leaves an
// earlier file as it was.
func save(path string, write func(io.Writer) error) error {
	err := safefile.Write(path, func(w io.Writer) error {
		if !isGzip(path) {
			return write(w)
		}
		packer := gzip.NewWriter(w)
		return cmp.Or(write(packer), packer.Close())
	})
	if err != nil {
		return fileError(path, err)
	}
	return nil
}
