package format

import "slices"

// A cell reads one word of a row.
type cell func(word string, line int) error

func cellOf[T any](to *T, what string, parse func(string, int, string) (T, error)) cell {
	return func(word string, line int) (err error) {
		*to, err = parse(word, line, what)
		return err
	}
}

func anyWord(string, int) error { return nil }

// row reads exactly one word for each cell.
func (s *source) row(words []string, line int, shape string, cells ...[]cell) error {
	all := slices.Concat(cells...)
	if len(words) != len(all) {
		return s.errorf(line, "expected %s, found %d values", shape, len(words))
	}
	for k, read := range all {
		if err := read(words[k], line); err != nil {
			return err
		}
	}
	return nil
}

// rowWords returns a row's words, or a few more than any row has.
func rowWords(row span) []string {
	words := make([]string, 16)
	return words[:min(row.fill(words), len(words))]
}
