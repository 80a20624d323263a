package citation

import (
	"cmp"
	"context"
	"slices"

	"nirukta/internal/corpus/library"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// IsHomonym reports whether the cited verse has only a homonym of the word.
func (r Result) IsHomonym() bool { return r.Status == Verified && r.Match == ByHomonym }

// lemmaID returns the number that the corpus gives a word that was found, or 0.
func (c *Checker) lemmaID(chapter *library.Chapter, mark Mark) (int, error) {
	words, err := c.words(library.Place{Chapter: chapter, First: mark.Sentence, End: mark.Sentence + 1})
	if err != nil || chapter.Edition != nil { // the program analysed that, and may have chosen wrongly
		return 0, err
	}
	return words[mark.Word-1].LemmaID, nil
}

// byLexeme narrows a match by lemma to the words that the corpus numbers as one of the entry's lexemes.
// If its annotators number them all otherwise, the match is [ByHomonym]. The status stays, since
// corpus and dictionary often divide one word differently.
func (c *Checker) byLexeme(cit *Citation, r Result) (Result, error) {
	if r.Match != ByLemma || c.LemmaIDs == nil || r.Place.Chapter.Edition != nil {
		return r, nil
	}
	own, err := c.LemmaIDs(cit.Entry.Key)
	if len(own) == 0 || err != nil {
		return r, err
	}
	var same []Mark
	for _, mark := range r.Marks {
		id, err := c.lemmaID(r.Place.Chapter, mark)
		if err != nil {
			return r, err
		}
		if id == 0 || slices.Contains(own, id) {
			same = append(same, mark)
		}
	}
	if same != nil {
		r.Marks = same
		return r, nil
	}
	reason := "the corpus files the word under a homonym of this entry"
	if r.Reason != "" {
		reason = r.Reason + "; " + reason
	}
	r.Match, r.Reason = ByHomonym, reason
	return r, nil
}

// maxWitnesses is how many citations of an entry [Checker.CitedLexemes] follows.
const maxWitnesses = 12

// CitedLexemes returns the LemmaID of the entry's word in each of the first verses that it cites by
// the corpus's own numbers, and that have the word.
func (c *Checker) CitedLexemes(ctx context.Context, g *graph.Graph, key lexicon.Key) (ids []int, err error) {
	citations, err := Of(g, key)
	tried := 0
	for i := 0; i < len(citations) && tried < maxWitnesses && err == nil; i++ {
		cit := &citations[i]
		if !cit.isNumbered() || cit.work.isOther() || cit.commentary || c.texts.work(cit.work.title) == nil {
			continue
		}
		tried++
		r, err := c.byNumber(cit)
		if err != nil {
			return nil, err
		}
		if r.Status != Verified || r.Match != ByLemma {
			continue
		}
		id, err := c.lemmaID(r.Place.Chapter, r.Marks[0])
		if err != nil {
			return nil, err
		}
		if id != 0 {
			ids = append(ids, id)
		}
	}
	return ids, cmp.Or(err, ctx.Err())
}
