// Package sandhi joins words, preverbs and suffixes by the rules of Sanskrit euphony.
//
// The rules are the tables under tables/, each row with its name and sūtra. A row relates the end
// of one element and the beginning of the next to what is spoken, so the same table serves [Join]
// and, through [Junctures], a segmenter that runs it backwards. The changes that act at a distance
// (retroflexion and the aspirate shift) are functions.
//
// All text is SLP1 without accents. A finished word ends in H for an original s and in r for an
// original r (punar), since the two join differently; [Pausal] gives the form that is spoken alone.
//
// Only classical sandhi is covered: not the Vedic lengthenings, nor the epic double sandhi. A joint
// costs one table look-up, and retroflexion one pass over the word.
package sandhi

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

//go:embed tables/*.txt
var files embed.FS

// Tables returns the rule tables, for telling one edition of the grammar from another.
func Tables() fs.FS { return files }

// A Rule names one change of sound.
type Rule struct {
	Name      string `json:"name"`
	Reference string `json:"reference,omitempty"` // sūtras of the Aṣṭādhyāyī
}

// A Juncture is one instance of a rule: a word that ends in Left, before a word that begins with
// Right, has Surface in the place of both. An empty Right is a pause.
type Juncture struct {
	Left, Right, Surface string
	// Split is the place in Surface where the second word begins. When the two have fused into
	// one vowel, Fused is set and Split is zero.
	Split    int
	Fused    bool
	Optional bool     // a variant of the usual result
	Only     []string // if not empty, the only first words to which it applies
	Rule     *Rule

	endings, roots []string
	monosyllable   bool
	usually        bool
}

func (j *Juncture) fits(left, right, root string) bool {
	return strings.HasSuffix(left, j.Left) && strings.HasPrefix(right, j.Right) &&
		(j.Only == nil || slices.Contains(j.Only, left)) &&
		(j.roots == nil || slices.Contains(j.roots, root)) &&
		(j.endings == nil || hasAnySuffix(left, j.endings)) &&
		(!j.monosyllable || Syllables(left) == 1)
}

// apply joins two elements that the juncture fits. A nil juncture changes nothing.
func (j *Juncture) apply(left, right string) string {
	if j == nil {
		return left + right
	}
	return left[:len(left)-len(j.Left)] + j.Surface + right[len(j.Right):]
}

func hasAnySuffix(s string, suffixes []string) bool {
	return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(s, suffix) })
}

// A ruleSet holds the junctures of a table in order, and by the two sounds that meet.
type ruleSet struct {
	all     []*Juncture
	bySound [256]*[256][]*Juncture
}

// meeting returns the two sounds that meet, with zero for none.
func meeting(left, right string) (last, first byte) {
	if left != "" {
		last = left[len(left)-1]
	}
	if right != "" {
		first = right[0]
	}
	return last, first
}

// usual is find without the variants.
func (s *ruleSet) usual(left, right, root string) *Juncture {
	for _, j := range s.candidates(left, right) {
		if !j.Optional && j.fits(left, right, root) {
			return j
		}
	}
	return nil
}

func (s *ruleSet) candidates(left, right string) []*Juncture {
	if last, first := meeting(left, right); s.bySound[last] != nil {
		return s.bySound[last][first]
	}
	return nil
}

// find returns the juncture that gives the usual form, or nil, and those that give variants.
func (s *ruleSet) find(left, right, root string) (usual *Juncture, variants []*Juncture) {
	for _, j := range s.candidates(left, right) {
		if !j.fits(left, right, root) {
			continue
		}
		if !j.Optional {
			return j, variants
		}
		variants = append(variants, j)
	}
	return nil, variants
}

// add appends a juncture unless an earlier one always takes its place.
func (s *ruleSet) add(j *Juncture) {
	last, first := meeting(j.Left, j.Right)
	if s.bySound[last] == nil {
		s.bySound[last] = new([256][]*Juncture)
	}
	list := &s.bySound[last][first]
	for _, e := range *list {
		always := !e.Optional && e.Only == nil && e.endings == nil && e.roots == nil && !e.monosyllable
		if always && strings.HasSuffix(j.Left, e.Left) && strings.HasPrefix(j.Right, e.Right) {
			return
		}
	}
	s.all = append(s.all, j)
	*list = append(*list, j)
}

func rows(name string) []ruletable.Row {
	text, err := files.ReadFile("tables/" + name)
	if err != nil {
		panic(err) // the file is embedded
	}
	return ruletable.Read(name, string(text))
}

// wordList returns the words of a section.
func wordList(name, section string) []string {
	var words []string
	for _, row := range rows(name) {
		if row.Section == section {
			words = append(words, row.Words(0)...)
		}
	}
	return words
}

// soundClasses maps "$name" to sounds.
type soundClasses map[string][]string

var sounds = sync.OnceValue(func() soundClasses {
	classes := soundClasses{"pause": {""}}
	for _, row := range rows("sounds.txt") {
		classes["$"+row.Cell(0)] = classes.expand(row, 1)
	}
	return classes
})

func (c soundClasses) expand(row ruletable.Row, cell int) []string {
	var items []string
	for _, item := range strings.Fields(row.Cell(cell)) {
		switch class, ok := c[item]; {
		case ok:
			items = append(items, class...)
		case item[0] == '$':
			row.Fail("unknown class of sounds %s", item)
		case item == "=" || item == "-" || item == "'":
			items = append(items, item)
		default:
			items = append(items, ruletable.SLP1(item))
		}
	}
	return items
}

// changes returns the items of a cell, and what the cell two columns on makes of each.
func changes(row ruletable.Row, cell int) (before, after []string) {
	before, after = sounds().expand(row, cell), sounds().expand(row, cell+2)
	switch {
	case len(after) == 1 && after[0] == "=":
		return before, before
	case len(after) == 1:
		return before, slices.Repeat([]string{strings.TrimPrefix(after[0], "-")}, len(before))
	case len(after) != len(before):
		row.Fail("%d results for %d sounds", len(after), len(before))
	}
	return before, after
}

// conditions returns a juncture with the name and conditions of a row, and no sounds.
func conditions(row ruletable.Row) Juncture {
	j := Juncture{Rule: &Rule{row.Cell(5), row.Cell(6)}}
	for condition := range strings.SplitSeq(row.Cell(4), ";") {
		keyword, rest, _ := strings.Cut(strings.TrimSpace(condition), " ")
		words := strings.Fields(ruletable.SLP1(rest))
		switch keyword {
		case "":
		case "optional":
			j.Optional = true
		case "usually":
			j.usually = true
		case "monosyllable":
			j.monosyllable = true
		case "word":
			j.Only = words
		case "ends":
			j.endings = words
		case "root":
			j.roots = words
		default:
			row.Fail("unknown condition %q", keyword)
		}
	}
	return j
}

// rules returns a function that loads a section of a rule table on its first call.
func rules(name, section string) func() *ruleSet {
	return sync.OnceValue(func() *ruleSet {
		set := &ruleSet{}
		for _, row := range rows(name) {
			if row.Section != section {
				continue
			}
			template := conditions(row)
			finals, newFinals := changes(row, 0)
			initials, newInitials := changes(row, 1)
			for f, final := range finals {
				for i, initial := range initials {
					j := template
					j.Left, j.Right, j.Surface, j.Split = final, initial, newFinals[f]+newInitials[i], len(newFinals[f])
					j.Fused = j.Split == 0 && row.Cell(3) != "="
					set.add(&j)
				}
			}
		}
		return set
	})
}

var (
	externalRules = rules("external.txt", "")
	wordRules     = rules("compound.txt", "words")
	memberRules   = rules("compound.txt", "compound")
	suffixRules   = rules("internal.txt", "suffix")
	finalRules    = rules("internal.txt", "final")
	preverbRules  = rules("internal.txt", "preverb")
)
