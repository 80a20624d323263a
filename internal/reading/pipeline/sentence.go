package pipeline

import (
	"cmp"
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/gloss"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// A Sentence is the best reading of a sentence.
type Sentence struct {
	Line   int         `json:"line"` // where it begins
	Text   script.Text `json:"text"`
	Tokens []Token     `json:"tokens"`
	// Anvaya is the words in prose order, if the sentence was parsed.
	Anvaya *script.Text `json:"anvaya,omitempty"`

	Source segment.Sentence `json:"-"`
	draft  *segment.Draft
	tokens []segment.Token
	tree   *parser.Tree
	misc   []string // for each word of the tokens, its meaning as items of MISC
}

// A Token is a run of letters as it is written, or punctuation, which has no words.
type Token struct {
	Text  script.Text `json:"text"`
	Words []Word      `json:"words"`
}

// A Word is a word or compound member, and the other likely readings that begin where it does.
type Word struct {
	Reading
	Number       int       `json:"number"` // among the words of the sentence, from 1
	Offset       int       `json:"offset"` // in phonemes from the start of the sentence
	Alternatives []Reading `json:"alternatives"`
	// Members is empty, or the parts of a word that is also rightly read as two: a compound that is a
	// name, or a stem with -tā or -tva.
	Members []Reading `json:"members,omitempty"`
	// Arc is nil unless the sentence was parsed.
	Arc *Arc `json:"arc,omitempty"`
}

// An Arc leads to a word from its head.
type Arc struct {
	Head       int     `json:"head"` // the Number of a word, or 0 for the root
	Relation   string  `json:"relation"`
	Confidence float64 `json:"confidence"` // that the head is right
}

// CoNLLU returns the sentence in the conventions of the Digital Corpus of Sanskrit, with its text
// as a comment, and its tree if it was parsed.
func (s *Sentence) CoNLLU(to script.Scheme) *treebank.Sentence {
	sentence, misc := segment.CoNLLU(s.tokens, to), s.misc
	sentence.SetMeta("text", s.Text.In(to))
	words := sentence.Words
	for i := 0; i < len(s.tokens) && len(misc) > 0; i++ {
		n := len(s.tokens[i].Words)
		for k, items := range misc[:n] {
			words[k].Misc += items
		}
		words, misc = words[max(1, n):], misc[n:]
	}
	if s.tree != nil {
		s.tree.Fill(sentence)
	}
	return sentence
}

// An explainer gives the sentences of one text, in order, their meanings and descriptions.
type explainer struct {
	options *Options
	text    *gloss.Text // nil without glosses
	tagNames
	*scratch
}

// scratch is the memory that serves one sentence after another.
type scratch struct {
	words    []gloss.Word
	meanings []gloss.Meaning
}

func (r *Reader) explainer(options *Options) explainer {
	e := explainer{options: options, tagNames: tagNames{}, scratch: &scratch{}}
	switch {
	case r.Glosser == nil:
	case options.Meanings != nil:
		own := &gloss.Glosser{Model: options.Meanings, Lexicon: r.Glosser.Lexicon}
		e.text = own.Text()
	default:
		e.text = r.Glosser.Text()
	}
	return e
}

// explain takes a sentence from its tokens and tree to all that the options ask for.
func (e explainer) explain(s *Sentence) error {
	meanings, err := e.chooseMeanings(s)
	if err != nil || e.options.CoNLLUOnly {
		return err
	}
	s.Tokens = make([]Token, len(s.tokens))
	var numbers []int // for each word of CoNLL-U, that of the word that it is part of
	place, count := 0, 0
	for i, t := range s.tokens {
		s.Tokens[i] = Token{t.Text, []Word{}}
		if len(t.Words) == 0 {
			numbers = append(numbers, 0)
		}
		for rest := t.Words; len(rest) > 0; {
			whole, n := joinSuffixes(rest)
			count++
			rest, place, numbers = rest[n:], place+n, append(numbers, slices.Repeat([]int{count}, n)...)
			word, err := e.word(&whole, place-1)
			if err != nil {
				return err
			}
			if n == 1 && meanings != nil {
				word.Meaning = meanings[place-1]
			} else if word.Reading, err = e.reading(whole.Form, &whole.Analysis, place-1); err != nil {
				return err
			}
			word.Number = count
			s.Tokens[i].Words = append(s.Tokens[i].Words, word)
		}
	}
	if s.tree != nil {
		s.addArcs(numbers)
	}
	return nil
}

// chooseMeanings returns the meaning of each word of the tokens, or nil without glosses. They last until
// the next call.
func (e explainer) chooseMeanings(s *Sentence) (meanings []gloss.Meaning, err error) {
	if e.text == nil {
		return nil, nil
	}
	readings := encoder.Readings(s.tokens)
	e.words, e.meanings = span.Resize(e.words, len(readings)), span.Resize(e.meanings, len(readings))
	words := e.words
	for i, w := range readings {
		words[i] = gloss.WordIn(w.Form, &w.Analysis)
		if w.Parts != nil {
			words[i].PartScore = w.Parts.Score
		}
	}
	e.text.Next(words)
	meanings, s.misc = e.meanings, make([]string, len(words))
	for i, w := range readings {
		if w.Origin == segment.Unknown {
			continue
		}
		if meanings[i], err = e.text.Meaning(i); err != nil {
			return nil, err
		}
		stored := meanings[i]
		if e.options.CoNLLUOnly && !e.options.Glossed {
			stored.Gloss, stored.Composed = "", false
		}
		w.UPOS, s.misc[i] = cmp.Or(stored.UPOS, w.UPOS), stored.Misc()
	}
	return meanings, nil
}

// word describes a word that stands at a place among those of the tokens, all but its own meaning.
func (e explainer) word(w *segment.Word, place int) (word Word, err error) {
	word = Word{Reading: e.describe(w.Form, &w.Analysis), Offset: w.Offset}
	if e.options.OnlyBestGlossed {
		e.text = nil
	}
	word.Alternatives, word.Members = make([]Reading, len(w.Alternatives)), make([]Reading, len(w.Members))
	for i := 0; i < len(w.Alternatives) && err == nil; i++ {
		word.Alternatives[i], err = e.reading(w.Alternatives[i].Form, &w.Alternatives[i].Analysis, place)
	}
	for i := 0; i < len(w.Members) && err == nil; i++ {
		word.Members[i], err = e.reading(w.Members[i].Form, &w.Members[i].Analysis, place)
	}
	return word, err
}

// reading describes an analysis, with the meaning that it would have at a place.
func (e explainer) reading(form script.Text, a *segment.Analysis, place int) (Reading, error) {
	reading := e.describe(form, a)
	if e.text == nil || a.Origin == segment.Unknown {
		return reading, nil
	}
	var err error
	reading.Meaning, err = e.text.Instead(place, gloss.WordIn(form, a))
	return reading, err
}

// addArcs gives each word the arc that leaves it, given the word that each arc of the tree is part of.
func (s *Sentence) addArcs(numbers []int) {
	arcs := make([]*Arc, len(numbers)+1) // by Number
	for i, arc := range s.tree.Arcs {
		head := 0
		if arc.Head > 0 {
			head = numbers[arc.Head-1]
		}
		if head != numbers[i] {
			arcs[numbers[i]] = &Arc{head, arc.Relation, roundProbability(arc.Confidence)}
		}
	}
	for _, t := range s.Tokens {
		for i := range t.Words {
			t.Words[i].Arc = arcs[t.Words[i].Number]
		}
	}
	if prose := s.tree.Prose(); !prose.IsZero() {
		s.Anvaya = &prose
	}
}
