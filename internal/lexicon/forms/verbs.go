package forms

import (
	"context"
	"slices"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

func verbLexemes(e *lexicon.Entry) []Lexeme {
	l := Lexeme{Lemma: e.Head.Plain().SLP1(), Kind: Root}
	for _, c := range e.Classes() {
		if !slices.Contains(l.Classes, c.Class) {
			l.Classes = append(l.Classes, c.Class)
		}
	}
	if e.Kind == lexicon.Verb {
		l.Kind = Verb
		printed := e.Printed.Plain().SLP1()
		if strings.Contains(printed, "-") && isWord(strings.ReplaceAll(printed, "-", "")) {
			l.Members = printed
		}
	}
	lexemes := []Lexeme{l}
	for _, text := range e.Preverbs {
		preverbs := strings.Split(text.Plain().SLP1(), "-")
		allWords := !slices.ContainsFunc(preverbs, func(p string) bool { return !isWord(p) })
		if e.Kind == lexicon.Root && isWord(l.Lemma) && allWords {
			lemma := sandhi.NewPrefixer(preverbs, l.Lemma).Prefix(l.Lemma)[0]
			members := strings.Join(append(preverbs, l.Lemma), "-")
			lexemes = append(lexemes, Lexeme{Lemma: lemma, Members: members, Kind: Verb, Classes: l.Classes})
		}
	}
	return lexemes
}

// Verbs returns what is to be conjugated for a root or verb: more than one when its classes do not
// tell homonyms apart.
func (l Lexeme) Verbs() []verb.Verb {
	if !l.IsVerb() || len(l.Lemma) > MaxLength {
		return nil
	}
	var verbs []verb.Verb
	if l.Kind == Verb {
		verbs = verb.Parse(l.spelling())
		if verbs == nil {
			verbs = verb.Parse(l.Lemma)
		}
		if verbs == nil && !slices.Contains(l.Classes, lexicon.DenominativeClass) {
			verbs = verb.Guess(l.spelling())
		}
	}
	if verbs == nil {
		for _, root := range verb.Find(l.Lemma, l.Classes...) {
			verbs = append(verbs, verb.Verb{Root: root})
		}
		return verbs
	}
	inClass := slices.DeleteFunc(slices.Clone(verbs), func(v verb.Verb) bool {
		return !slices.ContainsFunc(v.Root.Classes(), func(c int) bool { return slices.Contains(l.Classes, c) })
	})
	if len(inClass) > 0 {
		return inClass
	}
	return verbs
}

// Conjugations returns the conjugations of a verb that the index holds. A verb that is already
// derived has only its own.
func Conjugations(v verb.Verb) []morph.Conjugation {
	if v.Conjugation != morph.Primary || v.Root.Denominative {
		return []morph.Conjugation{v.Conjugation}
	}
	return []morph.Conjugation{morph.Primary, morph.Causative, morph.Desiderative, morph.Intensive}
}

// verbJobs returns one job for each root, which conjugates it once for all its preverbs.
func verbJobs(ctx context.Context, lexemes []Lexeme) ([]job, error) {
	type use struct {
		lexeme   uint32
		preverbs []string
	}
	type base struct {
		root        *verb.Root
		conjugation morph.Conjugation
	}
	var jobs []job
	uses := map[base][]use{}
	for i, l := range lexemes {
		for _, v := range l.Verbs() {
			if !isWord(strings.Join(v.Preverbs, "") + v.Root.Name) {
				continue
			}
			for _, conjugation := range Conjugations(v) {
				b := base{v.Root, conjugation}
				if uses[b] == nil {
					jobs = append(jobs, func(f *factorer) {
						conjugated := verb.Verb{Root: b.root, Conjugation: b.conjugation}.Base(verb.Options{})
						for _, u := range uses[b] {
							f.addVerb(u.lexeme, conjugated.With(u.preverbs))
						}
					})
				}
				uses[b] = append(uses[b], use{uint32(i), v.Preverbs})
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	return jobs, nil
}

func (f *factorer) addVerb(lexeme uint32, p verb.Paradigm) {
	// Tenses are factored one by one, so that they share their tables with other verbs.
	var forms []declension.Form
	for tense := range runs(p.Forms, func(form verb.Form) morph.TenseMood { return form.Features.TenseMood() }) {
		forms = forms[:0]
		for _, form := range tense {
			forms = append(forms, declension.Form{Text: form.Text, Features: form.Features})
		}
		f.add(lexeme, forms)
	}
	for _, participle := range p.Participles {
		f.addParticiple(lexeme, participle)
	}
}

// A participleShape is all that the declension of a participle depends on.
type participleShape struct {
	features        morph.Features
	weak, retroflex bool
	tail, feminines string // after the front of the stem
}

// A participlePiece is a piece of any participle of one shape, without the front of its stem.
type participlePiece struct {
	rest  string
	table uint32
}

// addParticiple declines each shape of participle once, and then only changes the front of the stem.
func (f *factorer) addParticiple(lexeme uint32, p verb.Participle) {
	const tailLength = 5
	decline := func() { f.add(lexeme, declension.Participle(p.Stem, p.Features, p.Weak, p.Feminines)) }
	stem := canonical(p.Stem)
	if len(stem) < minStem+tailLength || len(stem) > MaxLength-maxEnding || !isWord(stem) {
		decline()
		return
	}
	front := stem[:len(stem)-tailLength]
	shape := participleShape{p.Features, p.Weak, sandhi.Retroflexes(front), stem[len(front):], ""}
	for _, feminine := range p.Feminines {
		rest, ok := strings.CutPrefix(canonical(feminine), front)
		if !ok {
			decline()
			return
		}
		shape.feminines += rest + " "
	}
	if model, ok := f.participles[shape]; ok {
		for _, m := range model {
			f.pieces = append(f.pieces, piece{f.stems.add(front, m.rest), m.table, lexeme})
		}
		return
	}
	first := len(f.pieces)
	decline()
	var model []participlePiece
	for _, p := range f.pieces[first:] {
		model = append(model, participlePiece{strings.TrimPrefix(f.stems.at(p.stem), front), p.table})
	}
	f.participles[shape] = model
}
