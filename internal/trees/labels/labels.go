// Package labels holds the sets of relations that annotators choose from, and finds the relations
// of a sentence that are not in a set.
//
// The standard sets are in labels.txt. A treebank's own set is any list of labels. The relation
// "root" belongs to every set, and a doubtful relation such as ?kartā/karma belongs to a set that has
// each of its candidates. Sets are small, and are searched linearly.
package labels

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/limit"
	"nirukta/treebank"
)

// Limits on a set.
const (
	MaxLabels     = 500
	maxLabelBytes = 100
)

// Root is the relation of the word that has no head.
const Root = "root"

// A Set is the labels that a treebank allows, in the order in which they are offered.
type Set []string

type row struct {
	set, label, meaning string
	cues                []string
}

//go:embed labels.txt
var table string

var rows = sync.OnceValue(func() (all []row) {
	for line := range strings.Lines(table) {
		if strings.HasPrefix(line, "#") || strings.TrimSpace(line) == "" {
			continue
		}
		cells := strings.Split(line+"|", "|")
		all = append(all, row{
			set: strings.TrimSpace(cells[0]), label: strings.TrimSpace(cells[1]),
			meaning: strings.TrimSpace(cells[2]), cues: strings.Fields(cells[3]),
		})
	}
	return all
})

// Names lists the standard sets.
func Names() []string { return []string{"ud", "karaka", "phrase"} }

// Standard returns the set with one of the [Names], or nil.
func Standard(name string) (set Set) {
	for _, r := range rows() {
		if r.set == name {
			set = append(set, r.label)
		}
	}
	return set
}

// Parse makes a set of labels and of the names of standard sets, each of which stands for its labels.
func Parse(items []string) (Set, error) {
	var set Set
	for _, item := range items {
		item = norm.NFC.String(strings.TrimSpace(item))
		if standard := Standard(item); standard != nil {
			set = set.With(standard...)
			continue
		}
		if err := Check(item); err != nil {
			return nil, err
		}
		set = set.With(item)
		if err := limit.Check("a label set", len(set), MaxLabels, "labels"); err != nil {
			return nil, err
		}
	}
	return set, nil
}

// Check reports why a text cannot be a label.
func Check(label string) error {
	if strings.ContainsFunc(label, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }) {
		return fmt.Errorf("the relation %q has a space or a character that cannot be shown", label)
	}
	return limit.Check("a label", len(label), maxLabelBytes, "bytes")
}

// With returns the set with more labels at its end.
func (set Set) With(more ...string) Set {
	set = slices.Clip(set)
	for _, relation := range more {
		for _, label := range Candidates(relation) {
			if label != "" && label != Root && !slices.Contains(set, label) {
				set = append(set, label)
			}
		}
	}
	return set
}

// Candidates returns the labels between which a doubtful relation hesitates, or else the relation.
func Candidates(relation string) []string {
	if list, doubtful := strings.CutPrefix(relation, "?"); doubtful {
		return strings.Split(list, "/")
	}
	return []string{relation}
}

// Has reports whether the set allows a relation.
func (set Set) Has(relation string) bool {
	foreign := func(label string) bool { return label != Root && !slices.Contains(set, label) }
	return !slices.ContainsFunc(Candidates(relation), foreign)
}

// Nearest returns the standard set that has most of a sentence's relations: ud if none has any.
func Nearest(s *treebank.Sentence) Set { return Standard(NearestName(s)) }

// NearestName returns the name of the [Nearest] set.
func NearestName(s *treebank.Sentence) (best string) {
	most := -1
	for _, name := range Names() {
		set, count := Standard(name), 0
		for _, w := range s.Words {
			if set.Has(w.Relation) {
				count++
			}
		}
		if count > most {
			best, most = name, count
		}
	}
	return best
}

// UsedIn returns the standard set that is nearest to the sentences, with the other labels that they
// use, up to [MaxLabels].
func UsedIn(sentences []*treebank.Sentence) Set {
	var used treebank.Sentence // a word for each relation
	seen := map[string]bool{}
	for _, s := range sentences {
		for _, w := range s.Words {
			if !seen[w.Relation] && len(seen) < MaxLabels && Check(w.Relation) == nil {
				seen[w.Relation] = true
				used.Words = append(used.Words, w)
			}
		}
	}
	set := Nearest(&used)
	for _, w := range used.Words {
		set = set.With(w.Relation)
	}
	return set[:min(len(set), MaxLabels)]
}

// Faults returns one for each attached word that has no relation, or one that the set lacks.
func (set Set) Faults(s *treebank.Sentence) (faults []*treebank.TreeError) {
	for i, w := range s.Words {
		var what string
		switch {
		case w.Head == treebank.NoHead:
			continue
		case w.Relation == "":
			what = "has a head but no relation"
		case w.Relation == Root && w.Head != 0:
			what = "has the relation root, but is not the root"
		case !set.Has(w.Relation):
			what = fmt.Sprintf("has the relation %q, which is not in the label set", w.Relation)
		default:
			continue
		}
		faults = append(faults, &treebank.TreeError{Word: i + 1, Message: fmt.Sprintf("word %d (%s) %s", i+1, w.Form, what)})
	}
	return faults
}

// A Tag is a feature, or the part of speech, and the values that an editor offers for it.
type Tag struct {
	Name   string
	Values []string
}

//go:embed tags.txt
var tagTable string

// Tags lists the part of speech, as UPOS, and then the features.
func Tags() (tags []Tag) {
	for line := range strings.Lines(tagTable) {
		if fields := strings.Fields(line); len(fields) > 0 && fields[0] != "#" {
			tags = append(tags, Tag{fields[0], fields[1:]})
		}
	}
	return tags
}

// Meaning says in a few words what a standard label means, or returns "".
func Meaning(label string) string {
	for _, r := range rows() {
		if r.label == label {
			return r.meaning
		}
	}
	return ""
}

// Likely returns the labels of the set that a word's case or part of speech suggests, the case first.
func (set Set) Likely(w *treebank.Word) (likely Set) {
	for _, cue := range []string{w.Feature("Case"), w.UPOS} {
		for _, r := range rows() {
			if slices.Contains(r.cues, cue) && slices.Contains(set, r.label) {
				likely = likely.With(r.label)
			}
		}
	}
	return likely
}
