package train

import (
	"context"
	"math"
	"slices"
	"strings"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// An entry is a form that a lemma may have in a class, and how often the text bears it out.
type entry struct {
	form
	lemma, count int32
	dropped      bool // judged to be an annotator's slip
}

type slot struct {
	lemma int32
	class uint16
}

// An aligner finds the form that each word has in the text. It tries the forms that the grammar
// makes for the word's lemma and class, then the corpus's unsandhied forms, and last whatever the
// text has there if that is close to one of those. So no form is learnt that the text does not show.
type aligner struct {
	generator
	corpus  *Corpus
	entries []entry
	bySlot  map[slot][]int32
}

// What each kind of form costs in an alignment, beside the penalties of its junctions.
const (
	analogyCost = 1
	hintCost    = 2
	freeCost    = 6 // and editCost for each letter that differs
	editCost    = 3
)

var sourceCosts = [...]float64{model.ByAnalogy: analogyCost, model.ByCorpus: hintCost}

func (a *aligner) propose(lemma int32, r form) int32 {
	s := slot{lemma, r.class}
	for _, e := range a.bySlot[s] {
		if old := &a.entries[e]; old.shape == r.shape {
			if r.source < old.source {
				old.form = r
			}
			return e
		}
	}
	r.body = strings.Clone(r.body)
	a.entries = append(a.entries, entry{form: r, lemma: lemma})
	a.bySlot[s] = append(a.bySlot[s], int32(len(a.entries)-1))
	return int32(len(a.entries) - 1)
}

// proposeAll lists the forms to try for each lemma and class of the corpus.
func (a *aligner) proposeAll(ctx context.Context) error {
	c := a.corpus
	type hinted struct {
		slot
		hint int32
	}
	classes, seen := make([][]uint16, len(c.lemmas)), map[hinted]bool{}
	var hints []token
	for _, t := range c.tokens {
		if h := (hinted{slot{t.lemma, t.class}, t.hint}); t.class != untagged && !seen[h] {
			seen[h], hints = true, append(hints, t)
			for _, k := range [...]uint16{t.class, t.other} {
				if k != untagged && !slices.Contains(classes[t.lemma], k) {
					classes[t.lemma] = append(classes[t.lemma], k)
				}
			}
		}
	}
	err := inOrder(ctx, len(c.lemmas), func() func(int) []form {
		return func(i int) []form { return a.generated(&c.lemmas[i], classes[i]) }
	}, func(i int, readings []form) {
		for _, r := range readings {
			a.propose(int32(i), r)
		}
	})
	for _, t := range hints {
		a.proposeHint(t)
	}
	return err
}

// generated returns the forms of a lemma in some classes.
func (a *aligner) generated(l *corpusLemma, classes []uint16) (found []form) {
	facts := l.facts()
	facts.count = 0 // so that only the tenses of the classes are made
	for _, set := range a.forms(facts, classes) {
		for _, f := range set {
			if slices.Contains(classes, f.class) {
				found = append(found, f)
			}
		}
	}
	return found
}

func (a *aligner) proposeHint(t token) {
	hint, name := a.corpus.hints[t.hint], a.corpus.lemmas[t.lemma].name
	if rest, ok := strings.CutPrefix(hint, string(grid.Avagraha)); ok {
		hint = "a" + rest
	}
	if !isWord(hint) {
		return
	}
	hint = finished(hint)
	declined, last := a.corpus.classes[t.class].Phase == model.Nominal, name[max(0, len(name)-1):]
	if rest, ok := strings.CutSuffix(hint, "o"); ok && declined && !strings.ContainsAny(last, "uUo") {
		hint = rest + "aH" // still in sandhi
	}
	if _, own := a.rules.ByText[hint+"H"]; own && len(hint) > 1 && a.corpus.classes[t.class].Case == morph.Nom {
		hint += "H" // sa and eṣa
	}
	if rest, ok := strings.CutSuffix(hint, "r"); ok && !strings.ContainsAny(last, "rfFn") {
		hint = rest + "H"
	}
	if body, tail, ok := a.rules.Cut(hint); ok {
		a.propose(t.lemma, form{shape: shape{body, tail}, class: t.class, formation: t.formation, source: model.ByCorpus})
	}
}

// A placing is a word at its place in the text, as the last of an alignment so far.
type placing struct {
	form
	entry       int32 // or -1 for a form taken from the text
	state, exit int32
	to          int32 // the state after it
	previous    int32
	cost        float64
	unjoined    bool
}

// alignAll aligns every sentence, and counts the entries.
func (a *aligner) alignAll(ctx context.Context) error {
	c := a.corpus
	type free struct {
		token   int32
		reading form
	}
	var frees []free // kept apart until the workers have stopped reading the entries
	err := inOrder(ctx, len(c.sentences), func() func(int) []placing {
		w := &alignment{aligner: a}
		return func(i int) []placing { return w.align(&c.sentences[i]) }
	}, func(i int, placed []placing) {
		for k, p := range placed {
			if p.entry < 0 {
				frees = append(frees, free{c.sentences[i].tokens.From + int32(k), p.form})
			}
		}
	})
	for _, f := range frees {
		c.tokens[f.token].entry = a.propose(c.tokens[f.token].lemma, f.reading)
	}
	for _, s := range c.sentences {
		for _, t := range span.Part(c.tokens, s.tokens) {
			if s.aligned {
				a.entries[t.entry].count++
			}
		}
	}
	return err
}

// An alignment is one worker's memory.
type alignment struct {
	*aligner
	grid     grid.Grid
	placings []placing
}

// align places the tokens of a sentence, if it can, and returns how.
func (w *alignment) align(s *sentence) []placing {
	tokens := span.Part(w.corpus.tokens, s.tokens)
	if len(s.text) > math.MaxUint16 || slices.ContainsFunc(tokens, func(t token) bool { return t.class == untagged }) {
		return nil
	}
	g := &w.grid
	g.Fill(w.rules, s.text)
	last := w.search(tokens, false)
	if last < 0 {
		last = w.search(tokens, true)
	}
	if last < 0 {
		return nil
	}
	placed := make([]placing, len(tokens))
	for i := len(tokens) - 1; i >= 0; i, last = i-1, w.placings[last].previous {
		placed[i] = w.placings[last]
		if tokens[i].other != untagged && placed[i].source == model.ByCorpus {
			return nil // a past tense, and no telling which
		}
	}
	s.aligned, s.joined = true, true
	for i, p := range placed {
		t := &tokens[i]
		t.class, t.entry, t.start, t.end = p.class, p.entry, uint16(g.States[p.state].At), uint16(g.Exits[p.exit].At)
		s.joined = s.joined && !p.unjoined
	}
	return placed
}

// search returns the last placing of the cheapest alignment, or -1.
func (w *alignment) search(tokens []token, freely bool) int32 {
	g := &w.grid
	w.placings = append(w.placings[:0], placing{to: g.JunctionsOf(0)[0].To})
	from := 0
	for _, t := range tokens {
		upTo := len(w.placings)
		for i := from; i < upTo; i++ {
			if g.States[w.placings[i].to].Initial == 0 {
				continue
			}
			for _, class := range [...]uint16{t.class, t.other} {
				for _, e := range w.bySlot[slot{t.lemma, class}] {
					known := w.entries[e].form
					w.place(upTo, int32(i), placing{form: known, entry: e, cost: sourceCosts[known.source]})
				}
			}
			if freely {
				w.placeFreely(upTo, int32(i), t)
			}
		}
		from = upTo
	}
	end := slices.IndexFunc(w.placings[from:], func(p placing) bool { return g.States[p.to].Initial == 0 })
	if end < 0 {
		return -1
	}
	return int32(from + end)
}

// place tries a form after a placing. Of the placings from round on, one for each state is kept.
func (w *alignment) place(round int, previous int32, p placing) {
	g := &w.grid
	p.previous, p.state = previous, w.placings[previous].to
	switch s := &g.States[p.state]; {
	case p.body == "":
		p.exit = g.LoneExit(s, p.tail)
	case p.body[0] == s.Initial:
		p.exit = g.Follow(int(s.At)+1, p.body[1:], p.tail)
	}
	if p.exit == 0 {
		return
	}
	cost := p.cost + w.placings[previous].cost
	for _, j := range g.JunctionsOf(p.exit) {
		p.to, p.cost, p.unjoined = j.To, cost+j.Penalty(), j.Kind == grid.Unjoined
		i := slices.IndexFunc(w.placings[round:], func(other placing) bool { return other.to == p.to })
		if i < 0 {
			w.placings = append(w.placings, p)
		} else if p.cost < w.placings[round+i].cost {
			w.placings[round+i] = p
		}
	}
}

// placeFreely tries each form that the text could hold after a placing.
func (w *alignment) placeFreely(round int, previous int32, t token) {
	g := &w.grid
	models := []string{grid.Fold(w.corpus.lemmas[t.lemma].name)}
	longest := len(models[0])
	for _, e := range w.bySlot[slot{t.lemma, t.class}] {
		models = append(models, w.entries[e].body+w.rules.Tails[w.entries[e].tail].Text)
		longest = max(longest, len(models[len(models)-1]))
	}
	s := &g.States[w.placings[previous].to]
	body := []byte{s.Initial}
	for at := int(s.At) + 1; !g.Ends(at) && len(body) < longest+4 && isWord(string(body)); at++ {
		for tail, known := range w.rules.Tails {
			if g.ExitAt(at, uint8(tail)) == 0 || known.Word != "" {
				continue
			}
			written, edits := string(body)+known.Text, math.MaxInt
			for i, model := range models {
				edits = min(edits, distance(written, model)+int(bit(i == 0)))
			}
			near := len(written) > 2 && edits <= len(written)/3
			if near || edits <= 4 && sharedPrefix(written, models[0]) >= max(3, len(models[0])-1) {
				r := form{shape: shape{string(body), uint8(tail)}, class: t.class, formation: t.formation}
				r.source = model.ByCorpus
				w.place(round, previous, placing{form: r, entry: -1, cost: float64(freeCost + editCost*edits)})
			}
		}
		if g.Keys[at] != grid.Skipped {
			body = append(body, g.Keys[at])
		}
	}
}

// distance is the Levenshtein distance.
func distance(a, b string) int {
	row := make([]int, len(b)+1, 48+len(b))
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			diagonal, row[j+1] = row[j+1], min(row[j+1]+1, row[j]+1, diagonal+int(bit(a[i] != b[j])))
		}
	}
	return row[len(b)]
}

// dropSlips marks the entries that are likelier to be annotators' slips than forms: those that no
// rule makes, and that are a tiny part of the occurrences of their form or of their lemma and class,
// or are seen once beside a regular reading of the same lemma.
func (a *aligner) dropSlips() {
	const tiny, misprint = 40, 1000
	type ofLemma struct {
		shape
		lemma int32
	}
	totals, inSlot, regular := map[shape]int32{}, map[slot]int32{}, map[ofLemma]bool{}
	for _, e := range a.entries {
		if e.count > 0 {
			totals[e.shape] += e.count
			inSlot[slot{e.lemma, e.class}] += e.count
			if e.source == model.ByRule {
				regular[ofLemma{e.shape, e.lemma}] = true
			}
		}
	}
	for i := range a.entries {
		e := &a.entries[i]
		rareForForm := tiny*e.count < totals[e.shape] && e.count < tiny
		rareForLemma := misprint*e.count < inSlot[slot{e.lemma, e.class}] && e.count < tiny/4
		besideRegular := e.count == 1 && regular[ofLemma{e.shape, e.lemma}]
		e.dropped = e.count == 0 || e.source == model.ByCorpus && (rareForForm || rareForLemma || besideRegular)
	}
}
