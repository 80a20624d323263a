package lookup

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/paradigm"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
)

// An Analysis is one reading of an inflected form.
type Analysis struct {
	Form  script.Text `json:"form"` // as it is spoken alone
	Lemma script.Text `json:"lemma"`
	// Features has every distinction of the grammar, or for a form that is attested only, those
	// that the corpus makes.
	Features    string `json:"features"`
	Description string `json:"description"` // the features for people: loc. du. m.
	// Lexemes are the entries of the loaded dictionaries that have the form.
	Lexemes []lexicon.ID `json:"lexemes"`
	// AttestedOnly marks a form that a corpus has and no rule makes, such as Vedic devebhiḥ.
	AttestedOnly bool `json:"attestedOnly"`
	// Count is how often the loaded corpora have the form with this reading.
	Count int `json:"count"`

	Tag morph.Tag `json:"-"`
}

// NewAnalysis describes a form of a lemma.
func NewAnalysis(form, lemma script.Text, tag morph.Tag) Analysis {
	return Analysis{Form: form, Lemma: lemma, Features: tag.String(), Description: tag.Abbrev(), Tag: tag}
}

// CheckFormLength refuses what is too long to be one word.
func CheckFormLength(word string) error {
	return limit.Check("the length of a word", len(word), 8*forms.MaxLength, "bytes")
}

// Analyses returns every reading of one form, likeliest first: from the forms of the dictionaries,
// from the model, and from the corpora. When the scheme is not given, the likeliest one in which the
// form has a reading is used.
func (x *Lexicon) Analyses(ctx context.Context, form string, from script.Scheme) ([]Analysis, error) {
	if err := CheckFormLength(form); err != nil {
		return nil, err
	}
	form = strings.TrimSpace(form)
	if _, err := script.Parse(form, from); err != nil {
		return nil, err
	}
	for _, reading := range script.Readings(form, from) {
		found, err := x.analyses(ctx, reading.Text, true)
		if err != nil || len(found) > 0 {
			return found, err
		}
	}
	return nil, nil
}

// analyses returns the readings of a form. If there are none, the core's roots may be conjugated too.
func (x *Lexicon) analyses(ctx context.Context, typed script.Text, conjugate bool) ([]Analysis, error) {
	form := script.FromSLP1(sandhi.Final(typed.Plain().SLP1()))
	found, err := x.ModelAnalyses(form)
	if err != nil {
		return nil, err
	}
	for _, d := range x.Dictionaries {
		found, err = d.addAnalyses(ctx, found, form)
		if err != nil {
			return nil, err
		}
	}
	for _, c := range x.Corpora {
		found, err = c.addAnalyses(found, form)
		if err != nil {
			return nil, err
		}
	}
	for _, d := range x.Dictionaries {
		if conjugate && d.Starter && len(found) == 0 {
			found, err = d.conjugatedAs(ctx, form)
		}
		if err != nil {
			return nil, err
		}
	}
	for i := range found {
		a := &found[i]
		a.Form = script.FromSLP1(sandhi.Pausal(form.SLP1()))
		if err := x.link(ctx, a); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(found, func(a, b Analysis) int { return cmp.Compare(b.Count, a.Count) })
	return found, ctx.Err()
}

// A namedKey is all of a reading that [Lexicon.Named] depends on.
type namedKey struct {
	lemma              script.Text
	gender             string
	isVerb, isDeclined bool
}

// link gives an analysis its entries, likeliest first. If an index of forms has named some, only
// the dictionaries without an index are asked for more.
func (x *Lexicon) link(ctx context.Context, a *Analysis) error {
	indexed := a.Lexemes
	key := namedKey{a.Lemma, a.Tag.Gender, a.Tag.IsVerbal(), a.Tag.Number != ""}
	named, err := x.named.Get(maxKept, key, func() ([]lexicon.ID, error) { return x.Named(a.Lemma, a.Tag) })
	if err != nil {
		return err
	}
	a.Lexemes = nil
	for _, id := range named {
		name, key := id.Split()
		d, err := x.StoredDictionary(name)
		if err != nil {
			return err
		}
		index, err := d.ImportedForms(ctx)
		if err != nil {
			return err
		}
		_, edited := d.Layer.Edited[key]
		if indexed == nil || slices.Contains(indexed, id) || index.Len() == 0 && !edited {
			a.Lexemes = append(a.Lexemes, id)
		}
	}
	for _, id := range indexed {
		if !slices.Contains(a.Lexemes, id) {
			a.Lexemes = append(a.Lexemes, id)
		}
	}
	return nil
}

// AppendAnalysis adds a model's reading to list, unless that has it with the lemma spelt otherwise.
func AppendAnalysis(list []Analysis, form, lemma script.Text, tag morph.Tag, attestedOnly bool) []Analysis {
	if slices.ContainsFunc(list, func(b Analysis) bool { return b.Tag == tag && corpus.SameLemma(b.Lemma, lemma) }) {
		return list
	}
	a := NewAnalysis(form, lemma, tag)
	a.AttestedOnly = attestedOnly && tag != morph.Tag{}
	return append(list, a)
}

// EditedForms returns the index of the entries that users have changed or added.
func (d *Dictionary) EditedForms(ctx context.Context) (*forms.Index, error) {
	return d.editedForms.Get(func() (*forms.Index, error) {
		var lexemes []forms.Lexeme
		for _, key := range slices.Sorted(maps.Keys(d.Layer.Edited)) {
			entry, err := d.Layer.Current(key)
			if err != nil {
				return nil, err
			}
			if entry != nil {
				lexemes = append(lexemes, forms.LexemesOf(entry)...)
			}
		}
		return forms.Build(ctx, lexemes)
	})
}

// A FormHit is a lexeme that has a form.
type FormHit struct {
	forms.Lexeme
	Features morph.Features
}

// FindForm returns the readings that the dictionary's indexes have of a form.
func (d *Dictionary) FindForm(ctx context.Context, form script.Text) ([]FormHit, error) {
	imported, err := d.ImportedForms(ctx)
	if err != nil {
		return nil, err
	}
	edited, err := d.EditedForms(ctx)
	if err != nil {
		return nil, err
	}
	var hits []FormHit
	for _, index := range []*forms.Index{imported, edited} {
		for _, a := range index.Lookup(form.SLP1()) {
			lexeme := index.Lexeme(a.Lexeme)
			_, changed := d.Layer.Edited[lexicon.Key(lexeme.Key)]
			if changed == (index == edited) {
				hits = append(hits, FormHit{lexeme, a.Features})
			}
		}
	}
	return hits, nil
}

func (d *Dictionary) addAnalyses(ctx context.Context, found []Analysis, form script.Text) ([]Analysis, error) {
	hits, err := d.FindForm(ctx, form)
	if err != nil {
		return nil, err
	}
	for _, hit := range hits {
		next := NewAnalysis(form, script.FromSLP1(hit.Lemma), hit.Features.Tag())
		i := slices.IndexFunc(found, func(a Analysis) bool { return a.isReading(next.Lemma, hit.Features) })
		if i < 0 {
			i, found = len(found), append(found, next)
		} else if found[i].Lexemes == nil { // the dictionary's name and the grammar's features say more
			found[i] = next
		}
		id := lexicon.NewID(d.Name, lexicon.Key(hit.Key))
		if !slices.Contains(found[i].Lexemes, id) {
			found[i].Lexemes = append(found[i].Lexemes, id)
		}
	}
	return found, nil
}

// isReading reports whether a is the reading with a lemma and features. Corpora name a derived verb
// by its stem (kāray) and dictionaries by its root, so there the features alone decide.
func (a *Analysis) isReading(lemma script.Text, f morph.Features) bool {
	if a.AttestedOnly {
		return a.Tag.Matches(f) && corpus.SameLemma(a.Lemma, lemma)
	}
	return a.Tag == f.Tag() && (corpus.SameLemma(a.Lemma, lemma) || f.Conjugation() != morph.Primary &&
		a.Lexemes == nil)
}

// Attestations asks the corpus about several spellings. Machine-made analyses attest nothing.
func (c Corpus) Attestations(column corpus.Column, spellings []script.Text) ([]corpus.Attestation, error) {
	if c.MachineAnalysed {
		return nil, nil
	}
	index, err := c.Index()
	if err != nil {
		return nil, err
	}
	var all []corpus.Attestation
	for _, spelling := range spellings {
		found, err := index.Attested(column, spelling)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// corpusSpellings returns a form with each of the ways in which corpora write a final s or r, and cch.
func corpusSpellings(form script.Text) (all []script.Text) {
	spellings := []string{form.SLP1()}
	if rest, ok := strings.CutSuffix(sandhi.Pausal(form.SLP1()), "H"); ok {
		spellings = []string{rest + "H", rest + "s", rest + "r"}
	}
	for _, spelling := range spellings {
		all = append(all, script.FromSLP1(spelling))
		if single := strings.ReplaceAll(spelling, "cC", "C"); single != spelling {
			all = append(all, script.FromSLP1(single))
		}
	}
	return all
}

func (c Corpus) addAnalyses(found []Analysis, form script.Text) ([]Analysis, error) {
	attestations, err := c.Attestations(corpus.Unsandhied, corpusSpellings(form))
	if err != nil {
		return nil, err
	}
	for _, at := range attestations {
		tag := morph.ParseTag(at.Feats)
		i := slices.IndexFunc(found, func(a Analysis) bool { return a.isAttestedAs(at.Lemma, tag) })
		if i < 0 && at.Sure > 0 && !at.Lemma.IsZero() {
			next, sound := attestedAnalysis(form, at.Lemma, tag)
			if !sound {
				continue
			}
			i, found = len(found), append(found, next)
		}
		if i >= 0 {
			found[i].Count += at.Count
		}
	}
	return found, nil
}

// attestedAnalysis describes a form that only a corpus has with some tag. That is taken for a slip if
// the rules make the form in another cell, and it has no Vedic ending: rāmaiḥ as a vocative.
func attestedAnalysis(form, lemma script.Text, tag morph.Tag) (a Analysis, sound bool) {
	byRule := forms.ByRule(lemma.Plain().SLP1(), tag.IsVerbal())
	if f, ok := byRule.Find(form.SLP1(), tag); ok {
		return NewAnalysis(form, lemma, f.Tag()), true
	}
	a = NewAnalysis(form, lemma, tag)
	a.AttestedOnly = tag != morph.Tag{}
	elsewhere := tag.Case != "" && !tag.IsVerbal() && len(byRule[forms.Spoken(form.SLP1())]) > 0
	return a, !elsewhere || paradigm.HasOlderEnding(form.SLP1(), tag)
}

// isAttestedAs reports whether a corpus's lemma and tag stand for this reading.
func (a *Analysis) isAttestedAs(lemma script.Text, tag morph.Tag) bool {
	f, complete := a.Tag.Features()
	if a.Tag != tag && (!complete || !tag.Matches(f)) {
		return false
	}
	return corpus.SameLemma(a.Lemma, lemma) || f.Conjugation() != morph.Primary
}

// AttestedForms returns the forms that the corpus has of a lexeme. Where the corpus or the lexeme has
// no LemmaID, they are those of the lemma with all its homonyms.
func (c Corpus) AttestedForms(lemma script.Text, lemmaIDs ...int) (all []corpus.Attestation, err error) {
	index, err := c.Index()
	if err != nil || c.MachineAnalysed {
		return nil, err
	}
	indexed := false
	for _, id := range lemmaIDs {
		var found []corpus.Attestation
		found, indexed, err = index.AttestedLexeme(id)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	if !indexed {
		return c.Attestations(corpus.Lemma, corpus.LemmaSpellings(lemma))
	}
	return all, nil
}
