package lookup

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/publish"
)

// Dictionaries divide and number homonyms each in its own way, so their entries are aligned when a
// word is looked up. An entry with a LemmaID, as in the core lexicon, founds a word. Each other
// dictionary then gives that word its entry that agrees best in gender or class and in the words of
// its definition. One entry may serve several words: Monier-Williams has the adjective, the
// masculine and the neuter in one. Where that leaves doubt and a corpus is loaded, the verses that the
// entries cite decide, by the LemmaID that the word has there. What is left over founds words without a LemmaID.

// A Word is one homonym, with its entries in every dictionary.
type Word struct {
	// LemmaID is its number in the Digital Corpus of Sanskrit, or 0 if no dictionary gives one.
	LemmaID int         `json:"lemmaId,omitempty"`
	Stem    script.Text `json:"stem"`
	// Grammar is its gender, part of speech or class, as dictionaries print it: "m. n.", "verb 1P".
	Grammar string `json:"grammar"`
	// Senses are short, with the commonest first. Only an entry with a LemmaID gives more than one.
	Senses []string `json:"senses"`
	// Frequency is how often the loaded corpora have its LemmaID.
	Frequency int `json:"frequency"`
	// Lexemes are its entries, in the order of the dictionaries.
	Lexemes []Lexeme `json:"lexemes"`

	founder  candidate
	usage    usage
	meanings []lexicon.Meaning // of its founder, that are this word's
	entries  []candidate
	count    int // in the corpus that the model was trained on
}

// A candidate is an entry that has been read.
type candidate struct {
	Located
	entry *lexicon.Entry
}

// The limits of an alignment.
const (
	maxAligned = 64 // entries of one spelling; any more stand alone
	maxTerms   = 40 // of a word that is founded
	maxSenses  = 4
	maxKept    = 2048 // entries of a dictionary whose wording and citations are remembered
)

// The weights and thresholds of an alignment.
const (
	grammarWeight = 3
	sizeWeight    = 0.25
	// enough is the agreement at which an entry joins a word.
	enough = 2.3
	// shared is the agreement in wording at which an entry that no word chose joins one all the same.
	shared = 0.9
	// doubtful is how near the best another entry must agree for citations to be asked, and citedWeight
	// is what they add when all of them are of the word, or take away when none is.
	doubtful, citedWeight = 1.0, 1.5
)

// words aligns the entries of one spelling, and returns the likeliest word first.
func (x *Lexicon) words(stem script.Text, found []Located) ([]*Word, error) {
	candidates := make([]candidate, len(found))
	for i, l := range found {
		e, err := l.Entry()
		if err != nil {
			return nil, err
		}
		candidates[i] = candidate{l, e}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(a.In.merit-b.In.merit, b.Node.Size-a.Node.Size)
	})
	a := alignment{Lexicon: x, stem: stem}
	a.foundNumbered(candidates)
	for rest := candidates; len(rest) > 0; {
		end := 1
		for end < len(rest) && rest[end].In == rest[0].In {
			end++
		}
		isNumbered := func(c candidate) bool { return c.entry.LemmaID != 0 }
		if err := a.join(slices.DeleteFunc(slices.Clone(rest[:end]), isNumbered)); err != nil {
			return nil, err
		}
		rest = rest[end:]
	}
	for _, w := range a.words {
		if err := x.describe(w); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(a.words, func(a, b *Word) int { return cmp.Or(b.count-a.count, a.doubt()-b.doubt()) })
	return a.words, nil
}

// doubt puts cross-references after other words.
func (w *Word) doubt() int {
	if w.IsCrossReference() {
		return 1
	}
	return 0
}

// IsCrossReference reports whether the word's one entry only points to another.
func (w *Word) IsCrossReference() bool { return w.founder.Node.Kind == lexicon.CrossReference }

type alignment struct {
	*Lexicon
	stem  script.Text
	words []*Word
}

// foundNumbered makes a word of each LemmaID.
func (a *alignment) foundNumbered(candidates []candidate) {
	for _, c := range candidates {
		if c.entry.LemmaID == 0 {
			continue
		}
		at := slices.IndexFunc(a.words, func(w *Word) bool { return w.LemmaID == c.entry.LemmaID })
		if at < 0 {
			a.found(c)
		} else {
			a.words[at].entries = append(a.words[at].entries, c)
		}
	}
}

func (a *alignment) found(c candidate) {
	w := &Word{LemmaID: c.entry.LemmaID, Stem: c.entry.Head, founder: c, entries: []candidate{c}}
	w.usage = usage{stem: c.entry.Head, classes: c.entry.Classes()}
	meanings := c.entry.Meanings
	if !c.entry.Kind.IsVerb() && !sameStem(c.entry.Head, a.stem) { // pārvatī under pārvata
		meanings, _ = usage{stem: a.stem}.meanings(c.entry)
		w.Stem, w.usage.stem = a.stem, a.stem
	}
	if len(meanings) > 0 {
		role := meanings[0].Role
		w.usage.part, w.usage.genders = role.Part, role.Genders
		w.Grammar = grammarOf(role)
	}
	if c.entry.Kind.IsVerb() {
		w.usage.part = lexicon.Verbal
	}
	w.meanings = meanings
	a.words = append(a.words, w)
}

func grammarOf(role lexicon.Role) string {
	if role.Part == lexicon.Adjective {
		role.Genders = nil
	}
	return strings.Join(publish.RoleLabels(role), " ")
}

// join gives the words so far their entries in one more dictionary, and founds words of the rest.
func (a *alignment) join(entries []candidate) error {
	known, aligned := a.words, entries[:min(len(entries), maxAligned)]
	chosen := make([]bool, len(entries))
	agreements := make([][]agreement, len(known))
	for i, w := range known {
		agreements[i] = w.agreements(aligned)
		if err := a.weighCitations(w, aligned, agreements[i]); err != nil {
			return err
		}
		best, ok := choose(agreements[i])
		// The words with a LemmaID come first, and share an entry with others only for its wording.
		taken := ok && chosen[best] && w.LemmaID == 0 && agreements[i][best].wording == 0
		if ok && !taken && w.founder.In != entries[best].In {
			w.entries, chosen[best] = append(w.entries, entries[best]), true
		}
	}
	for k, c := range entries {
		var home *Word
		for i, most := 0, shared; i < len(known) && k < len(aligned) && !chosen[k]; i++ {
			if ag := agreements[i][k]; ag.grammar >= 0.8 && ag.wording > most && known[i].founder.In != c.In {
				home, most = known[i], ag.wording
			}
		}
		if home != nil {
			home.entries = append(home.entries, c)
		} else if !chosen[k] {
			a.found(c)
		}
	}
	return nil
}

// describe fills in what users see of a word.
func (x *Lexicon) describe(w *Word) error {
	slices.SortStableFunc(w.entries, func(a, b candidate) int { return a.In.place - b.In.place })
	w.Senses = []string{}
	if w.LemmaID != 0 {
		w.count = 1 + x.TrainingCount(w.LemmaID)
	}
	if e := w.founder.entry; w.LemmaID != 0 && len(e.Meanings) > 0 {
		for _, s := range e.Meanings[0].Senses[:min(len(e.Meanings[0].Senses), maxSenses)] {
			w.Senses = append(w.Senses, s.Brief())
		}
	}
	for _, c := range w.entries {
		lexeme := c.Lexeme()
		gloss, err := c.explain(c.entry, w.usage, 0)
		if err != nil {
			return err
		}
		lexeme.Gloss = gloss
		w.Lexemes = append(w.Lexemes, lexeme)
		if len(w.Senses) == 0 && gloss != "" {
			w.Senses = append(w.Senses, gloss)
		}
	}
	return nil
}

// lexemesOfWords returns the entries of some words, each once.
func lexemesOfWords(words []*Word) []Lexeme {
	lexemes := []Lexeme{}
	for _, w := range words {
		for _, l := range w.Lexemes {
			if !slices.ContainsFunc(lexemes, func(other Lexeme) bool { return other.ID == l.ID }) {
				lexemes = append(lexemes, l)
			}
		}
	}
	return lexemes
}
