package model

import (
	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/interlinear"
)

// A CorrectionConnection is a page of corrections.
type CorrectionConnection = paging.Page[correction.Saved]

// A TokenChange is an [interlinear.Change] whose Sanskrit is as it was typed.
type TokenChange struct {
	At, Reading, Division string
	Words                 []GlossedWordChange
	Scope                 *correction.Scope
	Base                  int
	Author, Comment       string
}

// A GlossedWordChange is an [interlinear.WordChange] whose Sanskrit is as it was typed.
type GlossedWordChange struct{ Form, Lemma, Tag, Gloss string }

// In reads the change's Sanskrit in a scheme.
func (c TokenChange) In(from script.Scheme) interlinear.Change {
	change := interlinear.Change{
		At: c.At, Reading: c.Reading, Division: script.Decode(c.Division, from),
		Base: c.Base, Author: c.Author, Comment: c.Comment,
	}
	if c.Scope != nil {
		change.Scope = *c.Scope
	}
	for _, w := range c.Words {
		change.Words = append(change.Words, interlinear.WordChange{
			Form: script.Decode(w.Form, from), Lemma: script.Decode(w.Lemma, from), Tag: w.Tag, Gloss: w.Gloss,
		})
	}
	return change
}
