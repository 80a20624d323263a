package citation

import "slices"

// ByLexeme narrows a match by lemma to the words that the corpus numbers as one of the given lexemes.
// If its annotators number them all otherwise, the match is [ByHomonym]. The status stays, since
// corpus and dictionary often divide one word differently.
func (c *Checker) ByLexeme(r Result, lemmaIDs []int) (Result, error) {
	if r.Match != ByLemma || len(lemmaIDs) == 0 || r.Place.Chapter.Edition != nil {
		return r, nil
	}
	words, err := c.words(r.Place)
	var same []Mark
	for _, w := range words {
		if (w.LemmaID == 0 || slices.Contains(lemmaIDs, w.LemmaID)) && slices.Contains(r.Marks, w.Mark) {
			same = append(same, w.Mark)
		}
	}
	if same != nil {
		r.Marks = same
		return r, err
	}
	reason := "the corpus files the word under a homonym of this entry"
	if r.Reason != "" {
		reason = r.Reason + "; " + reason
	}
	r.Match, r.Reason = ByHomonym, reason
	return r, err
}
