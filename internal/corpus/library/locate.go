package library

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
)

// A line is located in two steps. Every stretch of its letters is looked up as a lemma and as a form,
// and each that the corpus has votes for its sentences, a rare one more. The letters around the
// sentences with most votes are then compared with the line's. So the cost does not depend on how
// the line is spaced, and hardly on the size of the corpus.
const (
	// MinLine and MaxLine bound the letters of a line that is located.
	MinLine = 8
	MaxLine = 400

	shortestClue, longestClue = 3, 16
	commonestClue             = 20_000 // words; a commoner one has no vote
	candidates                = 80     // sentences of each source that are compared
	leastLikeness             = 0.6
	likenessBelowBest         = 0.25
)

// A Location is a verse that has a line, or nearly.
type Location struct {
	*Passage
	// Likeness is the share of the line's runs of four letters that the passage has.
	Likeness float64 `json:"likeness"`
}

type location struct {
	place    Place
	likeness float64
}

// Find returns the places where a line stands, the likest first, and at most so many.
func (lib *Library) Find(ctx context.Context, line script.Text, most int) ([]Location, error) {
	letters := Letters(line)
	if len(letters) < MinLine {
		return nil, fmt.Errorf("%q is too short to locate: give at least %d letters, or use concordance", line, MinLine)
	}
	if err := limit.Check("the length of a line to locate", len(letters), MaxLine, "letters"); err != nil {
		return nil, err
	}
	found, err := lib.search(ctx, query{line, letters, Letters})
	if err == nil && len(found) == 0 { // it may have been typed without diacritics
		found, err = lib.search(ctx, query{script.Text{}, line.Fold(), script.Text.Fold})
	}
	if err != nil {
		return nil, err
	}
	return lib.best(found, most)
}

// A query is a line's letters, and the function that gives a text's in the same spelling. One that
// ignores diacritics has no line.
type query struct {
	line    script.Text
	letters string
	spell   func(script.Text) string
}

func (lib *Library) search(ctx context.Context, q query) (found []location, err error) {
	clues := cluesOf(q.line)
	for _, shelf := range lib.order {
		if q.line.IsZero() {
			if clues, err = shelf.lemmasIn(q.letters); err != nil {
				return nil, err
			}
		}
		sentences, err := shelf.vote(ctx, clues)
		if err != nil {
			return nil, err
		}
		for _, n := range sentences {
			l, err := shelf.compare(n, q)
			if err != nil {
				return nil, err
			}
			if l.likeness >= leastLikeness {
				found = append(found, l)
			}
		}
	}
	return found, nil
}

// lemmasIn returns the lemmas that stand among letters without diacritics, but for their last sound.
// It reads every lemma.
func (s *Shelf) lemmasIn(folded string) (lemmas []script.Text, err error) {
	c, err := s.corpus()
	if err != nil {
		return nil, err
	}
	all, err := c.Dictionary(corpus.Lemma)
	if err != nil {
		return nil, err
	}
	for code := range all.Len() {
		lemma := c.Text(all.Value(uint32(code)))
		if key := lemma.Fold(); len(key) > shortestClue && strings.Contains(folded, key[:len(key)-1]) {
			lemmas = append(lemmas, lemma)
		}
	}
	return lemmas, nil
}

// cluesOf returns each stretch of the line's sounds, and each as a stem in -a.
func cluesOf(line script.Text) []script.Text {
	sounds := strings.Map(func(r rune) rune {
		if r > 'z' || !script.IsPhoneme(byte(r)) {
			return -1
		}
		return r
	}, line.Plain().SLP1())
	clues := map[string]bool{}
	for i := range sounds {
		for end := i + shortestClue; end <= min(len(sounds), i+longestClue); end++ {
			clues[sounds[i:end]] = true
			if script.IsConsonant(sounds[end-1]) {
				clues[sounds[i:end]+"a"] = true
			}
		}
	}
	var texts []script.Text
	for _, clue := range slices.Sorted(maps.Keys(clues)) {
		texts = append(texts, script.FromSLP1(clue))
	}
	return texts
}

// vote returns the sentences that have the rarest of the clues.
func (s *Shelf) vote(ctx context.Context, clues []script.Text) ([]int, error) {
	c, err := s.corpus()
	if err != nil {
		return nil, err
	}
	votes := map[int]float64{}
	for _, column := range []corpus.Column{corpus.Lemma, corpus.Unsandhied} {
		for _, clue := range clues {
			count, err := c.Count(column, clue)
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			if count == 0 || count > commonestClue {
				continue
			}
			words, err := c.Find(column, clue)
			if err != nil {
				return nil, err
			}
			weight := math.Log(1 + float64(c.WordCount())/float64(count))
			for sentences := c.SentencesOf(words).Iterator(); sentences.HasNext(); {
				votes[int(sentences.Next())] += weight
			}
		}
	}
	// A long sentence has many clues by chance.
	type candidate struct {
		sentence int
		score    float64
	}
	ranked := make([]candidate, 0, len(votes))
	for n, total := range votes {
		ranked = append(ranked, candidate{n, total / math.Sqrt(10+float64(c.Start(n+1)-c.Start(n)))})
	}
	slices.SortFunc(ranked, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.score, a.score), a.sentence-b.sentence)
	})
	var sentences []int
	for _, best := range ranked[:min(len(ranked), candidates)] {
		sentences = append(sentences, best.sentence)
	}
	return sentences, nil
}

// compare finds the run of sentences around the nth that is most like the letters. A sentence is
// added only if it brings a tenth of them.
func (s *Shelf) compare(n int, q query) (location, error) {
	const reach, gain = 4, 0.1
	ch := s.ChapterOf(n)
	from := max(ch.First, n-reach)
	texts, err := ch.texts(from, min(ch.End, n+reach+1))
	if err != nil {
		return location{}, err
	}
	around := make([]string, len(texts))
	for i, text := range texts {
		around[i] = q.spell(text)
	}
	likeness := func(first, end int) float64 { return nearLikeness(q.letters, strings.Join(around[first:end], "")) }
	first, end := n-from, n-from+1
	for first > 0 && likeness(first-1, end) > likeness(first, end)+gain {
		first--
	}
	for end < len(around) && likeness(first, end+1) > likeness(first, end)+gain {
		end++
	}
	for first+1 < end && likeness(first+1, end)+gain >= likeness(first, end) {
		first++
	}
	for first+1 < end && likeness(first, end-1)+gain >= likeness(first, end) {
		end--
	}
	return location{Place{Chapter: ch, First: from + first, End: from + end}, likeness(first, end)}, nil
}

// nearLikeness is the best [Likeness] to any stretch of a text that is twice as long as the quotation.
func nearLikeness(quotation, text string) (best float64) {
	for at := 0; at == 0 || at+len(quotation) < len(text); at += len(quotation)/2 + 1 {
		best = max(best, Likeness(quotation, text[at:min(len(text), at+2*len(quotation))]))
	}
	return best
}

// best widens the likest locations to whole verses, and leaves out those that overlap.
func (lib *Library) best(found []location, most int) ([]Location, error) {
	slices.SortStableFunc(found, func(a, b location) int { return cmp.Compare(b.likeness, a.likeness) })
	var places []Place
	var locations []Location
	for _, l := range found {
		place, err := lib.VersesAround(l.place)
		if err != nil {
			return nil, err
		}
		if len(locations) == most || l.likeness < found[0].likeness-likenessBelowBest {
			break
		}
		overlaps := func(p Place) bool {
			return p.Chapter == place.Chapter && p.First < place.End && place.First < p.End
		}
		if slices.ContainsFunc(places, overlaps) {
			continue
		}
		p, err := lib.Passage(place)
		if err != nil {
			return nil, err
		}
		places, locations = append(places, place), append(locations, Location{p, math.Round(100*l.likeness) / 100})
	}
	return locations, nil
}

// VersesAround widens a run of sentences to the numbered verses that they are in.
func (lib *Library) VersesAround(run Place) (Place, error) {
	verses, err := lib.Verses(run.Chapter)
	if err != nil {
		return run, err
	}
	first, last := verseAt(verses, run.First), verseAt(verses, run.End-1)
	if first.Number == "" {
		return run, nil
	}
	place := run.Chapter.At(first)
	place.End = max(place.End, run.End)
	if last != first && first.isPlain() && last.isPlain() {
		place.Verse, place.End = first.Number+"-"+last.Number, last.End
	}
	return place, nil
}
