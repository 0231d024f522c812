package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A pricingLog writes a master's calls so that cptp price can replay them: for
// each instance that is priced, that instance and a file of requests.
type pricingLog struct {
	dir     string
	pricers map[*cptp.Instance]loggedPricer
}

type loggedPricer struct {
	requests string
	codec    *format.PricingCodec
}

// add holds no file open, so that the log of a solve that is killed is whole.
func (l *pricingLog) add(in *cptp.Instance, r *cptp.Request) error {
	p, err := l.pricerOf(in)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(p.requests, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return fileError(p.requests, err)
	}
	_, err = file.Write(p.codec.AppendRequest(nil, r))
	if err = cmp.Or(err, file.Close()); err != nil {
		return fileError(p.requests, err)
	}
	return nil
}

// pricerOf writes an instance when it is first met.
func (l *pricingLog) pricerOf(in *cptp.Instance) (loggedPricer, error) {
	if p, known := l.pricers[in]; known {
		return p, nil
	}
	if l.pricers == nil {
		l.pricers = map[*cptp.Instance]loggedPricer{}
	}
	stem := filepath.Join(l.dir, fmt.Sprintf("pricer-%d", len(l.pricers)+1))
	l.pricers[in] = loggedPricer{requests: stem + ".jsonl", codec: format.NewPricingCodec(in)}
	return l.pricers[in], save(stem+".json", func(w io.Writer) error {
		_, err := format.Write(w, in, format.JSON)
		return err
	})
}
