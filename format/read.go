package format

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// Options steer reading. The zero value reads one file, strictly.
type Options struct {
	Prizes  io.Reader
	Matrix  io.Reader
	Decimal rune
	Warn    func(error)
}

// ReadFile reads the instance in a file, as [Read] does with zero Options.
func ReadFile(path string) (*cptp.Instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return Read(file, Options{})
}

// Read reads an instance.
func Read(r io.Reader, opts Options) (*cptp.Instance, error) {
	if opts.Decimal != 0 && opts.Decimal != '.' && opts.Decimal != ',' {
		return nil, fmt.Errorf("the decimal mark %q is neither a point nor a comma", opts.Decimal)
	}
	s, err := load(r, "", opts)
	if err != nil {
		return nil, err
	}
	read := readTSPLIB
	if strings.HasPrefix(strings.TrimSpace(s.text), "{") {
		read = readJSON
	}
	in, err := read(s)
	if err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	return in, nil
}
