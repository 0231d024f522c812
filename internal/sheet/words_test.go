package sheet

import "testing"

func TestDistinct(t *testing.T) {
	names := []string{"engine=auto threads=1", "engine=auto no-fixing=true threads=1", "engine=labeling threads=1"}
	for k, want := range []string{"engine=auto", "engine=auto no-fixing=true", "engine=labeling"} {
		if got := Distinct(names[k], names); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
