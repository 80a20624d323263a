package treetag

import (
	"context"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/syntax"
	"nirukta/treebank"
)

// Refine settles those relations of a converted sentence that depend on the voice and on what the verb governs. A list
// of kārakas gives way to one of them, and goes to Candidates in MISC. In Universal Dependencies, passives and the
// locative absolute get their own relations. The sentence need not have been tagged.
func (t *Tagger) Refine(ctx context.Context, s *treebank.Sentence, labels treebank.Labels) {
	if labels != treebank.KarakaLabels && labels != treebank.UDLabels || s.Validate() != nil {
		return
	}
	tree := syntax.FromSentence(s)
	for i, r := range t.choose(ctx, s) {
		w := &tree[i]
		if r.lemma != "" {
			w.Lemma, w.Tag = r.last, r.tag
		}
		if s.Words[i].Covert() && w.UPOS == "AUX" {
			w.Tag = morph.Tag{Mood: "Ind", Person: "3"}
		}
		if w.UPOS == "PROPN" && w.Tag.Gender == "Neut" {
			w.UPOS = "NOUN" // a place
		}
	}
	if labels == treebank.UDLabels {
		tree.MarkVoice()
	} else {
		tree.Decide()
	}
	tree.WriteArcs(s)
	for i := range tree {
		if w := &s.Words[i]; tree[i].Candidates != nil {
			w.SetAttribute("Candidates", strings.Join(tree[i].Candidates, "/"))
			if w.Attribute("Sutra") != "" && tree[i].Sutra != "" {
				w.SetAttribute("Sutra", tree[i].Sutra)
			}
		}
	}
}
