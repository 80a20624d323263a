package interlinear

import (
	"slices"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/pipeline"
)

// MaxProposals is the most stems that are proposed for a segment.
const MaxProposals = 8

var nounKinds = map[string]pipeline.StemKind{
	morph.Masc.String(): pipeline.MasculineStem,
	morph.Fem.String():  pipeline.FeminineStem,
	morph.Neut.String(): pipeline.NeuterStem,
}

// ProposeStems returns the nouns that a user could accept to vouch for some guessed analyses, in
// their order and each once.
func ProposeStems(guesses []pipeline.Reading) (stems []pipeline.AcceptedStem) {
	for _, guess := range guesses {
		stem := pipeline.AcceptedStem{Stem: guess.Lemma, Kind: nounKinds[morph.ParseTag(guess.Features).Gender]}
		if stem.Kind != "" && len(stems) < MaxProposals && !slices.Contains(stems, stem) {
			stems = append(stems, stem)
		}
	}
	return stems
}
