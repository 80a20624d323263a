package etymology

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// findPrefixes picks, among the homonyms of each preverb and prefix, the entry that is the prefix.
func (r *Resolver) findPrefixes() {
	r.prefixes = map[string]*word{}
	for _, name := range slices.Concat(r.grammar.preverbs, r.grammar.prefixes) {
		var c choice[*word]
		for _, w := range r.named(name) {
			privative := name == "a" || name == "an"
			if w.verbal() || w.kind != lexicon.Affix && !w.sense.prefix && (privative || !w.indeclinable) {
				continue
			}
			c.offer(w, w.weight+bonus(w.kind == lexicon.Affix, 9)+bonus(w.sense.prefix, 5)+bonus(w.sense.negative && privative, 5)-
				bonus(w.kind == lexicon.CrossReference, 20))
		}
		if c.found {
			r.prefixes[name], c.best.prefix = c.best, true
		}
	}
	if a := r.prefixes["a"]; a != nil {
		r.prefixes["an"] = a
	} else if an := r.prefixes["an"]; an != nil {
		r.prefixes["a"] = an
	}
}

func bonus(earned bool, points float64) float64 {
	if earned {
		return points
	}
	return 0
}

// A cut is a word with some prefixes taken off.
type cut struct {
	prefixes []string
	rest     string
}

// cuts returns the ways to take up to three preverbs off a word, fewer first, beginning with none.
func (r *Resolver) cuts(word string) []cut {
	cuts := []cut{{rest: word}}
	for i := 0; i < len(cuts) && len(cuts[i].prefixes) < 3; i++ {
		for _, preverb := range r.grammar.preverbs {
			if c := cuts[i]; c.rest != "" && c.rest[0] == preverb[0] && !slices.Contains(c.prefixes, preverb) {
				for _, rest := range after(c.rest, preverb) {
					cuts = append(cuts, cut{append(slices.Clip(c.prefixes), preverb), rest})
				}
			}
		}
	}
	return cuts
}

// asPrefixes returns the prefix or the preverbs of which a part of a head consists, or nil.
func (r *Resolver) asPrefixes(part string) []string {
	if len(part) > 9 {
		return nil
	}
	for _, prefix := range r.grammar.prefixes {
		if part == prefix || len(prefix) > 1 && prefix != "an" && slices.Contains(after(part, prefix), "") {
			return []string{prefix}
		}
	}
	for _, shape := range beginnings(part) {
		for _, c := range r.cuts(shape) {
			if c.rest == "" && len(c.prefixes) > 0 {
				return c.prefixes
			}
		}
	}
	return nil
}

// prefixed puts the links to prefixes before those to their base. A prefix for which the dictionary
// has no entry is named in the affix of the base.
func (r *Resolver) prefixed(prefixes []string, evidence lexicon.Evidence, base []Link) []Link {
	if len(base) == 0 {
		return nil
	}
	var links []Link
	missing := ""
	for _, name := range prefixes {
		relation := lexicon.Prefix
		if slices.Contains(r.grammar.preverbs, name) {
			relation = lexicon.Preverb
		}
		if w := r.prefixes[name]; w != nil {
			links = append(links, link(w, relation, evidence))
		} else {
			missing += iast(name) + "-"
		}
	}
	if missing != "" {
		base[0].Edge.Affix = strings.TrimSuffix(missing+", "+base[0].Edge.Affix, ", ")
	}
	return append(links, base...)
}

// A position is where a member stands in its compound.
type position struct{ first, last bool }

// member returns the best entry for a member of w as it is spelt there, with its score.
func (r *Resolver) member(w *word, spelt string, at position) choice[*word] {
	var c choice[*word]
	shapes := []string{spelt}
	if !at.first {
		shapes = beginnings(spelt)
	}
	for i, shape := range shapes {
		changed := bonus(i > 0 && !strings.ContainsRune("zR'c", rune(spelt[0])), 3)
		r.offerMembers(&c, w, shape, at, changed)
		others := unjoined(shape)
		if at.last {
			others = unfinished(shape)
		}
		for _, stem := range others {
			if len(stem) > 2 {
				r.offerMembers(&c, w, stem, at, changed+3)
			}
		}
	}
	return c
}

func (r *Resolver) offerMembers(c *choice[*word], w *word, stem string, at position, cost float64) {
	key := canonical(stem)
	for i, candidate := range slices.Concat(r.heads[key], r.stems[key]) {
		wantVerb := at.last && w.kind == lexicon.Verb
		if candidate.verbal() && !at.last || wantVerb && !candidate.verbal() || candidate.kind == lexicon.Verb && !wantVerb && cost > 0 {
			continue
		}
		if candidate = r.standsFor(candidate); candidate.id != w.id {
			c.offer(candidate, r.closeness(w, candidate)+candidate.weight-cost-bonus(i >= len(r.heads[key]), 1)+
				bonus(at.last && candidate.final, 2)+bonus(wantVerb && candidate.kind == lexicon.Root, 3)-
				bonus(candidate.kind == lexicon.CrossReference, 4)-bonus(candidate.verbal() && !wantVerb, 9)-bonus(at.last && candidate.prefix, 9))
		}
	}
}

// unfinished returns the stems that a last member may stand for, since a compound takes its own
// gender and ending: mālā for -māla, rājan for -rāja, kara for -karī.
func unfinished(member string) []string {
	var stems []string
	for _, e := range [...]struct{ last, alone string }{
		{"a", "A"}, {"a", "an"}, {"a", "i"}, {"a", "as"}, {"A", "a"}, {"I", "a"}, {"I", "i"}, {"i", "I"}, {"u", "U"}, {"U", "u"},
		{"inI", "in"}, {"iRI", "in"}, {"ikA", "aka"}, {"trI", "tf"}, {"atI", "at"}, {"vI", "u"}, {"ant", "at"},
		{"am", "a"}, {"am", "A"}, {"Am", "A"}, {"e", "a"}, {"At", "a"}, {"ena", "a"}, {"eRa", "a"}, {"Aya", "a"}, {"Es", "a"},
	} {
		if body, ok := strings.CutSuffix(member, e.last); ok {
			stems = append(stems, body+e.alone)
		}
	}
	return stems
}

// standsFor returns the entry of which a cross-reference is only a form (manas for mano), or else w.
func (r *Resolver) standsFor(w *word) *word {
	if w.kind == lexicon.CrossReference && len(w.claims) == 1 && w.claims[0].Relation == lexicon.Form {
		if target := r.bind(w, w.claims[0].Parent); target != nil && resembles(w.head, target.head) {
			return target
		}
	}
	return w
}

// members returns the links for the parts of w's head that begin at a position. Parts that together
// are an entry count as one member, and a part that is none may be derived from one.
func (r *Resolver) members(w *word, parts []string, first bool, evidence lexicon.Evidence) []Link {
	if len(parts) == 0 {
		return nil
	}
	last := len(parts) - 1
	if !first {
		if last == 0 && r.grammar.isSuffix(parts[0]) {
			return nil
		}
		if c := r.member(w, strings.Join(parts, ""), position{last: true}); c.found && (last == 0 || c.best.kind != lexicon.CrossReference) {
			return []Link{link(c.best, lexicon.Member, evidence)}
		}
	}
	if last == 0 {
		return r.unlisted(w, parts[0])
	}
	prefixes := r.asPrefixes(parts[0])
	if prefixes != nil && !r.grammar.isSuffix(parts[last]) {
		if c := r.member(w, strings.Join(parts[1:], ""), position{last: true}); c.found {
			return r.prefixed(prefixes, evidence, []Link{link(c.best, lexicon.Base, evidence)})
		}
	}
	for end := last; end > 0; end-- {
		if end == 1 && prefixes != nil {
			return r.prefixed(prefixes, evidence, r.members(w, parts[1:], false, evidence))
		}
		if c := r.member(w, strings.Join(parts[:end], ""), position{first: first}); c.found {
			return r.followed(w, link(c.best, lexicon.Member, evidence), parts[end:])
		}
	}
	return r.members(w, parts[1:], false, evidence)
}

// followed returns the link to a member, and then those for the parts after it.
func (r *Resolver) followed(w *word, l Link, rest []string) []Link {
	if len(rest) == 1 && r.grammar.isSuffix(rest[0]) {
		l.Edge.Relation, l.Edge.Affix = lexicon.Secondary, "-"+iast(rest[0])
	}
	return append([]Link{l}, r.members(w, rest, false, l.Edge.Evidence)...)
}

// unlisted returns the links for a last member that has no entry, to what it is made from.
func (r *Resolver) unlisted(w *word, member string) []Link {
	for _, shape := range beginnings(member) {
		if shape == "" || !script.IsPhoneme(shape[0]) {
			continue
		}
		alone := *w
		alone.head, alone.parts, alone.family, alone.sense.negative = shape, nil, none, false
		if links := r.infer(&alone); links != nil {
			return links
		}
	}
	return nil
}
