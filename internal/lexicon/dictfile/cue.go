package dictfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/lexicon"
)

// The keywords of a cue: "when: ifc", "only: acc. before gam, yā".
const (
	whenWord = "when"
	onlyWord = "only"
)

var cueLabels = slices.Concat(lexicon.CueLabels[:]...)

// readCue reads a cue of the sense above: labels, and then a place with its words.
func (b *builder) readCue(word, value string) error {
	sense, err := b.lastSense(word)
	if err != nil {
		return err
	}
	if value == "" {
		return errors.New(`a cue is missing, such as "ifc", "pl." or "with sūrya, candra"`)
	}
	cue := lexicon.Cue{Only: word == onlyWord}
	for value != "" && cue.Place == "" {
		label, rest, _ := cut(value, " \t")
		value = strings.TrimSpace(rest)
		switch {
		case slices.Contains(cueLabels, label):
			cue.Grammar = append(cue.Grammar, label)
		case slices.Contains(lexicon.CuePlaces(), lexicon.CuePlace(label)):
			cue.Place = lexicon.CuePlace(label)
			cue.Words, err = appendEach(nil, value, b.scheme, readSanskrit)
		default:
			return fmt.Errorf("%.40q is not a cue: use the labels %s, "+
				"and then form, after, before or with and some words", label, strings.Join(cueLabels, " "))
		}
	}
	sense.Cues = append(sense.Cues, cue)
	return err
}

func (p *printer) cue(c lexicon.Cue) {
	word := whenWord
	if c.Only {
		word = onlyWord
	}
	parts := slices.Clone(c.Grammar)
	if c.Place != "" {
		parts = append(parts, string(c.Place), p.words(c.Words))
	}
	p.line("    "+word, strings.Join(parts, " "))
}
