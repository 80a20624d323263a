package service

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/overlay"
	"nirukta/internal/reading/segment"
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

	tag morph.Tag
}

func newAnalysis(form, lemma script.Text, tag morph.Tag) Analysis {
	return Analysis{Form: form, Lemma: lemma, Features: tag.String(), Description: tag.Abbrev(), tag: tag}
}

// Analyses returns every reading of one form, likeliest first: from the forms of the loaded
// dictionaries, from the built-in model, and from the loaded corpora. When the scheme is not given,
// the likeliest one in which the form has a reading is used.
func (s *Service) Analyses(ctx context.Context, form string, from script.Scheme) ([]Analysis, error) {
	if err := checkWordLength(form); err != nil {
		return nil, err
	}
	form = strings.TrimSpace(form)
	if _, err := script.Parse(form, from); err != nil {
		return nil, err
	}
	v := s.view()
	defer v.close()
	for _, reading := range script.Readings(form, from) {
		if found, err := s.analyses(ctx, v, reading.Text); err != nil || len(found) > 0 {
			return found, err
		}
	}
	return nil, nil
}

func checkWordLength(word string) error {
	return limit.Check("the length of a word", len(word), 8*forms.MaxLength, "bytes")
}

func (s *Service) analyses(ctx context.Context, v *view, typed script.Text) ([]Analysis, error) {
	form := script.FromSLP1(sandhi.Final(typed.Plain().SLP1()))
	found, err := s.builtinAnalyses(form)
	if err != nil {
		return nil, err
	}
	for _, src := range v.sourcesOf(Dictionary) {
		if found, err = v.addDictionaryAnalyses(ctx, found, src, form); err != nil {
			return nil, err
		}
	}
	for _, src := range v.sourcesOf(Corpus) {
		if found, err = addCorpusAnalyses(found, src, form); err != nil {
			return nil, err
		}
	}
	for i := range found {
		a := &found[i]
		a.Form = script.FromSLP1(sandhi.Pausal(form.SLP1()))
		if a.Lexemes != nil { // an index has said exactly which entries have the form
			continue
		}
		if a.Lexemes, err = v.lexemesNamed(a.Lemma, a.tag); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(found, func(a, b Analysis) int { return cmp.Compare(b.Count, a.Count) })
	return found, ctx.Err()
}

// builtinAnalyses returns the built-in model's readings of a form, likeliest first.
func (s *Service) builtinAnalyses(form script.Text) ([]Analysis, error) {
	model, err := s.model()
	if err != nil {
		return nil, err
	}
	var found []Analysis
	for _, a := range model.Lookup(form) {
		next := newAnalysis(form, a.Lemma, a.Tag)
		next.AttestedOnly = a.Origin == segment.Attested && a.Tag != morph.Tag{}
		if !slices.ContainsFunc(found, func(b Analysis) bool { return b.tag == a.Tag && sameLemma(b.Lemma, a.Lemma) }) {
			found = append(found, next)
		}
	}
	return found, nil
}

// forms returns the index of a dictionary's forms.
func (src *source) forms(ctx context.Context) (*forms.Index, error) {
	return cached(&src.cache, "forms", func() (*forms.Index, error) { return forms.Load(ctx, src.data) })
}

// editedForms returns the index of the entries of a dictionary that users have changed or added.
func (v *view) editedForms(ctx context.Context, src *source, layer *overlay.Layer) (*forms.Index, error) {
	return cached(v.byEdits, "forms\x00"+src.Name, func() (*forms.Index, error) {
		var lexemes []forms.Lexeme
		for _, key := range slices.Sorted(maps.Keys(layer.Edited)) {
			entry, err := layer.Current(key)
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

// A formHit is a lexeme that has a form.
type formHit struct {
	forms.Lexeme
	features morph.Features
}

// lookUpForm returns the readings of a form in a dictionary as edited.
func (v *view) lookUpForm(ctx context.Context, src *source, form script.Text) ([]formHit, error) {
	layer, err := v.amended(src)
	if err != nil {
		return nil, err
	}
	imported, err := src.forms(ctx)
	if err != nil {
		return nil, err
	}
	edited, err := v.editedForms(ctx, src, layer)
	if err != nil {
		return nil, err
	}
	var hits []formHit
	for _, index := range []*forms.Index{imported, edited} {
		for _, a := range index.Lookup(form.SLP1()) {
			lexeme := index.Lexeme(a.Lexeme)
			if _, changed := layer.Edited[lexicon.Key(lexeme.Key)]; changed == (index == edited) {
				hits = append(hits, formHit{lexeme, a.Features})
			}
		}
	}
	return hits, nil
}

func (v *view) addDictionaryAnalyses(ctx context.Context, found []Analysis, src *source, form script.Text) ([]Analysis, error) {
	hits, err := v.lookUpForm(ctx, src, form)
	if err != nil {
		return nil, err
	}
	for _, hit := range hits {
		next := newAnalysis(form, script.FromSLP1(hit.Lemma), hit.features.Tag())
		i := slices.IndexFunc(found, func(a Analysis) bool { return a.isReading(next.Lemma, hit.features) })
		if i < 0 {
			i, found = len(found), append(found, next)
		} else if found[i].Lexemes == nil { // the dictionary's name and the grammar's features say more
			found[i] = next
		}
		if id := lexicon.NewID(src.Name, lexicon.Key(hit.Key)); !slices.Contains(found[i].Lexemes, id) {
			found[i].Lexemes = append(found[i].Lexemes, id)
		}
	}
	return found, nil
}

// isReading reports whether a is the reading with a lemma and features. Corpora name a derived verb
// by its stem (kāray) and dictionaries by its root, so there the features alone decide.
func (a *Analysis) isReading(lemma script.Text, f morph.Features) bool {
	if a.AttestedOnly {
		return a.tag.Matches(f) && sameLemma(a.Lemma, lemma)
	}
	return a.tag == f.Tag() && (sameLemma(a.Lemma, lemma) || f.Conjugation() != morph.Primary && a.Lexemes == nil)
}

// lemmaSpellings returns a lemma, and the other spellings that corpora and dictionaries have for it.
func lemmaSpellings(lemma script.Text) []script.Text {
	var spellings []script.Text
	for _, spelling := range declension.Spellings(lemma.Plain().SLP1()) {
		spellings = append(spellings, script.FromSLP1(spelling))
	}
	return spellings
}

func sameLemma(a, b script.Text) bool {
	return slices.ContainsFunc(lemmaSpellings(a), func(s script.Text) bool { return s.Canonical() == b.Canonical() })
}

// attestations asks a corpus about several spellings. Machine-made analyses attest nothing.
func (src *source) attestations(column corpus.Column, spellings []script.Text) ([]corpus.Attestation, error) {
	if src.MachineAnalysed {
		return nil, nil
	}
	index, err := src.index()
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

func addCorpusAnalyses(found []Analysis, src *source, form script.Text) ([]Analysis, error) {
	attestations, err := src.attestations(corpus.Unsandhied, corpusSpellings(form))
	if err != nil {
		return nil, err
	}
	for _, at := range attestations {
		tag := morph.ParseTag(at.Feats)
		i := slices.IndexFunc(found, func(a Analysis) bool { return a.isAttestedAs(at.Lemma, tag) })
		if i < 0 && at.Sure > 0 && !at.Lemma.IsZero() {
			next := newAnalysis(form, at.Lemma, tag)
			if f, ok := forms.ByRule(at.Lemma.Plain().SLP1(), tag.IsVerbal()).Find(form.SLP1(), tag); ok {
				next = newAnalysis(form, at.Lemma, f.Tag())
			} else {
				next.AttestedOnly = tag != morph.Tag{}
			}
			i, found = len(found), append(found, next)
		}
		if i >= 0 {
			found[i].Count += at.Count
		}
	}
	return found, nil
}

// isAttestedAs reports whether a corpus's lemma and tag stand for this reading.
func (a *Analysis) isAttestedAs(lemma script.Text, tag morph.Tag) bool {
	f, complete := a.tag.Features()
	if a.tag != tag && (!complete || !tag.Matches(f)) {
		return false
	}
	return sameLemma(a.Lemma, lemma) || f.Conjugation() != morph.Primary
}

// lexemesNamed returns the entries that have a lemma, and are of a kind that can have a tag.
func (v *view) lexemesNamed(lemma script.Text, tag morph.Tag) ([]lexicon.ID, error) {
	dictionaries, err := v.dictionaries("")
	if err != nil {
		return nil, err
	}
	var ids []lexicon.ID
	for _, d := range dictionaries {
		for _, spelling := range lemmaSpellings(lemma) {
			keys, err := d.Find(spelling)
			if err != nil {
				return nil, err
			}
			for _, key := range keys {
				entry, err := d.Entry(key)
				if err != nil {
					return nil, err
				}
				if id := lexicon.NewID(d.name, key); canHave(entry, tag) && !slices.Contains(ids, id) {
					ids = append(ids, id)
				}
			}
		}
	}
	return ids, nil
}

// canHave is true of a verb for verbal tags, of a word that is declined for cases, and of any word
// for no tag: corpora take many case forms for adverbs.
func canHave(e *lexicon.Entry, tag morph.Tag) bool {
	if tag.IsVerbal() {
		return e.Kind == lexicon.Root || e.Kind == lexicon.Verb
	}
	stems := e.Stems()
	declined := len(stems) == 0 || slices.ContainsFunc(stems, func(s lexicon.Stem) bool { return s.Role.Part != lexicon.Indeclinable })
	return e.Kind == lexicon.Word && (declined || tag.Number == "")
}

// checkForms verifies each dictionary's form index, and notes those that an older grammar made.
func checkForms(ctx context.Context, c *checker) error {
	for _, src := range c.sourcesOf(Dictionary) {
		if !c.wants(src.Name) {
			continue
		}
		outdated, err := forms.Outdated(src.data)
		if outdated && err == nil {
			c.notes(src.Name)("its forms come from another edition of the grammar and are made anew at each start; import it again to save that time")
		} else if _, err := forms.Load(ctx, src.data); err != nil && ctx.Err() == nil {
			c.faults(src.Name)(err.Error())
		}
	}
	return ctx.Err()
}
