package encoder

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"nirukta/internal/base/neural"
	"nirukta/internal/base/vec"
)

// Options say how to pretrain.
type Options struct {
	Epochs   int                   // passes over the corpus
	Credit   string                // whose annotations it holds
	Progress func(done, total int) // in words; may be nil
}

// The settings of pretraining.
const (
	shardWords     = 480
	peakRate       = 0.003
	tablePace      = 3 // a row is met seldom, so it takes longer steps
	weightDecay    = 0.03
	dropout        = 0.05
	maskedShare    = 0.1  // of words, in sentences that have any masked
	rareShare      = 0.03 // of words, shown as if they were unknown
	neighbourShare = 0.3  // the weight of guessing neighbours, beside that of hidden tags and words
)

// hiddenTagShares are the shares of tags that a sentence may have hidden. Those that hide all or most teach
// tagging; those that hide few teach the use of tags.
var hiddenTagShares = [...]float32{1, 1, 0.7, 0.5, 0.5, 0.2}

type pretraining struct {
	*Model
	corpus *Corpus
	types  []Token // of the corpus
	// Each guesser gives a vector to compare with lemmas' embeddings; those of neighbours give classes too.
	masked     neural.Dense
	neighbours [2]neural.Dense
	bias       []float32 // of each lemma
}

// Pretrain returns the file of a new encoder. The same corpus gives the same file on one kind of processor.
func Pretrain(ctx context.Context, c *Corpus, o Options) (*neural.File, error) {
	if c.Words() == 0 {
		return nil, errors.New("there are no words with lemmas to learn from")
	}
	random, text := rand.New(rand.NewPCG(1, 1)), c.vocabulary()
	b := &neural.Builder{Random: random}
	p := &pretraining{Model: build(b, readVocabulary(text)), corpus: c}
	kept := b.Parameters // those that follow serve only in training
	for _, t := range c.types {
		p.types = append(p.types, Token{spelling: p.vocabulary.spelling(t.form, t.lemma),
			kind: p.vocabulary.kind(t.kind)})
	}
	p.masked = b.Dense("masked", Width, lexicalWidth)
	for d := range p.neighbours {
		p.neighbours[d] = b.Dense("neighbour", Width/2, lexicalWidth+classWidth)
	}
	p.weighLemmas(c)
	optimizer := neural.NewOptimizer(b.Parameters, 1)
	optimizer.Decay = weightDecay
	optimizer.Pace[p.lexical] = tablePace

	done, total := 0, o.Epochs*c.Words()
	for epoch := 0; epoch < o.Epochs && ctx.Err() == nil; epoch++ {
		for passages := p.passages(random); len(passages) > 0 && ctx.Err() == nil; {
			var shards [neural.Shards][][]Token
			rate := peakRate * neural.Rate(float64(done)/float64(total))
			for i := range shards {
				for words := 0; words < shardWords && len(passages) > 0; passages = passages[1:] {
					tokens := p.tokens(passages[0])
					shards[i], words, done = append(shards[i], tokens), words+len(tokens), done+len(tokens)
				}
			}
			optimizer.Step(rate, func(i int, t *neural.Tape) { p.learn(t, shards[i]) })
			if o.Progress != nil {
				o.Progress(done, total)
			}
		}
	}
	f := neural.NewFile()
	f.SetText(versionSection, version)
	f.SetText(creditSection, o.Credit)
	f.SetText(vocabularySection, text)
	f.Put(kept...)
	return f, ctx.Err()
}

// weighLemmas sets the bias of each lemma. A guess chooses only among the lemmas of its shard, so the bias is the
// log of the lemma's frequency, less that of its chance to be in a shard.
func (p *pretraining) weighLemmas(c *Corpus) {
	shares := make([]float64, p.vocabulary.lexical)
	for id, token := range p.types {
		shares[token.lemma] += float64(c.counts[id]) / float64(c.Words())
	}
	p.bias = make([]float32, len(shares))
	for row, share := range shares {
		if share > 0 {
			p.bias[row] = float32(math.Log(share / -math.Expm1(-share*shardWords)))
		}
	}
}

// A passage is a run of lines that is read as one sentence.
type passage struct{ from, to int }

// passages shuffles the lines, and joins about half of those that share a verse.
func (p *pretraining) passages(random *rand.Rand) (all []passage) {
	for from := 0; from < p.corpus.Lines(); {
		to := from + 1
		for p.corpus.Continues(to) && to-from < 3 && random.IntN(2) == 0 {
			to++
		}
		all, from = append(all, passage{from, to}), to
	}
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all
}

func (p *pretraining) tokens(lines passage) (tokens []Token) {
	for _, w := range p.corpus.words[p.corpus.lines[lines.from].from:p.corpus.lines[lines.to-1].to] {
		token := p.types[w.wordType]
		token.Classes = Certain(w.class)
		tokens = append(tokens, token)
	}
	return tokens
}

var mask = Token{spelling: &spelling{lemma: maskedRow, form: none}, kind: none}

// hide returns a sentence with some of its tags, lemmas and words hidden.
func hide(random *rand.Rand, sentence []Token) []Token {
	shown := make([]Token, len(sentence))
	hiddenTags := hiddenTagShares[random.IntN(len(hiddenTagShares))]
	masks := random.IntN(4) > 0
	for i, token := range sentence {
		if random.Float32() < hiddenTags {
			token = token.WithoutTag()
		}
		switch x := random.Float32(); {
		case x < rareShare:
			token = token.WithoutLemma()
		case masks && x < rareShare+maskedShare:
			token = mask
		}
		shown[i] = token
	}
	return shown
}

// Guesses are rows of the batch, and the words that are to be told from them.
type guesses struct {
	rows  []int
	words []Token
}

func (g *guesses) add(row int, word Token) {
	g.rows, g.words = append(g.rows, row), append(g.words, word)
}

func (p *pretraining) learn(t *neural.Tape, sentences [][]Token) {
	if len(sentences) == 0 {
		return
	}
	shown := make([][]Token, len(sentences))
	for i, s := range sentences {
		shown[i] = hide(t.Random, s)
	}
	x, batch := p.Embed(t, shown...)
	first, top := p.stack.Run(t, x, batch, dropout)
	var tags, masked guesses
	var neighbours [2]guesses
	for i, s := range sentences {
		for j, word := range s {
			row := batch.Row(i, j)
			if shown[i][j].spelling == mask.spelling {
				masked.add(row, word)
			} else if len(shown[i][j].Classes) == 0 {
				tags.add(row, word)
			}
			if j > 0 {
				neighbours[0].add(batch.Row(i, j-1), word)
				neighbours[1].add(row, s[j-1])
			}
		}
	}
	choice := p.lemmaChoice(t, sentences)
	guessClasses(t, t.Apply(p.tagger, t.Gather(top, tags.rows)), tags, 2)
	vectors := t.Gather(top, masked.rows)
	guessClasses(t, t.Apply(p.tagger, vectors), masked, 1)
	choice.guess(t, t.Apply(p.masked, vectors), masked, 1)
	for d, g := range neighbours {
		y := t.Apply(p.neighbours[d], t.Gather(first.Columns(d*Width/2, Width/2), g.rows))
		choice.guess(t, y.Columns(0, lexicalWidth), g, neighbourShare)
		guessClasses(t, y.Columns(lexicalWidth, classWidth), g, neighbourShare)
	}
}

func guessClasses(t *neural.Tape, scores neural.Tensor, g guesses, weight float32) {
	scores = scores.Columns(0, Classes)
	for i, word := range g.words {
		if len(word.Classes) > 0 {
			t.CrossEntropy(scores, i, int(word.Classes[0].Class), weight)
		}
	}
}

// A lemmaChoice is the lemmas of a shard, with their embeddings.
type lemmaChoice struct {
	place map[int32]int
	keys  neural.Tensor
	bias  []float32
}

func (p *pretraining) lemmaChoice(t *neural.Tape, sentences [][]Token) lemmaChoice {
	c := lemmaChoice{place: map[int32]int{}}
	var lookups []neural.Lookup
	for _, s := range sentences {
		for _, word := range s {
			if _, ok := c.place[word.lemma]; !ok {
				lookups = appendLookups(lookups, int32(len(c.bias)), 1, word.lemma)
				c.place[word.lemma], c.bias = len(c.bias), append(c.bias, p.bias[word.lemma])
			}
		}
	}
	c.keys = t.Tensor(vec.Padded(len(c.bias)), lexicalWidth)
	t.Embed(c.keys, p.lexical, lookups)
	return c
}

func (c lemmaChoice) guess(t *neural.Tape, vectors neural.Tensor, g guesses, weight float32) {
	scores := t.Similarities(vectors, c.keys).Columns(0, len(c.bias))
	for i, word := range g.words {
		vec.Add(scores.Value.Row(i), c.bias)
		t.CrossEntropy(scores, i, c.place[word.lemma], weight)
	}
}
