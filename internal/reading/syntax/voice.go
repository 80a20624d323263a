package syntax

import "regexp"

// activePast matches the forms of the past participles in -tavat, -vas and -āna, which corpora tag as they do -ta.
var activePast = regexp.MustCompile(`(vān|vāṃs.{1,3}|va(t|nt)(|ā|e|i|u|o[ḥr]?|a[ḥmṃ]?|au|ām|ī.{0,5}|y.{1,3}|su)|` +
	`vadbh.{2,4}|uṣ(ā|e|i|aḥ|oḥ|ām|ī.{0,5})|[^y]ā[nṇ](a[ḥmṃ]?|ā[ḥmn]?|o))$`)

// isPassive reports whether a verb's ending or suffix denotes its object or the mere action, so that its agent is in
// the instrumental. The participle in -ta is active for an intransitive verb or one of motion (3.4.72), unless an
// agent stands beside it.
func (t Tree) isPassive(i int) bool {
	w := &t[i]
	hasAgent := func() bool {
		return t.has(i, func(d *Word) bool { return d.Tag.Case == "Ins" && t.couldBeAgent(d) })
	}
	switch tag := &w.Tag; {
	case tag.VerbForm == "Gdv":
		return !w.is("intransitive") || w.is("transitive") || w.is("modal") || hasAgent()
	case tag.VerbForm == "Part" && (tag.Tense == "" || tag.Tense == "Past"):
		if tag.Voice != "Pass" && (tag.Voice != "" || activePast.MatchString(w.Form)) {
			return false
		}
		if t.has(i, func(d *Word) bool { return d.Relation == "obj" }) && !w.is("two-objects") && !w.isCausative() {
			return false
		}
		if w.is("attaining") {
			return hasAgent()
		}
		if w.is("transitive") && !w.is("intransitive") {
			return true
		}
		// One without an object can be passive only as an impersonal neuter.
		impersonal := !w.is("intransitive") || tag.Gender != "Masc" && tag.Gender != "Fem"
		return !w.is("intransitive") && !w.is("motion") || impersonal && hasAgent()
	case w.isVerbal():
		// vidyate, jāyate and mriyate have the form of a passive and the sense of an active.
		deponent := w.is("intransitive") && tag.Person != "" && !hasAgent() &&
			t.has(i, func(d *Word) bool { return d.Tag.Case == "Nom" })
		// The perfect has no passive form of its own.
		perfect := tag.Tense == "Perf" && tag.Voice == "Mid" && !w.is("intransitive") && !w.is("motion") &&
			hasAgent() && !t.has(i, func(d *Word) bool { return d.Tag.Case == "Acc" })
		return tag.Voice == "Pass" && !deponent || perfect
	}
	if w.Lemma == "śakya" {
		return true
	}
	// Corpora take many participles and gerundives for adjectives.
	return w.UPOS == "ADJ" && hasAnySuffix(w.Lemma, "ta", "ṭa", "dha", "ḍha", "nna", "ya") && hasAgent()
}

// couldBeAgent reports whether a word denotes a person, and is not governed by saha or the like.
func (t Tree) couldBeAgent(w *Word) bool {
	for i := range t {
		if d := &t[i]; d.Head != Root && &t[d.Head] == w && (d.is("sociative") || d.is("postposition")) {
			return false
		}
	}
	return w.Relation == "obl:agent" || w.is("person")
}

// isAbsolute reports whether a word is the participle of a locative or genitive absolute.
func (t Tree) isAbsolute(i int) bool {
	w := &t[i]
	return (w.Tag.Case == "Loc" || w.Tag.Case == "Gen") && !w.isNoun() &&
		(w.base() == "advcl" && w.isParticiple() ||
			t.has(i, func(d *Word) bool { return d.base() == "nsubj" && d.agrees(w) }))
}

// findAbsolutes makes a clause of a locative with a participle, where the two tell of an event and not of a place:
// sūrye udite, rāme vanaṃ gate (2.3.37).
func (t Tree) findAbsolutes() {
	for i := range t {
		w, noun := &t[i], t.head(i)
		if w.Tag.Case != "Loc" || !w.isParticiple() {
			continue
		}
		if w.base() == "obl" { // the participle is the head already
			isSubject := func(d *Word) bool { return d.agrees(w) && d.base() != "conj" && !d.isParticiple() }
			if d := t.dependent(i, isSubject); d >= 0 {
				w.Relation, t[d].Relation = "advcl", "nsubj"
			}
			continue
		}
		modifies := (w.base() == "acl" || w.base() == "amod") && w.agrees(noun) && noun.base() == "obl"
		if modifies && t.tellsOfEvent(w.Head) {
			noun.Relation = "advcl"
			t.promote(i, w.Head, "nsubj", func(d int) bool { return t[d].base() == "mark" })
		}
	}
}

// MarkVoice refines a tree in the relations of Universal Dependencies: a passive gets nsubj:pass, csubj:pass, aux:pass
// and obl:agent, and a locative absolute becomes a clause.
func (t Tree) MarkVoice() {
	t.findAbsolutes()
	refined := make([]string, len(t))
	for i := range t {
		w := &t[i]
		refined[i] = w.Relation
		switch subject := w.Relation == "nsubj" || w.Relation == "csubj" || w.Relation == "aux"; {
		case w.Head == Root:
		case subject && t.isPassive(w.Head):
			refined[i] += ":pass"
		case w.base() == "obl" && w.Tag.Case == "Ins" && t.isPassive(w.Head) && t.karaka(i, nil).relation == agent:
			refined[i] = "obl:agent"
		}
	}
	for i := range t {
		t[i].Relation = refined[i]
	}
}
