package format

import (
	"io"
	"slices"
	"time"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// A recordReader reads JSON whose objects are plain records, as those of two-echelon routing and liner shipping are.
type recordReader struct {
	*jsonScanner
	numbers numbers
}

func newRecordReader(s *source) *recordReader {
	return &recordReader{newJSONScanner(s), numbers{src: s}}
}

// fields has a reader for each key of a record. It gets the key, for its messages.
type fields map[string]func(key string) error

// others is the key of the reader for all fields that have none. Without it they are errors.
const others = ""

// record reads an object that has the needed keys. A null is a field that is not there.
func (r *recordReader) record(what string, known fields, needed ...string) error {
	line := r.line
	err := r.object(what+" in braces", func(key string) error {
		read := known[key]
		if read == nil {
			read = known[others]
		}
		switch {
		case read == nil:
			return r.errorf(r.line, "unknown field %s in %s", quote(key), what)
		case r.accept("null"):
			return nil
		}
		needed = slices.DeleteFunc(slices.Clone(needed), func(k string) bool { return k == key })
		return read(key)
	})
	if err == nil && len(needed) > 0 {
		return r.errorf(line, "%s has no %q", what, needed[0])
	}
	return err
}

// whole reads the record that makes up the file, whose version is under that key.
func (r *recordReader) whole(what, versionKey string, known fields, needed ...string) error {
	const version = 1
	known[versionKey] = func(string) error { return r.version(version) }
	err := r.record(what, known, needed...)
	if err == nil && !r.atEnd() {
		err = r.expected("the end of the file")
	}
	if err != nil {
		return r.blameVersion(err, versionKey, version)
	}
	return nil
}

func (r *recordReader) skipped(string) error { return r.skip() }

func numberInto[T any](r *recordReader, to *T, parse func(word string, line int, what string) (T, error)) func(string) error {
	return func(key string) error {
		word, err := r.number("a number for " + key)
		if err == nil {
			*to, err = parse(word, r.line, key)
		}
		return err
	}
}

func (r *recordReader) value(to *float64) func(string) error {
	return numberInto(r, to, r.numbers.value)
}
func (r *recordReader) amount(to *float64) func(string) error {
	return numberInto(r, to, r.numbers.amount)
}
func (r *recordReader) count(to *int) func(string) error { return numberInto(r, to, r.numbers.count) }

func (r *recordReader) positive(to *float64) func(string) error {
	return numberInto(r, to, r.numbers.positive)
}

func (r *recordReader) text(to *string) func(string) error {
	return func(string) (err error) {
		*to, err = r.id()
		return err
	}
}

// claim reads a total that a result states.
func (r *recordReader) claim(to *Claim) func(string) error {
	return func(key string) error {
		word, err := r.number("a number for " + key)
		if err != nil {
			return err
		}
		value, err := r.numbers.value(word, r.line, key)
		to.stated = []claim{{key, "objective", span{word, r.line}, value, r.source}}
		return err
	}
}

// listInto reads a list of at most that many items.
func listInto[T any](r *recordReader, to *[]T, most int, item func(*T) func(key string) error) func(string) error {
	return func(key string) error {
		*to = []T{}
		return r.array("a list for "+key, func() error {
			if len(*to) == most {
				return r.errorf(r.line, "%s has more than the limit of %d entries", key, most)
			}
			*to = append(*to, *new(T))
			return item(&(*to)[len(*to)-1])(key)
		})
	}
}

// positive is amount without 0.
func (p *numbers) positive(word string, line int, what string) (float64, error) {
	v, err := p.amount(word, line, what)
	if err == nil && v == 0 {
		err = p.src.errorf(line, "%s must be above 0", what)
	}
	return v, err
}

// some is count without 0, which an instance would read as any number.
func (p *numbers) some(word string, line int, what string) (int, error) {
	v, err := p.count(word, line, what)
	if err == nil && v == 0 {
		err = p.src.errorf(line, "%s must be above 0", what)
	}
	return v, err
}

// A Claim is the objective that a result states, if it states one.
type Claim struct{ stated []claim }

// Check is as [Solution.Check].
func (c Claim) Check(objective float64) error {
	return (&Solution{claims: c.stated}).Check(cptp.Totals{Objective: objective, Cost: objective})
}

// An outcome has the fields that the results of two-echelon routing and liner shipping share.
type outcome struct {
	name, problem, reason            string
	status                           cptp.Status
	stop                             cptp.StopReason
	objective, bound, rootBound, gap float64
	elapsed                          time.Duration
	nodes, iterations                int
}

// write writes one line of JSON, with the problem's own fields in its midst.
func (o outcome) write(w io.Writer, own func(*jsonout.Writer)) error {
	var j jsonout.Writer
	j.Object(func() {
		j.Key("format_version").Int(resultVersion)
		j.Key("instance").String(o.name)
		j.Key("status").Text(string(o.status))
		j.Key("stop_reason").Text(string(o.stop))
		j.Key("reason").Text(o.reason)
		j.Key("problem").String(o.problem)
		j.Key("objective").Number(o.objective)
		j.Key("bound").Number(o.bound)
		j.Key("gap").Number(o.gap)
		j.Key("root_bound").Number(o.rootBound)
		own(&j)
		j.Key("seconds").Seconds(o.elapsed)
		j.Key("nodes").Int(o.nodes)
		j.Key("iterations").Int(o.iterations)
	})
	return j.WriteLine(w)
}

func writeNumbers(j *jsonout.Writer, values []float64) {
	j.List(len(values), func(k int) { j.Number(values[k]) })
}
