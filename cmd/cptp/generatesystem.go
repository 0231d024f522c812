package main

import (
	"cmp"
	"io"

	"github.com/prizetour/prizetour/colgen/liner"
	"github.com/prizetour/prizetour/colgen/twoechelon"
	"github.com/prizetour/prizetour/format"
)

// writeSystem makes an instance of two-echelon routing or liner shipping, which is always JSON.
func (c *generateCommand) writeSystem() error {
	if c.out.path == "" || c.out.path == "-" {
		c.out.format = cmp.Or(c.out.format, format.JSON)
	}
	if err := c.out.prepare(c.app); err != nil {
		return err
	}
	if c.out.format != format.JSON {
		return usagef("--problem %s is written as JSON only", c.problem)
	}
	if c.problem == "liner" {
		in, err := liner.Generate(cmp.Or(c.opts.Nodes, 8), c.opts.Seed)
		return c.emitUnless(err, func(w io.Writer) error { return format.WriteLiner(w, in) })
	}
	in, err := twoechelon.Generate(cmp.Or(c.opts.Nodes, 30), cmp.Or(c.satellites, 3), c.opts.Seed)
	return c.emitUnless(err, func(w io.Writer) error { return format.WriteTwoEchelon(w, in) })
}

func (c *generateCommand) emitUnless(err error, write func(io.Writer) error) error {
	if err != nil {
		return err
	}
	return c.emit(c.out.path, write)
}
