package agreement

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"nirukta/internal/base/limit"
)

// A match is two treebanks with their sentences paired.
type match struct {
	banks     [2]*bank
	pairs     []*pair
	headsOnly bool
	renamings []Confusion
	renamed   map[string]string // from A's name for a relation to B's
}

// CheckCount refuses too few or too many treebanks.
func CheckCount(treebanks int) error {
	if treebanks < 2 {
		return errors.New("two or more treebanks are needed")
	}
	return limit.Check("treebanks in one comparison", treebanks, MaxTreebanks, "treebanks")
}

func newBanks(treebanks []Treebank) ([]*bank, error) {
	if err := CheckCount(len(treebanks)); err != nil {
		return nil, err
	}
	banks := make([]*bank, len(treebanks))
	var group sync.WaitGroup
	for i, t := range treebanks {
		group.Go(func() { banks[i] = newBank(t) })
	}
	group.Wait()
	return banks, nil
}

// Compare compares every two of the treebanks. Of each two the earlier is A, which precision
// and recall take as the standard.
func Compare(ctx context.Context, treebanks ...Treebank) (*Report, error) {
	banks, err := newBanks(treebanks)
	if err != nil {
		return nil, err
	}
	var matches []*match
	for i, a := range banks {
		for _, b := range banks[i+1:] {
			m, err := newMatch(ctx, a, b)
			if err != nil {
				return nil, err
			}
			matches = append(matches, m)
		}
	}
	pooled := &tally{}
	if len(matches) > 1 {
		pooled.judges = countJudges(matches)
	}
	for _, m := range matches {
		if err := pooled.addMatch(ctx, m); err != nil {
			return nil, err
		}
	}
	if len(matches) > 1 {
		pooled.note("The overall figures pool %d pairs of treebanks, so a sentence or word counts once for each pair.", len(matches))
	}
	return pooled.finish(banks, matches), nil
}

func newMatch(ctx context.Context, a, b *bank) (*match, error) {
	pairs, err := pairSentences(ctx, a, b)
	if err != nil {
		return nil, err
	}
	m := &match{banks: [2]*bank{a, b}, pairs: pairs, headsOnly: a.labels.differ(b.labels), renamed: map[string]string{}}
	if m.headsOnly {
		return m, nil
	}
	relations := &table[string]{}
	for _, p := range pairs {
		for unit := range p.units {
			if p.attached(unit) {
				a, b := p.relations(unit)
				relations.add(a, b, cell{1, 1})
			}
		}
	}
	m.renamings = renamings(relations)
	for _, r := range m.renamings {
		m.renamed[r.A] = r.B
	}
	return m, nil
}

// addMatch adds two treebanks to the pooled counts, and their own scores to the matrix.
func (t *tally) addMatch(ctx context.Context, m *match) error {
	own := t
	if t.judges != nil {
		own = &tally{}
	}
	for _, p := range m.pairs {
		if err := ctx.Err(); err != nil {
			return err
		}
		var mismatches []Mismatch
		if p.hasTrees() {
			mismatches = m.mismatches(p)
		}
		if len(mismatches) > 0 {
			text := p.banks[0].read(p.tree(0).Sentence.Text())
			t.Differences = append(t.Differences, Difference{p.place(0), p.place(1), text, mismatches, p, m.headsOnly})
		}
		if t.add(m, p, mismatches); own != t {
			own.add(m, p, mismatches)
		}
	}
	a, b := m.banks[0], m.banks[1]
	t.Pairs = append(t.Pairs, PairScores{a.Name, b.Name, own.scores()})
	for _, r := range m.renamings {
		t.Renamings = append(t.Renamings, Renaming{r, a.Name, b.Name})
	}
	switch {
	case len(m.pairs) == 0:
		t.note("%s and %s have no sentence in common, by id or by words.", a.Name, b.Name)
	case own.Sentences == 0:
		t.note("No sentence has a tree in both %s and %s, so only tags are compared.", a.Name, b.Name)
	case m.headsOnly:
		t.note("%s and %s use different label sets (%s and %s), so they are compared on heads only.",
			a.Name, b.Name, a.labels.family(), b.labels.family())
	}
	return nil
}

func (t *tally) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

func (p *pair) place(side int) Place {
	return Place{p.banks[side].Name, p.tree(side).Sentence.ID(), p.number[side] + 1}
}

func (t *tally) finish(banks []*bank, matches []*match) *Report {
	r := t.Report
	r.Scores, r.Relations, r.Features, r.Brackets = t.scores(), t.relationScores(), t.features.scores(), t.brackets.score()
	r.Confusion = confusion(&t.labels)
	for _, b := range banks {
		r.Treebanks = append(r.Treebanks, b.coverage(matches))
	}
	for _, kind := range Kinds() {
		r.Kinds = append(r.Kinds, countKind(r.Differences, kind))
	}
	return &r
}

func (b *bank) coverage(matches []*match) Coverage {
	paired, compared := map[int]bool{}, map[int]bool{}
	for _, m := range matches {
		for side := range m.banks {
			if m.banks[side] != b {
				continue
			}
			for _, p := range m.pairs {
				if paired[p.number[side]] = true; p.hasTrees() {
					compared[p.number[side]] = true
				}
			}
		}
	}
	sentences := len(b.Trees) + b.LeftOut
	return Coverage{b.Name, b.labels.family(), sentences, len(compared), sentences - len(paired)}
}

func countKind(differences []Difference, kind Kind) KindCount {
	count := KindCount{Kind: kind}
	for _, d := range differences {
		if d.Has(kind) {
			count.Sentences++
		}
		for _, m := range d.Mismatches {
			if m.Kind == kind {
				count.Words++
			}
		}
	}
	return count
}
