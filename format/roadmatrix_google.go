package format

import (
	"cmp"
	"fmt"
	"math"
	"strings"
)

// An element is what Google says of one pair. A value that it does not give is NaN.
type element struct {
	metres, seconds float64
	// failure is empty if there is a route, or surely none.
	failure  string
	unrouted bool
}

func (m *roadMatrix) beginElements() {
	m.metres, m.seconds = newMatrix(len(m.in.Nodes)), newMatrix(len(m.in.Nodes))
}

func (m *roadMatrix) setElement(i, j int, e element) {
	if !e.unrouted && e.failure == "" && math.IsNaN(e.metres+e.seconds) {
		e.failure = "no distance or duration"
	}
	switch {
	case i == j:
		return
	case e.failure != "":
		m.failed++
		m.firstFailure = cmp.Or(m.firstFailure, fmt.Sprintf("from %s to %s, with %s", quote(m.in.ID(i)), quote(m.in.ID(j)), quote(e.failure)))
		fallthrough
	case e.unrouted:
		e.metres, e.seconds = math.Inf(1), math.Inf(1)
	}
	m.metres[i][j], m.seconds[i][j] = e.metres, e.seconds
}

// googleRows reads the rows of the Distance Matrix API. Their values are metres and seconds, whatever their texts say.
func (m *roadMatrix) googleRows(string) error {
	n, i := len(m.in.Nodes), 0
	m.beginElements()
	err := m.array("a list of rows", func() error {
		j := 0
		err := m.record("a row", fields{others: m.skipped, "elements": func(string) error {
			return m.array("a list of elements", func() error {
				e, err := m.googleElement()
				if i < n && j < n {
					m.setElement(i, j, e)
				}
				j++
				return err
			})
		}})
		if i++; err == nil && j != n {
			return m.wrongSize(j, "elements in a row")
		}
		return err
	})
	if err == nil && i != n {
		return m.wrongSize(i, "rows")
	}
	return err
}

func (m *roadMatrix) googleElement() (element, error) {
	e, inTraffic, status := element{metres: math.NaN(), seconds: math.NaN()}, math.NaN(), "OK"
	valued := func(to *float64) func(string) error {
		return func(key string) error {
			return m.record("a "+key, fields{"value": m.amount(to), others: m.skipped}, "value")
		}
	}
	err := m.record("an element", fields{
		"status": m.text(&status), "distance": valued(&e.metres), "duration": valued(&e.seconds), "duration_in_traffic": valued(&inTraffic),
		others: m.skipped,
	})
	if !math.IsNaN(inTraffic) {
		e.seconds = inTraffic
	}
	if e.unrouted = status == "ZERO_RESULTS"; !e.unrouted && status != "OK" {
		e.failure = status
	}
	return e, err
}

// readRouteElements reads the answer of the Routes API: elements in any order, which leave out each field that is 0.
func (m *roadMatrix) readRouteElements() error {
	n := len(m.in.Nodes)
	m.beginElements()
	seen, hasMetres, hasSeconds := make([]bool, n*n), false, false
	err := m.array("a list of elements", func() error {
		i, j, e, err := m.routeElement()
		switch {
		case err != nil:
			return err
		case max(i, j) >= n:
			return m.wrongSize(max(i, j)+1, "places or more")
		case seen[i*n+j]:
			return m.errorf(m.line, "a second element from origin %d to destination %d; the request's field mask needs originIndex and destinationIndex", i, j)
		}
		seen[i*n+j], hasMetres, hasSeconds = true, hasMetres || e.metres > 0, hasSeconds || e.seconds > 0
		m.setElement(i, j, e)
		return nil
	})
	for k, given := range seen {
		if !given {
			m.setElement(k/n, k%n, element{failure: "no element"})
		}
	}
	if !hasMetres && hasSeconds {
		m.metres = nil
	} else if !hasSeconds {
		m.seconds = nil
	}
	return err
}

func (m *roadMatrix) routeElement() (i, j int, e element, err error) {
	var condition, status, message string
	var code int
	err = m.record("an element", fields{
		"originindex": m.count(&i), "destinationindex": m.count(&j), "distancemeters": m.amount(&e.metres), "condition": m.text(&condition),
		"duration": func(key string) error {
			word, err := m.str(`a duration such as "160s"`)
			if err == nil {
				e.seconds, err = m.numbers.amount(strings.TrimSuffix(word, "s"), m.line, key)
			}
			return err
		},
		"status": func(string) error {
			return m.record("a status", fields{"code": m.count(&code), "message": m.anyText(&message), others: m.skipped})
		},
		"error": func(string) error { return m.routesError(&status, &message) }, others: m.skipped,
	})
	if status != "" {
		err = m.errorf(0, "the service did not answer with a matrix, but with %s %s", quote(status), quote(message))
	}
	if e.unrouted = condition == "ROUTE_NOT_FOUND"; code != 0 {
		e.failure = cmp.Or(message, fmt.Sprint("status ", code))
	}
	return i, j, e, err
}

// routesError reads what the Routes API sends in place of an answer.
func (m *roadMatrix) routesError(status, message *string) error {
	*status = "an error"
	return m.record("an error", fields{"status": m.text(status), "message": m.anyText(message), others: m.skipped})
}
