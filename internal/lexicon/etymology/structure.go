package etymology

import (
	"slices"
	"strings"

	"nirukta/internal/lexicon"
)

// structure returns the links that a word's level and hyphens show.
func (r *Resolver) structure(w *word) []Link {
	if links := r.namesake(w); links != nil {
		return links
	}
	if links := r.ofCompound(w); links != nil {
		return links
	}
	if w.level > 2 {
		if links := r.underStem(w); links != nil {
			return links
		}
	}
	if links := r.underVerb(w); links != nil {
		return links
	}
	if w.parts != nil {
		return r.hyphenated(w)
	}
	return r.underWord(w)
}

// namesake links a cross-reference to the full entry with the same head.
func (r *Resolver) namesake(w *word) []Link {
	if w.kind != lexicon.CrossReference {
		return nil
	}
	var full []*word
	for _, other := range r.named(w.head) {
		if other.kind != lexicon.CrossReference && (w.homonym == 0 || other.homonym == w.homonym || other.homonym == 0) {
			full = append(full, other)
		}
	}
	if len(full) != 1 {
		return nil
	}
	return []Link{link(full[0], lexicon.Form, lexicon.Structure)}
}

// ofCompound links a hyphenated word that is no compound itself, but is made from one: by a suffix
// after its last hyphen, by vṛddhi, or as a derivative of a verb with preverbs.
func (r *Resolver) ofCompound(w *word) []Link {
	last := len(w.parts) - 1
	if last < 1 || w.kind == lexicon.Verb {
		return nil
	}
	if r.grammar.isSuffix(w.parts[last]) {
		if c := r.exactly(w, strings.Join(w.parts[:last], ""), position{first: true}); c.found && last > 1 {
			return r.followed(w, link(c.best, lexicon.Member, lexicon.Structure), w.parts[last:])
		}
		return nil
	}
	if len(lowerings(w.parts[0])) > 0 {
		own := slices.ContainsFunc(r.named(w.parts[0]), func(first *word) bool { return first.declined || first.indeclinable })
		raised := func(base *word) bool {
			return base.parts != nil && !strings.HasPrefix(base.head, w.parts[0][:len(w.parts[0])-1]) && (!own || r.closeness(w, base) > 4)
		}
		if c := r.secondary(w, raised, false); c.found {
			return []Link{c.best}
		}
	}
	if w.level == 2 || r.asPrefixes(w.parts[0]) == nil {
		return nil
	}
	var c choice[[]Link]
	if r.offerPrimaries(&c, w); len(c.best) == 1 && r.words[c.best[0].Parent].kind == lexicon.Verb {
		base := r.member(w, w.parts[last], position{last: true})
		if near := r.closeness(w, r.words[c.best[0].Parent]); near >= 2 && (!base.found || near >= r.closeness(w, base.best)) {
			return c.best
		}
	}
	return nil
}

// underStem links a compound to the word under which it is listed, and to its other members.
func (r *Resolver) underStem(w *word) []Link {
	if w.above == none {
		return nil
	}
	above := r.words[w.above]
	first := r.standsFor(above)
	prefixes := r.asPrefixes(above.head)
	if above.declined || first != above && !first.prefix {
		prefixes = nil
	}
	rests := after(w.head, above.head)
	if above.verbal() || rests == nil {
		return nil
	}
	if first.kind == lexicon.CrossReference { // a heading for compounds: the member is its namesake
		first = r.member(w, above.head, position{first: true}).best
	}
	parts := r.bestRest(w, rests)
	switch {
	case parts == nil || first == nil:
		return nil
	case prefixes != nil && w.parts != nil && len(w.parts[0]) == len(above.head):
		return r.hyphenated(w)
	case prefixes != nil:
		return r.prefixed(prefixes, lexicon.Structure, r.members(w, parts, false, lexicon.Structure))
	}
	if w.parts == nil { // a derivative may be listed among the compounds
		if c := r.secondary(w, func(base *word) bool { return base == first }, true); c.found && len(parts[0]) < 5 {
			c.best.Edge.Evidence = lexicon.Structure
			return []Link{c.best}
		}
	}
	return r.followed(w, link(first, lexicon.Member, lexicon.Structure), parts)
}

// bestRest picks one of the readings of what follows the first member, and cuts it as the head is cut.
func (r *Resolver) bestRest(w *word, rests []string) []string {
	var c choice[[]string]
	for _, rest := range rests {
		if rest == "" {
			continue
		}
		parts, hyphenated := w.cutLike(rest)
		score := bonus(hyphenated, 50)
		if len(rests) > 1 {
			whole, first := r.member(w, rest, position{last: true}), choice[*word]{}
			if !whole.found && len(parts) > 1 {
				first = r.member(w, parts[0], position{})
			}
			score += bonus(whole.found, 25+whole.score) + bonus(first.found, 15+first.score)
		}
		c.offer(parts, score)
	}
	return c.best
}

// cutLike cuts the end of the head at the head's hyphens, and reports whether it begins at one.
func (w *word) cutLike(end string) (parts []string, atHyphen bool) {
	for _, part := range slices.Backward(w.parts) {
		letters := strings.TrimPrefix(part, "'")
		if len(end) <= len(part) || len(end) == len(letters)+1 && letters != part {
			atHyphen = end == part || letters != part && end == "a"+letters
			break
		}
		parts, end = append(parts, part), end[:len(end)-len(letters)]
		end = strings.TrimSuffix(end, "'")
	}
	parts = append(parts, end)
	slices.Reverse(parts)
	return parts, atHyphen
}

// hyphenated links a word to the parts of its head.
func (r *Resolver) hyphenated(w *word) []Link {
	if w.kind == lexicon.Verb {
		if c := r.secondary(w, nil, true); c.found && slices.Contains(w.classes, lexicon.DenominativeClass) {
			return []Link{c.best}
		}
		return r.hyphenatedVerb(w)
	}
	// A compound with vṛddhi or a suffix comes from the plain compound, not from its own parts.
	if c := r.secondary(w, func(base *word) bool { return base.parts != nil }, false); c.found &&
		!r.member(w, w.parts[len(w.parts)-1], position{last: true}).found && !r.grammar.isSuffix(w.parts[len(w.parts)-1]) {
		return []Link{c.best}
	}
	return r.members(w, w.parts, true, lexicon.Structure)
}

// hyphenatedVerb links a verb to each of its preverbs and to its root.
func (r *Resolver) hyphenatedVerb(w *word) []Link {
	last := len(w.parts) - 1
	var preverbs []string
	for _, part := range w.parts[:last] {
		names := r.asPrefixes(part)
		if names == nil && part != "s" { // the s of saṃ-s-kṛ
			return r.members(w, w.parts, true, lexicon.Structure)
		}
		preverbs = append(preverbs, names...)
	}
	if c := r.member(w, w.parts[last], position{last: true}); c.found {
		return r.prefixed(preverbs, lexicon.Structure, []Link{link(c.best, lexicon.Base, lexicon.Structure)})
	}
	return nil
}

// underVerb links a word to the root or verb under which it is listed, or to the nearer word of the
// same family from which a suffix makes it.
func (r *Resolver) underVerb(w *word) []Link {
	if w.above == none {
		return nil
	}
	above := r.words[w.above]
	if !above.verbal() || !resembles(w.head, above.head) || len(w.parts) > max(len(above.parts), 1)+bonusPart(above) {
		return nil
	}
	l := r.fromVerb(w, above, lexicon.Derived, lexicon.Structure)
	if l.Edge.Note == "" { // no rule makes it of the verb itself
		if c := r.secondary(w, func(base *word) bool {
			return base.family == w.family && base.id < w.id || base.family != w.family && r.related(w, base) && !r.related(w, above)
		}, false); c.found {
			return []Link{c.best}
		}
	}
	return []Link{l}
}

// bonusPart allows for a preverb that is fused with its root in the verb, and apart in a derivative.
func bonusPart(verb *word) int {
	if verb.kind == lexicon.Verb && verb.parts == nil {
		return 1
	}
	return 0
}

// underWord links a word that is listed under a noun, when a suffix makes it of a word of the same
// family, or it comes from the same root.
func (r *Resolver) underWord(w *word) []Link {
	if w.above == none {
		return nil
	}
	above := r.words[w.above]
	if c := r.secondary(w, func(base *word) bool { return base.family == w.family }, false); c.found {
		if c.best.Parent == above.id {
			c.best.Edge.Evidence = lexicon.Structure
		}
		return []Link{c.best}
	}
	// The run of a root's derivatives may be broken by a few main entries that only refer elsewhere.
	for main, steps := above, 0; steps < maxLookBack; main, steps = r.words[main.earlier], steps+1 {
		if source := r.verbBehind(main); source != nil && resembles(w.head, source.head) {
			l := r.fromVerb(w, source, lexicon.Derived, lexicon.Structure)
			short := len(w.head) <= len(source.head)+4 && strings.HasPrefix(skeleton(w.head), skeleton(source.head))
			if made := l.Edge.Note != ""; made && (main == above || r.related(w, source)) ||
				main == above && short && (len(skeleton(source.head)) > 1 || r.related(w, source)) {
				return []Link{l}
			}
		}
		if main.earlier == none {
			break
		}
	}
	return nil
}

// maxLookBack is how many main entries before a word are searched for its root.
const maxLookBack = 6

// verbBehind returns the root or verb that an entry is, or comes from in a straight line, or nil.
func (r *Resolver) verbBehind(w *word) *word {
	for steps := 0; !w.verbal(); steps++ {
		if len(w.links) != 1 || steps == maxLookBack {
			return nil
		}
		w = r.words[w.links[0].Parent]
	}
	return w
}
