package rescorer

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"nirukta/internal/base/neural"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/segment/model"
	"nirukta/internal/reading/segment/train"
)

// TrainOptions say how to train a rescorer.
type TrainOptions struct {
	train.Options
	Encoder *encoder.Model
	// WithoutEncoder leaves the encoder out of the file, which then serves only beside the same one.
	WithoutEncoder bool
	Epochs         int // passes over the corpus; 0 for the default
}

// The settings of training.
const (
	defaultEpochs = 6
	shardWords    = 900
	peakRate      = 0.002
	tablePace     = 2 // a row is met seldom, so it takes longer steps
	weightDecay   = 0.08
	dropout       = 0.13
	rareShare     = 0.07 // of words, shown as if they were unknown
	uposWeight    = 0.5  // of the loss of parts of speech, beside that of readings
)

// Train returns the file of a rescorer for the segmenter that [train.Train] makes of the same corpus, which it uses
// up. The same corpus gives the same file on one kind of processor.
func Train(ctx context.Context, c *train.Corpus, o TrainOptions) (*neural.File, error) {
	t, speller := &trainer{TrainOptions: o}, speller{encoder: o.Encoder}
	err := train.Survey(ctx, c, o.Options, func(m *model.Model, s *train.Surveyed) {
		survey := s.Survey // so as not to keep the rest
		t.add(m, line{&survey, speller.spell(nil, m, &s.Graph, s.Letters), s.UPOS}, s.Chapter)
	})
	if err != nil {
		return nil, err
	}
	return t.fit(ctx, cmp.Or(o.Epochs, defaultEpochs))
}

type trainer struct {
	TrainOptions
	classes   []model.Class
	segmenter string
	lines     []line
	chapters  []int // of each line
	words     int

	learners [neural.Shards]learner
}

func (t *trainer) add(m *model.Model, l line, chapter int) {
	if t.classes == nil {
		t.classes, t.segmenter = m.Classes, identity(m)
	}
	t.lines, t.chapters, t.words = append(t.lines, l), append(t.chapters, chapter), t.words+l.Places
}

func (t *trainer) fit(ctx context.Context, epochs int) (*neural.File, error) {
	random, start := rand.New(rand.NewPCG(3, 3)), neural.NewFile()
	start.Copy(t.Encoder.File(), encoder.StackPrefix, stackPrefix)
	b := &neural.Builder{File: start, Random: random, Thaw: true}
	n := newNetwork(b, t.Encoder, t.classes)
	optimizer := neural.NewOptimizer(b.Parameters, 3)
	optimizer.Decay, optimizer.Pace[n.inputs] = weightDecay, tablePace
	done, total := 0, epochs*t.words
	for range epochs {
		for passages := t.passages(random); len(passages) > 0; {
			if err := cmp.Or(b.Err, ctx.Err()); err != nil {
				return nil, err
			}
			var shards [neural.Shards][][]line
			rate := peakRate * neural.Rate(min(1, float64(done)/float64(total)))
			for i := range shards {
				for words := 0; words < shardWords && len(passages) > 0; passages = passages[1:] {
					size := places(passages[0])
					shards[i], words, done = append(shards[i], passages[0]), words+size, done+size
				}
			}
			optimizer.Step(rate, func(i int, tape *neural.Tape) { t.learners[i].learnFrom(n, tape, shards[i]) })
			if t.Progress != nil {
				t.Progress("training the rescorer", min(done, total), total)
			}
		}
	}
	return t.file(b.Parameters), nil
}

func (t *trainer) file(parameters []*neural.Parameter) *neural.File {
	f := neural.NewFile()
	f.SetText(versionSection, version)
	f.SetText(creditSection, t.Credit)
	f.SetText(encoderSection, t.Encoder.Identity())
	f.SetText(segmenterSection, t.segmenter)
	f.Put(parameters...)
	if !t.WithoutEncoder {
		f.Copy(t.Encoder.File(), encoder.Prefix, encoder.Prefix)
	}
	return f
}

// passages cuts the chapters into runs of lines, and shuffles them. As in use, most lines are in runs of full length;
// some runs are a verse or a single line, and a few are a list of lines that have nothing to do with one another.
func (t *trainer) passages(random *rand.Rand) (all [][]line) {
	const singles, verses, lists = 50, 15, 2 // in a hundred
	for from := 0; from < len(t.lines); {
		kind, size := random.IntN(100), segment.PassageLines
		if kind < singles {
			size = 1
		} else if kind < singles+verses {
			size = 2 + random.IntN(3)
		}
		passage := t.run(from, size)
		if from += len(passage); kind >= 100-lists {
			passage = slices.Clone(passage)
			for i := range passage {
				passage[i] = t.lines[random.IntN(len(t.lines))]
			}
		}
		all = append(all, passage)
	}
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all
}

// run returns at most so many lines of one chapter, as far as they fit a passage.
func (t *trainer) run(from, most int) []line {
	to, words := from+1, t.lines[from].Places
	for to < min(from+most, len(t.lines)) && t.chapters[to] == t.chapters[from] && words < segment.PassageWords {
		to, words = to+1, words+t.lines[to].Places
	}
	return t.lines[from:to]
}

// A learner holds the memory of one shard.
type learner struct {
	pass
	inference
	scores, sums []float32
}

func (l *learner) learnFrom(n *network, tape *neural.Tape, passages [][]line) {
	if len(passages) == 0 {
		return
	}
	l.network, l.tape, l.noise = n, tape, noise{rareShare, dropout}
	l.run(passages)
	parts := l.verdicts.Columns(uposPart, len(model.UPOSNames))
	for _, line := range l.lines {
		if line.upos == nil {
			continue
		}
		l.scores = l.score(l.scores[:0], line)
		l.sums = l.slopes(l.sums, line.line, l.scores)
		l.learn(l.sums, line)
		for id, upos := range line.upos {
			if upos != 0 {
				tape.CrossEntropy(parts, int(line.word)+id, int(upos), uposWeight)
			}
		}
	}
}
