package etymology

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// The least weights of a base that is believed without the help of its sense. Weights are
// logarithms: these stand for about 20, 150 and 8,000 occurrences, or senses and citations.
const (
	familiar = 3.0
	frequent = 5.0
	everyday = 9.0
)

// infer returns the links of the best derivation that the grammar gives a word, if it is credible.
func (r *Resolver) infer(w *word) []Link {
	if w.kind == lexicon.Verb {
		return r.inferVerb(w)
	}
	var c choice[[]Link]
	if s := r.secondary(w, nil, false); s.found {
		c.offer([]Link{s.best}, s.score)
	}
	r.offerPrimaries(&c, w)
	if !c.found && !r.glossed() { // by form alone, two whole words are likelier than a prefix
		if links := r.compound(w, nil); links != nil {
			return links
		}
	}
	if r.offerPrefixed(&c, w); !c.found && r.glossed() {
		return r.compound(w, nil)
	}
	return c.best
}

// secondary returns the best link by which a suffix makes w of a noun. A non-nil allowed limits the
// bases. Unless the source vouches for the base, there must be a reason to believe it.
func (r *Resolver) secondary(w *word, allowed func(base *word) bool, vouched bool) choice[Link] {
	var c choice[Link]
	want := canonical(w.head)
	if w.kind == lexicon.Verb && strings.HasSuffix(want, "y") { // Grassmann and the DCS leave off the a
		want += "a"
	}
	for i := range r.grammar.suffixes {
		s := &r.grammar.suffixes[i]
		if (s.only == "verb") != (w.kind == lexicon.Verb) || s.only == "indeclinable" && !w.indeclinable {
			continue
		}
		for _, spelling := range s.bases(want) {
			key := canonical(spelling)
			bases := slices.Concat(r.heads[key], r.stems[key])
			if len(bases) == 0 || key == want || len(key) > len(want) && !s.vrddhi || !slices.ContainsFunc(s.apply(key), func(made string) bool { return canonical(made) == want }) {
				continue
			}
			if s.least == 0 && !vouched { // a doubtful suffix needs a head for its base
				bases = r.heads[key]
			}
			for _, base := range bases {
				base = r.standsFor(base)
				if base.head == w.head || base.verbal() || base.prefix && !vouched || allowed != nil && !allowed(base) ||
					!vouched && (!r.credible(w, base, s, key) || r.isParticiple(w, base, s)) {
					continue
				}
				l := link(base, s.relation, lexicon.Inferred)
				l.Edge.Affix, l.Edge.Note = s.affix(), s.rule
				c.offer(l, r.fitness(w, base)+float64(len(key))/2+bonus(s.sure(), 4)+bonus(s.only == "verb" && strings.HasSuffix(key, "as"), 3)-
					bonus(canonical(base.head) != key, 2)-bonus(s.vrddhi && raise(key) == key, 2)-bonus(strings.HasSuffix(key, "in") && !s.sure(), 6))
			}
		}
	}
	return c
}

// credible reports whether there is reason to derive w from a base, spelt as given, with a suffix.
func (r *Resolver) credible(w, base *word, s *suffix, spelt string) bool {
	unchanged := s.vrddhi && raise(spelt) == spelt
	switch {
	case len(spelt) >= len(w.head) && (!s.vrddhi && s.relation != lexicon.Form || unchanged && (s.text != "i" || !w.proper)):
		return false // such a pair may as well be derived the other way
	case !s.sure() && strings.HasSuffix(spelt, "in") && !strings.Contains(w.head[min(len(spelt)-2, len(w.head)):], "in"):
		return false // it is made from the stem in -a, as the one in -in is
	case !s.vrddhi && (s.text == "ya" && !w.declined || s.text == "ita" && !strings.HasSuffix(spelt, "a")):
		return false // an absolutive, or a participle
	case s.vrddhi && w.family == none: // w is the last member of a compound
		return false
	case base.kind == lexicon.CrossReference && len(base.links) == 0:
		return false
	case s.vrddhi && canonical(base.head) != spelt && !r.related(w, base):
		return false
	case base.family == w.family && (base.id == w.above || r.likelyInFamily(w, base, s, spelt)):
		return base.id < w.id || len(spelt) < len(w.head)
	case r.related(w, base):
		return len(spelt) > 4 || len(spelt) > 2 && (len(w.head) > len(spelt) || len(w.sense.terms) < 12)
	case s.least == 0 || !r.glossed() && base.weight < w.weight-bonus(!s.vrddhi || len(s.text) > 1, 1):
		return false // a base is seldom much rarer than its derivative
	case s.sure():
		return len(spelt) >= s.least && (!s.vrddhi || len(spelt) > 5 || w.proper || len(w.sense.terms) < 2)
	case canonical(base.head) != spelt || unchanged || w.kind == lexicon.CrossReference:
		return false
	}
	return len(spelt) >= s.least+2 || len(spelt) >= s.least && !w.proper && !base.proper && base.weight >= 2 &&
		(!r.glossed() || s.text == "ka" || r.shared(w, base) > 0)
}

// likelyInFamily reports whether standing under the same main entry is reason enough for a base.
func (r *Resolver) likelyInFamily(w, base *word, s *suffix, spelt string) bool {
	if s.vrddhi {
		return len(spelt) > 5 && raise(spelt) != spelt
	}
	return s.sure() || s.text == "ka" || s.least > 0 && (len(w.sense.terms) == 0 || r.shared(w, base) > 0)
}

// isParticiple reports whether what looks like a suffix on a noun is the end of a participle of the
// noun's own root: mardanīya is mṛd with -anīya, and not mardana with -īya.
func (r *Resolver) isParticiple(w, base *word, s *suffix) bool {
	if strings.HasSuffix(w.head, "tavya") && len(w.head) > 6 && !w.proper {
		return true
	}
	if !strings.HasSuffix(w.head, "Iya") && (s.vrddhi || s.text != "ya" && s.text != "ita") {
		return false
	}
	return slices.ContainsFunc(r.makings(w.head), func(m making) bool {
		return (m.name == "anīyar" || m.name == "kṛtya" || m.name == "kta") && (r.reaches(base, m.root) || r.related(w, m.root))
	})
}

// offerPrimaries offers the roots of which the verb engine makes a word.
func (r *Resolver) offerPrimaries(c *choice[[]Link], w *word) {
	for _, m := range r.makings(w.head) {
		parent, preverbs := m.root, m.preverbs
		if with := r.verbOf(w, preverbs, m.root); with != nil {
			parent, preverbs = with, nil
		}
		if !r.crediblePrimary(w, m, parent) {
			continue
		}
		l := link(parent, m.relation, lexicon.Inferred)
		l.Edge.Affix, l.Edge.Note = m.affix, m.rule()
		c.offer(r.prefixed(preverbs, lexicon.Inferred, []Link{l}),
			max(r.closeness(w, parent), r.closeness(w, m.root))+m.root.weight+bonus(parent != m.root, 4)+bonus(strings.HasPrefix(w.head, m.root.head), 3)+
				bonus(r.isStrong(m), 3)-bonus(m.relation == lexicon.Causative, 1)-2*float64(len(preverbs)))
	}
}

func (r *Resolver) isStrong(m making) bool { return slices.Contains(r.grammar.strongPrimaries, m.name) }

// crediblePrimary reports whether there is reason to derive w from its parent: the root, or else the
// dictionary's entry for the root with these very preverbs.
func (r *Resolver) crediblePrimary(w *word, m making, parent *word) bool {
	strong, listed := r.isStrong(m), parent != m.root
	switch {
	case w.underived || w.indeclinable && (!strong || !r.glossed()):
		return false
	case !r.glossed() && !strong:
		return slices.Contains(r.grammar.plainPrimaries, m.name) && (listed || m.preverbs == nil && m.name != "ka" && m.root.weight >= familiar) &&
			parent.weight > w.weight-1.5 && len(w.head) > 3 && len(m.root.head) > 1 && (m.relation != lexicon.Causative || len(w.head) > 5)
	case !r.glossed():
		return m.root.weight >= familiar && m.root.weight > w.weight-2.5 && (len(w.head) > 5 || m.name != "śānac" && m.name != "śatṛ")
	case r.related(w, parent) || r.related(w, m.root):
		return true
	case w.proper && len(w.head) < 8:
		return false
	case len(m.preverbs) > 1 && len(w.head) > 7 && m.root.weight >= familiar && (strong || m.name == "kvip"):
		return true
	case listed && len(w.head) > 5 && (strong || len(m.preverbs) > 1 || len(m.preverbs[0]) > 2 && slices.Contains(r.grammar.plainPrimaries, m.name)):
		return true
	}
	return m.root.weight >= familiar && (strong && len(w.head) > 5 || m.name == "śa") // kriyā
}

// offerPrefixed offers a word as a prefix or preverb before another word.
func (r *Resolver) offerPrefixed(c *choice[[]Link], w *word) {
	for _, prefix := range slices.Concat(r.grammar.prefixes, r.grammar.preverbs) {
		if prefix[0] != w.head[0] {
			continue
		}
		for _, rest := range after(w.head, prefix) {
			base := r.member(w, rest, position{last: true}).best
			if len(rest) < 3 || base == nil || base.verbal() || base.prefix || !standsAlone(base.head, rest) || !joins(prefix, rest, w.head) || !r.crediblePrefix(w, prefix, base) {
				continue
			}
			c.offer(r.prefixed([]string{prefix}, lexicon.Inferred, []Link{link(base, lexicon.Base, lexicon.Inferred)}),
				r.fitness(w, base)+float64(len(rest))/4+bonus(w.sense.negative && prefix[0] == 'a' && len(prefix) < 3, 4))
		}
	}
}

func (r *Resolver) crediblePrefix(w *word, prefix string, base *word) bool {
	switch privative := prefix == "a" || prefix == "an"; {
	case privative && r.glossed():
		return w.sense.negative && (len(base.head) > 3 || r.related(w, base))
	case prefix == "A":
		return len(base.head) > 3 && base.head[0] != 'a' && r.verbBehind(base) != nil && r.related(w, base)
	case r.glossed():
		return r.related(w, base) && len(base.head) > 3 && !base.proper && base.weight >= 1.5 || len(prefix) > 2 && len(base.head) > 4 && base.weight >= familiar
	case prefix == "su" && base.head[0] == 'a': // as likely sva
		return false
	case len(prefix) < 3:
		return len(base.head) > 4 && base.weight >= w.weight && prefix != "ku"
	}
	return len(base.head) > 3 && base.weight >= familiar
}

// joins reports whether sandhi makes a word of two members.
func joins(first, second, word string) bool {
	stem := memberStems(first)[0]
	made := stem + second
	switch vowel := strings.ContainsRune("aAiIuUfeEoO", rune(second[0])); {
	case first == "a" || first == "an":
		return (first == "an") == vowel
	case sandhi.IsPreverb(first):
		return slices.ContainsFunc(sandhi.Prefix(first, second), func(made string) bool { return sameSounds(canonical(made), canonical(word)) })
	case vowel || !sameSounds(made, word) || !strings.ContainsRune("aAiIuUfeo", rune(made[len(made)-len(second)-1])):
		made = sandhi.Compound(stem, second)
	}
	return sameSounds(canonical(made), canonical(word))
}

// compound links a word to two entries that sandhi joins into it. A non-nil last is the second.
func (r *Resolver) compound(w, last *word) []Link {
	if slices.ContainsFunc(lowerings(w.head), func(plain string) bool { return plain != w.head && r.named(plain) != nil }) {
		return nil // it is the vṛddhi of a compound, whose first member is not the one that it seems to have
	}
	var c choice[[]Link]
	for end := 2; end < len(w.head)-1; end++ {
		for _, spelt := range firstMembers(w.head[:end]) {
			if key := canonical(spelt); len(r.heads[key])+len(r.stems[key]) == 0 {
				continue
			}
			first := r.exactly(w, spelt, position{first: true})
			for _, rest := range after(w.head, spelt) {
				if len(rest) < 2 || !first.found {
					continue
				}
				second := r.member(w, rest, position{last: true})
				if second.found && last == nil && !standsAlone(second.best.head, rest) {
					continue
				}
				if last != nil && second.found && second.best.head == last.head {
					second.best = last
				}
				if second.found && (second.best == last || last == nil && r.credibleMembers(w, first.best, second.best)) && joins(spelt, rest, w.head) {
					links := []Link{link(first.best, lexicon.Member, lexicon.Inferred), link(second.best, lexicon.Member, lexicon.Inferred)}
					if last != nil {
						links[1].Edge.Evidence = lexicon.Stated
					}
					// By form alone, vidyā-dhara is likelier than vidyā-adhara.
					hidden := !r.glossed() && strings.HasSuffix(spelt, "A") && rest[0] == 'a' && r.named(rest[1:]) != nil
					c.offer(links, first.score+second.score+float64(min(len(spelt), len(rest), 5))-bonus(hidden, 2))
				}
			}
		}
	}
	return c.best
}

// standsAlone reports whether a stem is a last member as it is spelt, but for the length of its last
// vowel or a final n.
func standsAlone(stem, member string) bool {
	stem = strings.TrimSuffix(stem, "n")
	return stem != "" && stem[len(stem)-1]|0x20 == member[len(member)-1]|0x20 || strings.HasSuffix(member, "n") || strings.HasSuffix(member, "m")
}

// exactly is like member, for a stem that is already as the dictionary would list it.
func (r *Resolver) exactly(w *word, stem string, at position) choice[*word] {
	var c choice[*word]
	r.offerMembers(&c, w, stem, at, 0)
	return c
}

// firstMembers returns the stems that the beginning of a compound may be, if it is cut just after them.
func firstMembers(start string) []string {
	stems := append([]string{start}, unjoined(start)...)
	if body := start[:len(start)-1]; strings.ContainsRune("eoEO", rune(start[len(start)-1])) {
		stems = append(stems, body+"a", body+"A", body+"an")
	} else if strings.HasSuffix(start, "I") {
		stems = append(stems, body+"in")
	}
	return stems
}

// credibleMembers reports whether there is reason to believe a cut: each member must be close in
// sense to the word, or common, or too long to fit by chance.
func (r *Resolver) credibleMembers(w, first, second *word) bool {
	inner := w.family == none // w is the rest of what is known to be a compound
	sure := 0
	for _, m := range [...]*word{first, second} {
		switch {
		case m.kind != lexicon.Word || m.prefix:
			return false
		case r.related(w, m) && len(m.head) > 2:
			sure += 2
		case len(m.head) < 6 && m.weight < 1.5:
			return false
		case len(m.head) > 3 && m.weight >= familiar, len(m.head) > 5 && (inner || m.weight >= 2), len(m.head) > 7,
			m == first && len(m.head) == 3 && !r.glossed() && (m.underived && m.weight >= frequent || m.declined && m.weight >= everyday): // tri, sva
			sure++
		case len(m.head) > 3 && (inner || !r.glossed()) || m.weight >= frequent && (m.declined || m.underived):
		default:
			return false
		}
	}
	if !inner && r.glossed() {
		return sure > 2 && len(second.head) > 3 || sure == 2 && len(w.head) > 11
	}
	return sure > 2 || sure == 2 && (len(w.head) > 8 || !r.glossed())
}

// inferVerb links a verb to its preverbs and root, or to the noun that it is made from.
func (r *Resolver) inferVerb(w *word) []Link {
	denominative := slices.Contains(w.classes, lexicon.DenominativeClass)
	if c := r.secondary(w, nil, denominative); c.found && denominative {
		return []Link{c.best}
	}
	var c choice[[]Link]
	readings := verb.Parse(w.head)
	for _, v := range readings {
		relation := map[morph.Conjugation]lexicon.Relation{morph.Primary: lexicon.Base, morph.Causative: lexicon.Causative,
			morph.Desiderative: lexicon.Desiderative, morph.Intensive: lexicon.Intensive}[v.Conjugation]
		for _, root := range r.named(v.Root.Name) {
			if root.verbal() && root.id != w.id && relation != "" {
				l := link(root, relation, lexicon.Inferred)
				if at := slices.IndexFunc(readings, func(other verb.Verb) bool { return other.Root.Name != root.head }); at >= 0 && !r.related(w, root) {
					l.Edge.Doubt = "or √" + iast(readings[at].Root.Name)
				}
				c.offer(r.prefixed(v.Preverbs, lexicon.Inferred, []Link{l}), r.fitness(w, root))
			}
		}
	}
	if s := r.secondary(w, nil, false); !c.found && s.found {
		return []Link{s.best}
	}
	return c.best
}
