package train

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"strings"

	"nirukta/internal/reading/meaning"
)

// Options say how to train.
type Options struct {
	Credit   string                              // whose annotations these are
	Progress func(stage string, done, total int) // may be nil
}

// The settings of the classifiers.
const (
	epochs        = 3
	maxWeightBits = 21
	weightRate    = 0.05
	vectorRate    = 0.5
	// damping is where AdaGrad's sums begin. It keeps a feature's first step from being its largest.
	damping = 0.3
	// settled is the error below which a word teaches nothing.
	settled = 0.01
	// dropout is the share of a word's own features that are hidden at each step.
	dropout = 0.25
	// genderNoise is the share of masculines and neuters that are swapped, as a tagger would.
	genderNoise = 0.02
	// forgetting is the share of sentences that are read as the start of a text.
	forgetting = 0.01
)

// interleaved is how many chapters are read by turns, so that one work does not come all at once.
const interleaved = 1024

// Train returns a model of the corpus, which is of no more use afterwards.
func Train(ctx context.Context, c *Corpus, options Options) (*meaning.Model, error) {
	if c.Len() == 0 {
		return nil, errors.New("no word has a LemmaId in MISC, so there are no meanings to learn")
	}
	stage := func(name string) func(done, total int) {
		return func(done, total int) {
			if options.Progress != nil {
				options.Progress(name, done, total)
			}
		}
	}
	m, v := &meaning.Model{About: c.about}, c.inventory()
	m.Credit = options.Credit
	if err := v.write(m); err != nil {
		return nil, err
	}
	embeddings, err := c.embed(ctx, v, stage("learning what lemmas go together"))
	if err != nil {
		return nil, err
	}
	m.Contexts = v.contexts(embeddings)
	return m, c.fit(ctx, m, v.vectors, stage("learning homonyms and senses"))
}

// A parameter is a weight, and the sum of the squares of its gradients.
type parameter struct{ value, squares float32 }

type vector struct {
	values  [meaning.DenseWidth]float32
	squares float32
}

type learner struct {
	weights []parameter
	vectors []vector // from 1
	random  *rand.Rand
	words   []meaning.Token
}

func (c *Corpus) fit(ctx context.Context, m *meaning.Model, vectors int, progress func(done, total int)) error {
	size := 1<<min(bits.Len(uint(64*c.Len())), maxWeightBits) + meaning.MaxCandidates
	m.Weights = strings.Repeat("\x00", size)
	l := &learner{weights: make([]parameter, size), vectors: make([]vector, vectors+1),
		random: rand.New(rand.NewPCG(3, 4))}
	done := 0
	for range epochs {
		err := c.interleave(m, l.random, func(r *meaning.Reader, s sentence) error {
			l.learn(r, s)
			done++
			if done%1024 != 0 {
				return nil
			}
			progress(done, epochs*c.about.Sentences)
			return ctx.Err()
		})
		if err != nil {
			return err
		}
	}
	weights, values := make([]byte, size), make([]byte, 0, vectors*meaning.DenseWidth)
	for i, w := range l.weights {
		weights[i] = quantise(w.value, meaning.WeightScale)
	}
	for _, v := range l.vectors[1:] {
		for _, x := range v.values {
			values = append(values, quantise(x, meaning.VectorScale))
		}
	}
	m.Weights, m.Vectors = string(weights), string(values)
	return nil
}

// interleave visits every sentence once, with a reader that has read those before it in its chapter.
func (c *Corpus) interleave(m *meaning.Model, random *rand.Rand, visit func(*meaning.Reader, sentence) error) error {
	type open struct {
		reader *meaning.Reader
		rest   []sentence
	}
	waiting := random.Perm(len(c.chapters))
	var reading []open
	for len(waiting) > 0 || len(reading) > 0 {
		for ; len(waiting) > 0 && len(reading) < interleaved; waiting = waiting[1:] {
			reading = append(reading, open{m.Reader(), c.chapters[waiting[0]].sentences})
		}
		at := random.IntN(len(reading))
		o := &reading[at]
		if len(o.rest) == 0 {
			reading[at], reading = reading[len(reading)-1], reading[:len(reading)-1]
			continue
		}
		if random.Float32() < forgetting {
			o.reader = m.Reader()
		}
		if err := visit(o.reader, o.rest[0]); err != nil {
			return err
		}
		o.rest = o.rest[1:]
	}
	return nil
}

func (l *learner) learn(r *meaning.Reader, s sentence) {
	l.words = append(l.words[:0], s.words...)
	r.Next(l.words)
	for i, a := range s.answers {
		if a.lexeme == nil || a.lexeme.place >= meaning.MaxCandidates {
			continue
		}
		if right := a.lexeme.senseOf(a.label); right >= 0 {
			l.step(r.Senses(i, a.lexeme.place, right), right)
		}
		w, counted := &l.words[i], a.lexeme.place
		if (w.Use == meaning.AsMasculine || w.Use == meaning.AsNeuter) && l.random.Float32() < genderNoise {
			w.Use = meaning.AsMasculine + meaning.AsNeuter - w.Use
			w.Gender, counted = w.Use, -1
		}
		l.step(r.Homonyms(i, counted), a.lexeme.place)
		*w = s.words[i]
	}
}

// step moves the weights towards the right candidate of a problem, which may be nil.
func (l *learner) step(p *meaning.Problem, right int) {
	if p == nil {
		return
	}
	rows := p.Rows[:0]
	for _, row := range p.Rows {
		if l.random.Float32() >= dropout {
			rows = append(rows, row)
		}
	}
	p.Rows = rows
	errs := l.solve(p)
	errs[right]--
	for c, e := range errs[:p.Candidates] {
		if max(e, -e) < settled {
			continue
		}
		for _, row := range p.Rows {
			l.weights[int(row)+c].descend(e)
		}
		for _, feature := range p.Shared[c] {
			l.weights[feature].descend(e)
		}
		if p.Vectors[c] > 0 {
			l.vectors[p.Vectors[c]].descend(e, &p.Dense)
		}
	}
}

// solve returns the probability of each candidate.
func (l *learner) solve(p *meaning.Problem) [meaning.MaxCandidates]float32 {
	scores := p.Priors
	for _, row := range p.Rows {
		for c, w := range l.weights[row:][:p.Candidates] {
			scores[c] += w.value
		}
	}
	for c := range p.Candidates {
		for _, feature := range p.Shared[c] {
			scores[c] += l.weights[feature].value
		}
		if p.Vectors[c] > 0 {
			var product float32
			for i, x := range &l.vectors[p.Vectors[c]].values {
				product += x * p.Dense[i]
			}
			scores[c] += product
		}
	}
	meaning.Softmax(scores[:p.Candidates])
	return scores
}

func stepSize(squares *float32, gradient float32) float32 {
	*squares += gradient * gradient
	return gradient / float32(math.Sqrt(float64(*squares+damping)))
}

func (w *parameter) descend(gradient float32) { w.value -= weightRate * stepSize(&w.squares, gradient) }

func (v *vector) descend(gradient float32, dense *[meaning.DenseWidth]float32) {
	step := vectorRate * stepSize(&v.squares, gradient)
	for i, x := range dense {
		v.values[i] -= step * x
	}
}
