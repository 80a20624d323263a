package lookup

import (
	"errors"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A usage is what is known of a word whose entry is sought: its stem, and how it is inflected.
type usage struct {
	stem    script.Text
	part    lexicon.Part // empty when it is not known
	genders []lexicon.Gender
	classes []lexicon.VerbClass
}

var genderLetters = map[string]lexicon.Gender{"Masc": lexicon.Masculine, "Fem": lexicon.Feminine,
	"Neut": lexicon.Neuter}

var partsOfSpeech = map[string]lexicon.Part{
	"NOUN": lexicon.Noun, "PROPN": lexicon.Noun, "ADJ": lexicon.Adjective, "PRON": lexicon.Pronoun,
	"NUM": lexicon.Numeral,
	"ADV": lexicon.Indeclinable, "PART": lexicon.Indeclinable, "CONJ": lexicon.Indeclinable,
	"CCONJ": lexicon.Indeclinable,
	"SCONJ": lexicon.Indeclinable, "ADP": lexicon.Indeclinable, "INTJ": lexicon.Indeclinable,
}

// usageOf describes a word of a text. Its part of speech may be empty.
func usageOf(lemma script.Text, upos string, tag morph.Tag) usage {
	u := usage{stem: lemma, part: partsOfSpeech[upos]}
	if tag.IsVerbal() {
		u.part = lexicon.Verbal
	} else if gender, ok := genderLetters[tag.Gender]; ok {
		u.genders = []lexicon.Gender{gender}
	}
	return u
}

// fit says how well a role of an entry suits the usage, from 0 for not at all to 1.
func (u usage) fit(e *lexicon.Entry, role lexicon.Role) float64 {
	if u.part == lexicon.Verbal || e.Kind.IsVerb() {
		return u.fitAsVerb(e)
	}
	stem := role.Stem
	if stem.IsZero() {
		stem = e.Head
	}
	own := sameStem(stem, u.stem) || role.Stem.IsZero() && slices.ContainsFunc(e.Variants, u.is)
	shared := slices.ContainsFunc(role.Genders, func(g lexicon.Gender) bool { return slices.Contains(u.genders, g) })
	agrees := shared || len(role.Genders) == 0 || len(u.genders) == 0
	switch {
	case !own && u.is(role.Feminine):
		return 0.6
	case !own:
		return 0.1
	case role.Part == "" || u.part == "" && !agrees:
		return 0.3
	case u.part == "" && role.Part == lexicon.Indeclinable:
		return 0.9 - 0.7*float64(len(u.genders))
	case u.part == "" && role.Part == lexicon.Noun:
		return 1
	case u.part == "":
		return 0.9
	case role.Part == u.part && (agrees || u.part != lexicon.Noun):
		return 1
	case (role.Part == lexicon.Indeclinable) != (u.part == lexicon.Indeclinable):
		return 0.2
	}
	return 0.45
}

func (u usage) fitAsVerb(e *lexicon.Entry) float64 {
	if u.part != lexicon.Verbal && u.part != "" || !e.Kind.IsVerb() || u.part == "" && len(u.genders) > 0 {
		return 0
	}
	classes := e.Classes()
	if len(classes) == 0 || len(u.classes) == 0 {
		return 0.8
	}
	for _, c := range u.classes {
		if slices.ContainsFunc(classes, func(other lexicon.VerbClass) bool { return other.Class == c.Class }) {
			return 1
		}
	}
	return 0.5
}

func (u usage) is(spelling script.Text) bool { return !spelling.IsZero() && sameStem(spelling, u.stem) }

// sameStem allows for the conventions of different dictionaries: pitar and pitṛ, aśvaḥ and aśva.
func sameStem(a, b script.Text) bool {
	a, b = a.Plain().Canonical(), b.Plain().Canonical()
	return a == b || corpus.SameLemma(a, b) || slices.Contains(lexicon.Respellings(a), b)
}

// meanings returns those of an entry that suit the usage best, and how well they do.
func (u usage) meanings(e *lexicon.Entry) (best []lexicon.Meaning, fit float64) {
	for _, m := range e.Meanings {
		switch f := u.fit(e, m.Role); {
		case f > fit:
			best, fit = []lexicon.Meaning{m}, f
		case f == fit && f > 0:
			best = append(best, m)
		}
	}
	return best, fit
}

// maxHops is how many times a gloss follows "q.v.", "see", "=" or "id." to another entry.
const maxHops = 4

// explain returns a gloss of the entry's meanings that suit a usage, or "".
func (l Located) explain(e *lexicon.Entry, u usage, hops int) (string, error) {
	meanings, _ := u.meanings(e)
	if meanings == nil {
		meanings = e.Meanings
	}
	var senses []lexicon.Sense
	for _, m := range meanings {
		senses = append(senses, m.Senses[:min(len(m.Senses), lexicon.GlossSenses-len(senses))]...)
	}
	if len(senses) > 0 && hops < maxHops && e.GlossOf(senses[0]) == "" {
		gloss, err := l.follow(e, senses[0], u, hops+1)
		if gloss != "" || err != nil {
			return gloss, err
		}
	}
	return e.GlossOf(senses...), nil
}

// glosses is [Located.explain] with the glosses of the next senses after it.
func (l Located) glosses(e *lexicon.Entry, u usage) ([]string, error) {
	first, err := l.explain(e, u, 0)
	if first == "" {
		return nil, err
	}
	all := []string{first}
	meanings, _ := u.meanings(e)
	for _, m := range meanings {
		for _, s := range m.Senses[:min(len(m.Senses), lexicon.GlossSenses)] {
			gloss := e.GlossOf(s)
			goesOn := strings.HasPrefix(gloss, "of ") // from "name of" in the sense before
			if gloss != "" && !goesOn && !slices.Contains(all, gloss) && len(all) < maxSenses {
				all = append(all, gloss)
			}
		}
	}
	return all, err
}

// follow returns the gloss of the entry to which a sense without words of its own points.
func (l Located) follow(e *lexicon.Entry, sense lexicon.Sense, u usage, hops int) (string, error) {
	target, err := l.target(e, sense)
	if target.Node == nil || target.is(l) {
		return "", err
	}
	other, err := target.Entry()
	if err != nil {
		return "", err
	}
	if !slices.ContainsFunc(other.Spellings(), u.is) {
		u.stem = other.Head
	}
	if other.Kind.IsVerb() != e.Kind.IsVerb() && e.Kind != lexicon.CrossReference {
		return "", nil // "see under" a root tells where to look, not what is meant
	}
	return target.explain(other, u, hops)
}

// target returns the entry to which a sense points, which has no Node if there is none.
func (l Located) target(e *lexicon.Entry, sense lexicon.Sense) (target Located, err error) {
	target.In = l.In
	text := strings.TrimSpace(sense.Text.String())
	if step := neighbour(text); step != 0 {
		target.Node, err = l.In.NodeAt(l.Node.Number + step)
		if errors.Is(err, kv.ErrNotFound) {
			err = nil
		}
		return target, err
	}
	for _, span := range sense.Text {
		ref := span.Ref
		if span.Kind == lexicon.SanskritSpan && (strings.HasPrefix(text, "=") || strings.Contains(text, "q.v")) {
			ref = &lexicon.Ref{Head: complete(span.Sanskrit, e)}
		}
		if ref != nil {
			target.Node, err = l.In.Bind(*ref)
			break
		}
	}
	return target, err
}

// neighbour returns -1 for a sense that says "the same as the entry before", 1 for the next, or 0.
func neighbour(text string) int {
	switch text = strings.TrimLeft(text, "=( "); {
	case strings.HasPrefix(text, "id.") || strings.HasPrefix(text, "prec."):
		return -1
	case strings.HasPrefix(text, "next"):
		return 1
	}
	return 0
}

// complete gives a word such as -bhāga the first member of the entry in which it stands.
func complete(word script.Text, e *lexicon.Entry) script.Text {
	rest, cut := strings.CutPrefix(word.Plain().SLP1(), "-")
	if printed := e.Printed.Plain().SLP1(); cut {
		rest = printed[:strings.LastIndexByte(printed, '-')+1] + rest
	}
	return script.FromSLP1(strings.ReplaceAll(rest, "-", ""))
}
