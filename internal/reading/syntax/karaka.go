package syntax

import (
	"slices"
	"strings"
)

// The relations that the code itself names.
const (
	agent            = "kartā"
	agentComplement  = "kartṛsamānādhikaraṇam"
	absoluteRelation = "bhāvalakṣaṇam"
)

// Karakas turns a tree in the relations of Universal Dependencies into one in kārakas. Some heads change, as the
// tradition has them: a copula heads its clause, a compound is headed by its last member, a noun by none of its
// adjectives, and the last of several coordinated nouns bears their kāraka.
func (t Tree) Karakas() {
	t.closeCompounds()
	t.findAbsolutes()
	t.raiseCopulas()
	t.sortConjuncts()
	t.fillSubjects()
	t.raiseNouns()
	t.raiseLastConjuncts()
	t.NameKarakas()
}

// NameKarakas is [Tree.Karakas] without any change of head.
func (t Tree) NameKarakas() {
	chosen := make([]rule, len(t))
	for i := range t {
		chosen[i] = rule{relation: "root"}
		if t[i].Head != Root {
			chosen[i] = t.karaka(i, nil)
		}
	}
	for i := range t {
		t[i].Relation, t[i].Sutra = chosen[i].relation, chosen[i].sutra
	}
}

func (w *Word) isOneOf(relations ...string) bool { return slices.Contains(relations, w.base()) }

// sortConjuncts keeps as conjuncts of nouns only those that a coordinator joins. Without one, a word that agrees
// describes its head. What is left of a clause whose verb is understood goes under the verb that is written.
func (t Tree) sortConjuncts() {
	isCoordinator := func(d *Word) bool { return d.is("coordinator") }
	joined := make([]bool, len(t)) // of the first word of a chain of conjuncts
	first := func(i int) int {
		for t[i].base() == "conj" && t[i].Head != Root && t[i].Tag.Case == t.head(i).Tag.Case {
			i = t[i].Head
		}
		return i
	}
	for i := range t {
		if isCoordinator(&t[i]) && t[i].Head != Root {
			joined[first(t[i].Head)] = true
		}
	}
	roles := make([]string, len(t))
	for i := range t {
		w, head := &t[i], t.head(i)
		if !w.isOneOf("conj", "parataxis") || !w.isDeclined() || t.has(i, (*Word).isSubject) {
			continue
		}
		remnant := t.has(i, func(d *Word) bool { return d.base() == "orphan" || d.is("negation") && !d.Prefix })
		// Two plain nouns with no coordinator are the items of a list, or parts of two clauses: each is a kāraka.
		remnant = remnant || t.substance(i) == plainNoun && t.substance(first(i)) == plainNoun && !joined[first(i)]
		switch {
		case remnant && t[first(i)].isOneOf("nmod", "amod", "acl", "det", "appos", "vocative", "xcomp") &&
			first(i) != i:
		case remnant || w.Tag.Case != head.Tag.Case:
			if !w.isParticiple() && (t.verbAbove(i) != Root || w.Tag.Case == "Nom") {
				roles[i] = "orphan"
			}
		case !joined[first(i)] && w.agrees(head):
			roles[i] = "appos"
		}
	}
	for i, role := range roles {
		if role != "" {
			t[i].Relation = role
		}
	}
	for i := range t {
		if verb := t.verbAbove(i); t[i].base() == "orphan" && verb != Root {
			t[i].Head = verb
		}
	}
}

func (w *Word) isSubject() bool { return w.isOneOf("nsubj", "csubj") }

// verbAbove returns the nearest verb among the heads of a word, or Root.
func (t Tree) verbAbove(i int) int {
	for i = t[i].Head; i != Root && (!t[i].isVerbal() || t[i].isMember()); {
		i = t[i].Head
	}
	return i
}

// fillSubjects gives a verb that has no subject the nominative that was taken to describe one:
// in vane siṃhāḥ santi the lions are the agent, and no predicate. In rāmaḥ kaḥ asti the question word is the predicate.
func (t Tree) fillSubjects() {
	for verb := range t {
		subject := t.dependent(verb, func(d *Word) bool { return d.isSubject() && d.Tag.Case == "Nom" })
		asks := subject >= 0 && t[subject].Lemma == "ka" && (t[verb].Lemma == "as" || t[verb].Lemma == "bhū")
		if !t[verb].isFinite() {
			continue
		}
		if subject >= 0 && !asks {
			t.joinSubject(subject)
			continue
		}
		best := -1
		for i := range t {
			w := &t[i]
			fits := w.Head == verb && w.Tag.Case == "Nom" && w.isOneOf("xcomp", "advcl") && !t.has(i, (*Word).isSubject)
			fits = fits && (t[verb].Tag.Person == "3" || w.Lemma == "mad" || w.Lemma == "tvad")
			if fits && !w.isParticiple() && (best < 0 || t.substance(i) > t.substance(best)) {
				best = i
			}
		}
		if best >= 0 {
			t[best].Relation = "nsubj"
		}
		if best >= 0 && asks {
			t[subject].Relation = "xcomp"
		}
	}
}

// joinSubject finds the nouns that were taken to describe the subject of a verb that takes no predicate. One that
// agrees belongs to the subject's phrase, and one that does not is the subject of another clause.
func (t Tree) joinSubject(subject int) {
	verb := t[subject].Head
	if t[verb].is("linking") || t.isPassive(verb) {
		return
	}
	for i := range t {
		w := &t[i]
		switch {
		case w.Head != verb || w.Tag.Case != "Nom" || !w.isNoun() || !w.isOneOf("xcomp", "advcl") ||
			t.has(i, func(d *Word) bool { return d.isOneOf("nsubj", "mark", "case") }):
		case w.agrees(&t[subject]):
			w.Head, w.Relation = subject, "appos"
		default:
			w.Relation = "orphan"
		}
	}
}

// The ranks of words by how likely each is to be the one that the others describe (viśeṣya).
const (
	adjective = iota
	pronounOrEpithet
	compoundNoun // which may be an adjective (bahuvrīhi)
	plainNoun
	personalPronoun
)

func (t Tree) substance(i int) int {
	switch w := &t[i]; {
	case w.Lemma == "mad" || w.Lemma == "tvad":
		return personalPronoun
	case w.UPOS == "PRON", w.isNoun() && w.Tag.Gender == "Masc" && hasAnySuffix(w.Lemma, "vat", "mat", "in"):
		return pronounOrEpithet
	case w.isNoun() && (i == 0 || !t[i-1].isMember()):
		return plainNoun
	case w.isNoun():
		return compoundNoun
	}
	return adjective
}

// raiseNouns puts at the head of a phrase the word that the others in it describe.
func (t Tree) raiseNouns() {
	describes := func(i int) bool {
		w := &t[i]
		return w.isOneOf("appos", "nmod", "acl", "amod", "det", "flat") && w.Relation != "acl:relcl" &&
			w.agrees(t.head(i)) && (w.Tag.Case != "Gen" || w.Relation != "nmod") && !t.has(i, (*Word).isSubject)
	}
	for head := range t {
		if !t[head].isOneOf("nsubj", "obj", "iobj", "obl", "orphan") {
			continue
		}
		best := head
		for i := range t {
			top := i
			for top != head && describes(top) {
				top = t[top].Head
			}
			// A pronoun that determines an adjective does not displace it.
			// Of two nouns in apposition, the epithet mostly comes first.
			later := i > best && t.substance(i) == t.substance(best) && t[i].isNoun() &&
				t[i].isOneOf("appos", "nmod", "flat")
			if top == head && (later || t.substance(i) > t.substance(best)) && t[i].Relation != "det" {
				best = i
			}
		}
		if best != head {
			t.promote(best, head, "amod", func(d int) bool {
				return t[d].isOneOf("conj", "cc", "case") ||
					describes(d)
			})
		}
	}
}

// raiseCopulas puts a copula or an auxiliary above its predicate.
func (t Tree) raiseCopulas() {
	for i := range t {
		// A finite "to be" under a noun, with nothing of its own, is a copula whatever the parser called it.
		bare := t[i].isFinite() && (t[i].Lemma == "as" || t[i].Lemma == "bhū") && t.head(i).isDeclined() &&
			!t.has(i, func(d *Word) bool { return d.isDeclined() || d.base() == "mark" })
		if !bare && !t[i].isOneOf("cop", "aux") || !t[i].isVerbal() || t[i].Head == Root {
			continue
		}
		predicate := t.head(i)
		if predicate.isFinite() || predicate.isMember() {
			continue
		}
		relation := "obl"
		if predicate.Tag.Case == "Nom" || predicate.agrees(&t[i]) {
			relation = "xcomp"
		}
		t.promote(i, t[i].Head, relation, func(d int) bool {
			w := &t[d]
			switch {
			case w.isMember():
				return false
			case predicate.isVerbal(): // a participle keeps its kārakas, but for the subject of an active one
				return w.isOneOf("mark", "vocative", "parataxis") || w.base() == "nsubj" && !t.isPassive(w.Head)
			case w.base() == "conj":
				return !w.agrees(predicate) || t.has(d, func(d *Word) bool { return d.isOneOf("nsubj", "cop") })
			}
			return !w.isOneOf("nmod", "amod", "det", "nummod", "acl", "appos", "case", "flat", "obj", "compound")
		})
	}
}

// raiseLastConjuncts puts the last of some coordinated nouns above the others.
func (t Tree) raiseLastConjuncts() {
	for first := range t {
		w, last := &t[first], -1
		if !w.isDeclined() || w.isOneOf("conj", "root", "parataxis", "ccomp") {
			continue
		}
		joined := func(d int) bool { return t[d].base() == "conj" && t[d].Tag.Case == w.Tag.Case }
		for head := first; ; head = last { // conjuncts may hang in a chain
			for d := head + 1; d < len(t); d++ {
				if t[d].Head == head && joined(d) &&
					!t.has(d, func(d *Word) bool { return d.isOneOf("nsubj", "orphan") }) {
					last = d
				}
			}
			if last < 0 || last == head {
				break
			}
		}
		if last >= 0 {
			t.promote(last, first, "conj", joined)
		}
	}
}

// Decide replaces each relation that lists candidates, as ?kartā/karma, by one of them, and keeps the list.
func (t Tree) Decide() {
	// The rules ask about relations of Universal Dependencies, which the lists imply.
	asked := slices.Clone(t)
	for i := range t {
		list, undecided := strings.CutPrefix(t[i].Relation, "?")
		if undecided && list != "" {
			t[i].Candidates = strings.Split(list, "/")
		}
		switch first, _, _ := strings.Cut(list, "/"); {
		case strings.HasSuffix(first, "samānādhikaraṇam") && !t[i].isVerbal():
			asked[i].Relation = "xcomp"
		case list == "kartā/karma":
			asked[i].Relation = "nsubj"
		case list == "karma":
			asked[i].Relation = "obj"
		}
	}
	// A participle under an auxiliary gives the clause its voice.
	for i := range t {
		if head := t[i].Head; t[i].Relation == agentComplement && t[i].isParticiple() && head != Root {
			for d := range t {
				if t[d].Head == head && d != i {
					asked[d].Head = i
				}
			}
		}
	}
	for i := range t {
		if t[i].Candidates == nil {
			continue
		}
		r := asked.karaka(i, t[i].Candidates)
		switch {
		case t[i].Candidates[0] == absoluteRelation && asked.tellsOfEvent(i):
			r = rule{relation: absoluteRelation, sutra: "2.3.37"}
		case t[i].Tag.Case == "Acc" && r.sutra == "" &&
			!asked.has(t[i].Head, func(d *Word) bool { return d.Relation == "obj" }):
			r = rule{relation: t[i].Candidates[len(t[i].Candidates)-1]} // with no object to describe, it is an adverb
		}
		t[i].Relation, t[i].Sutra = r.relation, r.sutra
	}
}

// tellsOfEvent reports whether a locative with a participle is an absolute.
func (t Tree) tellsOfEvent(i int) bool {
	w := &t[i]
	return w.isVerbal() || w.is("person") || w.is("event") || w.is("time") ||
		t.has(i, func(d *Word) bool { return d.Lemma == "as" })
}
