package segment

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// MaxLength is the most bytes of inner spelling, about one a phoneme, that one sentence may have.
const MaxLength = 1_000_000

// An Analyzer reads text with a model and some vocabularies. It is safe for concurrent use.
type Analyzer struct {
	model        *model.Model
	vocabularies []Vocabulary
	readers      sync.Pool
}

// Analyzer returns an analyzer that also knows the words of some vocabularies. Where several have
// a word, the first counts.
func (m *Model) Analyzer(extra ...Vocabulary) *Analyzer {
	return &Analyzer{model: m.data, vocabularies: extra}
}

// A Vocabulary adds words to those of the model.
type Vocabulary = chart.Vocabulary

// A reader holds the memory for reading one line at a time. It is not safe for concurrent use.
type reader struct {
	chart.Chart
	decoder  *crf.Decoder
	sentence crf.Sentence
	turn     Turn
}

func (a *Analyzer) newReader() *reader {
	return &reader{
		Chart:   chart.Chart{Model: a.model, Counts: &a.model.Counts, Vocabularies: a.vocabularies},
		decoder: crf.NewDecoder(a.model, &a.model.Counts),
	}
}

// rank runs both passes over the chart.
func (r *reader) rank() {
	r.decoder.FirstPass(&r.sentence, &r.Chart)
	r.turn.leave(r.decoder, r.sentence.Lemmas())
	r.decoder.SecondPass(&r.sentence, r.turn.recall())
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
	defer r.turn.leave(r.decoder, nil) // later turns must not wait for one that fails
	source := text.SLP1()
	if err := limit.Check("the length of a sentence", len(source), MaxLength, "phonemes"); err != nil {
		return nil, err
	}
	var tokens []Token
	for done, letters := 0, 0; done < len(source) && ctx.Err() == nil; letters += len(r.Letters) {
		size := stretch(source[done:])
		r.Build(source[done : done+size])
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
	r.rank()
	path := r.sentence.Path[1 : len(r.sentence.Path)-1]
	tokens, words := tokensOf(&r.Line), make([]Word, len(path))
	for i, s := range path {
		words[i] = r.word(s)
	}
	for i := range tokens {
		end, n := tokens[i].start+len(tokens[i].Text.SLP1()), 0
		for n < len(words) && int(r.At[words[n].Offset]) < end {
			n++
		}
		tokens[i].Words, words = words[:n:n], words[n:]
	}
	return tokens
}

// tokensOf divides the source at spaces, and where letters meet punctuation.
func tokensOf(l *grid.Line) []Token {
	var tokens []Token
	add := func(from, to int) {
		tokens = append(tokens, Token{Text: script.FromSLP1(l.Source[from:to]), start: from})
	}
	done := 0
	punctuation := func(to int) {
		for field := range strings.FieldsSeq(l.Source[done:to]) {
			done += strings.Index(l.Source[done:to], field)
			add(done, done+len(field))
			done += len(field)
		}
	}
	for at := 0; at < len(l.Letters); at = l.ChunkEnd(at) {
		punctuation(int(l.At[at]))
		done = int(l.At[at]) + len(l.SourceOf(at, l.ChunkEnd(at)-1))
		add(int(l.At[at]), done)
	}
	punctuation(len(l.Source))
	return tokens
}

func startsWithSpace(s string) bool {
	for _, r := range s {
		return unicode.IsSpace(r)
	}
	return true
}

// word returns a step of the best reading, with its rivals.
func (r *reader) word(s crf.Step) Word {
	g, m := &r.sentence.Graph, r.Model
	formOf := func(w *crf.Word) script.Text { return script.FromSLP1(w.Form(&r.Line, m.Tails)) }
	best := &g.Words[s.Word]
	w := Word{Form: formOf(best), Offset: int(best.Start), Analysis: analysisOf(m, &best.Candidate, &g.Nodes[s.Node])}
	beside := func(id int32) bool { return g.Words[id].Phase != model.Boundary && g.Words[id].Start == best.Start }
	first := s.Word
	for beside(first - 1) {
		first--
	}
	for id := first; beside(id); id++ {
		rival := &g.Words[id]
		for n := rival.Nodes.From; n < rival.Nodes.To; n++ {
			if n != s.Node && g.Nodes[n].P >= leastAlternative {
				w.addAlternative(Alternative{formOf(rival), analysisOf(m, &rival.Candidate, &g.Nodes[n])})
			}
		}
	}
	w.sortAlternatives()
	w.Alternatives = w.Alternatives[:min(len(w.Alternatives), mostAlternatives)]
	return w
}

func (w *Word) sortAlternatives() {
	slices.SortStableFunc(w.Alternatives, func(a, b Alternative) int { return cmp.Compare(b.Probability, a.Probability) })
}

// Reweigh multiplies the probability of each reading of the word's own form by a factor, and keeps
// their sum as it was. The likeliest becomes the word's analysis.
func (w *Word) Reweigh(factor func(*Analysis) float64) {
	readings := []*Analysis{&w.Analysis}
	for i := range w.Alternatives {
		if w.Alternatives[i].Form == w.Form {
			readings = append(readings, &w.Alternatives[i].Analysis)
		}
	}
	weights, before, after := make([]float64, len(readings)), 0.0, 0.0
	for i, a := range readings {
		weights[i] = a.Probability * factor(a)
		before, after = before+a.Probability, after+weights[i]
	}
	if !(after > 0) || math.IsInf(after, 1) {
		return
	}
	for i, a := range readings {
		a.Probability = min(1, weights[i]/after*before)
	}
	best := readings[slices.Index(weights, slices.Max(weights))]
	w.Analysis, *best = *best, w.Analysis
	w.sortAlternatives()
}

// addAlternative adds a rival, or its probability to a reading that reads the same.
func (w *Word) addAlternative(a Alternative) {
	if a.Form == w.Form && w.same(a.Analysis) {
		w.Probability = min(1, w.Probability+a.Probability)
		return
	}
	for i := range w.Alternatives {
		if old := &w.Alternatives[i]; a.Form == old.Form && old.same(a.Analysis) {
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
