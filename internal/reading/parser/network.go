package parser

import (
	"nirukta/internal/base/neural"
	"nirukta/internal/base/vec"
	"nirukta/internal/reading/encoder"
)

// A word's vector is projected to six roles, each roleWidth wide. The score of an arc is the dot product of a query
// and a key, plus the output of a hidden layer over both words and their pair features. Another such layer names it.
const (
	queryRole = iota
	keyRole
	arcDependentRole
	arcHeadRole
	labelDependentRole
	labelHeadRole
	roles

	roleWidth = 128
	dotScale  = 0.25
)

// A network is the parser's own parameters. The encoder's tables stay as they were pretrained, so that words which
// no tree has keep their places beside those that one has.
type network struct {
	encoder *encoder.Model
	ownRows map[string]int32 // of lemmas and kinds in own, after a row for each class

	own, root, arcPairs, arcOutput, labelPairs *neural.Parameter
	stack                                      encoder.Stack
	project, labeller, tagger                  neural.Dense
	labels                                     int
}

func newNetwork(b *neural.Builder, e *encoder.Model, vocabulary []string, labels int) *network {
	n := &network{
		encoder: e, ownRows: make(map[string]int32, len(vocabulary)), labels: labels,
		own:        b.Parameter(prefix+"words", neural.Table, encoder.Classes+len(vocabulary), encoder.InputWidth, 0),
		stack:      encoder.NewStack(b, stackPrefix),
		root:       b.Parameter(prefix+"root", neural.Exact, 1, encoder.Width, 0.3),
		project:    b.Dense(prefix+"roles", encoder.Width, roles*roleWidth),
		arcPairs:   b.Parameter(prefix+"arc.pairs", neural.Exact, pairRows, roleWidth, 0.1),
		arcOutput:  b.Parameter(prefix+"arc.output", neural.Exact, 1, roleWidth, 0.1),
		labelPairs: b.Parameter(prefix+"label.pairs", neural.Exact, pairRows, roleWidth, 0.1),
		labeller:   b.Dense(prefix+"label.output", roleWidth, vec.Padded(labels)),
		tagger:     b.Dense(taggerName, encoder.Width, vec.Padded(encoder.Classes)),
	}
	for i, name := range vocabulary {
		n.ownRows[name] = int32(encoder.Classes + i)
	}
	return n
}

// A pass is the network's work on some sentences.
type pass struct {
	*network
	tape      *neural.Tape
	batch     *neural.Batch
	layouts   []*layout
	top       neural.Tensor
	projected neural.Tensor // a row for each word, and last one for the root
}

// The noise of training.
type noise struct{ rareWords, dropout float32 }

func (n *network) run(t *neural.Tape, sentences [][]encoder.Word, noise noise) *pass {
	p, tokens := &pass{network: n, tape: t}, make([][]encoder.Token, len(sentences))
	forgotten := map[[2]int]bool{}
	for i, words := range sentences {
		tokens[i], p.layouts = n.encoder.Tokens(words), append(p.layouts, newLayout(words))
		for j := range words {
			if noise.rareWords > 0 && words[j].Class() != encoder.Indeclinable && t.Random.Float32() < noise.rareWords {
				tokens[i][j], forgotten[[2]int{i, j}] = tokens[i][j].WithoutLemma(), true
			}
		}
	}
	var x neural.Tensor
	x, p.batch = n.encoder.Embed(t, tokens...)
	lookups := make([]neural.Lookup, 0, 3*p.batch.Rows)
	for i, words := range sentences {
		for j, w := range words {
			into := int32(p.batch.Row(i, j))
			for _, belief := range w.Classes {
				lookups = append(lookups, neural.Lookup{Into: into, Row: int32(belief.Class),
					Weight: belief.Probability})
			}
			if row, ok := n.ownRows[w.Lemma]; ok && !forgotten[[2]int{i, j}] {
				lookups = append(lookups, neural.Lookup{Into: into, Row: row, Weight: 1})
			}
			if row, ok := n.ownRows[kindMark+w.Kind]; ok {
				lookups = append(lookups, neural.Lookup{Into: into, Row: row, Weight: 1})
			}
		}
	}
	t.Embed(x, n.own, lookups)
	_, p.top = n.stack.Run(t, x, p.batch, noise.dropout)
	rows := make([]int, p.batch.Rows+1)
	for i := range rows {
		rows[i] = i
	}
	rows[p.batch.Rows] = -1
	withRoot := t.Gather(t.Dropout(p.top, noise.dropout, nil), rows)
	t.Embed(withRoot, n.root, []neural.Lookup{{Into: int32(p.batch.Rows), Weight: 1}})
	p.projected = t.Apply(n.project, withRoot)
	return p
}

// kindMark sets kinds apart from lemmas in the parser's vocabulary.
const kindMark = "#"

func role(row []float32, r int) []float32 { return row[r*roleWidth:][:roleWidth] }

// rows returns the rows of the projection for the ends of an arc.
func (p *pass) rows(sentence, d, h int) (dependent, head int) {
	if d == h {
		return p.batch.Row(sentence, d), p.batch.Rows
	}
	return p.batch.Row(sentence, d), p.batch.Row(sentence, h)
}

func (p *pass) arcHidden(hidden, dependent, head []float32, features pairFeatures) {
	copy(hidden, role(dependent, arcDependentRole))
	vec.Add(hidden, role(head, arcHeadRole))
	for _, row := range features {
		vec.Add(hidden, p.arcPairs.Value.Row(int(row)))
	}
	vec.Rectify(hidden)
}

// arcScores scores every arc of a sentence.
func (p *pass) arcScores(sentence int) table {
	l := p.layouts[sentence]
	scores, hidden := newTable(len(l.words)), make([]float32, roleWidth)
	for d := range l.words {
		for h := range l.words {
			dRow, hRow := p.rows(sentence, d, h)
			dependent, head := p.projected.Value.Row(dRow), p.projected.Value.Row(hRow)
			p.arcHidden(hidden, dependent, head, l.features(d, h))
			score := dotScale*vec.Dot(role(dependent, queryRole), role(head, keyRole)) + vec.Dot(hidden,
				p.arcOutput.Value.Data)
			scores.row(d)[h] = float64(score)
		}
	}
	return scores
}

// learnArcs takes the gradients of the scores of a sentence's arcs back to the projection.
func (p *pass) learnArcs(sentence int, slopes table) {
	l, hidden, slope := p.layouts[sentence], make([]float32, roleWidth), make([]float32, roleWidth)
	for d := range l.words {
		for h := range l.words {
			g := float32(slopes.row(d)[h])
			if g == 0 {
				continue
			}
			dRow, hRow := p.rows(sentence, d, h)
			dependent, head := p.projected.Value.Row(dRow), p.projected.Value.Row(hRow)
			dDependent, dHead := p.projected.Gradient.Row(dRow), p.projected.Gradient.Row(hRow)
			vec.AddScaled(role(dDependent, queryRole), role(head, keyRole), g*dotScale)
			vec.AddScaled(role(dHead, keyRole), role(dependent, queryRole), g*dotScale)

			features := l.features(d, h)
			p.arcHidden(hidden, dependent, head, features)
			vec.AddScaled(p.tape.GradientRow(p.arcOutput, 0), hidden, g)
			copy(slope, p.arcOutput.Value.Data)
			vec.RectifyGradient(slope, hidden)
			vec.AddScaled(role(dDependent, arcDependentRole), slope, g)
			vec.AddScaled(role(dHead, arcHeadRole), slope, g)
			for _, row := range features {
				vec.AddScaled(p.tape.GradientRow(p.arcPairs, int(row)), slope, g)
			}
		}
	}
}

// labelScores returns a row of scores for each word of the sentences in turn, given the heads.
func (p *pass) labelScores(heads [][]int) neural.Tensor {
	var dependentRows, headRows []int
	var lookups []neural.Lookup
	for sentence, l := range p.layouts {
		for d, h := range heads[sentence] {
			for _, row := range l.features(d, h) {
				lookups = append(lookups, neural.Lookup{Into: int32(len(headRows)), Row: row, Weight: 1})
			}
			dRow, hRow := p.rows(sentence, d, h)
			dependentRows, headRows = append(dependentRows, dRow), append(headRows, hRow)
		}
	}
	t := p.tape
	hidden := t.Sum(
		t.Gather(p.projected.Columns(labelDependentRole*roleWidth, roleWidth), dependentRows),
		t.Gather(p.projected.Columns(labelHeadRole*roleWidth, roleWidth), headRows))
	t.Embed(hidden, p.labelPairs, lookups)
	return t.Apply(p.labeller, t.Rectify(hidden)).Columns(0, p.labels)
}

// classScores returns a row of scores for each row of the batch.
func (p *pass) classScores() neural.Tensor {
	return p.tape.Apply(p.tagger, p.top).Columns(0, encoder.Classes)
}
