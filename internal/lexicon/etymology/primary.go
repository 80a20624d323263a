package etymology

import (
	"context"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// A primary is a way in which the verb engine makes a stem of a root.
type primary struct {
	root        *word
	grammar     *verb.Root
	affix, name string
	relation    lexicon.Relation
}

// derivePrimaries has the verb engine make the derivatives of every root, without preverbs.
func (r *Resolver) derivePrimaries(ctx context.Context) error {
	r.primaries = map[string][]primary{}
	for _, w := range r.words {
		if w.kind != lexicon.Root || sandhi.Syllables(w.head) > 2 { // a longer one is a denominative
			continue
		}
		for _, root := range verb.Find(w.head, w.classes...) {
			for _, c := range [...]struct {
				conjugation morph.Conjugation
				relation    lexicon.Relation
			}{{morph.Primary, lexicon.Primary}, {morph.Causative, lexicon.Causative}, {morph.Desiderative, lexicon.Desiderative}} {
				for _, d := range (verb.Verb{Root: root, Conjugation: c.conjugation}).Derivatives() {
					r.addPrimary(d.Stem, primary{w, root, d.Affix, d.Name, c.relation})
				}
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (r *Resolver) addPrimary(stem string, p primary) {
	if p.relation == lexicon.Primary && slices.Contains([]string{"kta", "ktavatu", "śatṛ", "śānac", "kvasu", "kānac", "tavya", "anīyar", "kṛtya"}, p.name) {
		p.relation = lexicon.Participle
	}
	if p.name == "tavya" { // also where sandhi has made it -dhavya
		p.affix = "-tavya"
	}
	key := canonical(stem)
	known := r.primaries[key]
	switch at := slices.IndexFunc(known, func(q primary) bool { return q.root == p.root }); {
	case at < 0 && len(known) < MaxNamesakes:
		r.primaries[key] = append(known, p)
	case at >= 0 && p.relation == known[at].relation && r.commonness(p) > r.commonness(known[at]):
		known[at] = p
	}
}

// commonness ranks the suffixes that make the same stem of one root, so that gamana has lyuṭ.
func (r *Resolver) commonness(p primary) int {
	if slices.Contains(r.grammar.strongPrimaries, p.name) {
		return len(r.grammar.plainPrimaries) + 1
	}
	if at := slices.Index(r.grammar.plainPrimaries, p.name); at >= 0 {
		return len(r.grammar.plainPrimaries) - at
	}
	return 0
}

// A making is a primary derivative with the preverbs that a word has before it.
type making struct {
	primary
	preverbs []string
}

// makings returns every way in which preverbs, a root and a primary suffix make a word.
func (r *Resolver) makings(word string) []making {
	var found []making
	if stem, ok := strings.CutSuffix(word, "ant"); ok {
		word = stem + "at"
	}
	want := canonical(word)
	for _, at := range r.cuts(word) {
		shapes := []string{at.rest}
		if at.prefixes != nil {
			shapes = beginnings(at.rest)
		}
		for _, shape := range shapes {
			for _, p := range r.primaries[canonical(shape)] {
				if at.prefixes == nil || slices.ContainsFunc(verb.Prefixed(at.prefixes, p.grammar, shape),
					func(made string) bool { return sameSounds(canonical(made), want) }) {
					found = append(found, making{p, at.prefixes})
				}
			}
		}
	}
	return found
}

// fromVerb returns the link from a word to a root or verb, with its suffix. The note names the rule
// if the verb engine makes the word. A relation that says more than "derived" is kept.
func (r *Resolver) fromVerb(w, parent *word, relation lexicon.Relation, evidence lexicon.Evidence) Link {
	l := link(parent, lexicon.Primary, evidence)
	makings := r.makings(w.head)
	at := slices.IndexFunc(makings, func(m making) bool {
		return m.root == parent || parent.kind == lexicon.Verb && m.preverbs != nil && contains(parent.head, m.root.head)
	})
	switch {
	case w.kind == lexicon.Verb && strings.HasSuffix(w.head, "aya"):
		l.Edge.Relation = lexicon.Causative
	case w.kind == lexicon.Verb:
		l.Edge.Relation = lexicon.Base
	case at >= 0:
		l.Edge.Relation, l.Edge.Affix, l.Edge.Note = makings[at].relation, makings[at].affix, makings[at].rule()
	default:
		if l.Edge.Affix = r.likelyAffix(w.head, parent.head); l.Edge.Affix == "" {
			l.Edge.Relation = lexicon.Derived
		} else if slices.Contains([]string{"-ta", "-ita", "-māna", "-tavya", "-anīya"}, l.Edge.Affix) {
			l.Edge.Relation = lexicon.Participle
		}
	}
	if relation != lexicon.Derived && relation != lexicon.Form {
		l.Edge.Relation = relation
	}
	return l
}

// likelyAffix returns the suffix of a word whose remainder is the verb in some grade, or "".
func (r *Resolver) likelyAffix(word, verb string) string {
	if sameSounds(word, verb) {
		return "root noun"
	}
	for _, ending := range r.grammar.primaryEndings {
		if stem, ok := strings.CutSuffix(word, ending); ok && skeleton(stem) == skeleton(verb) && sandhi.Syllables(stem) == sandhi.Syllables(verb) {
			return "-" + iast(ending)
		}
	}
	return ""
}

func (p primary) rule() string { return "Pāṇini's suffix " + p.name }

// verbOf returns the entry for a root with preverbs, other than w itself, or nil.
func (r *Resolver) verbOf(w *word, preverbs []string, root *word) *word {
	if len(preverbs) == 0 || w.kind == lexicon.Verb {
		return nil
	}
	var c choice[*word]
	for _, grammar := range verb.Find(root.head, root.classes...) {
		for _, head := range verb.Prefixed(preverbs, grammar, root.head) {
			for _, candidate := range r.named(head) {
				// A verb that is not linked yet could turn out to be of another homonym of the root.
				links := candidate.links
				if links == nil && candidate.kind == lexicon.Verb {
					links = r.linksOfVerb(candidate)
				}
				if candidate.kind == lexicon.Verb && slices.ContainsFunc(links, func(l Link) bool { return l.Parent == root.id }) {
					c.offer(candidate, r.fitness(w, candidate))
				}
			}
		}
	}
	return c.best
}

// linksOfVerb returns the links that a verb will get.
func (r *Resolver) linksOfVerb(w *word) []Link {
	for _, method := range []func(*word) []Link{r.stated, r.structure, r.infer} {
		if links := method(w); links != nil {
			return links
		}
	}
	return nil
}
