package agreement

import (
	_ "embed"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"nirukta/treebank"
)

//go:embed cues.txt
var cueText string

var cueTable = sync.OnceValue(func() map[string][]string {
	cues := map[string][]string{}
	for line := range strings.Lines(cueText) {
		if fields := strings.Fields(line); len(fields) > 1 && fields[0] != "#" {
			cues[fields[0]] = append(cues[fields[0]], fields[1:]...)
		}
	}
	return cues
})

// cued reports whether any of the values is among the cues of that name.
func cued(name string, values ...string) bool {
	for _, cue := range cueTable()[name] {
		prefix, open := strings.CutSuffix(cue, "*")
		for _, value := range values {
			if value == cue || open && strings.HasPrefix(value, prefix) {
				return true
			}
		}
	}
	return false
}

func relationOf(w *treebank.Word) string {
	switch {
	case w.Head == 0 && (w.Relation == "" || strings.EqualFold(w.Relation, "root")):
		return "root"
	case w.Relation == "":
		return "_"
	}
	return w.Relation
}

// candidates returns the relations that a doubtful one such as ?karma/kartā leaves open.
func candidates(relation string) []string {
	if open, doubtful := strings.CutPrefix(relation, "?"); doubtful {
		return strings.Split(open, "/")
	}
	return []string{relation}
}

// relations returns a unit's relation on each side. If one is doubtful and they have a candidate
// in common, both are that candidate.
func (p *pair) relations(unit int) (a, b string) {
	a, b = relationOf(p.word(0, unit)), relationOf(p.word(1, unit))
	if a != b && (a[0] == '?' || b[0] == '?') {
		for _, candidate := range candidates(a) {
			if candidate != "" && slices.Contains(candidates(b), candidate) {
				return candidate, candidate
			}
		}
	}
	return a, b
}

func universal(relation string) string {
	base, _, _ := strings.Cut(relation, ":")
	return base
}

// A labelSet counts the relations of a treebank, without their subtypes and without the root.
type labelSet map[string]int

func labelsOf(trees []Tree) labelSet {
	whole := map[string]int{}
	for _, tree := range trees {
		for i := range tree.Sentence.Words {
			if w := &tree.Sentence.Words[i]; w.Head > 0 {
				whole[relationOf(w)]++
			}
		}
	}
	set := labelSet{}
	for relation, count := range whole {
		for _, candidate := range candidates(relation) {
			set[universal(candidate)] += count
		}
	}
	return set
}

var phraseLabel = regexp.MustCompile(`^[A-Z]+[0-9]?s?$`)

// family names the scheme that most of the relations belong to.
func (s labelSet) family() string {
	counts := map[string]int{}
	for label, count := range s {
		switch {
		case label == "_":
			counts["none"] += count
		case cued("ud", label):
			counts["ud"] += count
		case cued("karaka", label):
			counts["karaka"] += count
		case phraseLabel.MatchString(label):
			counts["phrase"] += count
		default:
			counts["other"] += count
		}
	}
	family := "none"
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		if counts[name] > counts[family] {
			family = name
		}
	}
	return family
}

// within returns the share of the arcs whose relation the other set has too.
func (s labelSet) within(other labelSet) float64 {
	shared, all := 0, 0
	for label, count := range s {
		if all += count; other[label] > 0 {
			shared += count
		}
	}
	return ratio(shared, all)
}

// differ reports whether two sets have too little in common to compare. A few sentences may share
// no relation by mere disagreement, so two sets of one known family never differ.
func (s labelSet) differ(other labelSet) bool {
	if len(s) == 0 || len(other) == 0 || max(s.within(other), other.within(s)) >= 0.5 {
		return false
	}
	family := s.family()
	return family != other.family() || family == "other" && min(len(s), len(other)) >= 3
}

// renamings finds the cells that hold nine tenths of both their row and their column. Two words
// suffice if neither side ever uses the other's name; a swap of names takes ten.
func renamings(relations *table[string]) (found []Confusion) {
	m := relations.margins()
	for _, c := range confusion(relations) {
		a, b := m.at(c.A), m.at(c.B)
		if c.A == c.B || c.A == "_" || c.B == "_" || 10*c.Count < 9*max(a.a.words, b.b.words) {
			continue
		}
		if c.Count >= 10 || c.Count >= 2 && a.b.words == 0 && b.a.words == 0 {
			found = append(found, c)
		}
	}
	return found
}
