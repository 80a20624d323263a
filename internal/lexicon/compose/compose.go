// Package compose glosses a word that no dictionary has, from the words that it is made of: the
// members of a compound, a base and its affixes, a verb and its preverbs, or another spelling.
//
// The result says what the parts mean, which for a name or an idiom is not what the word means, so
// callers mark it as composed. Of the ways to take a word apart, the one with the fewest and
// commonest parts wins, and an affix is only put to the classes of word that take it. The affixes,
// the junctions and the poets' epithets are tables. The search is bounded by [MaxLength] and
// maxDepth, and asks for each stem once.
package compose

import (
	"math"
	"strings"
	"sync"
	"unicode"
)

// MaxLength is the most letters in a word that is taken apart.
const MaxLength = 48

// maxDepth is how many times a word is divided.
const maxDepth = 3

// A Class is a kind of word, or a set of them.
type Class uint16

// The classes.
const (
	Noun   Class = 1 << iota
	Action       // a noun made from a verb
	Name
	Adjective
	Participle
	Pronoun
	Numeral
	Indeclinable
	Verb
	motion // a verb to which a preverb gives a direction

	declined = Noun | Action | Name | Adjective | Participle | Numeral
)

// A Part is a word that is known.
type Part struct {
	Gloss string // a word or two
	Other string // a second common sense, or ""
	Count int    // how common it is
	Class Class
}

// A Vocabulary returns the commonest verb, or else other word, with a stem in SLP1.
type Vocabulary func(stem string, isVerb bool) (Part, bool)

// The cost of each step of an analysis, beside that of its parts.
const (
	memberCost   = 3.0
	junctionCost = 0.5
	affixCost    = 3.0
	vrddhiCost   = 4.0
	variantCost  = 7.0
	// lastCost is that of a last member from the table, and epithetCost that of a whole epithet.
	lastCost, epithetCost = 6.5, 5.0
	// partCost is the cost of a part that occurs once. It falls by the logarithm of the count.
	partCost = 12.0
	// shortCost is added for a member of three letters, and twice for one of two.
	shortCost = 2.5
	// nameCost is added for a name within a compound.
	nameCost = 2.0
	// stepCost is about the least that each division adds, so a cheaper reading ends the search.
	stepCost = 9.0
	// costPerLetter is what the whole may cost for each letter of the word.
	costPerLetter = 3.0
)

// A reading is one way to take a word apart. The zero value is none.
type reading struct {
	gloss, other string
	cost         float64
	class        Class
}

// improves reports whether a cost is less than that of the reading so far.
func (r *reading) improves(cost float64) bool { return r.gloss == "" || cost < r.cost }

// wrap offers a base within the meaning of an affix, and reports whether the affix takes that base.
func (r *reading) wrap(a affix, base reading, cost float64) bool {
	if base.class&a.takes == 0 {
		return false
	}
	cost += base.cost + a.cost
	if r.improves(cost) {
		*r = reading{gloss: fill(a.meaning, base.gloss), cost: cost, class: a.makes}
		if a.meaning == "X" {
			r.other = base.other
		}
	}
	return true
}

// either returns the gloss with its second sense, where nothing tells which is meant.
func (r reading) either(separator string) string {
	if r.other == "" {
		return r.gloss
	}
	return r.gloss + separator + r.other
}

type request struct {
	stem   string
	isVerb bool
	depth  int8
}

type composer struct {
	*tables
	known Vocabulary
	done  map[request]reading
}

var spare = sync.Pool{New: func() any { return map[request]reading{} }}

// Gloss returns a gloss for a lemma in SLP1, or "". A verb is spelt as in the DCS: anugam, kāray.
func Gloss(lemma string, isVerb bool, known Vocabulary) string {
	foreign := func(r rune) bool { return r > unicode.MaxASCII }
	if len(lemma) > MaxLength || lemma == "" || strings.ContainsFunc(lemma, foreign) {
		return ""
	}
	c := composer{loadTables(), known, spare.Get().(map[request]reading)}
	defer func() {
		clear(c.done)
		spare.Put(c.done)
	}()
	best := c.read(lemma, isVerb, 0)
	if best.gloss != "" {
		return best.either(", ")
	}
	for depth := int8(1); depth <= maxDepth && best.improves(stepCost*float64(depth)); depth++ {
		best = c.divide(lemma, isVerb, depth)
	}
	c.asVariant(&best, lemma, isVerb)
	if !isVerb && best.cost > costPerLetter*float64(len(lemma)) {
		return ""
	}
	return best.either(", ")
}

// read returns a stem as it is known, or else divided at most depth times.
func (c *composer) read(stem string, isVerb bool, depth int8) reading {
	if len(stem) < 2 && !isVerb || stem == "" {
		return reading{}
	}
	key := request{stem, isVerb, depth}
	best, done := c.done[key]
	if done {
		return best
	}
	if depth == 0 {
		best = c.lookUp(stem, isVerb)
	} else {
		best = c.read(stem, isVerb, 0)
		if best.gloss == "" && len(stem) > 3 {
			best = c.divide(stem, isVerb, depth)
		}
	}
	c.done[key] = best
	return best
}

// lookUp allows for an n that the word before has made retroflex.
func (c *composer) lookUp(stem string, isVerb bool) reading {
	part, ok := c.known(stem, isVerb)
	if at := strings.LastIndexByte(stem, 'R'); !ok && at >= 0 {
		part, ok = c.known(stem[:at]+"n"+stem[at+1:], isVerb)
	}
	if !ok {
		return reading{}
	}
	r := reading{part.Gloss, part.Other, partCost - math.Log(float64(1+part.Count)), part.Class}
	if !isVerb {
		r.cost += shortCost * float64(max(4-len(stem), 0))
	} else if c.moves(r.gloss) {
		r.class = motion
	}
	return r
}

func (c *composer) divide(stem string, isVerb bool, depth int8) (best reading) {
	if isVerb {
		c.asVerb(&best, stem, depth)
		return best
	}
	c.cuts(stem, func(first, rest string, cost float64) { c.asCompound(&best, first, rest, cost, depth) })
	c.asDerivative(&best, stem, depth)
	return best
}

// cuts visits each way to cut a stem in two, with the sandhi between them undone.
func (c *composer) cuts(stem string, visit func(first, rest string, cost float64)) {
	for at := 1; at < len(stem); at++ {
		visit(stem[:at], stem[at:], 0)
		for _, j := range c.junctions[stem[at]] {
			if strings.HasPrefix(stem[at:], j.written) {
				visit(stem[:at]+j.first, j.second+stem[at+len(j.written):], junctionCost)
			}
		}
	}
}

// asCompound offers a prefix or a known member, and a rest.
func (c *composer) asCompound(best *reading, first, rest string, cost float64, depth int8) {
	if len(rest) < 2 {
		return
	}
	if rows, isPrefix := c.prefixes[first]; isPrefix {
		if first != "a" && first != "an" || isVowel(rest[0]) == (first == "an") {
			best.wrapFirst(rows, c.lastMember(rest, depth-1), cost+affixCost+1)
		}
		return
	}
	for _, meaning := range c.synonyms[first] {
		if epithet := c.epithets[[2]string{meaning, rest}]; epithet != "" && best.improves(epithetCost) {
			*best = reading{gloss: epithet, cost: epithetCost, class: Noun}
		}
	}
	if len(first) < 3 && !isShortMember(first) {
		return
	}
	member := c.read(first, false, 0)
	if member.gloss == "" && strings.HasSuffix(first, "M") { // an accusative: abhraṃliha
		member = c.read(first[:len(first)-1], false, 0)
	}
	if member.gloss == "" {
		return
	}
	if meaning, ok := c.lasts[rest]; ok {
		best.wrap(affix{takes: Noun | Action | Name, meaning: meaning, makes: Adjective}, member, cost+lastCost)
	}
	cost += member.cost + memberCost
	if !best.improves(cost) || len(rest) < 3 && !isShortMember(rest) {
		return
	}
	last := c.lastMember(rest, depth-1)
	if (member.class|last.class)&Name != 0 {
		cost += nameCost
	}
	if last.class&declined != 0 && best.improves(cost+last.cost) {
		gloss := member.either("/") + " + " + last.either("/")
		*best = reading{gloss: gloss, cost: cost + last.cost, class: last.class}
		if last.class&(Action|Name) != 0 {
			best.class = Noun
		} else if member.class != Numeral && last.class == Numeral {
			best.class = Adjective
		}
	}
}

// isShortMember tells the few members of two letters from what is found at either end of any word.
func isShortMember(stem string) bool { return stem == "go" || stem == "BU" || stem == "DI" }

// wrapFirst offers a base within the first of some affixes that takes it.
func (r *reading) wrapFirst(rows []affix, base reading, cost float64) {
	for _, a := range rows {
		if r.wrap(a, base, cost) {
			return
		}
	}
}

// lastMember allows for the endings that a word takes at the end of a compound: mahārāja, bahuvidya.
func (c *composer) lastMember(stem string, depth int8) reading {
	best := c.read(stem, false, depth)
	if body, thematic := strings.CutSuffix(stem, "a"); thematic {
		for _, ending := range [...]string{"A", "an", "as", "i"} {
			best.wrap(affix{takes: Noun | Action, meaning: "X", makes: Noun}, c.read(body+ending, false, 0), 2)
		}
	}
	if len(stem) > 2 { // a root as a noun: vedavid, karmakṛt
		root := c.read(strings.TrimSuffix(stem, "t"), true, 0)
		best.wrap(affix{takes: Verb | motion, meaning: "X-ing", makes: Adjective}, root, affixCost+1)
	}
	return best
}

// asVariant offers a known word that is spelt otherwise in one place: adhīkāra for adhikāra.
func (c *composer) asVariant(best *reading, stem string, isVerb bool) {
	const shortest = 6 // letters; shorter words that differ so are other words
	if len(stem) < shortest || !best.improves(variantCost+3) {
		return
	}
	for at := range len(stem) - 1 {
		for _, v := range c.variants {
			if !strings.HasPrefix(stem[at:], v.written) || at < 2 && v.written == "A" { // that is vṛddhi
				continue
			}
			other := c.read(stem[:at]+v.meant+stem[at+len(v.written):], isVerb, 0)
			other.cost += variantCost
			if other.gloss != "" && best.improves(other.cost) {
				*best = other
			}
		}
	}
}

const vowels = "aAiIuUfFeEoO"

func isVowel(c byte) bool { return strings.IndexByte(vowels, c) >= 0 }
