package lookup

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// Arrange puts dictionaries in the order of preference: the built-in one, whose glosses are written
// to be short, then Monier-Williams, Apte, users' own and Lanman, and last those not known to be in
// English. Equals keep their order.
func Arrange(all []*Dictionary) error {
	english := []lexicon.Style{lexicon.Lanman, lexicon.OwnStyle, lexicon.Apte, lexicon.MonierWilliams}
	merits := map[*Dictionary]int{}
	for _, d := range all {
		info, err := d.Info()
		if err != nil {
			return err
		}
		merits[d] = slices.Index(english, info.Style)
		if d.Starter {
			merits[d] = len(english)
		}
	}
	slices.SortStableFunc(all, func(a, b *Dictionary) int { return merits[b] - merits[a] })
	return nil
}

// rank orders the entries of one word by how likely each is the one that a reader wants: entries
// before cross-references, then by dictionary, then the larger entry.
func (x *Lexicon) rank(found []Located) error {
	pointer := func(l Located) int {
		if l.Node.Kind == lexicon.CrossReference {
			return 1
		}
		return 0
	}
	place := func(l Located) int { return slices.Index(x.Dictionaries, l.In) }
	slices.SortStableFunc(found, func(a, b Located) int {
		return cmp.Or(pointer(a)-pointer(b), place(a)-place(b), b.Node.Size-a.Node.Size)
	})
	return nil
}

// Named returns the entries for a corpus's lemma that can have a tag, likeliest first.
func (x *Lexicon) Named(lemma script.Text, tag morph.Tag) ([]lexicon.ID, error) {
	found, err := x.named(lemma, tag)
	var ids []lexicon.ID
	for _, l := range found {
		ids = append(ids, l.Lexeme().ID)
	}
	return ids, err
}

// Gloss returns a few words for a corpus's lemma with a tag, or "" if no dictionary explains it.
func (x *Lexicon) Gloss(lemma script.Text, tag morph.Tag) (string, error) {
	found, err := x.named(lemma, tag)
	for _, l := range found {
		if l.Node.Gloss != "" {
			return l.Node.Gloss, nil
		}
	}
	return "", err
}

func (x *Lexicon) named(lemma script.Text, tag morph.Tag) ([]Located, error) {
	var found []Located
	for _, d := range x.Dictionaries {
		more, err := d.ofLemma(lemma, tag)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
	}
	return found, x.rank(found)
}

// ofLemma returns the entries that can have a tag, under the first spelling of a lemma that has any.
func (d *Dictionary) ofLemma(lemma script.Text, tag morph.Tag) ([]Located, error) {
	spellings := corpus.LemmaSpellings(lemma)
	if tag.IsVerbal() { // the corpus writes kathay for kathaya and for the root kath
		stem := lemma.SLP1()
		spellings = append(spellings, script.FromSLP1(stem+"a"), script.FromSLP1(strings.TrimSuffix(stem, "ay")))
	}
	for _, spelling := range spellings {
		named, err := d.named(spelling)
		if err != nil {
			return nil, err
		}
		var found []Located
		for _, l := range named {
			e, err := l.Entry()
			if err != nil {
				return nil, err
			}
			if canHave(e, tag) {
				found = append(found, l)
			}
		}
		if found != nil {
			return found, nil
		}
	}
	return nil, nil
}

// canHave is true of a verb for verbal tags, of a word that is declined for cases, and of any word
// for no tag: corpora take many case forms for adverbs.
func canHave(e *lexicon.Entry, tag morph.Tag) bool {
	if tag.IsVerbal() {
		return e.Kind == lexicon.Root || e.Kind == lexicon.Verb
	}
	stems := e.Stems()
	declined := func(s lexicon.Stem) bool { return s.Role.Part != lexicon.Indeclinable }
	return e.Kind == lexicon.Word && (len(stems) == 0 || tag.Number == "" || slices.ContainsFunc(stems, declined))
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
