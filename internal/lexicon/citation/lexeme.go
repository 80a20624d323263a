package citation

import (
	"slices"

	"nirukta/internal/corpus"
)

// ByLexeme narrows a match by lemma to the words that the corpus numbers as one of the given lexemes.
// If its annotators number them all otherwise, the match is [ByHomonym]. The status stays, since
// corpus and dictionary often divide one word differently.
func (r Result) ByLexeme(lemmaIDs []int) (Result, error) {
	if r.Match != ByLemma || len(lemmaIDs) == 0 || r.Place.Chapter.Edition != nil {
		return r, nil
	}
	sentences, err := r.Place.Chapter.Corpus()
	if err != nil {
		return r, err
	}
	reader := sentences.Reader()
	var same []Mark
	for _, mark := range r.Marks {
		s, err := reader.Sentence(mark.Sentence)
		if err != nil {
			return r, err
		}
		if id := corpus.LemmaID(s.Words[mark.Word-1].Misc); id == 0 || slices.Contains(lemmaIDs, id) {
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
