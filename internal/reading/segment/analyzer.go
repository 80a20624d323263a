package segment

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
)

// MaxLength is the most bytes of inner spelling, about one a phoneme, that one sentence may have.
const MaxLength = 1_000_000

// An Analyzer reads text with a model and some vocabularies. It is safe for concurrent use.
type Analyzer struct {
	model        *Model
	vocabularies []Vocabulary
	readers      sync.Pool
}

// Analyzer returns an analyzer that also knows the words of some vocabularies. Where several have
// a word, the first counts.
func (m *Model) Analyzer(extra ...Vocabulary) *Analyzer {
	return &Analyzer{model: m, vocabularies: extra}
}

func (a *Analyzer) newReader() *reader {
	return &reader{chart: chart{model: a.model, counts: &a.model.counts, vocabularies: a.vocabularies}}
}

// A Token is a run of letters as it is written, or a run of punctuation and digits.
type Token struct {
	Text       script.Text
	Words      []Word // none for punctuation
	SpaceAfter bool
	start      int // in the inner spelling of the sentence
}

// A Word is a word or a compound member in the best reading of a sentence.
type Word struct {
	Form   script.Text // as it is spoken alone
	Offset int         // in phonemes from the start of the sentence; an avagraha counts as one
	Analysis
	// Alternatives are the other likely readings that begin at the same place, the likeliest first.
	// Each may have another form, and so be part of another division.
	Alternatives []Alternative
}

// An Alternative is a reading that the model did not choose.
type Alternative struct {
	Form script.Text
	Analysis
}

// The least probability, and the greatest number, of a word's alternatives.
const (
	leastAlternative = 0.01
	mostAlternatives = 5
)

// Analyze divides one sentence into words and tags them. Every run of letters gets at least one
// word. It fails only when the text is longer than [MaxLength], or the context ends.
func (a *Analyzer) Analyze(ctx context.Context, text script.Text) ([]Token, error) {
	return a.AnalyzeTurn(ctx, text, Turn{})
}

// AnalyzeTurn is [Analyzer.Analyze] for a sentence of a longer text.
func (a *Analyzer) AnalyzeTurn(ctx context.Context, text script.Text, turn Turn) ([]Token, error) {
	r, _ := a.readers.Get().(*reader)
	if r == nil {
		r = a.newReader()
	}
	defer a.readers.Put(r)
	r.turn = turn
	defer r.turn.leave(nil) // later turns must not wait for one that fails
	source := text.SLP1()
	if err := limit.Check("the length of a sentence", len(source), MaxLength, "phonemes"); err != nil {
		return nil, err
	}
	var tokens []Token
	for done, letters := 0, 0; done < len(source) && ctx.Err() == nil; letters += len(r.letters) {
		size := stretch(source[done:])
		r.build(source[done : done+size])
		for _, t := range r.reading() {
			t.start += done
			t.SpaceAfter = startsWithSpace(source[t.start+len(t.Text.SLP1()):])
			for i := range t.Words {
				t.Words[i].Offset += letters
			}
			tokens = append(tokens, t)
		}
		done += size
	}
	return tokens, ctx.Err()
}

// longestStretch bounds the memory that a sentence needs: a longer one is read in parts.
const longestStretch = 4000

// stretch returns how much of a text to read at once: up to a space if there is one.
func stretch(source string) int {
	if len(source) <= longestStretch {
		return len(source)
	}
	if i := strings.LastIndexByte(source[:longestStretch], ' '); i > longestStretch/2 {
		return i
	}
	size := longestStretch
	for !utf8.RuneStart(source[size]) && size > longestStretch-utf8.UTFMax {
		size--
	}
	return size
}

// reading ranks the chart, and returns its tokens with the words of the best reading.
func (r *reader) reading() []Token {
	path := r.rank()
	tokens, words := r.tokens(), make([]Word, len(path))
	for i, s := range path {
		words[i] = r.word(s)
	}
	for i := range tokens {
		end, n := tokens[i].start+len(tokens[i].Text.SLP1()), 0
		for n < len(words) && int(r.at[words[n].Offset]) < end {
			n++
		}
		tokens[i].Words, words = words[:n:n], words[n:]
	}
	return tokens
}

// tokens divides the source at spaces, and where letters meet punctuation.
func (l *line) tokens() []Token {
	var tokens []Token
	add := func(from, to int) {
		tokens = append(tokens, Token{Text: script.FromSLP1(l.source[from:to]), start: from})
	}
	done := 0
	punctuation := func(to int) {
		for field := range strings.FieldsSeq(l.source[done:to]) {
			done += strings.Index(l.source[done:to], field)
			add(done, done+len(field))
			done += len(field)
		}
	}
	for at := 0; at < len(l.letters); at = l.chunkEnd(at) {
		punctuation(int(l.at[at]))
		done = int(l.at[at]) + len(l.sourceOf(at, l.chunkEnd(at)-1))
		add(int(l.at[at]), done)
	}
	punctuation(len(l.source))
	return tokens
}

func startsWithSpace(s string) bool {
	for _, r := range s {
		return unicode.IsSpace(r)
	}
	return true
}

// word returns a step of the best reading, with its rivals.
func (r *reader) word(s step) Word {
	g := &r.narrow
	v := &g.vertices[s.vertex]
	w := Word{Form: script.FromSLP1(r.form(&v.word)), Offset: r.start(&v.word), Analysis: r.analysis(&v.word, &g.nodes[s.node])}
	beside := func(id int32) bool { return g.vertices[id].phase != edge && r.start(&g.vertices[id].word) == w.Offset }
	first := s.vertex
	for beside(first - 1) {
		first--
	}
	for id := first; beside(id); id++ {
		rival := &g.vertices[id]
		for n := rival.nodes.from; n < rival.nodes.to; n++ {
			if n != s.node && g.nodes[n].p >= leastAlternative {
				w.addAlternative(Alternative{script.FromSLP1(r.form(&rival.word)), r.analysis(&rival.word, &g.nodes[n])})
			}
		}
	}
	slices.SortStableFunc(w.Alternatives, func(a, b Alternative) int { return cmp.Compare(b.Probability, a.Probability) })
	w.Alternatives = w.Alternatives[:min(len(w.Alternatives), mostAlternatives)]
	return w
}

// addAlternative adds a rival, or its probability to a reading that reads the same.
func (w *Word) addAlternative(a Alternative) {
	if a.Form == w.Form && a.Lemma == w.Lemma && a.Tag == w.Tag {
		w.Probability = min(1, w.Probability+a.Probability)
		return
	}
	for i := range w.Alternatives {
		if old := &w.Alternatives[i]; a.Form == old.Form && a.Lemma == old.Lemma && a.Tag == old.Tag {
			old.Probability += a.Probability
			return
		}
	}
	w.Alternatives = append(w.Alternatives, a)
}

// Tag analyses words that are already divided, in the context of one another. The result has, for
// each word, its members in order, of which the last has the case; it has none for a word without
// letters.
func (a *Analyzer) Tag(ctx context.Context, words []script.Text) ([][]Word, error) {
	var text strings.Builder
	ends := make([]int, len(words))
	for i, w := range words {
		text.WriteString(w.SLP1() + " ")
		ends[i] = text.Len()
	}
	tokens, err := a.Analyze(ctx, script.FromSLP1(text.String()))
	if err != nil {
		return nil, err
	}
	tagged, i := make([][]Word, len(words)), 0
	for _, t := range tokens {
		for t.start >= ends[i] {
			i++
		}
		tagged[i] = append(tagged[i], t.Words...)
	}
	return tagged, nil
}
