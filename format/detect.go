package format

import "strings"

func isJSON(s *source) bool { return strings.HasPrefix(strings.TrimSpace(s.text), "{") }

// hasKeyword reports whether some line starts with a TSPLIB keyword.
func hasKeyword(s *source, keyword string) bool {
	for line := range s.all().lines() {
		if key, _, _ := cutKeyword(line.text); key == keyword {
			return true
		}
	}
	return false
}
