package parser

import (
	"nirukta/internal/base/vec"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment"
)

// The powers of the probabilities of the tags that a word came with, and of those that the parser would give it.
const ownTagPower, parserTagPower = 0.8, 0.4

// weighTags weighs the readings of the words of a pass over one sentence by the tags that the parser would give them.
func (p *pass) weighTags(readings []*segment.Word) {
	scores := p.classScores()
	for i, r := range readings {
		if len(r.Alternatives) > 0 {
			classes := scores.Value.Row(p.batch.Row(0, i))
			vec.Softmax(classes)
			encoder.Reweigh(r, classes, ownTagPower, parserTagPower)
		}
	}
}
