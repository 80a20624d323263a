package agreement

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/treebank"
)

// A Case is one sentence as each of its annotators has it.
type Case struct {
	opinions []opinion // in the order of the treebanks
}

type opinion struct {
	*bank
	number int
}

func (o opinion) tree() Tree { return o.Trees[o.number] }

// Gather pairs the sentences of the treebanks as [Compare] does, and returns a case for each
// sentence to which at least one of them gives heads. The cases are not safe for concurrent use.
func Gather(ctx context.Context, treebanks ...Treebank) ([]*Case, error) {
	banks, err := newBanks(treebanks)
	if err != nil {
		return nil, err
	}
	var cases []*Case
	caseOf := make([][]*Case, len(banks))
	for k, b := range banks {
		caseOf[k] = make([]*Case, len(b.Trees))
		taken := map[*Case]bool{}
		for j, earlier := range banks[:k] {
			pairs, err := pairSentences(ctx, earlier, b)
			if err != nil {
				return nil, err
			}
			for _, p := range pairs {
				if c := caseOf[j][p.number[0]]; caseOf[k][p.number[1]] == nil && !taken[c] {
					caseOf[k][p.number[1]], taken[c] = c, true
				}
			}
		}
		for number, tree := range b.Trees {
			if caseOf[k][number] == nil {
				caseOf[k][number] = &Case{}
				cases = append(cases, caseOf[k][number])
			}
			if c := caseOf[k][number]; tree.Sentence.HasHeads() {
				c.opinions = append(c.opinions, opinion{b, number})
			}
		}
	}
	return slices.DeleteFunc(cases, func(c *Case) bool { return len(c.opinions) == 0 }), nil
}

// Places returns where the sentence stands in each treebank that has a tree for it.
func (c *Case) Places() []Place {
	places := make([]Place, len(c.opinions))
	for i, o := range c.opinions {
		places[i] = Place{o.Name, o.tree().Sentence.ID(), o.number + 1}
	}
	return places
}

// Text returns the sentence as the first of those treebanks has it.
func (c *Case) Text() string { return c.opinions[0].tree().Sentence.Text() }

// Names reports whether p, whose unknown parts are left zero, can mean the other place.
func (p Place) Names(other Place) bool {
	return (p.Treebank == "" || p.Treebank == other.Treebank) && (p.ID != "" || p.Number > 0) &&
		(p.ID == "" || p.ID == other.Label()) && (p.Number == 0 || p.Number == other.Number)
}

// A Choice says whom to follow. Its zero value follows the majority.
type Choice struct {
	// Treebank gives the words, and every arc that Words does not name. If it is empty, the words
	// are divided as most annotators divide them, and those arcs go by majority.
	Treebank string
	// Words names the treebank whose head and relation a word takes, by the word's index.
	Words map[int]string
}

// A Ground is the reason for which an arc was taken.
type Ground string

// The grounds of a decision.
const (
	Unanimous Ground = "unanimous"
	Majority  Ground = "majority" // more votes than any other arc
	Tie       Ground = "tie"      // as many as another, and the treebank named first prevailed
	ForTree   Ground = "tree"     // the arcs with most votes did not make a tree
	Alone     Ground = "alone"    // only one annotator attached the word
	Chosen    Ground = "choice"
	Edited    Ground = "edit" // changed afterwards
)

// The MISC attributes that record a decision.
const (
	groundAttribute = "ArcBy"
	sourceAttribute = "ArcFrom"
	tagsAttribute   = "TagsFrom"
)

// A Decision says where the head and relation of one word came from.
type Decision struct {
	Word   int      `json:"word"`
	Ground Ground   `json:"ground"`
	From   []string `json:"from"` // the treebanks that have this arc, or who edited it
}

// Decisions returns the decisions that an adjudicated sentence records.
func Decisions(s *treebank.Sentence) (decisions []Decision) {
	for i := range s.Words {
		if w := &s.Words[i]; w.Attribute(groundAttribute) != "" {
			decisions = append(decisions, Decision{i + 1, Ground(w.Attribute(groundAttribute)), strings.Split(w.Attribute(sourceAttribute), ",")})
		}
	}
	return decisions
}

// Follows reports whether the arc is one that a treebank has.
func (d Decision) Follows(name string) bool {
	return d.Ground != Edited && slices.Contains(d.From, attributeList([]string{name}))
}

// MarkEdits credits an editor with each decided arc that differs between two versions of a sentence.
func MarkEdits(before, after *treebank.Sentence, editor string) {
	for i := range min(len(before.Words), len(after.Words)) {
		if v, w := &before.Words[i], &after.Words[i]; w.Attribute(groundAttribute) != "" && !sameArc(*v, *w) {
			record(w, Edited, []string{editor})
		}
	}
}

func sameArc(v, w treebank.Word) bool { return v.Head == w.Head && v.Relation == w.Relation }

func record(w *treebank.Word, ground Ground, from []string) {
	w.SetAttribute(groundAttribute, string(ground))
	w.SetAttribute(sourceAttribute, attributeList(from))
}

func attributeList(names []string) string {
	clean := make([]string, len(names))
	for i, name := range names {
		clean[i] = strings.Join(strings.FieldsFunc(name, func(r rune) bool { return r <= ' ' || r == '|' || r == ',' }), "_")
	}
	return strings.Join(clean, ",")
}

// ErrNoTree says that the arcs on offer, or the ones chosen, do not make a tree.
var ErrNoTree = errors.New("these arcs do not make a tree")

// Decide merges the annotations into one tree, each word of which records its [Decision]. No arc
// is invented. The constituency tree of the annotator who gave the words is kept if no arc changed.
func (c *Case) Decide(choice Choice) (Tree, error) {
	base, err := c.base(choice.Treebank)
	if err != nil {
		return Tree{}, err
	}
	ballots := c.ballots(base)
	if err := restrict(ballots, choice); err != nil {
		return Tree{}, err
	}
	heads, err := bestTree(ballots)
	if err != nil {
		return Tree{}, err
	}
	original := base.tree()
	s := original.Sentence.Clone()
	for i := range s.Words {
		ballots[i].apply(&s.Words[i], heads[i])
	}
	if err := s.Validate(); err != nil {
		return Tree{}, fmt.Errorf("%w: %w", ErrNoTree, err)
	}
	if slices.EqualFunc(s.Words, original.Sentence.Words, sameArc) {
		return Tree{s, original.Record}, nil
	}
	s.Empty = nil // the enhanced graph was built on other arcs
	for i := range s.Words {
		s.Words[i].Deps = ""
	}
	return Tree{Sentence: s}, nil
}

// base returns the named opinion, or else the first of those whose words most others share.
func (c *Case) base(name string) (opinion, error) {
	if name != "" {
		if i := slices.IndexFunc(c.opinions, func(o opinion) bool { return o.Name == name }); i >= 0 {
			return c.opinions[i], nil
		}
		return opinion{}, fmt.Errorf("%q has no tree for this sentence", name)
	}
	best, most := c.opinions[0], 0
	for _, o := range c.opinions {
		sharing := 0
		for _, other := range c.opinions {
			if p := o.with(other); p.units == len(p.unit[0]) && p.units == len(p.unit[1]) {
				sharing++
			}
		}
		if sharing > most {
			best, most = o, sharing
		}
	}
	return best, nil
}

func (o opinion) with(other opinion) *pair {
	return newPair([2]*bank{o.bank, other.bank}, o.number, other.number)
}

// A vote is one annotator's view of a word, with the head given among the base's words.
type vote struct {
	name     string
	head     int
	relation string         // empty if the annotator has another label set than the base
	tags     *treebank.Word // nil if the annotator did not tag this very word
	lemma    string         // in one spelling
}

// A ballot is the votes on one word, in the order of the treebanks.
type ballot struct {
	votes  []vote
	chosen bool
}

// ballots collects the votes. An annotator whose head the base lacks abstains.
func (c *Case) ballots(base opinion) []ballot {
	ballots := make([]ballot, len(base.tree().Sentence.Words))
	for _, o := range c.opinions {
		p, comparable := base.with(o), !base.labels.differ(o.labels)
		for unit := range p.units {
			w, head := p.word(1, unit), p.head(1, unit)
			v := vote{name: o.Name}
			if head >= 0 {
				v.head = p.top[0][head] + 1
			} else if head != rootHead {
				continue
			}
			if comparable {
				v.relation = relationOf(w)
			}
			if w.UPOS != "" && !p.joined(unit) {
				lemma, tags := o.read(w.Lemma), *w
				if to := base.schemeOf(p.word(0, unit).Form); to != o.schemeOf(w.Form) {
					tags.Lemma = lemma.In(to)
				}
				v.tags, v.lemma = &tags, lemma.Canonical().SLP1()
			}
			ballots[p.top[0][unit]].votes = append(ballots[p.top[0][unit]].votes, v)
		}
	}
	return ballots
}

// restrict leaves each word for which there is a choice with the chosen vote alone.
func restrict(ballots []ballot, choice Choice) error {
	for word := range choice.Words {
		if word < 1 || word > len(ballots) {
			return fmt.Errorf("there is no word %d: the sentence has %d", word, len(ballots))
		}
	}
	for i := range ballots {
		name := cmp.Or(choice.Words[i+1], choice.Treebank)
		if name == "" {
			continue
		}
		votes := slices.DeleteFunc(ballots[i].votes, func(v vote) bool { return v.name != name })
		if len(votes) == 0 {
			return fmt.Errorf("%w: %s gives word %d no head among these words", ErrNoTree, name, i+1)
		}
		ballots[i] = ballot{votes, true}
	}
	return nil
}

// parties groups the votes that have a key by that key, the largest group first, and equal ones in
// the order of their first voters.
func parties[K comparable](votes []vote, key func(vote) (K, bool)) (groups [][]vote) {
	index := map[K]int{}
	for _, v := range votes {
		k, ok := key(v)
		if !ok {
			continue
		}
		if _, seen := index[k]; !seen {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], v)
	}
	slices.SortStableFunc(groups, func(g, h []vote) int { return len(h) - len(g) })
	return groups
}

func (b ballot) byHead() [][]vote {
	return parties(b.votes, func(v vote) (int, bool) { return v.head, true })
}

func names(votes []vote) (names []string) {
	for _, v := range votes {
		names = append(names, v.name)
	}
	return names
}

// apply gives a word its head, the relation that most of that head's voters gave, and the tags
// that most annotators gave.
func (b ballot) apply(w *treebank.Word, head int) {
	heads := b.byHead()
	winners := heads[slices.IndexFunc(heads, func(g []vote) bool { return g[0].head == head })]
	relations := parties(winners, func(v vote) (string, bool) { return v.relation, v.relation != "" })
	ground, from := b.ground(heads, winners, relations), winners
	w.Head = head
	switch {
	case len(relations) > 0:
		from = relations[0]
		w.Relation = from[0].relation
	case head == 0:
		w.Relation = "root"
	case w.Relation == "root" || w.Relation == "":
		w.Relation = "dep"
	}
	if w.Relation == "_" {
		w.Relation = ""
	}
	record(w, ground, names(from))
	w.SetAttribute(tagsAttribute, "")
	analyses := parties(b.votes, func(v vote) (analysis [3]string, ok bool) {
		if v.tags == nil {
			return analysis, false
		}
		return [3]string{v.lemma, v.tags.UPOS, v.tags.Feats}, true
	})
	if len(analyses) > 1 || len(analyses) == 1 && (b.chosen || w.UPOS == "") {
		tags := analyses[0][0].tags
		w.Lemma, w.UPOS, w.XPOS, w.Feats = tags.Lemma, tags.UPOS, tags.XPOS, tags.Feats
		w.SetAttribute(tagsAttribute, attributeList(names(analyses[0])))
	}
}

func (b ballot) ground(heads [][]vote, winners []vote, relations [][]vote) Ground {
	tied := func(groups [][]vote) bool { return len(groups) > 1 && len(groups[0]) == len(groups[1]) }
	switch {
	case b.chosen:
		return Chosen
	case len(b.votes) == 1:
		return Alone
	case len(winners) < len(heads[0]):
		return ForTree
	case tied(heads) || tied(relations):
		return Tie
	case len(heads) > 1 || len(relations) > 1:
		return Majority
	}
	return Unanimous
}
