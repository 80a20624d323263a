package compose

import (
	"iter"
	"strings"
)

// endings yields each suffix of a list that a stem ends in, with what comes before it.
func endings(list *[128][]affix, stem string) iter.Seq2[affix, string] {
	return func(yield func(affix, string) bool) {
		for _, a := range list[stem[len(stem)-1]] {
			body, ok := strings.CutSuffix(stem, a.letters)
			if ok && len(body) > 1 && !yield(a, body) {
				return
			}
		}
	}
}

// asDerivative offers each suffix.
func (c *composer) asDerivative(best *reading, stem string, depth int8) {
	for s, body := range endings(&c.suffixes, stem) {
		inner := depth - 1
		if s.letters == "a" { // every other stem ends so
			inner = 0
		}
		best.wrap(s, c.read(body+s.base, false, inner), affixCost)
		if s.base == "" && isVowel(body[len(body)-1]) {
			best.wrap(s, c.read(body+"n", false, 0), affixCost+1) // rājatva
		}
	}
	if bases := shortened(stem); bases != nil {
		for s, body := range endings(&c.vrddhi, stem) {
			for _, short := range bases {
				end := max(len(short)-len(stem)+len(body), 0)
				best.wrap(s, c.read(short[:end]+s.base, false, min(depth-1, 1)), vrddhiCost)
			}
		}
	}
	for s, body := range endings(&c.primaries, stem) {
		// A short suffix says little, and so is believed only after a verb that is known.
		inner, cost := min(depth-1, 1), affixCost+float64(3-min(len(s.letters), 3))
		if len(s.letters) < 3 {
			inner = 0
		}
		if len(body) > 2 {
			c.weakened(body, func(root string) { best.wrap(s, c.read(root, true, inner), cost) })
			best.wrap(s, c.read(body+"ay", true, inner), cost)
		}
	}
	for s, body := range endings(&c.desires, stem) {
		if len(body) > 3 && (body[len(body)-1] == 's' || body[len(body)-1] == 'z') {
			best.wrap(s, c.read(body, true, min(depth, 2)), affixCost)
		}
	}
	if body, ok := strings.CutSuffix(stem, "Am"); ok && strings.HasSuffix(body, "ay") { // of a periphrastic perfect
		best.wrap(affix{takes: Verb | motion, meaning: "X", makes: Indeclinable}, c.read(body, true, depth-1), 0)
	}
}

// shortened returns what a stem was before its first vowel took vṛddhi.
func shortened(stem string) (bases []string) {
	at := strings.IndexAny(stem, vowels)
	if at < 0 {
		return nil
	}
	before, after, short := stem[:at], stem[at+1:], ""
	switch stem[at] {
	case 'A':
		short = "aA"
	case 'E':
		short = "iIe"
	case 'O':
		short = "uUo"
	}
	for _, vowel := range short {
		bases = append(bases, before+string(vowel)+after)
	}
	switch {
	case strings.HasPrefix(stem[at:], "Ar"):
		bases = append(bases, before+"f"+after[1:])
	case strings.HasPrefix(stem[at:], "Ey") || strings.HasPrefix(stem[at:], "Ov"): // vaiyāsaki from vyāsa
		bases = append(bases, before+after)
	}
	return bases
}

// weakened visits the verbs of which a stem may be the strong grade.
func (c *composer) weakened(stem string, visit func(root string)) {
	visit(stem)
	at := strings.LastIndexAny(stem, vowels)
	if at < 0 {
		return
	}
	for _, grade := range c.grades {
		if rest, ok := strings.CutPrefix(stem[at:], grade.written); ok {
			visit(stem[:at] + grade.meant + rest)
		}
	}
}

// asVerb offers a verb as a preverb with a verb, as a causative, or as made from a noun.
func (c *composer) asVerb(best *reading, stem string, depth int8) {
	const longestPreverb = 5
	c.cuts(stem, func(first, rest string, cost float64) {
		if len(first) <= longestPreverb && c.preverbs[first] != nil {
			best.wrapFirst(c.preverbs[first], c.read(rest, true, depth-1), cost+2*affixCost)
		}
	})
	if body, ok := strings.CutSuffix(stem, "ay"); ok {
		causative := affix{takes: Verb | motion, meaning: "to cause X", makes: Verb}
		c.weakened(body, func(root string) { best.wrap(causative, c.read(root, true, 0), 2*affixCost+1) })
	}
	for s, body := range endings(&c.verbs, stem) {
		cost := 2*affixCost + float64(3-min(len(s.letters), 3))
		best.wrap(s, c.read(body+s.base, false, min(depth-1, 1)), cost)
	}
	if best.gloss == "" {
		c.asReduplicated(best, stem)
	}
}

// asReduplicated offers a verb as a desiderative or an intensive.
func (c *composer) asReduplicated(best *reading, stem string) {
	vowel := strings.IndexAny(stem, vowels)
	for at := vowel + 1; vowel == 1 && at <= min(vowel+3, len(stem)-2); at++ {
		rest := stem[at:]
		if !isReduplicated(stem[0], rest) {
			continue
		}
		meaning, ends := "X again and again", c.intensives
		if at == 2 && (stem[1] == 'i' || stem[1] == 'u') {
			meaning, ends = "to wish X", c.desideratives
		}
		for _, end := range ends {
			body, ok := strings.CutSuffix(rest, end.written)
			if !ok {
				continue
			}
			if strings.HasPrefix(body, "z") {
				body = "s" + body[1:]
			}
			c.weakened(body+end.meant, func(root string) {
				best.wrap(affix{takes: Verb | motion, meaning: meaning, makes: Verb}, c.read(root, true, 0), affixCost)
			})
		}
	}
}

// isReduplicated reports whether a consonant stands for the start of a root (Pāṇini 7.4.60 to 62, 8.4.54).
func isReduplicated(consonant byte, root string) bool {
	const meant, written = "kKgGhCDBPz", "ccjjjcdbps"
	first := root[0]
	if (first == 's' || first == 'z') && strings.IndexByte("kKtTpP", root[1]) >= 0 {
		first = root[1]
	}
	if at := strings.IndexByte(meant, first); at >= 0 {
		first = written[at]
	}
	return first == consonant || first == 'T' && consonant == 't'
}
