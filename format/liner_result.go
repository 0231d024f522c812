package format

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/colgen/liner"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// A network has at most maxServices services of maxServiceCalls calls.
const maxServices, maxServiceCalls = 10_000, 1000

// WriteLinerResult writes a result as one line of JSON.
func WriteLinerResult(w io.Writer, name string, in *liner.Instance, res *liner.Result) error {
	totals, err := liner.Verify(in, res.Services)
	if err != nil {
		return err
	}
	head := outcome{name, "liner", "", res.Status, res.StopReason, res.Objective, res.Bound, res.RootBound, res.Gap, res.Elapsed, res.Nodes, res.Iterations}
	return head.write(w, func(j *jsonout.Writer) {
		j.Key("service_bound").Number(res.ServiceBound)
		j.Key("services").List(len(res.Services), func(k int) { j.Object(func() { writeService(j, in, res.Services[k]) }) })
		j.Key("revenue").Number(totals.Revenue)
		j.Key("handling_cost").Number(totals.Handling)
		j.Key("vessel_cost").Number(totals.VesselCost)
		j.Key("call_cost").Number(totals.CallCost)
		j.Key("carried").Number(totals.Carried)
	})
}

func writeService(j *jsonout.Writer, in *liner.Instance, s liner.Service) {
	j.Key("class").String(in.Classes[s.Class].ID)
	j.Key("vessels").Int(s.Vessels)
	j.Key("calls").List(len(s.Calls), func(k int) {
		j.Object(func() {
			j.Key("port").String(in.Ports[s.Calls[k].Port].ID)
			writeNumbers(j.Key("unload"), s.Calls[k].Unload)
			writeNumbers(j.Key("load"), s.Calls[k].Load)
			writeNumbers(j.Key("on_board"), s.Calls[k].OnBoard)
		})
	})
}

// ReadServices reads a network of an instance, and does not check that it is feasible. It takes a JSON result,
// in which vessels and cargo may be left out, or text that has for each service its class, its vessels if wanted,
// and its ports. Lines or semicolons separate those services.
func ReadServices(from io.Reader, in *liner.Instance) (services []liner.Service, stated Claim, err error) {
	s, err := load(from, Options{})
	if err != nil {
		return nil, stated, err
	}
	r := servicesReader{newRecordReader(s), in}
	if !isJSON(s) {
		services, err = r.plain()
		return services, stated, err
	}
	err = r.whole("the result", "format_version", fields{
		others: r.skipped, "objective": r.claim(&stated), "services": listInto(r.recordReader, &services, maxServices, r.service),
	}, "services")
	return services, stated, err
}

type servicesReader struct {
	*recordReader
	in *liner.Instance
}

func (r servicesReader) findClass(_ *liner.Instance, id span) (int, error) {
	if class := slices.IndexFunc(r.in.Classes, func(c liner.Class) bool { return c.ID == id.text }); class >= 0 {
		return class, nil
	}
	return 0, r.errorf(id.line, "no class has the id %s", quote(id.text))
}

func (r servicesReader) index(to *int, find func(*liner.Instance, span) (int, error)) func(string) error {
	return func(string) error {
		id, err := r.id()
		if err == nil {
			*to, err = find(r.in, span{id, r.line})
		}
		return err
	}
}

func (r servicesReader) service(s *liner.Service) func(string) error {
	return func(string) error {
		return r.record("a service", fields{
			others: r.skipped, "class": r.index(&s.Class, r.findClass), "vessels": numberInto(r.recordReader, &s.Vessels, r.numbers.some),
			"calls": listInto(r.recordReader, &s.Calls, maxServiceCalls, r.call),
		}, "class", "calls")
	}
}

// call also takes a bare id.
func (r servicesReader) call(c *liner.Call) func(string) error {
	amounts := func(to *[]float64) func(string) error { return listInto(r.recordReader, to, liner.MaxTrades, r.value) }
	return func(key string) error {
		port := r.index(&c.Port, r.findPort)
		if r.peek() != '{' {
			return port(key)
		}
		return r.record("a call", fields{others: r.skipped, "port": port, "unload": amounts(&c.Unload), "load": amounts(&c.Load), "on_board": amounts(&c.OnBoard)}, "port")
	}
}

func (r servicesReader) plain() (services []liner.Service, err error) {
	for line := range r.all().lines() {
		for text := range strings.SplitSeq(line.text, ";") {
			if strings.TrimSpace(text) == "" {
				continue
			}
			s, err := r.plainService(span{text, line.line})
			if err != nil {
				return nil, err
			}
			if services = append(services, s); len(services) > maxServices {
				return nil, r.errorf(line.line, "more than the limit of %d services", maxServices)
			}
		}
	}
	return services, nil
}

func (r servicesReader) plainService(words span) (s liner.Service, err error) {
	s.Class, err = r.findClass(r.in, span{words.next(), words.line})
	for word := words.next(); word != "" && err == nil; word = words.next() {
		var port int
		port, err = r.findPort(r.in, span{word, words.line})
		switch vessels, _ := strconv.Atoi(word); {
		case err != nil && vessels > 0 && s.Vessels == 0 && s.Calls == nil:
			s.Vessels, err = vessels, nil
		case len(s.Calls) == maxServiceCalls:
			err = r.errorf(words.line, "more than the limit of %d calls", maxServiceCalls)
		default:
			s.Calls = append(s.Calls, liner.Call{Port: port})
		}
	}
	return s, err
}
