package parser

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/base/vec"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/syntax"
)

// What the grammar is told of a word's arcs: its likeliest heads, and no arc with a label below some probability.
const (
	mostHeads  = 3
	leastHead  = 0.03 // of some word, for a further head of each to be tried
	leastGuess = 0.005
)

// labelProbabilities returns for each word the probability of each label, given its head.
func (p *pass) labelProbabilities(heads []int) [][]float32 {
	scores, rows := p.labelScores([][]int{heads}), make([][]float32, len(heads))
	for d := range rows {
		rows[d] = scores.Value.Row(d)
		vec.Softmax(rows[d])
	}
	return rows
}

// guesses returns the likely arcs of each word of a pass over one sentence.
func (m *Model) guesses(p *pass, probabilities table) [][]syntax.Guess {
	left := table{probabilities.n, slices.Clone(probabilities.cells)}
	guesses, heads := make([][]syntax.Guess, left.n), make([]int, left.n)
	for range min(mostHeads, left.n) {
		likeliest := 0.0
		for d := range heads {
			best := slices.Max(left.row(d))
			heads[d], likeliest = slices.Index(left.row(d), best), max(likeliest, best)
		}
		if likeliest < leastHead {
			break
		}
		for d, labels := range p.labelProbabilities(heads) {
			h := heads[d]
			arc := left.row(d)[h]
			left.row(d)[h] = -1
			if h == d {
				guesses[d] = append(guesses[d], syntax.Guess{Head: syntax.Root, Relation: rootLabel, Probability: arc})
				continue
			}
			for label, given := range labels {
				if both := arc * float64(given); both >= leastGuess {
					guesses[d] = append(guesses[d], syntax.Guess{Head: h, Relation: m.labels[label], Probability: both})
				}
			}
		}
	}
	return guesses
}

// leastTwin is the probability of a reading that the form allows and the tagger left out.
const leastTwin = 0.01

// analyses returns the readings of a word, the likeliest first, with those that are always spelt like it.
func analyses(w *segment.Word, endsCompound bool) []segment.Alternative {
	all := []segment.Alternative{{Form: w.Form, Analysis: w.Analysis}}
	for _, a := range w.Alternatives {
		if a.Form == w.Form || differInSandhi(a.Form.SLP1(), w.Form.SLP1()) {
			all = append(all, a)
		}
	}
	if w.Origin == segment.Unknown {
		return all
	}
	undeclined := func(a segment.Alternative) bool { return a.DCS.Case == "" }
	if w.Form.SLP1() == "yat" && !slices.ContainsFunc(all, undeclined) { // "that" is rare in the corpus
		conjunction := segment.Analysis{Lemma: w.Form, UPOS: "SCONJ", Origin: w.Origin, Probability: 5 * leastTwin}
		all = append(all, segment.Alternative{Form: w.Form, Analysis: conjunction})
	}
	for _, tag := range twins(&w.Analysis, w.Form.SLP1(), endsCompound) {
		twin := all[0]
		twin.DCS, twin.Tag.Case, twin.Tag.Gender, twin.Probability = tag, tag.Case, tag.Gender, leastTwin*w.Probability
		twin.BorrowedGender = twin.BorrowedGender || tag.Gender != w.DCS.Gender
		if !slices.ContainsFunc(all, func(a segment.Alternative) bool { return a.DCS == tag }) {
			all = append(all, twin)
		}
	}
	return all
}

// differInSandhi reports whether two forms in SLP1 are written alike before some voiced sound, as senā and senāḥ, or
// vanaḥ and vane, so that one can take the other's place without any change in the words beside it.
func differInSandhi(a, b string) bool {
	written := func(form string) string {
		if stem, ok := strings.CutSuffix(form, "e"); ok {
			return stem + "a"
		}
		if strings.HasSuffix(form, "aH") || strings.HasSuffix(form, "AH") {
			return form[:len(form)-1]
		}
		return form
	}
	return written(a) == written(b)
}

// twins returns the other tags that a declined form must have, if it has one: the nominative and the accusative of a
// neuter are alike, and so are most cases of an adjective's masculine and neuter.
func twins(a *segment.Analysis, form string, endsCompound bool) (tags []morph.Tag) {
	tag, adjective := a.DCS, a.UPOS != "NOUN" || endsCompound
	add := func(kase, gender string) {
		twin := tag
		twin.Case, twin.Gender = kase, gender
		if twin != tag {
			tags = append(tags, twin)
		}
	}
	direct := tag.Case == "Nom" || tag.Case == "Acc"
	// The stems in -a, but for the pronouns, whose neuter may end in -at.
	inA := form == a.Lemma.SLP1()+"m" && a.UPOS != "PRON" || tag.VerbForm != "" && a.Tag.Voice != "Act"
	switch {
	case tag.Number == "" || tag.Case == "":
	case direct && adjective && inA && strings.HasSuffix(form, "am"):
		add("Nom", "Neut")
		add("Acc", "Neut")
		add("Acc", "Masc")
	case direct && (tag.Gender == "Neut" || tag.Number == "Dual" && tag.Gender != "" ||
		tag.Gender == "Fem" && tag.Number == "Plur" && strings.HasSuffix(form, "AH")):
		add("Nom", tag.Gender)
		add("Acc", tag.Gender)
	case tag.Gender == "" && (form == "me" || form == "te" || form == "naH" || form == "vaH"):
		add("Dat", "")
		add("Gen", "")
	case !direct && adjective && tag.Case != "Voc" && (tag.Gender == "Masc" || tag.Gender == "Neut"):
		add(tag.Case, "Masc")
		add(tag.Case, "Neut")
	}
	return tags
}

// wordOf returns a reading as the rules take it. joined says that the next word is in the same token.
func wordOf(form string, a *segment.Analysis, joined bool) syntax.Word {
	w := syntax.Word{Form: form, Lemma: a.Lemma.String(), UPOS: a.UPOS, Tag: a.Tag, BorrowedGender: a.BorrowedGender}
	w.MarkPrefix(joined)
	return w
}

// construe has the grammar read some words, and gives each the analysis that it chose.
func (s *sentence) construe(from, to int, guesses [][]syntax.Guess) syntax.Construal {
	evidence, offered := make([]syntax.Evidence, to-from), make([][]segment.Alternative, to-from)
	for i := range evidence {
		r, place := s.readings[from+i], s.places[from+i]
		offered[i] = analyses(r, i > 0 && s.readings[from+i-1].DCS.Case == "Cpd")
		if s.joined[from+i] { // another ending would be another division
			offered[i] = slices.DeleteFunc(offered[i], func(a segment.Alternative) bool { return a.Form != r.Form })
		}
		e := &evidence[i]
		e.Guesses, e.Pause = guesses[i], from+i+1 < len(s.places) && s.places[from+i+1] > place+1
		for k := range offered[i] {
			a := &offered[i][k]
			w := wordOf(a.Form.String(), &a.Analysis, s.joined[from+i])
			e.Readings = append(e.Readings, syntax.Reading{Word: w, Probability: a.Probability})
		}
	}
	c := syntax.Construe(evidence)
	for i, k := range c.Readings {
		if k > 0 {
			prefer(s.readings[from+i], offered[i][k])
		}
	}
	return c
}

// prefer makes a reading the word's own. It shares the probability of the two with the one that was, three to two.
func prefer(w *segment.Word, chosen segment.Alternative) {
	old, both := segment.Alternative{Form: w.Form, Analysis: w.Analysis}, w.Probability
	others := slices.Clone(w.Alternatives)
	if i := slices.Index(others, chosen); i >= 0 {
		others, both = slices.Delete(others, i, i+1), min(1, both+chosen.Probability)
	}
	chosen.Probability, old.Probability = 0.6*both, 0.4*both
	w.Form, w.Analysis, w.Alternatives = chosen.Form, chosen.Analysis, slices.Insert(others, 0, old)
	slices.SortStableFunc(w.Alternatives, func(a, b segment.Alternative) int {
		return cmp.Compare(b.Probability, a.Probability)
	})
	if chosen.Lemma != old.Lemma || chosen.Form != old.Form {
		w.Members = nil
	} else if len(w.Members) > 0 {
		last := &w.Members[len(w.Members)-1]
		last.Tag, last.DCS = w.Tag, w.DCS
	}
}

// closeTokens takes the last word of a token for a whole word if it can be one, since a compound is written together.
// So arjuna before a space is a vocative, and bahu a neuter.
func closeTokens(tokens []segment.Token) {
	for _, t := range tokens {
		if len(t.Words) == 0 || !t.SpaceAfter {
			continue
		}
		w := &t.Words[len(t.Words)-1]
		whole := slices.IndexFunc(w.Alternatives, func(a segment.Alternative) bool {
			return a.DCS.Number != "" && (a.Form == w.Form || differInSandhi(a.Form.SLP1(), w.Form.SLP1()))
		})
		if w.DCS.Case == "Cpd" && whole >= 0 && !strings.HasSuffix(t.Text.SLP1(), "-") {
			prefer(w, w.Alternatives[whole])
		}
	}
}
