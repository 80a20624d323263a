package parser

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/base/neural"
	"nirukta/internal/base/vec"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/syntax"
)

// The sections of a parser's file beside its parameters. Lists have an item to a line.
const (
	prefix            = "parser."
	stackPrefix       = prefix + "stack."
	taggerName        = prefix + "tagger"
	versionSection    = prefix + "version"
	creditSection     = prefix + "credit"
	encoderSection    = prefix + "encoder" // the identity of the encoder that it was trained over
	labelsSection     = prefix + "labels"
	vocabularySection = prefix + "vocabulary"
	// version names the features and the layers. A file with another is refused.
	version = "1"
)

// A Model is a trained parser. It is safe for concurrent use.
type Model struct {
	*network
	file   *neural.File
	labels []string
	// universal says that the labels are those of Universal Dependencies, so that the rules of package syntax apply.
	universal bool
	roles     []uniqueRoles // of each label
	tapes     sync.Pool
}

// uniqueRoles are the relations of which a head has at most one.
type uniqueRoles uint8

var rolesByRelation = map[string]uniqueRoles{"nsubj": 1, "csubj": 1, "obj": 2}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
}

//go:embed model.bin
var builtinFile string

// Builtin returns the model that is part of the program. It is read in place, on first use.
var Builtin = sync.OnceValues(func() (*Model, error) { return Load(builtinFile) })

// Load reads a file that [Train] made. It holds an encoder's sections and the parser's.
func Load(data string) (*Model, error) {
	f, err := neural.ReadFile(data)
	if err != nil {
		return nil, err
	}
	e, err := encoder.Load(f)
	if err != nil {
		return nil, err
	}
	return New(f, e)
}

// ErrNoParser reports a file that has only an encoder.
var ErrNoParser = errors.New("the model is an encoder, and has no parser: go on with train --stage parser --start")

// New returns the parser of a file that [Train] made over the encoder.
func New(f *neural.File, e *encoder.Model) (*Model, error) {
	switch got := f.Text(versionSection); {
	case got == "":
		return nil, ErrNoParser
	case got != version:
		return nil, fmt.Errorf("the parser is of version %.20q, and this program reads %q: train it again", got,
			version)
	case f.Text(encoderSection) != e.Identity():
		return nil, errors.New("the parser was trained over another encoder: train it again")
	}
	m, b := &Model{file: f, labels: lines(f.Text(labelsSection))}, &neural.Builder{File: f}
	m.network = newNetwork(b, e, lines(f.Text(vocabularySection)), len(m.labels))
	m.universal = true
	for _, label := range m.labels {
		relation, _, _ := strings.Cut(label, ":")
		m.universal, m.roles = m.universal && syntax.IsUniversal(label), append(m.roles, rolesByRelation[relation])
	}
	m.tapes.New = func() any { return &neural.Tape{} }
	return m, b.Err
}

// Encoder returns the encoder that the parser was trained over.
func (m *Model) Encoder() *encoder.Model { return m.encoder }

// Credit says whose trees the parser learnt from.
func (m *Model) Credit() string { return m.file.Text(creditSection) }

// An arc is what the network says of one word.
type arc struct {
	head       int // the word itself for the root
	confidence float64
	labels     []float32 // the probability of each label
}

func (a *arc) bestLabel() int { return slices.Index(a.labels, slices.Max(a.labels)) }

// predict parses sentences, none of them empty.
// The tree that is chosen has the most arcs that can be expected to be right.
func (m *Model) predict(sentences [][]encoder.Word) [][]arc {
	t := m.tapes.Get().(*neural.Tape)
	defer m.tapes.Put(t)
	t.Reset()
	p := m.run(t, sentences, noise{})
	trees, heads := make([][]arc, len(sentences)), make([][]int, len(sentences))
	for i := range sentences {
		probabilities := marginals(p.arcScores(i))
		heads[i] = bestTree(probabilities)
		for d, h := range heads[i] {
			trees[i] = append(trees[i], arc{head: h, confidence: probabilities.row(d)[h]})
		}
	}
	labels, row := p.labelScores(heads), 0
	for _, arcs := range trees {
		for d := range arcs {
			arcs[d].labels = slices.Clone(labels.Value.Row(row))
			vec.Softmax(arcs[d].labels)
			row++
		}
	}
	return trees
}
