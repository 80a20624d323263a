package gloss

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/meaning"
)

// Sanskrit has no capitals, and most names are also words. A rare word is taken for a name when the
// text says so (piṅgalako nāma), and from then on; or, if no dictionary has it, when it keeps coming
// back in the singular in a narrative, or when it ends as names do. In a treatise nāma mostly brings in
// a term, so there the word's own meaning stays first.

// A naming says how sure it is that a word is a name.
type naming uint8

const (
	notNamed    naming = 0
	maybeNamed  naming = 1
	surelyNamed naming = 2
	// ifUnknown is added where the evidence is too weak for a word that a dictionary has.
	ifUnknown naming = 4
)

// A mention is what the text so far has shown of a rare lemma.
type mention struct {
	singular, others uint8 // how often it has come so, up to 255
	speaks, declared bool
}

// The limits of the search for names.
const (
	rareWord    = 150  // the most occurrences in the corpus of a lemma that may be an unknown name
	maxMentions = 4096 // lemmas that are remembered; then all are forgotten
)

//go:embed names.txt
var nameTable string

type nameSigns struct {
	forms             []uint32
	lemmas, speaking  []uint64
	endings, meanings []string
}

var loadNameSigns = sync.OnceValue(func() *nameSigns {
	signs := &nameSigns{}
	for _, row := range ruletable.Read("names.txt", nameTable) {
		if row.Section == "ending" {
			for _, ending := range row.Words(0) {
				signs.endings, signs.meanings = append(signs.endings, ending), append(signs.meanings, row.Cell(1))
			}
			continue
		}
		for _, word := range row.Words(1) {
			token := meaning.NewToken(script.FromSLP1(word), script.FromSLP1(word), morph.Tag{})
			switch {
			case row.Section == "speaking":
				signs.speaking = append(signs.speaking, token.Lemma)
			case row.Cell(0) == "forms":
				signs.forms = append(signs.forms, token.Form)
			default:
				signs.lemmas = append(signs.lemmas, token.Lemma)
			}
		}
	}
	return signs
})

// findNames notes what the sentence at hand shows of names, and which of its words are such.
func (t *Text) findNames() {
	t.named = append(t.named[:0], make([]naming, len(t.words))...)
	kinds := t.reader.Kinds()
	tells := kinds[meaning.Epic]+kinds[meaning.Purana]+kinds[meaning.Poetry]+kinds[meaning.Story]+
		kinds[meaning.Buddhism]+kinds[meaning.Upanishad] > 0.5
	for i := range t.words {
		tag := &t.words[i].Tag
		if tag.Case == "" || tag.IsVerbal() || t.reader.Count(i) > rareWord || len(t.words[i].Lemma.SLP1()) < 4 {
			continue
		}
		if t.names == nil || len(t.names) >= maxMentions {
			t.names = map[uint64]mention{}
		}
		m := t.names[t.tokens[i].Lemma]
		m.declared = m.declared || t.isIntroduced(i)
		switch {
		case tag.Case == "Cpd":
		case tag.Number == "Sing" && tag.Gender != "Neut":
			m.singular, m.speaks = min(m.singular, 254)+1, m.speaks || t.speaks(i)
		default:
			m.others = min(m.others, 254) + 1
		}
		t.names[t.tokens[i].Lemma] = m
		steady := tells && m.singular/4 >= m.others
		switch {
		case tag.Number == "Plur":
		case m.declared && tells, steady && m.singular >= 2 && m.speaks:
			t.named[i] = surelyNamed
		case m.declared, steady && m.singular >= 3:
			t.named[i] = maybeNamed
		}
		if !m.declared && t.named[i] != notNamed {
			t.named[i] |= ifUnknown
		}
	}
}

// isIntroduced reports whether word i stands whole before "by name".
func (t *Text) isIntroduced(i int) bool {
	if i+1 == len(t.words) || i > 0 && t.words[i-1].Tag.Case == "Cpd" {
		return false
	}
	signs, tag, next := loadNameSigns(), &t.words[i].Tag, &t.tokens[i+1]
	if tag.Case == "Cpd" {
		return slices.Contains(signs.lemmas, next.Lemma)
	}
	return tag.Number == "Sing" && (tag.Case == "Nom" || tag.Case == "Acc") && slices.Contains(signs.forms, next.Form)
}

// speaks reports whether word i is in the vocative, or the subject of a verb of speaking beside it.
func (t *Text) speaks(i int) bool {
	if c := t.words[i].Tag.Case; c != "Nom" {
		return c == "Voc"
	}
	for j := max(i-1, 0); j <= min(i+2, len(t.words)-1); j++ {
		if t.words[j].Tag.Person != "" && slices.Contains(loadNameSigns().speaking, t.tokens[j].Lemma) {
			return true
		}
	}
	return false
}

// glossName makes a word's gloss that of a name, if the text shows it to be one. What the word means
// otherwise is kept in brackets.
func (t *Text) glossName(i int, e *entry, m *Meaning) {
	w, named := &t.words[i], t.named[i]
	if len(e.senses) > 0 && !e.composed && (named == notNamed || named&ifUnknown != 0) ||
		w.Tag.Case == "" || w.Tag.IsVerbal() || w.Tag.Number == "Plur" {
		return
	}
	if slices.ContainsFunc(e.senses, func(s sense) bool { return s.isName && !strings.Contains(m.Gloss, " + ") }) {
		return // it has been weighed with the other senses
	}
	what, signs, lemma := "a name", loadNameSigns(), w.Lemma.SLP1()
	for k, ending := range signs.endings {
		if len(lemma) > len(ending)+2 && strings.HasSuffix(lemma, ending) {
			what, named = signs.meanings[k], surelyNamed
		}
	}
	if named == notNamed {
		return
	}
	name := w.Lemma.In(script.IAST)
	if len(e.senses) > 0 && !e.composed {
		if strings.HasPrefix(m.Gloss, name) {
			return
		}
		if w.Tag.Case == "Cpd" { // it may describe the name: yathārthanāman
			named = maybeNamed
		}
	}
	initial, size := utf8.DecodeRuneInString(name)
	name = string(unicode.ToUpper(initial)) + name[size:]
	switch {
	case m.Gloss == "" && named&surelyNamed == 0:
		m.Gloss = "perhaps a name, " + name
	case m.Gloss == "":
		m.Gloss = name + ", " + what
	case named&surelyNamed == 0:
		m.Gloss = firstWords(m.Gloss) + "; or a name, " + name
	default:
		m.Gloss = name + ", " + what + " (" + firstWords(m.Gloss) + ")"
	}
	m.Composed, m.shown = true, 0
}
