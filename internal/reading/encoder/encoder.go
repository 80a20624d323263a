// Package encoder gives each word of a sentence a vector that reflects the whole sentence.
//
// A word enters as the sum of the embeddings of its features (feature.go): its lemma, its form, parts of both, and
// whatever is known of its tag. Three bidirectional LSTM layers follow. [Pretrain] teaches them, on a tagged corpus,
// to restore hidden tags, hidden words, and each word's neighbours. So the encoder is a tagger as it stands, which
// [Model.Rescore] uses, and a starting point for the parser and the rescorer, each of which goes on training a copy
// of its layers.
//
// The cost is 1.2 million multiplications of bytes for a word, whatever the length of the sentence. The encoder
// knows nothing of other sentences, and punctuation is not given to it.
package encoder

import (
	"errors"
	"fmt"
	"hash/crc32"
	"sync"

	"nirukta/internal/base/neural"
	"nirukta/internal/base/vec"
)

// The sizes of the network.
const (
	lexicalWidth     = 128
	grammaticalWidth = 64
	// InputWidth is the length of a word's embedding, and Width that of its vector.
	InputWidth = lexicalWidth + grammaticalWidth
	Width      = 256
	layers     = 3
	classWidth = 128 // Classes, padded
)

// The sections of a model's file beside its parameters. All names begin with Prefix.
const (
	Prefix            = "encoder."
	versionSection    = Prefix + "version"
	creditSection     = Prefix + "credit"
	vocabularySection = Prefix + "vocabulary"
	// version names the features and the layers. A file with another is refused.
	version = "1"
)

// A Model is a trained encoder. It is safe for concurrent use.
type Model struct {
	file                 *neural.File
	vocabulary           *vocabulary
	lexical, grammatical *neural.Parameter
	stack                Stack
	tagger               neural.Dense
	tapes                sync.Pool
}

// IsIn reports whether a file holds an encoder.
func IsIn(f *neural.File) bool { return f.Has(versionSection) }

// Load reads a model from a file that [Pretrain] made.
func Load(f *neural.File) (*Model, error) {
	if !IsIn(f) {
		return nil, errors.New("the model has no encoder")
	}
	if got := f.Text(versionSection); got != version {
		return nil, fmt.Errorf("the encoder is of version %.20q, and this program reads %q: train it again", got,
			version)
	}
	b := &neural.Builder{File: f}
	m := build(b, readVocabulary(f.Text(vocabularySection)))
	if m.vocabulary.lexical <= maskedRow {
		return nil, neural.ErrDamaged
	}
	m.file = f
	return m, b.Err
}

func build(b *neural.Builder, v *vocabulary) *Model {
	m := &Model{
		vocabulary:  v,
		lexical:     b.Parameter(Prefix+"lexical", neural.Table, int(v.lexical), lexicalWidth, 0.05),
		grammatical: b.Parameter(Prefix+"grammatical", neural.Table, int(v.grammatical), grammaticalWidth, 0.1),
		stack:       NewStack(b, StackPrefix),
		tagger:      b.Dense(TaggerName, Width, classWidth),
	}
	m.tapes.New = func() any { return &neural.Tape{} }
	return m
}

// File returns the file that the model was read from.
func (m *Model) File() *neural.File { return m.file }

// Credit says whose annotations the model learnt from.
func (m *Model) Credit() string { return m.file.Text(creditSection) }

// Identity tells this encoder from any other that was trained.
func (m *Model) Identity() string {
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(m.file.Text(TaggerName+".weights"))))
}

// Tokens looks up the features of words.
func (m *Model) Tokens(words []Word) []Token {
	tokens := make([]Token, len(words))
	for i, w := range words {
		tokens[i] = Token{w.Classes, m.vocabulary.spelling(w.Form, w.Lemma), m.vocabulary.kind(w.Kind)}
	}
	return tokens
}

// Embed returns the embeddings of the words of some sentences, and how they are laid out.
func (m *Model) Embed(t *neural.Tape, sentences ...[]Token) (neural.Tensor, *neural.Batch) {
	lengths := make([]int, len(sentences))
	for i, s := range sentences {
		lengths[i] = len(s)
	}
	batch := neural.NewBatch(lengths...)
	bag := Bag{make([]neural.Lookup, 0, 5*batch.Rows), make([]neural.Lookup, 0, 10*batch.Rows)}
	for i, s := range sentences {
		for j, token := range s {
			into := int32(batch.Row(i, j))
			bag.lexical = appendLookups(bag.lexical, into, 1, token.lemma, token.form)
			bag.lexical = appendLookups(bag.lexical, into, 1, token.lemmaParts...)
			bag.grammatical = appendLookups(bag.grammatical, into, 1, token.formParts...)
			bag.grammatical = appendLookups(bag.grammatical, into, 1, token.kind)
			for _, belief := range token.Classes {
				bag.AddTag(into, m.vocabulary.ofClass[belief.Class], belief.Probability)
			}
		}
	}
	return m.Sum(t, &bag, batch.Rows), batch
}

func appendLookups(lookups []neural.Lookup, into int32, weight float32, rows ...int32) []neural.Lookup {
	for _, row := range rows {
		if row != none {
			lookups = append(lookups, neural.Lookup{Into: into, Row: row, Weight: weight})
		}
	}
	return lookups
}

// A Stack is the recurrent layers. Each after the first adds to its input.
type Stack [layers]neural.LSTM

// The beginnings of the names of the parameters that another network may start from.
const (
	StackPrefix = Prefix + "stack."
	TaggerName  = Prefix + "tagger"
)

// NewStack returns a stack whose parameters' names begin with a prefix.
func NewStack(b *neural.Builder, prefix string) (s Stack) {
	for i, in := range [layers]int{InputWidth, Width, Width} {
		s[i] = b.LSTM(fmt.Sprint(prefix, i), in, Width/2)
	}
	return s
}

// Run returns the output of the first layer, whose halves have each seen one side of a word, and that of the last.
func (s *Stack) Run(t *neural.Tape, x neural.Tensor, b *neural.Batch, dropout float32) (first, top neural.Tensor) {
	first = t.Recur(s[0], t.Dropout(x, dropout, b.Groups), b)
	top = first
	for _, layer := range s[1:] {
		top = t.Sum(top, t.Recur(layer, t.Dropout(top, dropout, b.Groups), b))
	}
	return first, top
}

// Classify calls use with the probability of each class, for each word that has no Classes. The probabilities live
// only as long as the call.
func (m *Model) Classify(sentences [][]Token, use func(sentence, word int, probabilities []float32)) {
	t := m.tapes.Get().(*neural.Tape)
	defer m.tapes.Put(t)
	t.Reset()
	x, batch := m.Embed(t, sentences...)
	_, top := m.stack.Run(t, x, batch, 0)
	scores := t.Apply(m.tagger, top).Value.Columns(0, Classes)
	for i, s := range sentences {
		for j := range s {
			if len(s[j].Classes) == 0 {
				row := scores.Row(batch.Row(i, j))
				vec.Softmax(row)
				use(i, j, row)
			}
		}
	}
}
