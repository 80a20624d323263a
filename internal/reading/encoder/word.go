package encoder

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// A Word is a word or a compound member as the encoder takes it.
type Word struct {
	Form, Lemma string // as [Spelling] gives them; the lemma may be empty
	Kind        string // see [Kind]; may be empty
	// Classes are what is believed of the word's class, with weights that sum to 1. Without any, the encoder is
	// to infer it.
	Classes []Belief
}

// A Belief is a class with its probability.
type Belief struct {
	Class       Class
	Probability float32
}

// Class returns the first of the word's classes.
func (w *Word) Class() Class {
	if len(w.Classes) == 0 {
		return NoClass
	}
	return w.Classes[0].Class
}

var certainties = func() (all [Classes]Belief) {
	for c := range all {
		all[c] = Belief{Class(c), 1}
	}
	return all
}()

// Certain returns the beliefs of one who knows the class. They must not be changed.
func Certain(c Class) []Belief {
	if c == NoClass {
		return nil
	}
	return certainties[c : c+1 : c+1]
}

// Likeliest returns the beliefs of one who has a probability for each class: at most three, the likeliest first.
func Likeliest(probabilities []float32) (beliefs []Belief) {
	const least, most = 0.02, 3
	for c, p := range probabilities {
		if p >= least {
			beliefs = append(beliefs, Belief{Class(c), p})
		}
	}
	slices.SortStableFunc(beliefs, func(a, b Belief) int { return cmp.Compare(b.Probability, a.Probability) })
	beliefs = beliefs[:min(len(beliefs), most)]
	sum := float32(0)
	for _, b := range beliefs {
		sum += b.Probability
	}
	for i := range beliefs {
		beliefs[i].Probability /= sum
	}
	return beliefs
}

// NewWord returns a word whose analysis is known.
func NewWord(form, lemma script.Text, t morph.Tag, upos string) Word {
	return Word{Form: Spelling(form), Lemma: Spelling(lemma), Kind: Kind(t, upos), Classes: Certain(ClassOf(t, upos))}
}

// Spelling returns a word in SLP1, without accents, and ending as it would in pause.
func Spelling(t script.Text) string {
	s := t.Plain().SLP1()
	if s == "" {
		return s
	}
	if i := strings.IndexByte("srMdgqb", s[len(s)-1]); i >= 0 {
		return s[:len(s)-1] + "HHmtkwp"[i:i+1]
	}
	return s
}

// Decode reads a word of an annotated corpus, which is in IAST or an Indian script.
func Decode(text string) script.Text {
	if script.HasBrahmic(text) {
		return script.Decode(text, script.Devanagari)
	}
	return script.Decode(strings.ReplaceAll(text, "\uffde", "ṝ"), script.IAST) // a stray code of the DCS
}

// A Speller reads the words of annotated corpora, and remembers their spellings.
type Speller map[string]string

func (s Speller) spell(text string) string {
	spelling, ok := s[text]
	if !ok {
		spelling = strings.Clone(Spelling(Decode(text)))
		s[strings.Clone(text)] = spelling
	}
	return spelling
}

// Word returns an annotated word.
func (s Speller) Word(w *treebank.Word) Word {
	tag, form := morph.ParseTag(w.Feats), s.spell(w.Form)
	// The DCS rebuilt many unsandhied forms from their tags, as mama for me. Those would give the tag away.
	if unsandhied := s.spell(w.Attribute("Unsandhied")); unsandhied != "" && unsandhied != "_" {
		if w.Attribute("UnsandhiedReconstructed") == "" || couldBeWritten(unsandhied, form) {
			form = unsandhied
		}
	}
	return Word{
		Form: form, Lemma: s.spell(w.Lemma),
		Kind: strings.Clone(Kind(tag, w.UPOS)), Classes: Certain(ClassOf(tag, w.UPOS)),
	}
}

// finalSandhi lists how the end of a word may be written before another, in SLP1.
var finalSandhi = [][2]string{
	{"aH", "o"}, {"H", ""}, {"H", "S"}, {"H", "z"}, {"i", "y"}, {"I", "y"}, {"u", "v"}, {"U", "v"}, {"e", "a"},
	{"E", "A"}, {"O", "Av"}, {"O", "A"}, {"o", "av"}, {"t", "c"}, {"t", "j"}, {"t", "n"}, {"t", "l"}, {"t", "Y"},
	{"n", "nn"}, {"n", "Y"}, {"n", "m"}, {"n", "MS"}, {"n", "MH"}, {"n", "Ml"}, {"k", "N"}, {"w", "R"}, {"m", "N"},
	{"m", "Y"}, {"m", "n"}, {"A", "a"},
}

// couldBeWritten reports whether sandhi could turn the end of a form into that of a written word.
func couldBeWritten(form, written string) bool {
	alike := func(a, b string) bool {
		n := min(len(a), len(b), 2)
		return len(a)-len(b) <= 1 && len(b)-len(a) <= 1 && (len(a) <= 2 || a[len(a)-n:] == b[len(b)-n:])
	}
	if written == "" || written == "_" || alike(form, written) && form[len(form)-1] == written[len(written)-1] {
		return true
	}
	for _, change := range finalSandhi {
		a, ends := strings.CutSuffix(form, change[0])
		b, isWritten := strings.CutSuffix(written, change[1])
		if ends && isWritten && alike(a, b) {
			return true
		}
	}
	return false
}
