// Package compose glosses a word that no dictionary has, from the words that it is made of: the
// members of a compound, a base and its affixes, or a verb and its preverbs.
//
// The result says what the parts mean, which for a name or an idiom is not what the word means, so
// callers mark it as composed. Of the ways to take a word apart, the one with the fewest and
// commonest parts wins. The affixes and the junctions are tables. The search is bounded by
// [MaxLength] and maxDepth, and asks for each stem once.
package compose

import (
	_ "embed"
	"math"
	"regexp"
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
)

// MaxLength is the most letters in a word that is taken apart.
const MaxLength = 48

// maxDepth is how many times a word is divided.
const maxDepth = 3

// A Part is a word that is known.
type Part struct {
	Gloss  string
	Count  int // how common it is
	IsNoun bool
}

// A Vocabulary returns the commonest verb, or else other word, with a stem in SLP1.
type Vocabulary func(stem string, isVerb bool) (Part, bool)

// The cost of each step of an analysis, beside that of its parts.
const (
	memberCost   = 3.0
	junctionCost = 0.5
	affixCost    = 4.0
	vrddhiCost   = 6.0
	// partCost is the cost of a part that occurs once. It falls by the logarithm of the count.
	partCost = 12.0
	// shortCost is added for a member of three letters, and twice for one of two.
	shortCost = 2.5
	// costPerLetter is what the whole may cost for each letter of the word.
	costPerLetter = 2.9
)

// A reading is one way to take a word apart. The zero value is none.
type reading struct {
	gloss  string
	cost   float64
	isNoun bool // it is a known noun, with no affix
}

func (r *reading) offer(gloss string, cost float64) {
	if r.gloss == "" || cost < r.cost {
		*r = reading{gloss: gloss, cost: cost}
	}
}

// wrap offers a base within the meaning of an affix.
func (r *reading) wrap(meaning string, base reading, cost float64) {
	if base.isNoun && meaning == "not X" {
		meaning = "without X"
	}
	if base.gloss != "" {
		r.offer(strings.ReplaceAll(meaning, "X", base.gloss), base.cost+cost)
	}
}

type request struct {
	stem   string
	isVerb bool
	depth  int
}

type composer struct {
	*tables
	known Vocabulary
	done  map[request]reading
}

// Gloss returns a gloss for a lemma in SLP1, or "". A verb is spelt as in the DCS: anugam, kāray.
func Gloss(lemma string, isVerb bool, known Vocabulary) string {
	if len(lemma) > MaxLength || lemma == "" {
		return ""
	}
	c := composer{loadTables(), known, map[request]reading{}}
	best := c.divide(lemma, isVerb, maxDepth)
	if !isVerb && best.cost > costPerLetter*float64(len(lemma)) {
		return ""
	}
	return best.gloss
}

// read returns a stem as it is known, or else divided at most depth times.
func (c *composer) read(stem string, isVerb bool, depth int) reading {
	key := request{stem, isVerb, depth}
	best, done := c.done[key]
	if done || len(stem) < 2 && !isVerb || stem == "" {
		return best
	}
	if depth > 0 {
		best = c.read(stem, isVerb, 0)
		if best.gloss == "" {
			best = c.divide(stem, isVerb, depth)
		}
	} else if part, ok := c.lookUp(stem, isVerb); ok {
		best = reading{part.Gloss, partCost - math.Log(float64(1+part.Count)), part.IsNoun}
		if !isVerb {
			best.cost += shortCost * float64(max(4-len(stem), 0))
		}
	}
	c.done[key] = best
	return best
}

// lookUp allows for an n that the word before has made retroflex.
func (c *composer) lookUp(stem string, isVerb bool) (Part, bool) {
	part, ok := c.known(stem, isVerb)
	if at := strings.LastIndexByte(stem, 'R'); !ok && at >= 0 {
		return c.known(stem[:at]+"n"+stem[at+1:], isVerb)
	}
	return part, ok
}

func (c *composer) divide(stem string, isVerb bool, depth int) (best reading) {
	if isVerb {
		c.asVerb(&best, stem, depth)
		return best
	}
	c.asCompound(&best, stem, depth)
	c.asDerivative(&best, stem, depth)
	return best
}

// asCompound offers each division into a prefix or a known member, and a rest.
func (c *composer) asCompound(best *reading, stem string, depth int) {
	try := func(first, rest string, cost float64) {
		meaning, isPrefix := c.prefixes[first]
		if isPrefix && rest != "" && (first != "a" && first != "an" || isVowel(rest[0]) == (first == "an")) {
			best.wrap(meaning, c.read(rest, false, depth-1), cost+affixCost)
		}
		// Two letters are found at the start of any word, and are seldom a member there.
		member := c.read(first, false, 0)
		if member.gloss == "" || isPrefix || len(first) < 3 && first != "go" && first != "BU" {
			return
		}
		if last := c.lastMember(rest, depth-1); last.gloss != "" {
			best.offer(member.gloss+" + "+last.gloss, cost+member.cost+memberCost+last.cost)
		}
	}
	for at := 1; at < len(stem)-1; at++ {
		try(stem[:at], stem[at:], 0)
		for _, j := range c.junctions {
			if strings.HasPrefix(stem[at:], j.written) {
				try(stem[:at]+j.first, j.second+stem[at+len(j.written):], junctionCost)
			}
		}
	}
}

// lastMember allows for the endings that a word takes at the end of a compound: mahārāja, bahuvidya.
func (c *composer) lastMember(stem string, depth int) reading {
	best := c.read(stem, false, depth)
	body, thematic := strings.CutSuffix(stem, "a")
	for _, other := range []string{body + "A", body + "an", body + "as"} {
		if thematic {
			best.wrap("X", c.read(other, false, 0), 1)
		}
	}
	if root := c.read(strings.TrimSuffix(stem, "t"), true, 0); len(stem) > 2 { // a root as a noun: vedavid, karmakṛt
		root.gloss = gerund(root.gloss)
		best.wrap("X", root, affixCost)
	}
	return best
}

// asDerivative offers each suffix.
func (c *composer) asDerivative(best *reading, stem string, depth int) {
	for i, s := range c.suffixes {
		if body, ok := strings.CutSuffix(stem, s.affix); ok {
			best.wrap(s.meaning, c.read(body+s.base, false, depth-1), affixCost+float64(i)/20)
			best.wrap(s.meaning, c.read(body+s.base+"n", false, 0), affixCost+1) // rājatva
		}
	}
	for _, s := range c.vrddhi {
		body, ok := strings.CutSuffix(stem, s.affix)
		for _, short := range shortened(body) {
			if ok {
				best.wrap(s.meaning, c.read(short+s.base, false, min(depth-1, 1)), vrddhiCost)
			}
		}
	}
	for _, s := range c.primaries {
		if body, ok := strings.CutSuffix(stem, s.affix); ok && len(body) > 2 {
			for _, root := range weakened(body) {
				base := c.read(root, true, 0)
				base.gloss = gerund(base.gloss)
				best.wrap(s.meaning, base, affixCost+float64(4-min(len(s.affix), 3)))
			}
		}
	}
}

// gerund turns "to cut off" into "cutting off".
func gerund(gloss string) string {
	verb, rest, _ := strings.Cut(strings.TrimPrefix(gloss, "to "), " ")
	switch {
	case verb == "":
		return ""
	case strings.HasSuffix(verb, "ie"):
		verb = strings.TrimSuffix(verb, "ie") + "y"
	case verb != "be" && !strings.HasSuffix(verb, "ee") && strings.HasSuffix(verb, "e"):
		verb = strings.TrimSuffix(verb, "e")
	case doubles.MatchString(verb):
		verb += verb[len(verb)-1:]
	}
	return strings.TrimSpace(verb + "ing " + rest)
}

// doubles matches the English verbs whose last letter is doubled before a vowel.
var doubles = regexp.MustCompile(`^[^aeiou]+[aeiou][^aeiouwxy]$|(mit|get|gin|pel|cur)$`)

// shortened returns what a stem was before its first vowel took vṛddhi.
func shortened(stem string) (bases []string) {
	at := strings.IndexAny(stem, vowels)
	if at < 0 {
		return nil
	}
	for _, vowel := range map[byte]string{'A': "a", 'E': "iIe", 'O': "uUo"}[stem[at]] {
		bases = append(bases, stem[:at]+string(vowel)+stem[at+1:])
	}
	if strings.HasPrefix(stem[at:], "Ar") {
		bases = append(bases, stem[:at]+"f"+stem[at+2:])
	}
	return bases
}

// weakened returns the verbs of which a stem may be the strong grade.
func weakened(stem string) []string {
	roots := []string{stem, stem + "ay"}
	at := strings.LastIndexAny(stem, vowels)
	if at < 0 {
		return roots
	}
	for _, grade := range [...][2]string{{"ar", "f"}, {"Ar", "f"}, {"ay", "i"}, {"ay", "I"}, {"av", "u"}, {"av", "U"},
		{"e", "i"}, {"o", "u"}, {"A", "a"}} {
		if rest, ok := strings.CutPrefix(stem[at:], grade[0]); ok {
			roots = append(roots, stem[:at]+grade[1]+rest)
		}
	}
	return roots
}

const vowels = "aAiIuUfFeEoO"

func isVowel(c byte) bool { return strings.IndexByte(vowels, c) >= 0 }

var conjugations = map[morph.Conjugation]string{
	morph.Causative: "to cause X", morph.Desiderative: "to wish X", morph.Intensive: "X again and again",
}

// asVerb offers a verb as preverbs with a known verb, or as made from a noun.
func (c *composer) asVerb(best *reading, stem string, depth int) {
	for _, v := range verb.Parse(stem) {
		c.asPrefixed(best, stem, v)
	}
	for _, s := range c.verbs {
		if body, ok := strings.CutSuffix(stem, s.affix); ok {
			best.wrap(s.meaning, c.read(body+s.base, false, depth-1), 2*affixCost)
		}
	}
	if best.gloss != "" {
		return
	}
	for at := 1; at < len(stem)-1; at++ { // a root that the grammar's table lacks
		if meaning, ok := c.preverbs[stem[:at]]; ok {
			best.wrap(meaning+" + X", c.read(stem[at:], true, depth-1), affixCost)
		}
	}
}

// asPrefixed offers the known verbs that have the last of a verb's preverbs, or none of them.
func (c *composer) asPrefixed(best *reading, stem string, v verb.Verb) {
	front := ""
	for taken := 0; taken <= len(v.Preverbs); taken++ {
		cost := 2 * affixCost * float64(taken)
		inner := v.Root.Name
		if taken < len(v.Preverbs) {
			inner = sandhi.NewPrefixer(v.Preverbs[taken:], inner).Prefix(inner)[0]
		}
		meaning, derived := conjugations[v.Conjugation]
		if !derived {
			meaning = "X"
		}
		best.wrap(front+meaning, c.read(inner, true, 0), cost+2)
		// The corpus's own spelling of the rest may be known: pālay in paripālay.
		for at := 1; at < len(stem)-2 && taken > 0; at++ {
			if rest := stem[at:]; strings.HasSuffix(rest, "y") && sameVerb(rest, v, taken) {
				best.wrap(front+"X", c.read(rest, true, 0), cost-affixCost)
			}
		}
		if taken == len(v.Preverbs) || c.preverbs[v.Preverbs[taken]] == "" {
			return
		}
		front += c.preverbs[v.Preverbs[taken]] + " + "
	}
}

// sameVerb reports whether stem is v without its first preverbs.
func sameVerb(stem string, v verb.Verb, taken int) bool {
	for _, other := range verb.Parse(stem) {
		if other.Root == v.Root && len(other.Preverbs) == len(v.Preverbs)-taken {
			return true
		}
	}
	return false
}

//go:embed affixes.txt
var affixTable string

//go:embed junctions.txt
var junctionTable string

type suffix struct{ affix, base, meaning string }

type junction struct{ written, first, second string }

type tables struct {
	prefixes, preverbs                 map[string]string
	suffixes, vrddhi, primaries, verbs []suffix
	junctions                          []junction
}

func letters(cell string) string { return ruletable.SLP1(strings.TrimPrefix(cell, "-")) }

var loadTables = sync.OnceValue(func() *tables {
	t := &tables{prefixes: map[string]string{}, preverbs: map[string]string{}}
	lists := map[string]*[]suffix{"suffix": &t.suffixes, "vṛddhi": &t.vrddhi, "verb": &t.verbs}
	for _, row := range ruletable.Read("affixes.txt", affixTable) {
		affix := letters(row.Cell(0))
		switch row.Section {
		case "prefix":
			t.prefixes[affix] = row.Cell(1)
		case "preverb":
			t.preverbs[affix] = row.Cell(1)
		case "primary":
			t.primaries = append(t.primaries, suffix{affix, "", row.Cell(1)})
		default:
			*lists[row.Section] = append(*lists[row.Section], suffix{affix, letters(row.Cell(1)), row.Cell(2)})
		}
	}
	for _, row := range ruletable.Read("junctions.txt", junctionTable) {
		for first := range strings.FieldsSeq(row.Cell(1)) {
			for second := range strings.FieldsSeq(row.Cell(2)) {
				t.junctions = append(t.junctions, junction{letters(row.Cell(0)), letters(first), letters(second)})
			}
		}
	}
	return t
})
