package etymology

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// bind returns the entry that a reference in w names, or nil. Among homonyms that the reference
// does not tell apart, the definitions decide.
func (r *Resolver) bind(w *word, ref lexicon.Ref) *word {
	key := ref.Head.Canonical().SLP1()
	candidates := slices.Concat(r.heads[key], r.stems[key])
	if ref.Root && !slices.ContainsFunc(candidates, (*word).verbal) {
		for _, root := range verb.Lookup(ref.Head.SLP1()) { // another spelling of the root
			candidates = append(candidates, r.named(root.Name)...)
		}
	}
	var c choice[*word]
	for _, candidate := range candidates {
		if candidate.id != w.id && (!ref.Root || candidate.verbal() || candidate.kind == lexicon.CrossReference) {
			c.offer(candidate, r.fitness(w, candidate)+bonus(ref.Homonym != 0 && candidate.homonym == ref.Homonym, 30)+
				bonus(ref.Root == (candidate.kind == lexicon.Root), 8)+bonus(canonical(candidate.head) == key, 3))
		}
	}
	return c.best
}

// stated returns the links for what the source says of a word.
func (r *Resolver) stated(w *word) []Link {
	if w.settled() {
		return r.bindSettled(w)
	}
	var preverbs []string
	var claims []lexicon.Edge
	for _, claim := range w.claims {
		if claim.Relation == lexicon.Preverb {
			preverbs = append(preverbs, r.statedPreverbs(claim.Parent.Head.SLP1())...)
		} else {
			claims = append(claims, claim)
		}
	}
	var links []Link
	switch {
	case len(claims) == 0:
	case w.kind == lexicon.Root: // only from a commoner root, since two may be said to equal each other
		if root := r.bind(w, claims[0].Parent); root != nil && root.kind == lexicon.Root && root.weight > w.weight && resembles(w.head, root.head) {
			links = []Link{link(root, claims[0].Relation, lexicon.Stated)}
		}
	case len(claims) > 1 || len(preverbs) > 0 && !r.arePreverbs(preverbs):
		links = r.statedMembers(w, w.claims)
	case claims[0].Parent.Head.IsZero(): // "from the causative" of the verb under which it stands
		if links = r.underVerb(w); len(links) == 1 && r.words[links[0].Parent].verbal() {
			links[0].Edge.Relation, links[0].Edge.Evidence = claims[0].Relation, lexicon.Stated
		}
	default:
		links = r.statedBase(w, preverbs, claims[0])
	}
	for i := range links {
		if links[i].Edge.Evidence == lexicon.Stated {
			links[i].Edge.Doubt = claims[0].Doubt
		}
	}
	return links
}

func (r *Resolver) bindSettled(w *word) []Link {
	var links []Link
	for _, edge := range w.claims {
		named := r.named(edge.Parent.Head.SLP1())
		at := slices.IndexFunc(named, func(p *word) bool { return p != w && p.kind != lexicon.Verb && p.verbal() == edge.Parent.Root })
		if edge.Parent = (lexicon.Ref{}); at >= 0 {
			links = append(links, Link{named[at].id, edge})
		}
	}
	return links
}

func (r *Resolver) statedPreverbs(spelt string) []string {
	if preverbs := r.asPrefixes(spelt); preverbs != nil {
		return preverbs
	}
	return []string{spelt}
}

func (r *Resolver) arePreverbs(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(r.grammar.preverbs, name) })
}

// statedMembers links the words of a statement such as "fr. ku + māra".
func (r *Resolver) statedMembers(w *word, claims []lexicon.Edge) []Link {
	var links []Link
	var prefixes []string
	for i, claim := range claims[:min(len(claims), maxParts)] {
		head, last := claim.Parent.Head.SLP1(), i == len(claims)-1
		if names := r.asPrefixes(head); names != nil && claim.Parent.Homonym == 0 && !claim.Parent.Root && (i == 0 || !strings.HasSuffix(w.head, head)) {
			prefixes = append(prefixes, names...)
			continue
		}
		parent := r.bind(w, claim.Parent)
		if c := r.member(w, head, position{i == 0, last}); parent == nil && !claim.Parent.Root {
			parent = c.best
		}
		if parent == nil || !contains(w.head, parent.head) {
			continue
		}
		l := link(r.standsFor(parent), lexicon.Member, lexicon.Stated)
		if parent.verbal() {
			l.Edge.Relation = lexicon.Primary
		}
		if len(claims) == len(prefixes)+1 && !parent.verbal() || w.kind == lexicon.Verb && parent.verbal() {
			l.Edge.Relation = lexicon.Base
		}
		links = append(links, l)
	}
	if len(w.parts) > 0 && len(links)+len(prefixes) < len(claims) {
		return nil // the hyphens will do better
	}
	return r.prefixed(prefixes, lexicon.Stated, links)
}

// statedBase links a word to the one root or word that it is said to come from.
func (r *Resolver) statedBase(w *word, preverbs []string, claim lexicon.Edge) []Link {
	parent := r.bind(w, claim.Parent)
	if claim.Relation == lexicon.Form && parent != nil && !claim.Parent.Root && contains(parent.head, w.head[:min(len(w.head), len(parent.head)+2)]) &&
		resembles(w.head, parent.head) && len(w.head) <= len(parent.head)+3 {
		return []Link{link(parent, lexicon.Form, lexicon.Stated)}
	}
	if parent != nil && parent.kind == lexicon.Root && (claim.Parent.Root || claim.Relation != lexicon.Form) {
		return r.fromRoot(w, preverbs, parent, claim.Relation)
	}
	// The source may print only the beginning of the base, and leave the reader to complete it.
	printed := canonical(claim.Parent.Head.SLP1())
	if c := r.secondary(w, func(base *word) bool { return strings.HasPrefix(canonical(base.head), printed) }, true); c.found &&
		!claim.Parent.Root && (parent == nil || claim.Parent.Homonym == 0 || canonical(r.words[c.best.Parent].head) == printed) {
		if c.best.Edge.Evidence = lexicon.Stated; claim.Parent.Homonym != 0 && parent != nil {
			c.best.Parent = parent.id
		}
		return []Link{c.best}
	}
	if parent == nil || parent.kind == lexicon.Root || !contains(w.head, parent.head) || len(parent.head)*2 < len(w.head) && !claim.Parent.Root && parent.kind != lexicon.Verb {
		return nil
	}
	l := link(parent, claim.Relation, lexicon.Stated)
	switch {
	case !resembles(w.head, parent.head):
		if w.parts != nil { // it is said of a later member only
			return nil
		}
		if links := r.compound(w, parent); links != nil {
			return links
		}
	case parent.verbal():
		l = r.fromVerb(w, parent, claim.Relation, lexicon.Stated)
	case w.kind == lexicon.Verb:
		l.Edge.Relation = lexicon.Denominative
	}
	return r.prefixed(preverbs, lexicon.Stated, []Link{l})
}

// fromRoot links a word to the root that it is said to come from: through the verb with the word's
// preverbs if the dictionary has that, and else to the preverbs and the root.
func (r *Resolver) fromRoot(w *word, preverbs []string, root *word, relation lexicon.Relation) []Link {
	evidence := lexicon.Stated
	if len(preverbs) == 0 {
		at := r.bestCut(w, root)
		switch {
		case at != nil:
			preverbs, evidence = at.prefixes, lexicon.Inferred
			if w.parts != nil {
				evidence = lexicon.Structure
			}
		case w.parts != nil:
			return r.compoundOfRoot(w, root, relation)
		}
	}
	if with := r.verbOf(w, preverbs, root); with != nil {
		return []Link{r.fromVerb(w, with, relation, lexicon.Stated)}
	}
	return r.prefixed(preverbs, evidence, []Link{r.fromVerb(w, root, relation, lexicon.Stated)})
}

// bestCut returns the preverbs before a root in a word, or nil if more than preverbs comes first.
func (r *Resolver) bestCut(w, root *word) *cut {
	var c choice[*cut]
	for _, at := range r.cuts(w.head) {
		for _, shape := range beginnings(at.rest) {
			made := slices.ContainsFunc(r.primaries[canonical(shape)], func(p primary) bool { return p.root == root })
			if last := len(w.parts) - 1; resembles(shape, root.head) && (last < 0 || len(at.rest) <= len(w.parts[last])+1 || len(at.prefixes) > 0 && len(w.parts[0]) > 4) {
				c.offer(&at, bonus(made, 4)+bonus(shape[0]|0x20 == root.head[0]|0x20, 2)+bonus(last > 0 && at.rest == w.parts[last], 3)-float64(len(at.prefixes))/2)
			}
		}
	}
	return c.best
}

// compoundOfRoot links a hyphenated word whose last member is said to come from a root.
func (r *Resolver) compoundOfRoot(w, root *word, relation lexicon.Relation) []Link {
	last := w.parts[len(w.parts)-1]
	if !contains(last, root.head) {
		return nil
	}
	links := r.structure(w)
	if n := len(links); n > 0 && links[n-1].Edge.Relation != lexicon.Secondary {
		if final := r.words[links[n-1].Parent]; r.reaches(final, root) {
			return links
		} else if n > 1 {
			links = links[:n-1]
		}
	}
	return append(links, r.fromVerb(w, root, relation, lexicon.Stated))
}

// pointed links a word that has nothing else to the entry it refers to, when that is the same word
// in another spelling, or the verb that it is filed under.
func (r *Resolver) pointed(w *word) []Link {
	for _, ref := range w.see {
		target := r.bind(w, ref)
		switch {
		case target == nil:
		case target.verbal() && !w.verbal() && resembles(w.head, target.head):
			return []Link{r.fromVerb(w, target, lexicon.Derived, lexicon.Structure)}
		case lexicon.Distance(script.FromSLP1(w.head), script.FromSLP1(target.head)) <= min(len(w.head)/2, 3):
			return []Link{link(target, lexicon.Form, lexicon.Stated)}
		}
	}
	return nil
}
