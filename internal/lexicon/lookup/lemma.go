package lookup

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"nirukta/internal/corpus"
	"nirukta/internal/corpus/concordance"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// A Token is a word of a text or a tree, as far as it is known.
type Token struct {
	Lemma   script.Text
	LemmaID int // or 0
	UPOS    string
	Tag     morph.Tag
}

func (t Token) isVerb() bool { return t.Tag.IsVerbal() || t.UPOS == "VERB" || t.UPOS == "AUX" }

// WordsOf returns the words that a token can be, likeliest first. If a dictionary has its LemmaID,
// that is the only one.
func (x *Lexicon) WordsOf(t Token) ([]*Word, error) {
	isVerb := t.isVerb()
	var found []Located
	for _, d := range x.Dictionaries {
		more, err := d.ofLemma(t, isVerb)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
	}
	words, err := x.words(t.Lemma, found)
	if at := slices.IndexFunc(words, func(w *Word) bool { return w.LemmaID == t.LemmaID }); at >= 0 && t.LemmaID != 0 {
		return words[at : at+1], err
	}
	u := usageOf(t.Lemma, t.UPOS, t.Tag)
	if isVerb {
		u.part = lexicon.Verbal
	}
	fits := map[*Word]int{}
	for _, w := range words {
		fits[w] = w.fit(u, t)
	}
	words = slices.DeleteFunc(words, func(w *Word) bool { return fits[w] == 0 })
	slices.SortStableFunc(words, func(a, b *Word) int { return fits[b] - fits[a] })
	return words, err
}

// fit grades a word for a token: 0 if it cannot be that, and 3 if it has its gender.
func (w *Word) fit(u usage, t Token) int { return fitOf(w.founder.entry, u, t) }

func fitOf(e *lexicon.Entry, u usage, t Token) int {
	_, fit := u.meanings(e)
	switch declined := slices.ContainsFunc(e.Meanings, isDeclined); {
	case u.part != lexicon.Verbal && t.Tag.Number != "" && len(e.Meanings) > 0 && !declined:
		return 0
	case t.LemmaID != 0 && e.LemmaID != 0 && e.LemmaID != t.LemmaID: // it is known to be another
		return 1
	case fit < 0.8:
		return 2
	}
	return 3
}

func isDeclined(m lexicon.Meaning) bool { return m.Role.Part != lexicon.Indeclinable }

// ofLemma returns the entries with a token's LemmaID, and the verbs or else the other words under
// the first spelling of its lemma that has any.
func (d *Dictionary) ofLemma(t Token, isVerb bool) ([]Located, error) {
	numbered, err := d.numbered(t.LemmaID)
	if err != nil {
		return nil, err
	}
	spellings := corpus.LemmaSpellings(t.Lemma)
	if stem, derived := strings.CutSuffix(t.Lemma.SLP1(), "y"); isVerb && derived {
		// The corpus writes kathay for kathaya and for the root kath.
		spellings = append(spellings, script.FromSLP1(stem+"ya"), script.FromSLP1(strings.TrimSuffix(stem, "a")))
	}
	for _, spelling := range spellings {
		named, err := d.named(spelling)
		if err != nil {
			return nil, err
		}
		named = slices.DeleteFunc(named, func(l Located) bool {
			return l.isVerb() != isVerb || slices.ContainsFunc(numbered, l.is)
		})
		if len(named) > 0 {
			return append(numbered, named...), nil
		}
	}
	return numbered, nil
}

// numbered returns the entries that have a LemmaID. None has 0.
func (d *Dictionary) numbered(lemmaID int) ([]Located, error) {
	if lemmaID == 0 {
		return nil, nil
	}
	hasAny, err := d.hasLemmaIDs.Get(d.HasLemmaIDs)
	if !hasAny {
		return nil, err
	}
	keys, err := d.FindLemmaID(lemmaID)
	if err != nil {
		return nil, err
	}
	return d.nodes(keys)
}

// EntriesOf returns the entries of the words that a token can be, likeliest first.
func (x *Lexicon) EntriesOf(t Token) ([]Lexeme, error) {
	words, err := x.WordsOf(t)
	return lexemesOfWords(words), err
}

// Named is [Lexicon.EntriesOf] for a lemma and a tag alone, and gives only IDs.
func (x *Lexicon) Named(lemma script.Text, tag morph.Tag) ([]lexicon.ID, error) {
	lexemes, err := x.EntriesOf(Token{Lemma: lemma, Tag: tag})
	return IDs(lexemes), err
}

// IDs returns the ID of each lexeme.
func IDs(lexemes []Lexeme) (ids []lexicon.ID) {
	for _, l := range lexemes {
		ids = append(ids, l.ID)
	}
	return ids
}

// Explain returns an entry for a token from the first dictionary that explains it, with the glosses of
// its first senses that suit the token's gender. There are none if no dictionary does. Other is true of an
// entry for another LemmaID, which is taken only if there is nothing else.
func (x *Lexicon) Explain(t Token) (lexeme Lexeme, glosses []string, other bool, err error) {
	u := usageOf(t.Lemma, t.UPOS, t.Tag)
	for _, d := range x.Dictionaries {
		if !d.inEnglish() {
			continue
		}
		candidates, err := x.candidatesFor(d, t, u)
		if err != nil {
			return Lexeme{}, nil, false, err
		}
		for _, c := range candidates {
			another := t.LemmaID != 0 && c.entry.LemmaID != 0 && c.entry.LemmaID != t.LemmaID
			if another && glosses != nil {
				continue
			}
			own, err := c.glosses(c.entry, u)
			if err != nil || len(own) > 0 && !another {
				return c.Lexeme(), own, false, err
			}
			if len(own) > 0 {
				lexeme, glosses = c.Lexeme(), own
			}
		}
	}
	return lexeme, glosses, glosses != nil, nil
}

// candidatesFor returns the entries of one dictionary that a token can be: those with its gender first,
// and among equals the commonest or largest.
func (x *Lexicon) candidatesFor(d *Dictionary, t Token, u usage) (all []candidate, err error) {
	found, err := d.ofLemma(t, t.isVerb())
	if err != nil {
		return nil, err
	}
	fits := map[*lexicon.Entry]int{}
	for _, l := range found[:min(len(found), maxAligned)] {
		e, err := l.Entry()
		if err != nil {
			return nil, err
		}
		fits[e] = fitOf(e, u, t)
		if fits[e] > 0 {
			all = append(all, candidate{l, e})
		}
	}
	count := func(c candidate) int { return x.trainingCount([]Located{c.Located}) }
	slices.SortStableFunc(all, func(a, b candidate) int {
		return cmp.Or(fits[b.entry]-fits[a.entry], count(b)-count(a), b.Node.Size-a.Node.Size)
	})
	return all, nil
}

// WordOf returns the word that an entry belongs to. Of several, it is the likeliest.
func (x *Lexicon) WordOf(ctx context.Context, id lexicon.ID) (*Word, error) {
	l, err := x.Locate(ctx, id)
	if err != nil {
		return nil, err
	}
	words, err := x.wordsSpelt(l.Node.Head, l)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(words, func(w *Word) bool { return w.has(l) }) // every entry is in some word
	return words[at], x.count(words[at])
}

// Narrow turns a request whose word names one homonym, by the ID of an entry or as "kara 2" does in
// the first dictionary that has that, into one for its lemma and its LemmaID.
func (x *Lexicon) Narrow(ctx context.Context, req *concordance.Request) error {
	id := lexicon.ID(req.Word)
	if q, err := parseQuery(req.Word, req.From); err == nil && q.homonym != 0 && !strings.Contains(req.Word, ":") {
		found, err := q.heads(x.Dictionaries)
		if len(found) == 0 {
			return err
		}
		id = found[0].Lexeme().ID
	}
	if source, _ := id.Split(); source == "" {
		return nil
	}
	w, err := x.WordOf(ctx, id)
	if err != nil {
		return err
	}
	lemma := w.Stem.SLP1()
	if w.usage.part == lexicon.Verbal { // the corpus writes gamay for gamaya
		lemma = strings.TrimSuffix(lemma, "a")
	}
	req.Word, req.From, req.LemmaID = lemma, script.SLP1, w.LemmaID
	return nil
}

// LemmaIDs returns the numbers of the lexemes that an entry explains under one of its stems. It
// returns none for a word that no dictionary numbers.
func (x *Lexicon) LemmaIDs(l Located, stem script.Text) (ids []int, err error) {
	own := sameStem(stem, l.Node.Head)
	if own && l.Node.LemmaID != 0 {
		return []int{l.Node.LemmaID}, nil
	}
	if !own && (l.isVerb() || l.Node.LemmaID != 0) { // a causative or a feminine is a lexeme of its own
		return nil, nil
	}
	words, err := x.wordsSpelt(stem, l)
	for _, w := range words {
		if w.LemmaID != 0 && w.has(l) {
			ids = append(ids, w.LemmaID)
		}
	}
	return ids, err
}

// Homonyms returns the words that have the head of an entry, likeliest first.
func (x *Lexicon) Homonyms(ctx context.Context, id lexicon.ID) ([]*Word, error) {
	l, err := x.Locate(ctx, id)
	if err != nil {
		return nil, err
	}
	words, err := x.wordsSpelt(l.Node.Head, l)
	for _, w := range words {
		err = errors.Join(err, x.count(w))
	}
	return words, err
}

func (w *Word) has(l Located) bool {
	return slices.ContainsFunc(w.entries, func(c candidate) bool { return c.is(l) })
}

// wordsSpelt returns the words with a stem, among whose entries is l.
func (x *Lexicon) wordsSpelt(stem script.Text, l Located) ([]*Word, error) {
	found := []Located{l}
	for _, d := range x.Dictionaries {
		named, err := d.named(stem)
		if err != nil {
			return nil, err
		}
		found = append(found, slices.DeleteFunc(named, l.is)...)
	}
	return x.words(stem, found)
}

// count fills in how often the corpora have a word.
func (x *Lexicon) count(w *Word) error {
	w.Frequency = 0
	for _, c := range x.Corpora {
		index, err := c.Index()
		if err != nil || w.LemmaID == 0 {
			return err
		}
		n, err := index.CountLexeme(w.LemmaID)
		if err != nil {
			return err
		}
		w.Frequency += n
	}
	return nil
}

// LemmaEntry returns the entry to open for a corpus's lemma. For a verb that no dictionary explains in
// the corpus's spelling, such as kāray, that is the entry of kāraya or else of its root.
func (x *Lexicon) LemmaEntry(ctx context.Context, lemma string, from script.Scheme, isVerb bool) (Lexeme, error) {
	lexemes, err := x.Identify(ctx, lemma, from, "")
	if isVerb && !slices.ContainsFunc(lexemes, func(l Lexeme) bool { return l.Gloss != "" }) {
		spelt := script.Decode(lemma, from).SLP1()
		names := []string{spelt + "a"}
		for _, v := range verb.Parse(spelt) {
			if len(v.Preverbs) == 0 {
				names = append(names, v.Root.Name)
			}
		}
		for _, name := range names {
			found, _ := x.Lexemes(ctx, name, script.SLP1, "") // the first error stands
			if i := slices.IndexFunc(found, Lexeme.IsVerb); i >= 0 {
				return found[i], nil
			}
		}
	}
	if len(lexemes) == 0 {
		return Lexeme{}, err
	}
	fits := slices.IndexFunc(lexemes, func(l Lexeme) bool { return l.IsVerb() == isVerb })
	return lexemes[max(fits, 0)], nil
}

// Numbered returns the entry that explains a LemmaID: of those that have it and a sense, the one whose
// dictionary is first by merit. The entry is nil if there is none.
func (x *Lexicon) Numbered(lemmaID int) (best Located, entry *lexicon.Entry, err error) {
	for _, d := range x.Dictionaries {
		if entry != nil && best.In.merit < d.merit {
			continue
		}
		found, err := d.numbered(lemmaID)
		if err != nil {
			return best, nil, err
		}
		for _, l := range found[:min(len(found), 1)] {
			e, err := l.Entry()
			if err != nil {
				return best, nil, err
			}
			if len(e.Meanings) > 0 && len(e.Meanings[0].Senses) > 0 {
				best, entry = l, e
			}
		}
	}
	return best, entry, nil
}
