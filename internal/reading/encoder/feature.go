package encoder

import (
	"strconv"
	"strings"
)

// A feature is a fact about one word, and has a row in one of the encoder's tables.
type feature struct {
	template template
	value    string
}

// A template is a kind of feature. Its letter stands before the value in the stored vocabulary.
type template byte

// The templates of the lexical table, which tells what a word means and governs.
const (
	lemma       template = 'L'
	wholeForm   template = 'F'
	lemmaEnd    template = 'E' // the last two and four letters of the lemma: its suffix, or a compound's last member
	lemmaStart  template = 'S' // the first three letters of the lemma: its preverb
	placeholder template = 'P' // stands for a rare lemma, or for a word that training has masked
)

// The templates of the grammatical table, which tells how a word is inflected.
const (
	formEnd    template = 'e' // the last one to four letters of the form
	inflection template = 'i' // what the lemma loses and gains to make the form
	kind       template = 'k' // see Kind
	class      template = 'c' // the class, and apart from it its case, gender, number and person
)

func (t template) lexical() bool { return t <= 'Z' }

var (
	rareLemma  = feature{placeholder, "rare"}
	maskedWord = feature{placeholder, "masked"}
)

func last(s string, n int) string { return s[max(0, len(s)-n):] }

// spellingFeatures calls add for each feature of a form and its lemma, the lemma first.
func spellingFeatures(form, lemmaName string, add func(feature)) {
	add(feature{lemma, lemmaName})
	add(feature{wholeForm, form})
	if len(lemmaName) > 2 {
		add(feature{lemmaEnd, last(lemmaName, 2)})
	}
	if len(lemmaName) > 4 {
		add(feature{lemmaEnd, last(lemmaName, 4)})
		add(feature{lemmaStart, lemmaName[:3]})
	}
	for n := 1; n <= min(4, len(form)); n++ {
		add(feature{formEnd, last(form, n)})
	}
	shared := 0
	for shared < min(len(form), len(lemmaName)-1) && form[shared] == lemmaName[shared] {
		shared++
	}
	if shared > 0 && len(lemmaName)-shared <= 3 {
		add(feature{inflection, lemmaName[shared:] + ">" + form[shared:]})
	}
}

func classFeatures(c Class) []feature {
	features := []feature{{class, strconv.Itoa(int(c))}}
	t := c.Tag()
	for _, value := range [...]string{t.Case, t.Gender, t.Number} {
		if value != "" {
			features = append(features, feature{class, value})
		}
	}
	if t.Person != "" {
		features = append(features, feature{class, "Person" + t.Person})
	}
	return features
}

// A vocabulary gives features their rows. It is stored as a feature to a line, each table's in order.
type vocabulary struct {
	rows                 map[feature]int32
	lexical, grammatical int32 // the sizes of the tables
	ofClass              [Classes][]int32
}

func readVocabulary(text string) *vocabulary {
	v := &vocabulary{rows: make(map[feature]int32, strings.Count(text, "\n"))}
	for line := range strings.SplitSeq(text, "\n") {
		if line == "" {
			continue
		}
		f, size := feature{template(line[0]), line[1:]}, &v.grammatical
		if f.template.lexical() {
			size = &v.lexical
		}
		v.rows[f] = *size
		*size++
	}
	for c := range v.ofClass {
		for _, f := range classFeatures(Class(c)) {
			v.ofClass[c] = append(v.ofClass[c], v.rows[f])
		}
	}
	return v
}

// A Token is a word with its features looked up.
type Token struct {
	Classes []Belief
	*spelling
	kind int32 // a row, or none
}

const none = -1

// A spelling is the rows of the features of a form and its lemma.
type spelling struct {
	lemma, form int32 // form may be none
	lemmaParts  []int32
	formParts   []int32
}

func (v *vocabulary) spelling(form, lemmaName string) *spelling {
	rows := make([]int32, 8)
	s := &spelling{lemma: v.rows[rareLemma], form: none, lemmaParts: rows[:0:3], formParts: rows[3:3]}
	spellingFeatures(form, lemmaName, func(f feature) {
		row, ok := v.rows[f]
		switch {
		case !ok:
		case f.template == lemma:
			s.lemma = row
		case f.template == wholeForm:
			s.form = row
		case f.template.lexical():
			s.lemmaParts = append(s.lemmaParts, row)
		default:
			s.formParts = append(s.formParts, row)
		}
	})
	return s
}

func (v *vocabulary) kind(name string) int32 {
	if row, ok := v.rows[feature{kind, name}]; ok && name != "" {
		return row
	}
	return none
}

// WithoutTag returns the token with only its form and lemma.
func (t Token) WithoutTag() Token { return Token{spelling: t.spelling, kind: none} }

// WithoutLemma returns the token as it would be if the word were too rare to be known.
func (t Token) WithoutLemma() Token {
	t.spelling = &spelling{lemma: rareRow, form: none, lemmaParts: t.lemmaParts, formParts: t.formParts}
	return t
}

// The first rows of the lexical table.
const (
	rareRow = iota
	maskedRow
)
