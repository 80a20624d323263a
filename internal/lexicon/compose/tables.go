package compose

import (
	_ "embed"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

var (
	//go:embed affixes.txt
	affixTable string
	//go:embed junctions.txt
	junctionTable string
	//go:embed epithets.txt
	epithetTable string
	//go:embed english.txt
	englishTable string
)

// An affix is one row of affixes.txt, for one spelling and one ending of the base.
type affix struct {
	letters, base string
	takes         Class
	meaning       string
	makes         Class
	cost          float64 // for its place in the table
}

// A change is a spelling, and what it stands for.
type change struct{ written, meant string }

type junction struct{ written, first, second string }

type tables struct {
	prefixes, preverbs map[string][]affix
	// Suffixes are listed by their last letter, and junctions by their first.
	suffixes, vrddhi, primaries, desires, verbs [128][]affix
	junctions                                   [128][]junction

	lasts map[string]string

	grades, variants, desideratives, intensives []change

	synonyms  map[string][]string  // what each word means
	epithets  map[[2]string]string // by the meaning of the first member, and the last member
	motion    []string
	irregular map[string]string
}

var classNames = map[string]Class{
	"noun": Noun | Action | Name, "common": Noun | Action, "action": Action, "name": Name,
	"adj": Adjective | Participle, "part": Participle,
	"pron": Pronoun, "num": Numeral, "ind": Indeclinable, "verb": Verb | motion, "motion": motion,
}

// spellings returns the words of a cell in SLP1, with "" for a hyphen.
func spellings(cell string) (all []string) {
	for word := range strings.FieldsSeq(cell) {
		all = append(all, ruletable.SLP1(strings.TrimPrefix(word, "-")))
	}
	return all
}

func newAffix(takes, meaning, makes string) affix {
	a := affix{meaning: meaning, makes: classNames[makes]}
	a.makes &= -a.makes // the first of a group of classes
	for name := range strings.FieldsSeq(takes) {
		a.takes |= classNames[name]
	}
	return a
}

var loadTables = sync.OnceValue(func() *tables {
	t := &tables{
		prefixes: map[string][]affix{}, preverbs: map[string][]affix{}, lasts: map[string]string{},
		synonyms: map[string][]string{}, epithets: map[[2]string]string{}, irregular: map[string]string{},
	}
	for i, row := range ruletable.Read("affixes.txt", affixTable) {
		for _, letters := range spellings(row.Cell(0)) {
			t.addAffix(letters, row, float64(i)/100)
		}
	}
	for _, row := range ruletable.Read("junctions.txt", junctionTable) {
		written := ruletable.SLP1(row.Cell(0))
		for _, first := range spellings(row.Cell(1)) {
			for _, second := range spellings(row.Cell(2)) {
				t.junctions[written[0]] = append(t.junctions[written[0]], junction{written, first, second})
			}
		}
	}
	for _, row := range ruletable.Read("epithets.txt", epithetTable) {
		for _, word := range spellings(row.Cell(1)) {
			if row.Section == "synonyms" {
				t.synonyms[word] = append(t.synonyms[word], row.Cell(0))
			} else {
				t.epithets[[2]string{row.Cell(0), word}] = row.Cell(2)
			}
		}
	}
	for _, row := range ruletable.Read("english.txt", englishTable) {
		for word := range strings.FieldsSeq(row.Cell(0)) {
			if verb, participle, ok := strings.Cut(word, ":"); ok {
				t.irregular[verb] = participle
			} else {
				t.motion = append(t.motion, word)
			}
		}
	}
	return t
})

func (t *tables) addAffix(letters string, row ruletable.Row, cost float64) {
	switch row.Section {
	case "prefix":
		t.prefixes[letters] = append(t.prefixes[letters], newAffix(row.Cell(1), row.Cell(2), row.Cell(3)))
	case "preverb":
		t.preverbs[letters] = append(t.preverbs[letters], newAffix(row.Cell(1), row.Cell(2), "verb"))
	case "last":
		t.lasts[letters] = row.Cell(1)
	case "grade", "variant", "desiderative", "intensive":
		list := map[string]*[]change{
			"grade": &t.grades, "variant": &t.variants, "desiderative": &t.desideratives, "intensive": &t.intensives,
		}[row.Section]
		for _, meant := range spellings(row.Cell(1)) {
			*list = append(*list, change{letters, meant})
		}
	default:
		lists := map[string]*[128][]affix{
			"suffix": &t.suffixes, "vṛddhi": &t.vrddhi, "primary": &t.primaries, "desire": &t.desires, "verb": &t.verbs,
		}
		list := &lists[row.Section][letters[len(letters)-1]]
		a := newAffix(row.Cell(2), row.Cell(3), row.Cell(4))
		a.letters, a.cost = letters, cost
		for _, a.base = range spellings(row.Cell(1)) {
			*list = append(*list, a)
		}
	}
}
