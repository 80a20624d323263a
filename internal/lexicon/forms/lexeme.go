package forms

import (
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A Kind says how a lexeme is inflected. The letters are stored.
type Kind byte

// The kinds of lexeme.
const (
	Noun         Kind = 'n'
	Adjective    Kind = 'a'
	Pronoun      Kind = 'p' // and numerals
	Indeclinable Kind = 'i'
	Root         Kind = 'r'
	Verb         Kind = 'v' // a root with preverbs, or a derived verb
)

// A Lexeme is what the grammar must know to make the forms of a word. Its Sanskrit is SLP1, and none
// of its strings may hold a tab, a comma or a newline.
type Lexeme struct {
	// Key leads back to the entry. An entry with several stems has several lexemes with one key.
	Key string
	// Lemma is the stem or root by which analyses name the word.
	Lemma string
	// Members is the lemma with hyphens between the members of a compound or after preverbs, or empty.
	Members string
	Kind    Kind
	// Genders is empty for all three.
	Genders   []morph.Gender
	Feminines []string
	// Classes holds the present classes of a root or verb, or is empty for all that it has.
	Classes []int
}

// IsVerb reports whether the lexeme is conjugated.
func (l Lexeme) IsVerb() bool { return l.Kind == Root || l.Kind == Verb }

func (l Lexeme) spelling() string {
	if l.Members != "" {
		return l.Members
	}
	return l.Lemma
}

// Decline returns the forms of a noun, adjective or pronoun, and nothing for any other lexeme or for
// a stem that has no declension.
func (l Lexeme) Decline() []declension.Form {
	stem := declension.Stem{Text: l.spelling(), Feminines: l.Feminines}
	switch l.Kind {
	case Noun:
		stem.Use = declension.Noun
	case Adjective:
		stem.Use = declension.Adjective
	case Pronoun:
	default:
		return nil
	}
	genders := l.Genders
	if len(genders) == 0 || len(genders) == 3 {
		genders = []morph.Gender{morph.NoGender}
	}
	var all []declension.Form
	for _, stem.Gender = range genders {
		declined, _ := declension.Decline(stem)
		if all == nil {
			all = declined
		} else {
			all = append(all, declined...)
		}
	}
	return all
}

var kindOfPart = map[lexicon.Part]Kind{
	lexicon.Noun: Noun, lexicon.Adjective: Adjective, lexicon.Pronoun: Pronoun,
	lexicon.Numeral: Pronoun, lexicon.Indeclinable: Indeclinable,
}

// LexemesOf returns what can be inflected in a dictionary's entry: each of its stems, or its verb
// with and without each preverb that it lists. Heads that are not one word give nothing.
func LexemesOf(e *lexicon.Entry) []Lexeme {
	var lexemes []Lexeme
	add := func(l Lexeme) {
		l.Key = string(e.Key)
		if isWord(l.Lemma) && !slices.ContainsFunc(lexemes, func(m Lexeme) bool { return m.record() == l.record() }) {
			lexemes = append(lexemes, l)
		}
	}
	if e.Kind == lexicon.Root || e.Kind == lexicon.Verb {
		for _, l := range verbLexemes(e) {
			add(l)
		}
	}
	for _, stem := range e.Stems() {
		if e.Kind != lexicon.Affix && kindOfPart[stem.Role.Part] != 0 {
			add(nominalLexeme(e, stem))
		}
	}
	return lexemes
}

func nominalLexeme(e *lexicon.Entry, stem lexicon.Stem) Lexeme {
	l := Lexeme{Lemma: stem.Text.Plain().SLP1(), Kind: kindOfPart[stem.Role.Part]}
	l.Members = members(l.Lemma, e.Printed)
	for _, name := range stem.Role.Genders {
		if g, err := morph.ParseGender(string(name)); err == nil && !slices.Contains(l.Genders, g) {
			l.Genders = append(l.Genders, g)
		}
	}
	if feminine := stem.Role.Feminine.Plain().SLP1(); isWord(feminine) {
		l.Feminines = []string{feminine}
	}
	return l
}

// members puts into a lemma the last hyphen of the printed head, if the two agree up to it.
func members(lemma string, printed script.Text) string {
	head := printed.Plain().SLP1()
	front := strings.ReplaceAll(head[:strings.LastIndexByte(head, '-')+1], "-", "")
	if rest, ok := strings.CutPrefix(lemma, front); ok && front != "" && rest != "" {
		return front + "-" + rest
	}
	return ""
}

func isWord(s string) bool {
	for i := range len(s) {
		if !script.IsPhoneme(s[i]) {
			return false
		}
	}
	return s != ""
}

// record returns the stored form of a lexeme; see the comment at the head of index.go.
func (l Lexeme) record() string {
	var genders, classes []string
	for _, g := range l.Genders {
		genders = append(genders, g.String())
	}
	for _, c := range l.Classes {
		classes = append(classes, strconv.Itoa(c))
	}
	return strings.Join([]string{
		string(rune(l.Kind)) + l.Lemma, l.Key, l.Members,
		strings.Join(genders, ","), strings.Join(l.Feminines, ","), strings.Join(classes, ","),
	}, "\t")
}

func parseRecord(record string) Lexeme {
	var fields [6]string
	copy(fields[:], strings.Split(record[1:], "\t"))
	list := func(s string) []string { return strings.FieldsFunc(s, func(r rune) bool { return r == ',' }) }
	l := Lexeme{Kind: Kind(record[0]), Lemma: fields[0], Key: fields[1], Members: fields[2]}
	for _, name := range list(fields[3]) {
		if g, err := morph.ParseGender(name); err == nil {
			l.Genders = append(l.Genders, g)
		}
	}
	l.Feminines = append(l.Feminines, list(fields[4])...)
	for _, number := range list(fields[5]) {
		if c, err := strconv.Atoi(number); err == nil {
			l.Classes = append(l.Classes, c)
		}
	}
	return l
}
