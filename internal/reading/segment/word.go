package segment

import (
	"cmp"
	"math"
	"slices"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// A Word is a word or a compound member in the best reading of a sentence.
type Word struct {
	Form   script.Text // as it is spoken alone
	Offset int         // in phonemes from the start of the sentence; an avagraha counts as one
	Analysis
	// Alternatives are the other likely readings that begin at the same place, the likeliest first.
	// Each may have another form, and so be part of another division.
	Alternatives []Alternative
	// Members is empty, or the two members of a compound that is both one word and two: rāja and putraḥ.
	// They have no alternatives or members of their own.
	Members []Word
	// Parts is nil unless a rescorer was heard.
	Parts *PartsOfSpeech
}

// PartsOfSpeech says how likely a word is to have each part of speech here.
type PartsOfSpeech = crf.PartsOfSpeech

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

// fillTokens gives the tokens of a stretch the words of its best reading. So many letters come before it.
func (s *stretch) fillTokens(m *model.Model, offset int) {
	path := s.Path[1 : len(s.Path)-1]
	words := make([]Word, len(path))
	for i := range s.tokens {
		n := 0
		for ; n < len(path) && s.Words[path[n].Word].Start < s.tokens[i].letters; n++ {
			w := &words[n]
			*w = s.word(m, path[n].Word, path[n].Node, offset)
			if s.parts != nil {
				w.Parts, s.parts = &s.parts[0], s.parts[1:]
			}
			s.addAlternatives(m, w, path[n])
			s.addMembers(m, w, path[n], offset)
		}
		s.tokens[i].Words, words, path = words[:n:n], words[n:], path[n:]
	}
}

func (s *stretch) word(m *model.Model, id, node int32, offset int) Word {
	w := &s.Words[id].Candidate
	return Word{
		Form:     script.FromSLP1(w.Form(s.letters, m.Tails)),
		Offset:   offset + int(w.Start),
		Analysis: analysisOf(m, w, &s.Nodes[node]),
	}
}

func (s *stretch) addAlternatives(m *model.Model, w *Word, step crf.Step) {
	start := s.Words[step.Word].Start
	beside := func(id int32) bool { return s.Words[id].Phase != model.Boundary && s.Words[id].Start == start }
	first := step.Word
	for beside(first - 1) {
		first--
	}
	for id := first; beside(id); id++ {
		rival, form := &s.Words[id], w.Form
		if id != step.Word && rival.P >= leastAlternative {
			form = script.FromSLP1(rival.Form(s.letters, m.Tails))
		}
		for n := rival.Nodes.From; n < rival.Nodes.To; n++ {
			if n != step.Node && s.Nodes[n].P >= leastAlternative {
				w.addAlternative(Alternative{form, analysisOf(m, &rival.Candidate, &s.Nodes[n])})
			}
		}
	}
	w.sortAlternatives()
	w.Alternatives = w.Alternatives[:min(len(w.Alternatives), mostAlternatives)]
}

// addMembers gives a compound its members, the last of them in the class of the whole.
func (s *stretch) addMembers(m *model.Model, w *Word, step crf.Step, offset int) {
	first, head, ok := s.Members(step.Word)
	if !ok {
		return
	}
	class := s.Nodes[step.Node].Class
	i := slices.IndexFunc(s.NodesOf(head), func(n crf.Node) bool { return n.Class == class })
	if i < 0 {
		return
	}
	w.Members = []Word{
		s.word(m, first, s.Words[first].Nodes.From, offset),
		s.word(m, head, s.Words[head].Nodes.From+int32(i), offset),
	}
	for k := range w.Members {
		w.Members[k].Probability = min(1, w.Members[k].Probability+w.Probability)
	}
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
	if w.Lemma != best.Lemma {
		w.Members = nil
	} else if len(w.Members) > 0 {
		head := &w.Members[len(w.Members)-1]
		head.Tag, head.DCS = w.Tag, w.DCS
	}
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
