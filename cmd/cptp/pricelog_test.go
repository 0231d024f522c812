package main

import (
	"strings"
	"testing"
	"time"
)

func TestPriceReplaysTheLogOfCVRP(t *testing.T) {
	inScratch(t, "g.vrp", succeed(t, "", "generate", "--nodes", "16", "--seed", "1", "--capacity", "100").stdout)
	succeed(t, "", strings.Fields("cvrp g.vrp --root-only --no-cuts --threads 1 --log-pricing calls")...)
	requests := content(t, "calls/pricer-1.jsonl")
	answers := parseAnswers(t, succeed(t, requests, "price", "calls/pricer-1.json", "--threads", "1").stdout)
	equal(t, len(answers), strings.Count(requests, "\n"))
	for _, a := range answers {
		equal(t, a.Error, "")
	}
	// At the duals of the last call no route improves.
	if last := answers[len(answers)-1]; !last.Proven || *last.Bound < -1e-4 {
		t.Errorf("%+v", last)
	}
	contains(t, execute(t.Context(), time.Now(), "", strings.Fields("cvrp g.vrp --log-pricing calls")...).stderr, "--log-pricing is not empty")
}
