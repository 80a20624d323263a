package segment

import (
	"context"
	"slices"
	"strings"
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
	dictionaries []*chart.Dictionary
	effort       chart.Effort
	readers      *readerPool
	rescorer     Rescorer // may be nil
}

// A Vocabulary adds words to those of the model.
type Vocabulary = chart.Vocabulary

// Analyzer returns an analyzer that also knows the words of some vocabularies. Where several have
// a word, the first counts.
func (m *Model) Analyzer(extra ...Vocabulary) *Analyzer {
	a := &Analyzer{model: m.data, effort: chart.Usual}
	for _, v := range extra {
		a.dictionaries = append(a.dictionaries, chart.NewDictionary(v, m.data))
	}
	a.readers = newReaderPool(a.newReader)
	return a
}

// Model returns the analyzer's model.
func (a *Analyzer) Model() *Model { return &Model{a.model.About, a.model} }

// Fast returns an analyzer like a that searches less widely, and hears no rescorer.
func (a *Analyzer) Fast() *Analyzer {
	fast := *a
	fast.effort, fast.rescorer = chart.Fast, nil
	return &fast
}

// A reader holds the memory for reading one line at a time. It is not safe for concurrent use.
type reader struct {
	chart.Chart
	decoder *crf.Decoder
	docket  docket
}

func (a *Analyzer) newReader() *reader {
	return &reader{
		Chart: chart.Chart{
			Model: a.model, Counts: &a.model.Counts, Vocabularies: a.dictionaries, Effort: chart.Exhaustive,
		},
		decoder: crf.NewDecoder(a.model, &a.model.Counts),
	}
}

// A Token is a run of letters as it is written, or a run of punctuation and digits.
type Token struct {
	Text       script.Text
	Words      []Word // none for punctuation
	SpaceAfter bool

	start   int   // in the inner spelling of the sentence
	letters int32 // in its stretch, up to its end
}

// Analyze divides one sentence into words and tags them. Every run of letters gets at least one
// word. It fails only when the text is longer than [MaxLength], or the context ends.
func (a *Analyzer) Analyze(ctx context.Context, text script.Text) ([]Token, error) {
	all, err := a.AnalyzeAll(ctx, []script.Text{text})
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

// AnalyzeAll is [Analyzer.Analyze] for the sentences of one text, which help each other.
func (a *Analyzer) AnalyzeAll(ctx context.Context, texts []script.Text) (all [][]Token, err error) {
	drafts, digests := make([]*Draft, len(texts)), make([]*Digest, len(texts))
	for i, text := range texts {
		if drafts[i], err = a.Draft(ctx, text); err != nil {
			return nil, err
		}
		digests[i] = drafts[i].Digest()
	}
	return a.Finish(ctx, drafts, digests, 0)
}

// A Draft is a sentence after the first pass. It takes about 100 bytes a phoneme.
type Draft struct{ stretches []stretch }

// A stretch is as much of a sentence as is read at once.
type stretch struct {
	crf.Sentence
	letters []byte
	tokens  []Token
	parts   []PartsOfSpeech // of each word of the path, if a rescorer was heard
}

// A Digest is what a draft tells the sentences around it.
type Digest = crf.Digest

// Window is how many sentences on each side bear on a sentence.
const Window = crf.Window

// Digest returns that of the draft, or of its first stretch.
func (d *Draft) Digest() *Digest { return d.stretches[0].Digest }

// Draft runs the first pass over a sentence. It fails as [Analyzer.Analyze] does.
func (a *Analyzer) Draft(ctx context.Context, text script.Text) (*Draft, error) {
	source := text.SLP1()
	if err := limit.Check("the length of a sentence", len(source), MaxLength, "phonemes"); err != nil {
		return nil, err
	}
	r, d := a.readers.Get(), &Draft{}
	r.Effort = a.effort
	for done := 0; (done == 0 || done < len(source)) && ctx.Err() == nil; {
		size := stretchSize(source[done:])
		r.Build(source[done : done+size])
		tokens := tokensOf(&r.Line)
		for i := range tokens {
			t := &tokens[i]
			t.start += done
			t.SpaceAfter = startsWithSpace(source[t.start+len(t.Text.SLP1()):])
		}
		d.stretches = append(d.stretches, stretch{
			Sentence: r.decoder.FirstPass(&r.Chart, true), letters: slices.Clone(r.Letters), tokens: tokens,
		})
		done += max(1, size)
	}
	a.readers.Put(r) // not after a panic, which may have left it in any state
	return d, ctx.Err()
}

// longestStretch bounds the memory that a chart needs: a longer sentence is read in parts.
const longestStretch = 4000

// stretchSize returns how much of a text to read at once: up to a space if there is one.
func stretchSize(source string) int {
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

// tokensOf divides a line at spaces, and where letters meet punctuation.
func tokensOf(l *grid.Line) []Token {
	tokens := make([]Token, 0, strings.Count(l.Source, " ")+1)
	done := 0
	add := func(from, to, letters int) {
		tokens = append(tokens, Token{Text: script.FromSLP1(l.Source[from:to]), start: from, letters: int32(letters)})
		done = to
	}
	punctuation := func(to int) {
		for field := range strings.FieldsSeq(l.Source[done:to]) {
			from := done + strings.Index(l.Source[done:to], field)
			add(from, from+len(field), 0)
		}
	}
	for at := 0; at < len(l.Letters); {
		from, end := int(l.At[at]), l.ChunkEnd(at)
		punctuation(from)
		add(from, from+len(l.SourceOf(at, end-1)), end)
		at = end
	}
	punctuation(len(l.Source))
	return tokens
}

func startsWithSpace(s string) bool {
	r, size := utf8.DecodeRuneInString(s)
	return size == 0 || unicode.IsSpace(r)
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
