package format

import (
	"math"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A roadMatrix is the saved answer of a routing service: metres and seconds between the
// nodes in their order. Either matrix is nil if the answer has none, and +Inf is no route.
type roadMatrix struct {
	*recordReader
	in              *cptp.Instance
	metres, seconds [][]float64
	// unrouted counts the pairs without a road between them, and failed those of which the service could not say.
	unrouted, failed int
	firstFailure     string
}

func isRoadMatrix(s *source) bool {
	return isJSON(s) || strings.HasPrefix(strings.TrimLeft(strings.TrimPrefix(strings.TrimSpace(s.text), "["), " \t\r\n"), "{")
}

// readRoadMatrix makes kilometres the costs, and durations the travel times. Durations alone are the costs, in minutes.
func readRoadMatrix(s *source, in *cptp.Instance) error {
	m := &roadMatrix{recordReader: newRecordReader(s), in: in}
	read := m.readAnswer
	if m.peek() == '[' {
		read = m.readRouteElements
	}
	if err := read(); err != nil {
		return err
	}
	if !m.atEnd() {
		return m.expected("the end of the file")
	}
	minute, _ := lookUpUnit("min")
	second, _ := lookUpUnit("s")
	switch {
	case m.metres == nil && m.seconds == nil:
		return s.errorf(0, `expected the answer of OSRM's table service, with "durations" or "distances", or of Google's distance matrix, with "rows"`)
	case m.metres == nil:
		s.notef(0, "there are durations but no distances, so the costs are minutes; OSRM gives both with annotations=distance,duration")
		in.Costs, s.measures["cost"] = divided(m.seconds, minute.size), measure{minute, "the durations", s, 0}
	default:
		in.Costs, s.measures["cost"] = divided(m.metres, kilometre.size), measure{kilometre, "the distances", s, 0}
		if m.seconds != nil {
			in.Times, in.Speed, s.measures["times"] = m.seconds, 0, measure{second, "the durations", s, 0}
		}
	}
	return m.reportGaps()
}

func divided(matrix [][]float64, by float64) [][]float64 {
	for _, row := range matrix {
		for j := range row {
			row[j] /= by
		}
	}
	return matrix
}

// reportGaps first removes the edges that have a cost but no time.
func (m *roadMatrix) reportGaps() error {
	for i, row := range m.in.Costs {
		for j := range row {
			if math.IsInf(m.in.Time(i, j), 1) {
				row[j] = math.Inf(1)
				m.unrouted++
			}
		}
	}
	if m.unrouted > m.failed {
		m.notef(0, "the service found no route for %d of the ordered pairs of nodes, so these have no edge", m.unrouted-m.failed)
	}
	if m.failed > 0 {
		return m.cautionf(0, "%d of the ordered pairs of nodes have failed or are missing, so these have no edge; the first is %s", m.failed, m.firstFailure)
	}
	return nil
}

// readAnswer reads the one object of OSRM, or of Google's Distance Matrix API.
func (m *roadMatrix) readAnswer() error {
	var status, message string
	var estimated int
	err := m.record("an answer", fields{
		"code": m.text(&status), "status": m.text(&status), "message": m.anyText(&message), "error_message": m.anyText(&message),
		"error":     func(string) error { return m.routesError(&status, &message) },
		"durations": m.osrmTable(&m.seconds), "distances": m.osrmTable(&m.metres), "sources": m.osrmPlaces, "destinations": m.osrmPlaces,
		"fallback_speed_cells": func(key string) error {
			return m.array("a list for "+key, func() error {
				estimated++
				return m.skip()
			})
		},
		"rows": m.googleRows, others: m.skipped,
	})
	// A failed answer has empty lists, which are not the cause.
	if status == "" && err != nil {
		status, message = m.statusAlone()
	}
	if status != "" && !strings.EqualFold(status, "ok") {
		return m.errorf(0, "the service did not answer with a matrix, but with %s %s", quote(status), quote(message))
	}
	if err == nil && estimated > 0 {
		m.notef(0, "OSRM found no route for %d pairs, and estimated them from the straight line", estimated)
	}
	return err
}

func (m *roadMatrix) statusAlone() (status, message string) {
	r := &roadMatrix{recordReader: newRecordReader(m.source)}
	// The walk's own error is no news: the file is known to be bad.
	_ = r.record("", fields{"code": r.text(&status), "status": r.text(&status), "error_message": r.anyText(&message), others: r.skipped})
	return status, message
}

func (m *roadMatrix) anyText(to *string) func(string) error {
	return func(key string) (err error) {
		*to, err = m.scalar("text for " + key)
		return err
	}
}

func (m *roadMatrix) wrongSize(count int, what string) error {
	return m.errorf(m.line, "the matrix has %d %s for %d nodes; it needs all nodes as origins and as destinations, in their order", count, what, len(m.in.Nodes))
}
