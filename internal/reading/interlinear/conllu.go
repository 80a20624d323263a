package interlinear

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// HasTree reports whether the corpus has a tree for the line that still fits its words.
func (l *Line) HasTree() bool { return l.source.HasHeads() && !l.redivided() }

// ID returns the sent_id that the corpus gives the line.
func (l *Line) ID() string { return l.source.ID() }

func (l *Line) redivided() bool {
	return slices.ContainsFunc(l.Tokens, func(t Token) bool { return t.Correction != nil && !t.parallel() })
}

// parallel reports whether the token has as many words as in the source.
func (t *Token) parallel() bool { return len(t.Words) == t.last-t.first+1 }

// CoNLLU returns the line as corrected and glossed. It keeps every comment and column of the source
// that a correction does not touch, but loses its tree if the number of its words has changed.
func (l *Line) CoNLLU(to script.Scheme) *treebank.Sentence {
	source := l.source.Clone()
	respell(source, l.scheme, to)
	s := &treebank.Sentence{Comments: source.Comments, Empty: source.Empty}
	ranges := source.Ranges
	for i := range l.Tokens {
		token := &l.Tokens[i]
		words := source.Words[token.first-1 : token.last]
		var whole *treebank.Word // the range's own line
		if len(ranges) > 0 && ranges[0].First == token.first {
			whole, ranges = &ranges[0].Word, ranges[1:]
		}
		if token.Correction != nil {
			words, whole = token.columns(words, whole, to)
		}
		for k := 0; k < len(words) && len(words) == len(token.Words); k++ {
			setMeaning(&words[k], token.Words[k])
		}
		if whole != nil {
			s.Ranges = append(s.Ranges, treebank.Range{First: len(s.Words) + 1, Last: len(s.Words) + len(words), Word: *whole})
		}
		s.Words = append(s.Words, words...)
	}
	if l.redivided() {
		s.Empty = nil
		for i := range s.Words {
			s.Words[i].Head, s.Words[i].Relation, s.Words[i].Deps = treebank.NoHead, "", ""
		}
	}
	return s
}

// columns returns the lines of a corrected token's words, and of its range if it needs one.
func (t *Token) columns(old []treebank.Word, whole *treebank.Word, to script.Scheme,
) ([]treebank.Word, *treebank.Word) {
	words := make([]treebank.Word, len(t.Words))
	for k, w := range t.Words {
		words[k] = treebank.Word{Form: w.Form.In(to), Lemma: w.Lemma.In(to), UPOS: w.UPOS, Head: treebank.NoHead}
		words[k].Feats = corpusTag(w.Tag()).String()
		if t.parallel() {
			words[k].Head, words[k].Relation, words[k].Deps = old[k].Head, old[k].Relation, old[k].Deps
		}
		words[k].SetAttribute("Unsandhied", words[k].Form)
		words[k].SetAttribute("Corrected", "Yes")
	}
	if len(words) > 1 && whole != nil {
		return words, whole
	}
	written := &words[0]
	whole = nil
	if len(words) > 1 {
		whole = &treebank.Word{Head: treebank.NoHead}
		written = whole
	}
	written.Form = t.Text.In(to)
	if t.Joined {
		written.SetAttribute("SpaceAfter", "No")
	}
	return words, whole
}

func setMeaning(columns *treebank.Word, w Word) {
	if w.LemmaID != 0 {
		columns.SetAttribute("LemmaId", strconv.Itoa(w.LemmaID))
	}
	if w.WordSem != "" {
		columns.SetAttribute("WordSem", w.WordSem)
	}
	if w.Gloss != "" {
		columns.SetAttribute("Gloss", strings.ReplaceAll(strings.Join(strings.Fields(w.Gloss), " "), "|", "/"))
	}
}

// respell writes a sentence's Sanskrit in another scheme.
func respell(s *treebank.Sentence, from, to script.Scheme) {
	from, to = cmp.Or(from, script.IAST), cmp.Or(to, script.IAST)
	if from == to {
		return
	}
	convert := func(text string) string { return script.Convert(text, from, to) }
	if text := s.Meta("text"); text != "" {
		s.SetMeta("text", convert(text))
	}
	for i := range s.Ranges {
		s.Ranges[i].Form = convert(s.Ranges[i].Form)
	}
	for i := range s.Words {
		w := &s.Words[i]
		w.Form, w.Lemma = convert(w.Form), convert(w.Lemma)
		if alone := w.Attribute("Unsandhied"); alone != "" {
			w.SetAttribute("Unsandhied", convert(alone))
		}
	}
}
