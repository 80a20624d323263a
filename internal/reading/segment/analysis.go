package segment

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/trie"
)

// An Origin says on whose word an analysis rests.
type Origin string

// The origins of an analysis.
const (
	Generated  Origin = "generated"  // the grammar makes the form from a lemma of the model
	Attested   Origin = "attested"   // the corpus has the form, and classical grammar does not make it
	Dictionary Origin = "dictionary" // the grammar makes it from a lemma of a loaded dictionary
	User       Origin = "user"       // the grammar makes it from a stem that the user accepted
	Guessed    Origin = "guessed"    // the lemma, or this form of it, is inferred from similar words
	Unknown    Origin = "unknown"    // nothing accounts for the letters
)

// An Analysis is one reading of a form.
type Analysis struct {
	Lemma script.Text
	UPOS  string
	// Tag has every distinction that is known. A form that only the corpus vouches for may lack its
	// voice. DCS is the tag as the Digital Corpus of Sanskrit would give it.
	Tag, DCS morph.Tag
	Origin   Origin
	// Count is about how often the training corpus has this reading.
	Count int
	// Probability is the model's estimate that this reading, at this place, is the right one.
	Probability float64
}

func (m *Model) analysis(lemma string, pos upos, t uint16, from source, count counts.Level) Analysis {
	a := Analysis{Lemma: script.FromSLP1(lemma), UPOS: uposNames[pos], Origin: Generated, Count: int(count.Count())}
	a.Tag, a.DCS = m.describeTag(m.Tags[t])
	if from != byRule {
		if a.Origin = Attested; count == 0 {
			a.Origin = Guessed
		}
	}
	return a
}

func (m *Model) uposOf(lemma int32, k *class) upos { return m.lemma(lemma).uposIn(k.gender) }

var origins = [...]Origin{fromPreverb: Guessed, fromGuess: Guessed, fromDictionary: Dictionary, fromUser: User}

func (c *chart) analysis(w *word, n *node) Analysis {
	if w.origin == fromNowhere {
		return Analysis{Lemma: script.FromSLP1(c.form(w)), UPOS: uposNames[0], Origin: Unknown, Probability: n.p}
	}
	pos := c.upos(w)
	if w.origin == fromModel {
		pos = c.model.uposOf(w.lemma, n.class)
	}
	a := c.model.analysis(c.lemmaName(w), pos, n.tag, n.source, n.count)
	a.Origin, a.Probability = cmp.Or(origins[w.origin], a.Origin), min(1, n.p)
	return a
}

// form returns a word as it is spoken alone. A known word is spelt as its lemma is, as far as the
// two agree, so that the spellings of one word give one form.
func (c *chart) form(w *word) string {
	if w.origin == fromNowhere {
		return c.sourceOf(c.start(w), c.end(w))
	}
	form := c.written(w, c.end(w)) + c.tailOf(w).spoken()
	if w.origin == fromGuess {
		return form
	}
	return respell(form, c.lemmaName(w))
}

func respell(form, lemma string) string {
	formKeys, lemmaKeys := wordKeys(form), wordKeys(lemma)
	f, l := 0, 0 // how much of each agrees
	for i, j := 0, 0; i < len(form) && j < len(lemma); {
		switch {
		case formKeys[i] == skipped:
			i++
		case lemmaKeys[j] == skipped:
			j++
		case formKeys[i] == lemmaKeys[j]:
			i, j = i+1, j+1
			f, l = i, j
		default:
			i = len(form)
		}
	}
	if f == 0 {
		return script.FromSLP1(form).Canonical().SLP1()
	}
	return lemma[:l] + script.FromSLP1(form[f-1:]).Canonical().SLP1()[1:]
}

// Lookup returns the readings of one form that the grammar or the corpus vouches for, the commonest
// first. The form may end as sandhi left it, in s, r, anusvāra or a voiced stop.
func (m *Model) Lookup(form script.Text) []Analysis {
	text := strings.ReplaceAll(form.Plain().SLP1(), "Lh", "Q")
	if text == "" || strings.ContainsFunc(text, func(r rune) bool { return letterOf(r) == 0 || letterOf(r) == foreign }) {
		return nil
	}
	if rest, ok := strings.CutSuffix(text, "M"); ok {
		text = rest + "m"
	}
	found := m.appendReadings(nil, sandhi.Pausal(text))
	if rest, ok := strings.CutSuffix(sandhi.Pausal(text), "H"); ok {
		found = m.appendReadings(found, rest+"r")
	}
	slices.SortStableFunc(found, func(a, b Analysis) int { return cmp.Compare(b.Probability, a.Probability) })
	sum, seen := 0.0, map[[2]string]bool{}
	found = slices.DeleteFunc(found, func(a Analysis) bool {
		key := [2]string{a.Lemma.SLP1(), a.Tag.String()}
		if seen[key] {
			return true
		}
		seen[key], sum = true, sum+a.Probability
		return false
	})
	for i := range found {
		found[i].Probability /= sum
	}
	return found
}

// appendReadings adds the readings of a finished form, with weights in the place of probabilities.
func (m *Model) appendReadings(found []Analysis, form string) []Analysis {
	body, tail, ok := m.joinery.cut(form)
	if !ok {
		return found
	}
	for node, i := m.stems, 0; node != ""; node, i = node.Child(byteAt(body, i)), i+1 {
		m.eachPosting(node, func(lemma int32, paradigm trie.Node) {
			for own := cells(paradigm.Find(body[i:]).Value()); own != ""; own = own.rest() {
				if own.tail() != tail {
					continue
				}
				k := m.classOf(own)
				count := m.counts.Level(entryKey(wordKey(lemma, extend(hashString(body), tail), m.phaseOf(lemma, k)), k.id))
				inGroup := m.counts.Level(groupKey(lemma, k.group))
				// Every noun is declined in every gender for the sake of compounds; alone, it keeps to its own.
				if count == 0 && (own.source() != byRule || inGroup == 0 && k.phase == nominal && m.lemma(lemma).upos() == nounUPOS) {
					continue
				}
				a := m.analysis(m.lemmaName(lemma), m.uposOf(lemma, k), own.tag(), own.source(), count)
				expected := (inGroup.Count() + 0.1) * k.groupShare
				a.Probability = count.Count() + 0.5*expected/(1+expected)
				found = append(found, a)
			}
		})
	}
	return found
}
