package service

import (
	"context"
	"iter"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/paradigm"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/lookup"
)

// The types of package paradigm.
type (
	Paradigm         = paradigm.Paradigm
	ParadigmTable    = paradigm.Table
	ParadigmRow      = paradigm.Row
	ParadigmCell     = paradigm.Cell
	ParadigmForm     = paradigm.Form
	DeclineOptions   = paradigm.DeclineOptions
	ConjugateOptions = paradigm.ConjugateOptions
	Conjugation      = paradigm.Conjugation
	ConjugationTable = paradigm.ConjugationTable
	ConjugationCell  = paradigm.ConjugationCell
	FormRules        = paradigm.FormRules
)

// Conjugate is [paradigm.Conjugate]. It needs no store.
func Conjugate(ctx context.Context, name string, from script.Scheme, opts ConjugateOptions) ([]Conjugation, error) {
	return paradigm.Conjugate(ctx, name, from, opts)
}

// Decline returns the paradigm of any stem, with the counts of the loaded corpora.
func (s *Service) Decline(ctx context.Context, stem string, from script.Scheme, o DeclineOptions) (*Paradigm, error) {
	return withLexicon(s, func(x *lookup.Lexicon) (*Paradigm, error) {
		genders := func(stem script.Text) ([]morph.Gender, error) { return nounGenders(ctx, x, stem) }
		sheet, err := paradigm.Decline(stem, from, o, paradigm.Vocabulary{Readings: modelReadings, Genders: genders})
		if err != nil {
			return nil, err
		}
		return counted(ctx, x, sheet)
	})
}

// nounGenders returns the genders of a noun as the first dictionary has it, or else the built-in model.
// Of a word that is an adjective too, the model says which it mostly is.
func nounGenders(ctx context.Context, x *lookup.Lexicon, stem script.Text) ([]morph.Gender, error) {
	model, err := builtinModel()
	if err != nil {
		return nil, err
	}
	var used []morph.Gender
	for lemma := range model.Lemmas() {
		if lemma.Text == stem && lemma.UPOS == "ADJ" {
			return nil, nil
		}
		if lemma.Text == stem && lemma.UPOS == "NOUN" {
			used = lemma.Genders
			break
		}
	}
	ids, err := x.Named(stem, morph.Tag{Case: morph.Nom.String()})
	if err != nil || len(ids) == 0 {
		return used, err
	}
	located, err := x.Locate(ctx, ids[0])
	if err != nil {
		return nil, err
	}
	entry, err := located.Entry()
	if err != nil {
		return nil, err
	}
	for _, l := range forms.LexemesOf(entry) {
		if l.Lemma == stem.SLP1() && len(l.Genders) > 0 && (l.Kind == forms.Noun || used == nil) {
			return l.Genders, nil
		}
	}
	return used, nil
}

var kindTitles = map[forms.Kind]string{
	forms.Noun: "noun", forms.Adjective: "adjective", forms.Pronoun: "pronoun or numeral",
}

// Paradigms returns a paradigm for each stem of a lexeme, or for each conjugation of a verb, with
// the counts of the loaded corpora. An indeclinable has none. Where a corpus does not number its
// homonyms, a form that two of them share is counted for both.
func (s *Service) Paradigms(ctx context.Context, id lexicon.ID) ([]Paradigm, error) {
	return withLexicon(s, func(x *lookup.Lexicon) (paradigms []Paradigm, _ error) {
		located, err := x.Locate(ctx, id)
		if err != nil {
			return nil, err
		}
		entry, err := located.Entry()
		if err != nil {
			return nil, err
		}
		for _, lexeme := range forms.LexemesOf(entry) {
			if entry.Kind == lexicon.Root && lexeme.Kind == forms.Verb {
				continue // the root with one of the preverbs that it lists
			}
			lemmaIDs, err := x.LemmaIDs(located, script.FromSLP1(lexeme.Lemma))
			if err != nil {
				return nil, err
			}
			for sheet, own := range sheetsOf(lexeme) {
				ids := lemmaIDs
				if !own { // corpora count a causative as a lemma of its own
					ids = nil
				}
				p, err := counted(ctx, x, sheet, ids...)
				if err != nil {
					return nil, err
				}
				paradigms = append(paradigms, *p)
			}
		}
		return paradigms, nil
	})
}

// sheetsOf yields the sheets of a lexeme, and whether each is of the word itself or of a derived verb.
func sheetsOf(lexeme forms.Lexeme) iter.Seq2[*paradigm.Sheet, bool] {
	return func(yield func(*paradigm.Sheet, bool) bool) {
		if declined := lexeme.Decline(); declined != nil {
			yield(paradigm.Nominal(lexeme.Lemma, kindTitles[lexeme.Kind], declined), true)
			return
		}
		for _, v := range lexeme.Verbs() {
			own := v.Conjugation
			for _, v.Conjugation = range forms.Conjugations(v) {
				if sheet := paradigm.Verbal(v); !sheet.IsEmpty() && !yield(sheet, v.Conjugation == own) {
					return
				}
			}
		}
	}
}

// counted lays out a sheet with what the loaded corpora have of some lexemes, or else of its lemma.
func counted(ctx context.Context, x *lookup.Lexicon, sheet *paradigm.Sheet, lemmaIDs ...int) (*Paradigm, error) {
	byRule := sync.OnceValue(func() forms.Set { return forms.ByRule(sheet.Lemma.SLP1(), sheet.Verbal) })
	evidence := paradigm.Evidence{Spoken: forms.Spoken, OfHomonym: func(form string, tag morph.Tag) bool {
		_, made := byRule().Find(form, tag)
		return made
	}}
	for _, c := range x.Corpora {
		found, err := c.AttestedForms(sheet.Lemma, lemmaIDs...)
		if err != nil {
			return nil, err
		}
		for _, at := range found {
			evidence.Attestations = append(evidence.Attestations,
				paradigm.Attestation{Form: at.Form, Tag: morph.ParseTag(at.Feats), Count: at.Count, Sure: at.Sure})
		}
	}
	sheet.Count(evidence)
	return sheet.LayOut(), ctx.Err()
}
