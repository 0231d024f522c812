package format

import (
	"errors"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// readInstance tells the format from the content. TSPLIB is tried twice: a
// table's cells may hold any text, keywords too, so a file that does not start
// with a keyword is TSPLIB only if it has no table's header.
func readInstance(s *source) (*cptp.Instance, error) {
	rest := s.all()
	first := rest.nextLine()
	key, _, _ := cutKeyword(first.text)
	switch {
	case s.tabbed:
		return readOwnTable(s)
	case isJSON(s) && isGeoJSON(s):
		if err := s.takeGeoJSON(); err != nil {
			return nil, err
		}
		return readOwnTable(s)
	case isJSON(s):
		return readJSON(s)
	case tsplibKey(key) != "" && hasKeyword(s, "DIMENSION"):
		return readTSPLIB(s)
	case isSolomon(s):
		s.usualRounding = "tenths"
		return readSolomon(s)
	case isRoberti(s):
		return readRoberti(s)
	case isCordeau(s):
		s.usualRounding = "tenths or hundredths"
		return readCordeau(s)
	case isChao(s):
		return readChao(s)
	case isArchetti(s):
		return readArchetti(s)
	case isTsiligirides(s):
		return readTsiligirides(s)
	}
	if t := findTable(s, s.nodeHeaderScore); t != nil {
		return readCSV(t)
	}
	switch {
	case hasKeyword(s, "DIMENSION", "NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "TOUR_SECTION"):
		return readTSPLIB(s)
	case strings.HasPrefix(first.text, "["):
		return nil, s.errorf(first.line, `a JSON instance is an object such as {"nodes": [...]}, not a list`)
	}
	return nil, s.errorf(first.line, "unknown format: expected TSPLIB keywords, JSON, a benchmark's layout such as Solomon's, "+
		"or a table under a header such as id,x,y,demand,prize (--column names others); found %s", quote(first.text))
}

// readOwnTable reads the table that a sheet or GeoJSON has become.
func readOwnTable(s *source) (*cptp.Instance, error) {
	if t := findTable(s, s.nodeHeaderScore); t != nil {
		return readCSV(t)
	}
	return nil, s.errorf(0, "no row near the top is a header such as name, lat, lon, prize; --column names other headings, as in lat=Breite")
}

func isJSON(s *source) bool { return strings.HasPrefix(strings.TrimSpace(s.text), "{") }

// hasKeyword reports whether some line starts with one of these TSPLIB keywords.
func hasKeyword(s *source, keywords ...string) bool {
	for line := range s.all().lines() {
		key, _, _ := cutKeyword(line.text)
		for _, keyword := range keywords {
			if key == keyword {
				return true
			}
		}
	}
	return false
}

func startsWithDigit(line span) bool { return line.text != "" && line.text[0]-'0' <= 9 }

// An [*Error] of [Read] wraps one of these if the file is for another reader.
var (
	ErrTwoEchelon = errors.New("this is a two-echelon instance, which cptp two-echelon solves")
	ErrLiner      = errors.New("this is a liner shipping instance, which cptp liner solves")
)

// otherSystem returns an error if a file that is no instance of ours is one of another system.
func (s *source) otherSystem() (err error) {
	if !isJSON(s) {
		if hasKeyword(s, "L1CAPACITY") || isEchelonLines(s) {
			return s.errorf(0, "%w", ErrTwoEchelon)
		}
		return nil
	}
	j := newJSONScanner(s)
	// The walk's own error is for the right reader to report.
	_ = j.document(func(key string) error {
		if cause := map[string]error{"satellites": ErrTwoEchelon, "ports": ErrLiner}[key]; cause != nil {
			err = s.errorf(0, "%w", cause)
			return err
		}
		return j.skip()
	})
	return err
}
