package parser

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"nirukta/internal/base/neural"
	"nirukta/internal/reading/encoder"
)

// TrainOptions say how to train a parser.
type TrainOptions struct {
	Encoder *encoder.Model
	// Start, if not nil, is a parser over the same encoder to go on from. It may have other labels.
	Start *Model
	// Epochs is the number of passes over the trees. If it is 0, small treebanks get more than large ones.
	Epochs int
	// Tagged, if not nil, is text without trees. Start parses about TaggedWords words of it, knowing their tags, and
	// those trees are learnt with the others (self-training). Start must then have the treebank's labels.
	Tagged      *encoder.Corpus
	TaggedWords int
	Credit      string
	Progress    func(done, total int) // in words; may be nil
}

// The settings of training.
const (
	shardWords   = 250
	peakRate     = 0.003
	selfRate     = 0.0012
	stackPace    = 0.7 // the pretrained layers take shorter steps
	pairPace     = 3
	weightDecay  = 0.05
	dropout      = 0.22
	rareShare    = 0.15 // of inflected words, shown as if they were unknown
	trueTagShare = 0.3  // of sentences, shown with their true tags and not the encoder's
	reorderShare = 0.15
	tagWeight    = 0.5 // of the loss of tags, beside that of heads and of labels
)

// Train returns the file of a new parser, which holds its encoder too.
func Train(ctx context.Context, trees *Treebank, o TrainOptions) (*neural.File, error) {
	switch {
	case len(trees.labels) == 0:
		return nil, errors.New("there is no tree with labelled arcs to learn from")
	case len(trees.labels) > MaxLabels:
		return nil, fmt.Errorf("the trees have more than %d relations, which is the limit", MaxLabels)
	case o.Tagged != nil && (o.Start == nil || !slices.Equal(o.Start.labels, trees.labels)):
		return nil, errors.New("self-training must start from a parser that was trained on the same trees")
	}
	t, err := newTrainer(trees, o)
	if err != nil {
		return nil, err
	}
	words := 0
	for _, e := range trees.examples {
		words += len(e.words)
	}
	guessClasses(o.Encoder, trees.examples)
	epochs := cmp.Or(o.Epochs, min(60, max(14, 500_000/words)))
	total, rate := epochs*words, float32(peakRate)
	if o.Tagged != nil {
		total, rate = total+o.TaggedWords, selfRate
	}
	for epoch := range epochs {
		examples := slices.Clone(trees.examples)
		if o.Tagged != nil {
			// The parser's own trees thin out towards the end, so that the true ones have the last word.
			share := 2 * float64(epochs-1-epoch) / float64(epochs*max(1, epochs-1))
			examples = append(examples, t.ownTrees(ctx, int(share*float64(o.TaggedWords)))...)
		}
		t.random.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
		for len(examples) > 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			examples = t.step(examples, rate*neural.Rate(min(1, float64(t.done)/float64(total))))
			if o.Progress != nil {
				o.Progress(min(t.done, total), total)
			}
		}
	}
	return t.file(), nil
}

type trainer struct {
	TrainOptions
	*network
	labelNames, vocabulary []string
	parameters             []*neural.Parameter
	optimizer              *neural.Optimizer
	random                 *rand.Rand
	done                   int   // words
	lines                  []int // of Tagged, in the order in which they are still to be taken
}

func newTrainer(trees *Treebank, o TrainOptions) (*trainer, error) {
	t := &trainer{TrainOptions: o, labelNames: trees.labels, random: rand.New(rand.NewPCG(uint64(trees.Len()), 2))}
	start := neural.NewFile()
	switch {
	case o.Start == nil:
		t.vocabulary = trees.vocabulary()
		start.Copy(o.Encoder.File(), encoder.StackPrefix, stackPrefix)
		start.Copy(o.Encoder.File(), encoder.TaggerName, taggerName)
	case o.Start.encoder.Identity() != o.Encoder.Identity():
		return nil, errors.New("the parser to start from was trained over another encoder")
	default:
		t.vocabulary = lines(o.Start.file.Text(vocabularySection))
		start.Copy(o.Start.file, prefix, prefix)
		if !slices.Equal(o.Start.labels, trees.labels) {
			start.Remove(prefix + "label.output")
		}
	}
	b := &neural.Builder{File: start, Random: t.random, Thaw: true}
	t.network = newNetwork(b, o.Encoder, t.vocabulary, len(trees.labels))
	t.parameters, t.optimizer = b.Parameters, neural.NewOptimizer(b.Parameters, 2)
	t.optimizer.Decay = weightDecay
	for _, p := range b.Parameters {
		switch {
		case strings.HasPrefix(p.Name, stackPrefix):
			t.optimizer.Pace[p] = stackPace
		case p == t.arcPairs || p == t.labelPairs:
			t.optimizer.Pace[p] = pairPace
		}
	}
	return t, b.Err
}

func (t *trainer) file() *neural.File {
	f := neural.NewFile()
	f.Copy(t.Encoder.File(), encoder.Prefix, encoder.Prefix)
	f.SetText(versionSection, version)
	f.SetText(creditSection, t.Credit)
	f.SetText(encoderSection, t.Encoder.Identity())
	f.SetText(labelsSection, strings.Join(t.labelNames, "\n"))
	f.SetText(vocabularySection, strings.Join(t.vocabulary, "\n"))
	f.Put(t.parameters...)
	return f
}

// guessClasses gives examples the classes that the encoder infers from forms and lemmas alone.
func guessClasses(e *encoder.Model, examples []*example) {
	for batch := range slices.Chunk(examples, 32) {
		sentences := make([][]encoder.Token, len(batch))
		for i, example := range batch {
			example.guessed, sentences[i] = slices.Clone(example.words), e.Tokens(example.words)
			for j, token := range sentences[i] {
				sentences[i][j] = token.WithoutTag()
			}
		}
		e.Classify(sentences, func(i, j int, probabilities []float32) {
			batch[i].guessed[j].Classes = encoder.Likeliest(probabilities)
		})
	}
}

// ownTrees parses lines and verses of the tagged text that have not been taken yet.
func (t *trainer) ownTrees(ctx context.Context, words int) (examples []*example) {
	if t.lines == nil {
		t.lines = t.random.Perm(t.Tagged.Lines())
	}
	for ; words > 0 && len(t.lines) > 0; t.lines = t.lines[1:] {
		e := &example{words: t.Tagged.AppendLine(nil, t.lines[0])}
		if t.Tagged.Continues(t.lines[0] + 1) {
			e.words = t.Tagged.AppendLine(e.words, t.lines[0]+1)
		}
		if len(e.words) <= longestExample/3 {
			examples, words = append(examples, e), words-len(e.words)
		}
	}
	for batch := range slices.Chunk(examples, 32) {
		if ctx.Err() != nil {
			return nil
		}
		var sentences [][]encoder.Word
		for _, e := range batch {
			sentences = append(sentences, e.words)
		}
		for i, arcs := range t.Start.predict(sentences) {
			for _, a := range arcs {
				e := batch[i]
				e.heads, e.labels = append(e.heads, a.head), append(e.labels, a.bestLabel())
				e.weights = append(e.weights, float32(a.confidence))
			}
		}
	}
	guessClasses(t.Encoder, examples)
	return examples
}

// step learns from the first examples, and returns the rest.
func (t *trainer) step(examples []*example, rate float32) []*example {
	var shards [neural.Shards][]*example
	for i := range shards {
		for words := 0; words < shardWords && len(examples) > 0; examples = examples[1:] {
			e := examples[0]
			if e.weights == nil && t.random.Float32() < reorderShare {
				e = e.reordered(t.random, t.labelNames)
			}
			shards[i], words, t.done = append(shards[i], e), words+len(e.words), t.done+len(e.words)
		}
	}
	t.optimizer.Step(rate, func(i int, tape *neural.Tape) {
		if len(shards[i]) > 0 {
			t.learn(tape, shards[i])
		}
	})
	return examples
}

func (t *trainer) learn(tape *neural.Tape, examples []*example) {
	sentences, heads := make([][]encoder.Word, len(examples)), make([][]int, len(examples))
	for i, e := range examples {
		sentences[i], heads[i] = e.guessed, e.heads
		if tape.Random.Float32() < trueTagShare {
			sentences[i] = e.words
		}
	}
	p := t.run(tape, sentences, noise{rareShare, dropout})
	labels, classes, row := p.labelScores(heads), p.classScores(), 0
	for i, e := range examples {
		slopes := marginals(p.arcScores(i))
		for d, h := range e.heads {
			weight := float32(1)
			if e.weights != nil {
				weight = e.weights[d]
			}
			toSlopes(slopes.row(d), h, float64(weight))
			if e.labels[d] != noLabel && h != d {
				tape.CrossEntropy(labels, row, e.labels[d], weight)
			}
			if class := e.words[d].Class(); class != encoder.NoClass {
				tape.CrossEntropy(classes, p.batch.Row(i, d), int(class), tagWeight)
			}
			row++
		}
		p.learnArcs(i, slopes)
	}
}

// toSlopes turns the probabilities of a word's heads into the gradient of its loss. Unlikely heads get 0, to save
// work. The sum is kept at 0, or Adam would magnify the rest into a steady drift of all the scores.
func toSlopes(row []float64, right int, weight float64) {
	const negligible = 1e-4
	row[right] = 0
	for h, p := range row {
		switch {
		case h == right:
		case p < negligible:
			row[h] = 0
		default:
			row[h] = weight * p
			row[right] -= weight * p
		}
	}
}
