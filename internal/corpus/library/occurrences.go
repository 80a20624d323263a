package library

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
)

// Editions returns the work's chapters as each source, or each text in a source, has them.
func (w *Work) Editions() (editions [][]*Chapter) {
	for _, ch := range w.Held {
		last := len(editions) - 1
		if last < 0 || editions[last][0].Source != ch.Source || editions[last][0].Edition != ch.Edition {
			editions, last = append(editions, nil), last+1
		}
		editions[last] = append(editions[last], ch)
	}
	return editions
}

// Copies returns every copy of a chapter, the best first.
func (lib *Library) Copies(ch *Chapter) []*Chapter {
	w, tokens := lib.citedWork(ch)
	return w.find(tokens)
}

// IsExcerpt reports whether the chapter is one of the few verses that are built into the program.
func (ch *Chapter) IsExcerpt() bool { return ch.shelf.Starter }

// wordsOf returns the words of some chapters of one source whose lemma has one of the spellings.
func wordsOf(chapters []*Chapter, spellings []script.Text) (*corpus.Corpus, *roaring.Bitmap, error) {
	c, err := chapters[0].Corpus()
	if err != nil {
		return nil, nil, err
	}
	words, within := roaring.New(), roaring.New()
	for _, spelling := range spellings {
		found, err := c.Find(corpus.Lemma, spelling)
		if err != nil {
			return nil, nil, err
		}
		words.Or(found)
	}
	for _, ch := range chapters {
		within.AddRange(uint64(ch.FirstWord), uint64(ch.EndWord))
	}
	words.And(within)
	return c, words, nil
}

// ChaptersWith returns the first line with a lemma in each chapter of the edition that ch is in.
func (lib *Library) ChaptersWith(ch *Chapter, spellings []script.Text) (map[*Chapter]Place, error) {
	editions := lib.WorkOf(ch).Editions()
	i := slices.IndexFunc(editions, func(chapters []*Chapter) bool { return slices.Contains(chapters, ch) })
	c, words, err := wordsOf(editions[i], spellings)
	if err != nil {
		return nil, err
	}
	places := map[*Chapter]Place{}
	for it := words.Iterator(); it.HasNext(); {
		n := c.SentenceOf(it.Next())
		in := ch.shelf.ChapterOf(n)
		if places[in], err = lib.VersesAround(Place{Chapter: in, First: n, End: n + 1}); err != nil {
			return nil, err
		}
		it.AdvanceIfNeeded(in.EndWord)
	}
	return places, nil
}

// Occurrences counts a lemma in the edition of a work that has it most, and returns the references of
// the first few verses that have it.
func (lib *Library) Occurrences(w *Work, spellings []script.Text, most int) (count int, refs []string, err error) {
	for _, chapters := range w.Editions() {
		c, words, err := wordsOf(chapters, spellings)
		if err != nil {
			return 0, nil, err
		}
		if int(words.GetCardinality()) <= count {
			continue
		}
		count, refs = int(words.GetCardinality()), nil
		for it := words.Iterator(); it.HasNext() && len(refs) < most; {
			place, err := lib.Locate(chapters[0].Source, c.SentenceOf(it.Next()))
			if err != nil {
				return 0, nil, err
			}
			refs = slices.Compact(append(refs, lib.Ref(place)))
			it.AdvanceIfNeeded(c.Start(place.End))
		}
	}
	return count, refs, nil
}
