package citation

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// A Match says how the corpus's words answer to the dictionary's.
type Match string

// The matches, strictest first.
const (
	ByLemma   Match = "lemma"   // the corpus has the same lemma
	ByHomonym Match = "homonym" // the same lemma, which the corpus numbers as another lexeme
	ByForm    Match = "form"    // a form of the stem, which the corpus files elsewhere, as a participle under its root
	ByVerb    Match = "verb"    // the same root, in another conjugation or with its preverbs apart
	ByMembers Match = "members" // the members of the compound, which the corpus counts as words
	ByLetters Match = "letters" // the stem inside another word, in a text that the program analysed
	ByTwin    Match = "twin"    // another head of an article that the dictionary prints under several
)

// A Mark is one word of a passage.
type Mark struct {
	Sentence int `json:"sentence"` // as in [library.Line]
	Word     int `json:"word"`     // from 1
}

func even(slp1 string) string { return library.Even(slp1) }

// A target is a dictionary's word, to be looked for in the corpus.
type target struct {
	spellings []script.Text
	stems     []string // the spellings, evened out
	isVerb    bool
	// withAnyPreverb says that the entry of a root covers the root with its preverbs too.
	withAnyPreverb bool
	name           string // as the verb table reads it

	forms map[string]bool // made at first need
}

func newTarget(spellings ...script.Text) *target {
	t := &target{}
	for _, spelling := range spellings {
		for _, s := range append([]script.Text{spelling}, lexicon.Respellings(spelling)...) {
			if stem := even(s.SLP1()); stem != "" && !slices.Contains(t.stems, stem) {
				t.spellings, t.stems = append(t.spellings, s), append(t.stems, stem)
			}
		}
	}
	return t
}

func targetOf(e *lexicon.Entry, style lexicon.Style) *target {
	spellings := e.Spellings()
	isVerb := e.Kind == lexicon.Root || e.Kind == lexicon.Verb
	if stem, ok := strings.CutSuffix(e.Head.SLP1(), "ya"); ok && isVerb {
		spellings = append(spellings, script.FromSLP1(stem+"y")) // the corpus's denominatives
	}
	t := newTarget(spellings...)
	t.isVerb, t.name = isVerb, e.Head.SLP1()
	t.withAnyPreverb = e.Kind == lexicon.Root && (style == lexicon.Grassmann || style == lexicon.Apte)
	if printed := e.Printed.Plain().SLP1(); strings.ReplaceAll(printed, "-", "") == t.name {
		t.name = printed
	}
	return t
}

// idiomTarget looks for an idiom's phrase, written as one word or as several.
func idiomTarget(idiom lexicon.Idiom) *target {
	members := strings.FieldsFunc(idiom.Phrase.Plain().SLP1(), func(r rune) bool { return r == '-' || r == ' ' })
	whole := ""
	for _, member := range members[:min(len(members), maxMembers)] {
		whole = join(whole, member)
	}
	return newTarget(idiom.Phrase, script.FromSLP1(whole))
}

// vedicEndings are what the Veda has beside the classical endings of stems in -a and -ā.
var vedicEndings = [...]string{"AsaH", "eBiH", "A", "ayA"}

// hasForm reports whether an evened word is the target or one of its cases.
func (t *target) hasForm(form string) bool {
	if t.forms == nil {
		t.forms = map[string]bool{}
		for i, spelling := range t.spellings {
			t.forms[t.stems[i]] = true
			if t.isVerb {
				continue
			}
			forms, _ := declension.Decline(declension.Stem{Text: spelling.Plain().SLP1()}) // none, if it is no stem
			for _, f := range forms {
				t.forms[even(f.Text)] = true
			}
			if base := strings.TrimRight(t.stems[i], "aA"); base != t.stems[i] {
				for _, ending := range vedicEndings {
					t.forms[base+ending] = true
				}
			}
		}
	}
	return t.forms[form]
}

// mayBegin is a cheap test that a word can be a form of the target, or the start of one. It leaves
// out the last letters of the shorter, which an ending or sandhi changes.
func (t *target) mayBegin(word string) bool {
	return slices.ContainsFunc(t.stems, func(stem string) bool {
		shorter := min(len(stem), len(word))
		n := max(shorter-2, min(shorter-1, 1))
		return n <= 0 || stem[:n] == word[:n]
	})
}

// mayHold is the like test that a word can be a later member of the target.
func (t *target) mayHold(word string) bool {
	return len(word) < 4 || slices.ContainsFunc(t.stems, func(stem string) bool {
		return strings.Contains(stem, word[1:max(2, min(4, len(word)-3))])
	})
}

// A corpusWord is ready for comparing.
type corpusWord struct {
	Mark
	*library.Word
	lemma, form string // evened out
}

func (w corpusWord) isVerb() bool   { return w.UPOS == "VERB" || w.UPOS == "AUX" }
func (w corpusWord) isFinite() bool { return strings.Contains(w.Feats, "Person=") }

// isBound reports whether the word has no ending of its own, and so can begin a compound.
func (w corpusWord) isBound() bool {
	return strings.Contains(w.Feats, "Case=Cpd") || !strings.Contains(w.Feats, "Case=") && !w.isFinite()
}

// find returns the words of a passage that are the target, by the strictest match that finds any.
func (c *Checker) find(t *target, words []corpusWord) ([]Mark, Match) {
	for _, way := range []struct {
		match Match
		at    func(*target, []corpusWord, int) []corpusWord
	}{{ByLemma, lemmaAt}, {ByForm, formAt}, {ByVerb, c.verbAt}, {ByMembers, membersAt}} {
		var marks []Mark
		for i := range words {
			for _, w := range way.at(t, words, i) {
				marks = append(marks, w.Mark)
			}
		}
		if marks != nil {
			slices.SortFunc(marks, func(a, b Mark) int { return cmp.Or(a.Sentence-b.Sentence, a.Word-b.Word) })
			return slices.Compact(marks), way.match
		}
	}
	return nil, ""
}

// lemmaAt keeps a root apart from a particle or pronoun spelt like it, and a noun from a finite verb.
func lemmaAt(t *target, words []corpusWord, i int) []corpusWord {
	w := words[i]
	if !slices.Contains(t.stems, w.lemma) || !t.isVerb && w.isFinite() ||
		t.isVerb && slices.Contains([]string{"PRON", "PART", "CCONJ", "ADV", "ADP"}, w.UPOS) {
		return nil
	}
	return words[i : i+1]
}

func formAt(t *target, words []corpusWord, i int) []corpusWord {
	if w := words[i]; t.isVerb || w.isFinite() || !t.mayBegin(w.form) || !t.hasForm(w.form) {
		return nil
	}
	return words[i : i+1]
}

// preverbReach is how many words a preverb may stand from its verb.
const preverbReach = 14

func (c *Checker) verbAt(t *target, words []corpusWord, i int) []corpusWord {
	if !t.isVerb || !words[i].isVerb() {
		return nil
	}
	around := words[max(0, i-preverbReach):min(len(words), i+preverbReach+1)]
	for _, cited := range c.verbs(t.name) {
		for _, used := range c.verbs(words[i].Lemma.SLP1()) {
			if cited.Root.Name != used.Root.Name || cited.Conjugation != 0 && cited.Conjugation != used.Conjugation {
				continue
			}
			extra := slices.ContainsFunc(used.Preverbs, func(p string) bool {
				return !slices.Contains(cited.Preverbs, p)
			})
			if apart, ok := preverbsApart(cited, used, around); ok && (!extra || t.withAnyPreverb) {
				return append(apart, words[i])
			}
		}
	}
	return nil
}

// preverbsApart finds as words of their own the preverbs that the corpus's verb lacks (tmesis).
func preverbsApart(cited, used verb.Verb, around []corpusWord) (apart []corpusWord, ok bool) {
	for _, preverb := range cited.Preverbs {
		if slices.Contains(used.Preverbs, preverb) {
			continue
		}
		spoken := even(sandhi.Pausal(preverb))
		at := slices.IndexFunc(around, func(w corpusWord) bool { return w.lemma == even(preverb) || w.form == spoken })
		if at < 0 {
			return nil, false
		}
		apart = append(apart, around[at])
	}
	return apart, true
}

func (c *Checker) verbs(name string) []verb.Verb {
	verbs, ok := c.parsed[name]
	if !ok {
		verbs = verb.Parse(name)
		c.parsed[name] = verbs
	}
	return verbs
}

// maxMembers is the most corpus words that are joined in search of one compound.
const maxMembers = 8

// membersAt joins the words from i on for as long as they can be the start of the target.
func membersAt(t *target, words []corpusWord, i int) []corpusWord {
	if w := words[i]; !t.mayBegin(w.lemma) && !t.mayBegin(w.form) {
		return nil
	}
	if i+1 == len(words) || !t.mayHold(words[i+1].lemma) && !t.mayHold(words[i+1].form) {
		return nil
	}
	starts := words[i].asMember()
	for j := i + 1; j < min(len(words), i+maxMembers) && len(starts) > 0 &&
		words[j].Sentence == words[i].Sentence; j++ {
		w := words[j]
		if slices.ContainsFunc(t.joined(starts, []string{w.Lemma.SLP1()}),
			func(s string) bool { return slices.Contains(t.stems, even(s)) }) ||
			slices.ContainsFunc(t.joined(starts, []string{w.Unsandhied.SLP1()}),
				func(s string) bool { return t.hasForm(even(s)) }) {
			return words[i : j+1]
		}
		starts = t.joined(starts, w.asMember())
	}
	return nil
}

// asMember returns the shapes that the word can have before another member.
func (w corpusWord) asMember() []string {
	shapes := []string{w.Unsandhied.SLP1(), w.Form.SLP1()}
	if lemma := w.Lemma.SLP1(); w.isBound() && lemma != "" {
		shapes = append(shapes, lemma, strings.TrimSuffix(lemma, "n"), sandhi.Pausal(lemma))
		if at := strings.IndexByte("aiuAIU", lemma[len(lemma)-1]); at >= 0 && len(lemma) > 1 {
			shapes = append(shapes, lemma[:len(lemma)-1]+"AIUaiu"[at:at+1]) // viśvāmitra, kālidāsa
		}
		if lemma == "a" {
			shapes = append(shapes, "an")
		}
	}
	slices.Sort(shapes)
	return slices.Compact(shapes)
}

// joined puts each start before each member, with sandhi and without, and keeps what fits the target.
func (t *target) joined(starts, members []string) (words []string) {
	for _, start := range starts {
		for _, member := range members {
			for _, word := range []string{start + member, join(start, member),
				strings.TrimSuffix(start, "H") + "s" + member} {
				if t.mayBegin(even(word)) && !slices.Contains(words, word) && len(words) < maxShapes {
					words = append(words, word)
				}
			}
		}
	}
	return words
}

const maxShapes = 16

func join(first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return sandhi.Compound(first, second)
}

// shortestByLetters is the fewest letters of a stem that is looked for as it is spelt.
const shortestByLetters = 7

// findLetters returns the words of the first token that has the target's letters, but for the last,
// which an ending changes. The analyser may have divided a rare word wrongly.
func findLetters(t *target, at library.Place) ([]Mark, error) {
	var stems []string
	for _, spelling := range t.spellings {
		if stem := library.Letters(spelling); len(stem) >= shortestByLetters && !t.isVerb {
			stems = append(stems, strings.TrimLeft(stem[:len(stem)-1], "aAiIuUf")) // sandhi changes a first vowel too
		}
	}
	if stems == nil {
		return nil, nil
	}
	lines, err := at.Chapter.Lines(at.First, at.End)
	for _, line := range lines {
		for _, token := range line.Tokens {
			letters := library.Letters(token.Text)
			if slices.ContainsFunc(stems, func(stem string) bool { return strings.Contains(letters, stem) }) {
				return []Mark{{line.Sentence, token.First}}, err
			}
		}
	}
	return nil, err
}

// findInCompound returns the first word whose lemma begins or ends with the target. The analyser
// takes as one word any compound that a loaded dictionary has.
func findInCompound(t *target, words []corpusWord) []Mark {
	const shortest, rest = 4, 3 // letters of the target, and of the other member
	for _, stem := range t.stems {
		member := strings.TrimRight(stem, "ns") // rājan- and dhanus- change as first members
		for _, w := range words {
			if t.isVerb || len(member) < shortest || len(w.lemma) < len(member)+rest || w.isFinite() {
				continue
			}
			if strings.HasPrefix(w.lemma, member) || strings.HasSuffix(w.lemma, stem) {
				return []Mark{w.Mark}
			}
		}
	}
	return nil
}
