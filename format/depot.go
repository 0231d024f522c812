package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// depotNouns name a depot even as one word of several, as in "Main warehouse".
var depotNouns = []string{
	"depot", "dépôt", "dépot", "deposito", "depósito", "warehouse", "hq", "headquarters", "distributioncenter", "distributioncentre",
	"lager", "zentrallager", "entrepôt", "entrepot", "almacén", "almacen", "magazzino", "magazijn",
}

// depotWords name a depot only when they stand alone.
var depotWords = []string{
	"source", "start", "origin", "base", "home", "hub", "dc", "wh", "plant", "factory", "garage", "yard", "terminal", "facility",
	"homebase", "headoffice", "startpoint", "startingpoint", "startend", "startfinish", "zentrale",
}

var targetWords = []string{"target", "end", "finish", "sink", "destination", "endpoint"}

// isDepotWord reports whether text, but for a number after it, is a word for a depot.
func isDepotWord(text string) bool {
	word := strings.TrimRight(heading(text), "0123456789")
	return slices.Contains(depotNouns, word) || slices.Contains(depotWords, word)
}

func namesDepot(text string) bool {
	const longestName = 60
	if len(text) < 2 || len(text) > longestName || isDigits(text) {
		return false
	}
	words := wordsOf(text)
	for k, word := range words {
		if slices.Contains(depotNouns, strings.TrimRight(word, "0123456789")) || k > 0 && slices.Contains(depotNouns, words[k-1]+word) {
			return true
		}
	}
	return isDepotWord(text)
}

// A clue is a reason to take a node for the depot.
type clue struct {
	node int
	// why completes "node X ...".
	why string
	// strong clues need no second one.
	strong bool
}

// depotClues is the evidence in a file that does not state its depot.
type depotClues []clue

// addName notes the text if it names a depot.
func (c *depotClues) addName(node int, text string) {
	if namesDepot(text) {
		*c = append(*c, clue{node, "is called " + quote(text), heading(text) == "depot"})
	}
}

// A depotDoubt is evidence against the first node that does not settle on another.
type depotDoubt struct {
	clues []clue
	// faint is set if the file looks like a program's, which means its first node.
	faint bool
}

func isIdle(v cptp.Node) bool { return v.Demand == 0 && v.Prize == 0 && !v.Forbidden }

// weigh returns the depot with the clues to it, or else a doubt. The first node
// stays unless there is evidence for another, which must all agree, and be strong
// or of two kinds.
func (c depotClues) weigh(in *cptp.Instance) (depot int, reasons []clue, doubt *depotDoubt) {
	nodes := in.Nodes
	couldBe := func(i int) bool { return !nodes[i].Forbidden && (in.Target == nil || i != *in.Target) }
	clues := slices.DeleteFunc(slices.Clone(c), func(e clue) bool { return !couldBe(e.node) })
	// A customer may be a warehouse too, so an idle candidate rules out the others.
	if isIdle(nodes[0]) || slices.ContainsFunc(clues, func(e clue) bool { return isIdle(nodes[e.node]) }) {
		clues = slices.DeleteFunc(clues, func(e clue) bool { return !isIdle(nodes[e.node]) && (e.node != 0 || !e.strong) })
	}
	forFirst := func(e clue) bool { return e.node == 0 && (e.strong || isIdle(nodes[0])) }
	againstFirst := func(e clue) bool { return e.node != 0 && e.strong }
	if slices.ContainsFunc(clues, forFirst) && !slices.ContainsFunc(clues, againstFirst) {
		return 0, nil, nil
	}
	var idle []int
	for i, v := range nodes {
		if isIdle(v) && couldBe(i) && !isIdle(nodes[0]) {
			idle = append(idle, i)
		}
	}
	const why = "has neither demand nor prize"
	if len(clues) == 0 && len(idle) > 0 {
		hasDemands := anyNode(in, func(v cptp.Node) bool { return v.Demand != 0 })
		faint := isNumbered(in) && nodes[0].Demand == 0 && (hasDemands || len(idle) > 1)
		return 0, nil, &depotDoubt{[]clue{{node: idle[0], why: why}}, faint}
	}
	if len(clues) == 0 {
		if k := allDay(nodes); k > 0 && couldBe(k) {
			return 0, nil, &depotDoubt{[]clue{{node: k, why: "alone is open at all the others' times"}}, isNumbered(in)}
		}
		return 0, nil, nil
	}
	depot = clues[0].node
	if len(idle) == 1 || slices.Contains(idle, depot) {
		clues = append(clues, clue{node: idle[max(0, slices.Index(idle, depot))], why: why})
	}
	if k := slices.IndexFunc(clues, func(e clue) bool { return e.node != depot }); k >= 0 {
		return 0, nil, &depotDoubt{clues: []clue{clues[0], clues[k]}}
	}
	if depot != 0 && len(clues) == 1 && !clues[0].strong {
		return 0, nil, &depotDoubt{clues: clues}
	}
	return depot, clues, nil
}

// allDay returns the one idle node without service whose window spans all others, if
// the first node looks like a customer beside it: it has a service time, or closes
// before another opens. Otherwise it returns 0. In a TSP with windows all nodes are
// idle, so nothing else marks the depot.
func allDay(nodes []cptp.Node) (found int) {
	closes := func(v cptp.Node) float64 { return *cmp.Or(v.Latest, new(math.Inf(1))) }
	firstOpening, lastOpening, lastClosing := math.Inf(1), 0.0, 0.0
	for _, v := range nodes {
		firstOpening, lastOpening = min(firstOpening, v.Earliest), max(lastOpening, v.Earliest)
		lastClosing = max(lastClosing, closes(v))
	}
	if nodes[0].Service == 0 && closes(nodes[0]) >= lastOpening {
		return 0
	}
	spanning := 0
	for i, v := range nodes {
		if v.Earliest == firstOpening && closes(v) == lastClosing {
			found = i
			spanning++
		}
	}
	if spanning != 1 || !isIdle(nodes[found]) || nodes[found].Service > 0 {
		return 0
	}
	return found
}

// isNumbered reports whether the ids count up from 0 or 1.
func isNumbered(in *cptp.Instance) bool {
	first := 1
	if in.ID(0) == "0" {
		first = 0
	}
	for i := range in.Nodes {
		if in.ID(i) != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// settleDepot sets the depot of a file that does not state it. With trustFirst,
// a doubt is only a warning.
func (l *nodeList) settleDepot(in *cptp.Instance, clues depotClues, trustFirst bool) error {
	if l.src.opts.Depot != "" {
		in.Depot, _ = l.index.find(l.src.opts.Depot)
		return nil
	}
	depot, reasons, doubt := clues.weigh(in)
	if doubt == nil {
		in.Depot = depot
		if depot != 0 && !reasons[0].strong {
			l.src.notef(l.lines[depot], "node %s is the depot, since it %s and %s; --depot names another",
				quote(in.ID(depot)), reasons[0].why, reasons[len(reasons)-1].why)
		}
		return nil
	}
	var parts []string
	for _, e := range doubt.clues {
		parts = append(parts, fmt.Sprintf("node %s %s", quote(in.ID(e.node)), e.why))
	}
	line, evidence := l.lines[doubt.clues[0].node], strings.Join(parts, ", and ")
	if doubt.faint || trustFirst {
		l.src.notef(line, "the first node is the depot, although %s; --depot names another", evidence)
		return nil
	}
	return l.src.errorf(line, "which node is the depot? %s comes first, but %s; name it with --depot", quote(in.ID(0)), evidence)
}
