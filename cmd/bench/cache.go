package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/prizetour/prizetour/format"
)

func cacheTable(b *bench) {
	b.header("Case", "Root rounds", "Total time")
	row := func(name string, rs results) {
		b.row(name, fmt.Sprint(rs.sum(func(r result) float64 { return float64(r.RootRounds) })), duration(rs.sum(elapsed)))
	}
	for _, s := range []suite{
		{name: "spprclib", files: "spprclib/*"},
		{name: "Orienteering and large, of seconds", files: "oplib/pr[2][2-9][469]-gen[23]* oplib/lin318-gen[23]* oplib/rd400-gen[23]* large/rc2_1000*"},
	} {
		files := s.find(b)
		if len(files) == 0 {
			continue
		}
		cold := []string{"--engine", "branchcut"}
		warm := append(slices.Clone(cold), "--cache", filepath.Join(b.scratch, s.name))
		row(s.name+", no cache", b.solve("solve", files, nil, cold...))
		row("First solve with the cache", b.solve("solve", files, nil, warm...))
		row("Second solve", b.solve("solve", files, nil, warm...))
		changed := b.changePrizes(files)
		row("Prizes changed by up to 10%, no cache", b.solve("solve", changed, nil, cold...))
		row("With the cache", b.solve("solve", changed, nil, warm...))
	}
	var cold, warm results
	for _, file := range b.files("cvrplib", "A-n4*") {
		requests := b.pricingCalls(file)
		first, second := requests[:len(requests)/2], requests[len(requests)/2:]
		store := []string{"--cache", filepath.Join(b.scratch, "calls")}
		b.price(file, first, store...)
		cold, warm = append(cold, b.price(file, second)), append(warm, b.price(file, second, store...))
	}
	if cold != nil {
		row("Second half of the pricing calls, no cache", cold)
		row("With the first half's cache", warm)
	}
}

// changePrizes writes copies of the files, with whole prizes left whole.
func (b *bench) changePrizes(files []string) (copies []string) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, file := range files {
		inst, err := format.ReadFile(file)
		if b.fail(err); err != nil {
			return nil
		}
		for v := range inst.Nodes {
			inst.Nodes[v].Prize += math.Trunc(inst.Nodes[v].Prize * (0.2*rng.Float64() - 0.1))
		}
		var text bytes.Buffer
		_, err = format.Write(&text, inst, format.TSPLIB)
		b.fail(err)
		copies = append(copies, filepath.Join(b.scratch, "changed-"+filepath.Base(file)))
		b.fail(os.WriteFile(copies[len(copies)-1], text.Bytes(), 0o600))
	}
	return copies
}

// pricingCalls returns the duals of a column generation on the file, as requests.
func (b *bench) pricingCalls(file string) (requests [][]byte) {
	dir := filepath.Join(b.scratch, "dump-"+filepath.Base(file))
	b.call(nil, "cvrp", file, "--root-only", "--no-cuts", "--threads", "1", "--dump-pricing", dir)
	dumps, err := os.ReadDir(dir)
	b.fail(err)
	for _, dump := range dumps {
		inst, err := format.ReadFile(filepath.Join(dir, dump.Name()))
		if b.fail(err); err != nil {
			return nil
		}
		var duals []float64
		for _, v := range inst.Nodes {
			duals = append(duals, v.Prize)
		}
		line, err := json.Marshal(map[string]any{"duals": duals, "max_columns": 1})
		b.fail(err)
		requests = append(requests, append(line, '\n'))
	}
	return requests
}

// price answers the requests in one process, and sums its replies.
func (b *bench) price(file string, requests [][]byte, flags ...string) (total result) {
	output, seconds := b.call(slices.Concat(requests...), append([]string{"price", file, "--engine", "branchcut", "--threads", "1"}, flags...)...)
	replies := json.NewDecoder(bytes.NewReader(output))
	for _, request := range requests {
		var reply struct {
			result
			Proven bool
		}
		if b.fail(replies.Decode(&reply)); !reply.Proven {
			b.fail(fmt.Errorf("%s: no proof for %s", file, request))
		}
		b.agree(file+string(request), reply.Bound)
		total.RootRounds += reply.RootRounds
	}
	total.elapsed = seconds
	return total
}
