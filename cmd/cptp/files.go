package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// standardInput gives package format a name for its messages.
type standardInput struct{ io.Reader }

func (standardInput) Name() string { return "standard input" }
func (standardInput) Close() error { return nil }

// open opens a file, or standard input for "-".
func (a *app) open(path string) (io.ReadCloser, error) {
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, fileError(path, err)
		}
		return file, nil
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
// and is none of the inputs. It leaves the file as it is.
func (a *app) checkOutput(path string, inputs ...string) error {
	info, err := os.Stat(path)
	if err == nil {
		for _, input := range inputs {
			if other, err := a.stat(input); err == nil && os.SameFile(info, other) && info.Mode().IsRegular() {
				return fmt.Errorf("%s: this is an input, and will not be overwritten", path)
			}
		}
		if !info.Mode().IsRegular() && !info.IsDir() {
			return nil // Opening and closing a pipe would end its reader.
		}
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return fileError(path, err)
		}
		return file.Close()
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fileError(path, err)
	}
	return errors.Join(file.Close(), os.Remove(path))
}

func (a *app) stat(path string) (fs.FileInfo, error) {
	if file, ok := a.stdin.(*os.File); ok && path == "-" {
		return file.Stat()
	}
	return os.Stat(path)
}

// save writes a file, packed if its name ends in .gz. The content is made
// first, so an error in write leaves an earlier file as it was.
func save(path string, write func(io.Writer) error) error {
	var content bytes.Buffer
	var err error
	if isGzip(path) {
		packer := gzip.NewWriter(&content)
		err = errors.Join(write(packer), packer.Close())
	} else {
		err = write(&content)
	}
	if err == nil {
		err = os.WriteFile(path, content.Bytes(), 0o666)
	}
	if err != nil {
		return fileError(path, err)
	}
	return nil
}
