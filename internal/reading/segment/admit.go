package segment

import "slices"

// The lexicon has every letter's name and every root noun in every gender, so nearly any two or three
// sounds are some word, and a lattice of them all would bury the real choices. This file says what a
// lattice offers.

// plausible is the probability at which a guess or an irregular junction is offered.
const plausible = 0.003

// admit bans the words and junctions that the lattice does not offer. The chart must be ranked.
func (c *reader) admit() {
	for i := range c.words {
		c.words[i].banned = !c.vouched(&c.words[i])
	}
	for i := range c.junctions {
		c.junctions[i].banned = !c.junctions[i].regular()
	}
	for _, v := range c.wide.vertices[1:] {
		if v.origin == fromModel && (v.p >= plausible/30 || c.length(&v.word) > 2 && c.isReal(&v.word)) {
			c.words[v.index].banned = false
		}
	}
	for _, v := range c.narrow.vertices[1:] {
		c.words[v.index].banned = c.words[v.index].banned && v.p < plausible
	}
	for _, p := range c.narrow.pairs {
		p.junction.banned = p.junction.banned && p.p < plausible
	}
	for _, s := range c.path[1:] {
		c.words[c.narrow.vertices[s.vertex].index].banned, c.narrow.pairs[s.pair].junction.banned = false, false
	}
}

// length returns the number of phonemes in a word.
func (c *chart) length(w *word) int { return c.end(w) - c.start(w) + len(c.tailOf(w).Text) }

// isReal reports whether the corpus has a word or classical grammar makes it. A vocative by rule
// counts only before a gap, since every stem in -a has one.
func (c *chart) isReal(w *word) bool {
	const vocative = 8
	for own := w.cells; own != ""; own = own.rest() {
		if own.source() == byRule && (c.model.classOf(own).kase != vocative || c.endsRun(w)) {
			return true
		}
	}
	return w.count > 0
}

func (c *chart) endsRun(w *word) bool {
	return slices.ContainsFunc(c.junctionsOf(w.exit), func(j junction) bool { return j.gap != noGap })
}

// leastCounts is how often the corpus must have a word of each length, from 0, for it to be offered
// wherever it fits. A longer word need not be attested.
var leastCounts = [...]float64{2: 150, 3: 12, 4: 1}

// vouched reports whether a word is offered however unlikely it is where it stands.
func (c *chart) vouched(w *word) bool {
	switch {
	case w.phase == edge, w.origin == fromUser:
		return true
	case w.origin != fromModel && w.origin != fromDictionary, !c.isReal(w):
		return false
	}
	switch length := c.length(w); {
	case length >= len(leastCounts), c.ends(c.start(w)) && c.endsRun(w):
		return true
	case w.phase == privative:
		return w.count.Count() >= leastCounts[2]
	case length == 1:
		return c.prefixesVerb(w)
	case w.phase == member && length <= 3:
		return w.count.Count() >= leastCounts[2]
	default: // a regular form of a common lemma needs no attestation of its own
		return w.count.Count() >= leastCounts[length] || length == 4 && w.phase != member && c.usualForm(w)
	}
}

// usualForm reports whether a word is in a gender or tense in which its lemma is common.
func (c *chart) usualForm(w *word) bool {
	const common = 30
	for own := w.cells; own != "" && w.lemma >= 0; own = own.rest() {
		if own.source() == byRule && c.counts.Level(groupKey(w.lemma, c.model.classOf(own).group)).Count() >= common {
			return true
		}
	}
	return false
}

// prefixesVerb reports whether a word is ā, merged with a common verb after it: ā + ihi. Any other
// word of one vowel could hide in most long vowels.
func (c *chart) prefixesVerb(w *word) bool {
	return w.phase == indeclinable && c.tailOf(w).Text == "A" && c.states[w.state].initial != 'A' &&
		slices.ContainsFunc(c.junctionsOf(w.exit), func(j junction) bool {
			return slices.ContainsFunc(part(c.words, c.byState[j.to]), func(next word) bool { return next.phase == finite && next.count >= commonLevel })
		})
}
