package parser

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// A Completer fills in sentences whose words are already divided. It is safe for concurrent use.
type Completer struct {
	Parser   *Model
	Lexicon  *segment.Model
	Analyzer *segment.Analyzer // of Lexicon
	Labels   treebank.Labels
	// From is the script of the words, in which lemmas are written too. Auto is IAST or an Indian script, word by word.
	From script.Scheme
	// OnlyTrees leaves all lemmas and tags as they are, and all sentences that have a head or are not Sanskrit.
	OnlyTrees bool
}

// Tag fills the lemma, the part of speech and the features of the words, if some word has no lemma.
func (c *Completer) Tag(ctx context.Context, s *treebank.Sentence) error {
	if !slices.ContainsFunc(s.Words, func(w treebank.Word) bool { return w.Lemma == "" }) {
		return nil
	}
	tokens, err := c.read(ctx, s)
	for i := range tokens {
		c.fillTags(&s.Words[i], tokens[i].Words)
	}
	return err
}

// Complete fills the lemma, the part of speech, the features, the head and the relation of each word, where they are
// empty. What is there stays, and guides the rest. If the heads that are there cannot be part of one tree, they stay
// too, and flaw says what is wrong.
func (c *Completer) Complete(ctx context.Context, s *treebank.Sentence) (flaw, err error) {
	if !slices.ContainsFunc(s.Words, isIncomplete) || c.OnlyTrees && (s.HasHeads() || isForeign(s)) {
		return nil, nil
	}
	tokens, err := c.read(ctx, s)
	if err != nil {
		return nil, err
	}
	c.Parser.encoder.Rescore(tokens)
	var given []int
	if s.HasHeads() {
		for i := range s.Words {
			given = append(given, s.Words[i].Head)
		}
	}
	tree, err := c.Parser.parse(ctx, tokens, c.Labels, given)
	if err != nil {
		return nil, err
	}
	attached := false
	for i := range s.Words {
		w, a := &s.Words[i], &tree.Arcs[i]
		if !c.OnlyTrees {
			c.fillTags(w, tokens[i].Words)
		}
		relation := w.Relation
		switch w.Head {
		case treebank.NoHead:
			a.fill(w)
			attached = true
		case a.Head:
			w.Relation = a.Relation
		default:
			w.Relation = "dep"
		}
		attached = attached || relation == ""
		w.Relation = cmp.Or(relation, w.Relation)
	}
	if attached {
		s.SetMeta(MarkKey, MarkValue)
	}
	if err := s.Validate(); err != nil && given != nil {
		flaw = fmt.Errorf("the heads that were given do not fit one tree: %w", err)
	}
	return flaw, nil
}

// isForeign reports whether no word of a sentence was analysed as Sanskrit, as in the Prakrit of a play.
func isForeign(s *treebank.Sentence) bool {
	return !slices.ContainsFunc(s.Words, func(w treebank.Word) bool { return w.UPOS != "X" && w.UPOS != "PUNCT" })
}

func isIncomplete(w treebank.Word) bool {
	return w.Lemma == "" || w.UPOS == "" || w.Head == treebank.NoHead || w.Relation == "" ||
		w.Feats == "" && encoder.Kind(morph.Tag{}, w.UPOS) != ""
}

func (c *Completer) decode(text string) script.Text {
	if c.From == script.Auto {
		return encoder.Decode(text)
	}
	return script.Decode(text, c.From)
}

func (c *Completer) fillTags(w *treebank.Word, readings []segment.Word) {
	if len(readings) == 0 {
		w.Lemma, w.UPOS = cmp.Or(w.Lemma, w.Form), cmp.Or(w.UPOS, "PUNCT")
		return
	}
	r, to := &readings[0], c.From
	if to == script.Auto && script.HasBrahmic(w.Form) {
		to = script.Likeliest(w.Form)
	}
	if w.Lemma == "" {
		w.Lemma = r.Lemma.In(to)
		switch r.Origin {
		case segment.Guessed:
			w.SetAttribute("Guessed", "Yes")
		case segment.Unknown:
			w.Lemma = w.Form
			w.SetAttribute("Unknown", "Yes")
		}
	}
	w.UPOS, w.Feats = cmp.Or(w.UPOS, r.UPOS), cmp.Or(w.Feats, r.DCS.String())
}

// longestForm is the most bytes of a form that is analysed. A longer one is an unknown word.
const longestForm = 400

// read returns a token for each word of a sentence: without words for punctuation, and otherwise with one.
func (c *Completer) read(ctx context.Context, s *treebank.Sentence) ([]segment.Token, error) {
	forms, shown := make([]script.Text, len(s.Words)), make([]script.Text, len(s.Words))
	for i := range s.Words {
		w := &s.Words[i]
		forms[i] = c.decode(strings.Trim(cmp.Or(strings.Trim(w.Attribute("Unsandhied"), "_"), w.Form), "-"))
		if len(forms[i].SLP1()) <= longestForm && !isUnwritten(w) {
			forms[i] = c.inPause(forms[i])
			shown[i] = forms[i]
		}
	}
	tagged, err := c.Analyzer.Tag(ctx, shown)
	if err != nil {
		return nil, err
	}
	tokens := make([]segment.Token, len(s.Words))
	for i := range s.Words {
		w := &s.Words[i]
		wordlike := strings.ContainsFunc(w.Form, unicode.IsLetter) || isUnwritten(w)
		if w.UPOS == "PUNCT" || w.UPOS == "" && !wordlike {
			continue
		}
		readings := c.admitted(w, forms[i], c.readings(forms[i], tagged[i]))
		word := segment.Word{Form: forms[i], Analysis: readings[0]}
		if len(tagged[i]) == 1 && !strings.HasSuffix(w.Form, "-") {
			word.Form = tagged[i][0].Form // as it is spoken alone
		}
		for _, r := range readings[1:] {
			word.Alternatives = append(word.Alternatives, segment.Alternative{Form: word.Form, Analysis: r})
		}
		tokens[i].Words = []segment.Word{word}
	}
	return tokens, nil
}

// isUnwritten reports whether a word's form is left out, as some treebanks do for the inner words of a token.
func isUnwritten(w *treebank.Word) bool { return w.Form == "_" || w.Form == "" }

// pausalFinals are what the last sound of a stem can become at the end of a word (8.2.30-39), in SLP1.
var pausalFinals = map[byte]string{'c': "kN", 'j': "kw", 'S': "kw", 'z': "wk", 'h': "wkt", 'D': "t", 'B': "p", 'T': "t"}

// inPause returns a word that is written with the last sound of its stem, as vāc or samrāj, as it is spoken: vāk,
// samrāṭ. Any other word stays as it is.
func (c *Completer) inPause(form script.Text) script.Text {
	text := form.SLP1()
	if len(text) < 2 {
		return form
	}
	stem := strings.TrimSuffix(text[:len(text)-1], "Y") // pratyañc
	for _, final := range pausalFinals[text[len(text)-1]] {
		spoken := script.FromSLP1(stem + string(final))
		if slices.ContainsFunc(c.Lexicon.Lookup(spoken), func(a segment.Analysis) bool { return a.Lemma == form }) {
			return spoken
		}
	}
	return form
}

// readings returns the analyses of a form as one word, the likeliest first, given how the segmenter read it.
func (c *Completer) readings(form script.Text, parts []segment.Word) []segment.Analysis {
	if len(parts) == 0 {
		return []segment.Analysis{{Lemma: form, UPOS: "X", Origin: segment.Unknown, Probability: 1}}
	}
	last := &parts[len(parts)-1]
	readings := []segment.Analysis{last.Analysis}
	for _, other := range last.Alternatives {
		if other.Form == last.Form || len(parts) == 1 && encoder.Spelling(other.Form) == encoder.Spelling(form) {
			readings = append(readings, other.Analysis)
		}
	}
	if len(parts) == 1 {
		return readings
	}
	if whole := c.Lexicon.Lookup(form); len(whole) > 0 {
		return whole
	}
	for _, member := range slices.Backward(parts[:len(parts)-1]) {
		for i := range readings {
			r := &readings[i]
			r.Lemma, r.Origin = script.FromSLP1(sandhi.Compound(member.Form.SLP1(), r.Lemma.SLP1())), segment.Guessed
		}
	}
	return readings
}

// admitted returns the readings that agree with what the input says of a word. If none does, the input overrides them.
func (c *Completer) admitted(w *treebank.Word, form script.Text, readings []segment.Analysis) []segment.Analysis {
	tag, lemma := morph.ParseTag(w.Feats), c.decode(w.Lemma)
	if strings.HasSuffix(w.Form, "-") && w.Feats == "" {
		tag.Case = "Cpd"
	}
	if tag == (morph.Tag{}) && w.Lemma == "" && w.UPOS == "" {
		return readings
	}
	differs := func(given, found string) bool { return given != "" && given != found }
	misfits := func(a segment.Analysis) bool {
		return differs(tag.Case, a.DCS.Case) || differs(tag.Person, a.DCS.Person) ||
			differs(tag.Number, a.DCS.Number) ||
			a.DCS.Gender != "" && differs(tag.Gender, a.DCS.Gender) ||
			w.Lemma != "" && encoder.Spelling(lemma) != encoder.Spelling(a.Lemma) ||
			w.UPOS != "" && encoder.Kind(morph.Tag{}, w.UPOS) != encoder.Kind(morph.Tag{}, a.UPOS)
	}
	fitting := slices.DeleteFunc(slices.Clone(readings), misfits)
	if len(fitting) == 0 {
		fitting = slices.DeleteFunc(c.Lexicon.Lookup(form), misfits)
	}
	if len(fitting) > 0 {
		return fitting
	}
	for i := range readings {
		r := &readings[i]
		r.UPOS = cmp.Or(w.UPOS, r.UPOS)
		if w.Lemma != "" {
			r.Lemma = lemma
		}
		if tag != (morph.Tag{}) {
			r.Tag, r.DCS = tag, tag
			return readings[:1]
		}
	}
	return readings
}
