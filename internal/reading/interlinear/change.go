package interlinear

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/pipeline"
	"nirukta/internal/reading/segment"
)

// A Change is what a reader does to a token. Its parts are applied in their order here, and an empty
// one changes nothing. With none of them the token is confirmed as it stands.
type Change struct {
	At string
	// Written is the token as the reader saw it. If it is given, and another is there now, the change is refused.
	Written script.Text
	// Reading is the key of one of the token's other readings.
	Reading string
	// Division is the words as they are spoken alone, with a hyphen after a member of a compound and
	// otherwise a space. A word that the token has already is kept, and a new one is analysed.
	Division script.Text
	Words    []WordChange

	Scope correction.Scope // the line if it is empty
	// Base is the revision of the token's correction that the reader saw, or 0.
	Base            int
	Author, Comment string
}

// A WordChange changes the first word of a form that no earlier one has changed. With no form it
// changes the last word.
type WordChange struct {
	Form, Lemma script.Text
	Tag         string // loc. sg. n., or Case=Loc|Gender=Neut|Number=Sing
	Gloss       string
}

// Correction returns the correction that a change to a completed text makes.
func (r *Reader) Correction(ctx context.Context, t *Text, c Change) (made correction.Correction, err error) {
	p, err := t.Find(c.At)
	if err != nil {
		return made, err
	}
	if !c.Written.IsZero() && c.Written.Canonical() != p.Text.Canonical() {
		return made, fmt.Errorf("the text has changed: %s now stands where %s did", p.Text, c.Written)
	}
	words, err := r.changed(ctx, p, c)
	made = correction.Correction{Site: p.site, Scope: cmp.Or(c.Scope, correction.Line)}
	for _, w := range words {
		if !w.ownGloss {
			w.Gloss = ""
		}
		if !w.ownGloss && made.Scope != correction.Line {
			w.WordSem = "" // each line has its own, unless the reader has chosen
		}
		if w.Lemma.IsZero() {
			w.Lemma = w.Form
		}
		made.Words = append(made.Words, w.Word)
	}
	return made, err
}

func (r *Reader) changed(ctx context.Context, p Position, c Change) (words []Word, err error) {
	err = limit.Check("the words of a correction", len(c.Words), correction.MaxWords, "words")
	if err != nil {
		return nil, err
	}
	words = slices.Clone(p.Words)
	if c.Reading != "" {
		if words, err = r.otherReading(ctx, p, c.Reading); err != nil {
			return nil, err
		}
	}
	before := words
	if !c.Division.IsZero() && c.Division != division(words) {
		if words, err = r.divide(ctx, p, words, c.Division); err != nil {
			return nil, err
		}
	}
	done := make([]bool, len(words))
	for _, change := range c.Words {
		i := firstFree(words, done, change.Form)
		if change.Form.IsZero() && len(words) > 0 {
			i = len(words) - 1
		}
		old := firstFree(before, nil, change.Form)
		switch {
		case i < 0 && old < 0:
			return nil, fmt.Errorf("%s has no word %s: its words are %s", p.Text, change.Form, division(words))
		case i < 0: // the new division has done away with it
			continue
		case old >= 0 && before[old].IsMember() != words[i].IsMember() && change.Tag == before[old].Description():
			change.Tag = "" // the division has given it another
		}
		if old >= 0 && change.Gloss == before[old].Gloss {
			change.Gloss = ""
		}
		done[i] = true
		if err := r.changeWord(ctx, &words[i], change); err != nil {
			return nil, err
		}
	}
	return words, nil
}

// firstFree returns the place of the first word that has a form and is not taken, or -1.
func firstFree(words []Word, taken []bool, form script.Text) int {
	for i, w := range words {
		if w.Form.Canonical() == form.Canonical() && (taken == nil || !taken[i]) {
			return i
		}
	}
	return -1
}

// otherReading keeps the senses of the words that the reading leaves with their lemma and gender.
func (r *Reader) otherReading(ctx context.Context, p Position, key string) ([]Word, error) {
	readings, err := r.readings(ctx, p)
	at := slices.IndexFunc(readings, func(r Reading) bool { return r.Key == key })
	if at < 0 {
		return nil, cmp.Or(err, fmt.Errorf("that is no longer one of the other readings of %s", p.Text))
	}
	words := readings[at].Words
	for i, w := range words {
		k := firstFree(p.Words, nil, w.Form)
		if k >= 0 && p.Words[k].Lemma == w.Lemma && sameUse(p.Words[k].Tag(), w.Tag()) {
			words[i] = p.Words[k]
			words[i].Features = w.Features
		}
	}
	return words, nil
}

// sameUse reports whether a lemma with either tag is likely to be the same lexeme.
func sameUse(a, b morph.Tag) bool {
	return a.IsVerbal() == b.IsVerbal() && (a.IsVerbal() || a.Gender == b.Gender && (a.Case == "") == (b.Case == ""))
}

func (r *Reader) divide(ctx context.Context, p Position, old []Word, typed script.Text) (words []Word, err error) {
	err = limit.Check("the length of a division", len(typed.SLP1()), 2*correction.MaxField, "bytes")
	if err != nil {
		return nil, err
	}
	pieces := strings.Fields(strings.NewReplacer("-", "- ", "+", " ").Replace(typed.SLP1()))
	if err := checkDivision(p.Text, typed, len(pieces)); err != nil {
		return nil, err
	}
	around, err := r.stretch(ctx, p, segment.Choices{})
	if err != nil {
		return nil, err
	}
	inside := slices.DeleteFunc(slices.Clone(around.Segments), func(s *pipeline.Segment) bool { return !around.holds(s) })
	taken := make([]bool, len(old))
	for _, piece := range pieces {
		letters, member := strings.CutSuffix(piece, "-")
		form := script.FromSLP1(letters)
		if correction.Letters(form) == "" {
			return nil, fmt.Errorf("the division has %q, which is no word: write it as in dharma-kṣetre ca", form.String()+"-")
		}
		if k := firstFree(old, taken, form); k >= 0 && old[k].IsMember() == member {
			words, taken[k] = append(words, old[k]), true
			continue
		}
		word, err := r.analyse(ctx, inside, form, member)
		if err != nil {
			return nil, err
		}
		words = append(words, word)
	}
	return words, nil
}

// checkDivision refuses words that are too far from what is written to be its sandhi or an emendation.
func checkDivision(written, typed script.Text, words int) error {
	if err := limit.Check("the words of a correction", words, correction.MaxWords, "words"); err != nil {
		return err
	}
	a, b := correction.Letters(written), correction.Letters(typed)
	if distance(a, b) > 2*words+1+len(a)/5 {
		return fmt.Errorf("the division %s is too far from %s to be a reading of it", typed, written)
	}
	return nil
}

// distance is Levenshtein's.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for k := range row {
		row[k] = k
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for k := range len(b) {
			if a[i] != b[k] {
				diagonal++
			}
			diagonal, row[k+1] = row[k+1], min(diagonal, row[k]+1, row[k+1]+1)
		}
	}
	return row[len(b)]
}

// analyse takes the likeliest analysis that a form has in its line, or else alone. A compound that
// no lexicon has as a whole is inflected as its last member is.
func (r *Reader) analyse(ctx context.Context, inLine []*pipeline.Segment, form script.Text, member bool) (Word, error) {
	alone, err := r.Segment(ctx, form.String(), script.IAST, segment.Choices{})
	if err != nil {
		return Word{}, err
	}
	for _, word := range slices.Concat(analysesOf(inLine, form), analysesOf(alone.Segments, form)) {
		if word.IsMember() == member {
			return word, nil
		}
	}
	word := Word{Word: correction.Word{Form: form, Lemma: form, UPOS: unknownUPOS}}
	if member {
		word.UPOS, word.Features = "NOUN", "Case=Cpd"
		return word, nil
	}
	var last pipeline.Reading
	for _, s := range slices.Concat(inLine, alone.Segments) {
		a := s.Analyses[0]
		if len(s.Form.SLP1()) < 3 || a.Lemma.IsZero() || morph.ParseTag(a.Features).Number == "" {
			continue
		}
		ending := s.Form.SLP1()[1:] // sandhi may have changed its first letter
		if a.Confidence > last.Confidence && strings.HasSuffix(form.SLP1(), ending) {
			last = a
			word.Lemma = script.FromSLP1(strings.TrimSuffix(form.SLP1(), ending) + a.Lemma.SLP1()[1:])
			word.UPOS, word.Features = a.UPOS, a.Features
		}
	}
	return word, nil
}

func (r *Reader) analysesAlone(ctx context.Context, form script.Text) ([]Word, error) {
	alone, err := r.Segment(ctx, form.String(), script.IAST, segment.Choices{})
	if err != nil {
		return nil, err
	}
	return analysesOf(alone.Segments, form), nil
}

// analysesOf returns the analyses of the segments that have a form, the likeliest first.
func analysesOf(segments []*pipeline.Segment, form script.Text) (words []Word) {
	var found []pipeline.Reading
	for _, s := range segments {
		if s.Form.Canonical() == form.Canonical() && s.Category != segment.Unanalysed {
			found = append(found, s.Analyses...)
		}
	}
	slices.SortStableFunc(found, func(a, b pipeline.Reading) int { return cmp.Compare(b.Confidence, a.Confidence) })
	for _, a := range found {
		words = append(words, analysedWord(a))
	}
	return words
}

func (r *Reader) changeWord(ctx context.Context, w *Word, c WordChange) error {
	old := *w
	if tag := strings.TrimSpace(c.Tag); tag != "" && tag != w.Description() {
		parsed, err := ParseTag(tag)
		if err != nil {
			return fmt.Errorf("%s: %w", w.Form, err)
		}
		w.Features = parsed.String()
	}
	if !c.Lemma.IsZero() && c.Lemma != w.Lemma {
		lemma, err := parseLemma(c.Lemma)
		if err != nil {
			return err
		}
		w.Lemma = lemma
	}
	if w.Lemma != old.Lemma || !sameUse(w.Tag(), old.Tag()) {
		w.LemmaID, w.WordSem, w.Gloss, w.ownGloss = 0, "", "", false
		if err := r.givePartOfSpeech(ctx, w); err != nil {
			return err
		}
	}
	gloss := strings.Join(strings.Fields(c.Gloss), " ")
	if gloss == "" || gloss == old.Gloss {
		return nil
	}
	senses, err := r.Senses(w.Word)
	w.WordSem, w.Gloss, w.ownGloss = "", gloss, true
	if at := slices.IndexFunc(senses, func(s correction.Word) bool { return s.Gloss == gloss }); at >= 0 {
		w.LemmaID, w.WordSem = senses[at].LemmaID, senses[at].WordSem
	}
	return err
}

func parseLemma(typed script.Text) (script.Text, error) {
	letters := strings.ReplaceAll(strings.TrimPrefix(typed.Plain().SLP1(), "√"), "-", "")
	strange := func(r rune) bool { return r > 'z' || !script.IsPhoneme(byte(r)) }
	if letters == "" || strings.ContainsFunc(letters, strange) {
		return typed, fmt.Errorf("the lemma %q is not one Sanskrit word", typed.String())
	}
	return script.FromSLP1(letters), nil
}

// givePartOfSpeech follows the analyser if it knows the form with this lemma, and otherwise the tag.
func (r *Reader) givePartOfSpeech(ctx context.Context, w *Word) error {
	known, err := r.analysesAlone(ctx, w.Form)
	tag := w.Tag()
	at := slices.IndexFunc(known, func(k Word) bool { return k.Lemma == w.Lemma && sameUse(k.Tag(), tag) })
	switch {
	case at >= 0:
		w.UPOS = known[at].UPOS
	case tag.IsVerbal():
		w.UPOS = "VERB"
	case tag.Case == "":
		w.UPOS = "ADV"
	case !slices.Contains([]string{"ADJ", "PRON", "NUM"}, w.UPOS):
		w.UPOS = "NOUN"
	}
	return err
}
