package labeling

import "testing"

func TestPyramidalEqualsEnumeration(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	proved, memories := 0, make([]Memory, 7)
	for seed := range uint64(500) {
		p := randomProblem(seed, 2+int(seed%7), false)
		tours := pyramidalTours(p)
		for _, goal := range goals {
			e := newEngine(t, p, goal, &memories[seed%7])
			e.Pyramidal(t.Context(), func() bool { return false })
			proved += checkProof(t, seed, e, goal, tours)
		}
		count := 0
		for _, tour := range allTours(p) {
			count += int(indicator(IsPyramidal(p, tour.Customers)))
		}
		if count != len(tours) {
			t.Fatalf("seed %d: IsPyramidal admits %d tours, not %d", seed, count, len(tours))
		}
	}
	if proved < 3000 {
		t.Errorf("only %d tours were proved", proved)
	}
}
