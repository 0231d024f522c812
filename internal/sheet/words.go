package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxCounts keeps one cell from filling the memory with a map.
const maxCounts = 256

// Word quotes text that would not be one word in a list.
func Word(text string) string {
	if quoted := strconv.Quote(text); strings.Contains(text, " ") || len(quoted) != len(text)+2 {
		return quoted
	}
	return text
}

// Words lists the names of some items, separated by spaces.
func Words(items []int, name func(int) string) string {
	words := make([]string, len(items))
	for k, item := range items {
		words[k] = Word(name(item))
	}
	return strings.Join(words, " ")
}

// Distinct leaves out of a list of words each name=value that all lists have.
func Distinct(list string, lists []string) string {
	words := slices.DeleteFunc(strings.Fields(list), func(word string) bool {
		lacks := func(other string) bool { return !strings.Contains(" "+other+" ", " "+word+" ") }
		return strings.Contains(word, "=") && !strings.Contains(word, `"`) && !slices.ContainsFunc(lists, lacks)
	})
	if len(words) == 0 {
		return list
	}
	return strings.Join(words, " ")
}

// Counts reads a list such as "glm=26 gsec=79".
func Counts(list string) (map[string]int, error) {
	counts := map[string]int{}
	for pair := range strings.FieldsSeq(list) {
		name, text, _ := strings.Cut(pair, "=")
		count, err := strconv.ParseUint(text, 10, 53)
		if err != nil {
			return nil, fmt.Errorf("%.60q is not a name=count", pair)
		}
		counts[name] += int(count)
		if len(counts) > maxCounts {
			return nil, fmt.Errorf("more than the limit of %d names", maxCounts)
		}
	}
	return counts, nil
}
