package lookup

import (
	"context"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
)

// conjugatedAs returns the readings of a form that a root of the dictionary makes. It serves the core
// lexicon, which has no index of forms, for the rare tenses that the model leaves out. A root takes a
// millisecond to conjugate, so only those whose consonants the form has are tried.
func (d *Dictionary) conjugatedAs(ctx context.Context, form script.Text) (found []Analysis, err error) {
	roots, err := d.roots.Get(func() (roots []forms.Lexeme, err error) {
		err = d.EachWithoutEdges(ctx, func(e *lexicon.Entry) error {
			if e.Kind == lexicon.Root {
				e.Preverbs = nil
				roots = append(roots, forms.LexemesOf(e)...)
			}
			return nil
		})
		return roots, err
	})
	if err != nil || len(form.SLP1()) < 3 || len(form.SLP1()) > forms.MaxLength {
		return nil, err
	}
	var likely []forms.Lexeme
	for _, root := range roots {
		if mayMake(root.Lemma, form.SLP1()) {
			likely = append(likely, root)
		}
	}
	index, err := forms.Build(ctx, likely)
	if err != nil {
		return nil, err
	}
	for _, hit := range index.Lookup(form.SLP1()) {
		root := index.Lexeme(hit.Lexeme)
		a := NewAnalysis(form, script.FromSLP1(root.Lemma), hit.Features.Tag())
		a.Lexemes = []lexicon.ID{lexicon.NewID(d.Name, lexicon.Key(root.Key))}
		found = append(found, a)
	}
	return found, nil
}

// hasFullIndex reports whether a general dictionary is loaded, whose index has the forms of the roots.
func (x *Lexicon) hasFullIndex(ctx context.Context) bool {
	const general = 20_000 // lexemes
	for _, d := range x.Dictionaries {
		if index, err := d.ImportedForms(ctx); err == nil && index.Len() >= general { // an error was met before
			return true
		}
	}
	return false
}

// alternants are the sounds, in SLP1, that conjugation can make of a root's first consonant.
var alternants = map[byte]string{
	'c': "ck", 'j': "jg", 'h': "hG", 'g': "gG", 'G': "Gk", 'd': "dDt", 'D': "Dd", 'b': "bB", 'B': "Bb",
	's': "sz", 'n': "nR", 'y': "yiIe", 'v': "vuUoO", 'S': "Sk", 'C': "C",
}

// mayMake reports whether a root's first consonant stands near the start of a form, after at most an
// augment and a reduplication.
func mayMake(root, form string) bool {
	const reach = 6
	if strings.IndexByte("aAiIuUfFxeEoO", root[0]) >= 0 {
		return strings.IndexByte("aAiIuUfFxeEoO", form[0]) >= 0
	}
	sounds, ok := alternants[root[0]]
	if !ok {
		sounds = root[:1]
	}
	return strings.ContainsAny(form[:min(len(form)-2, reach)], sounds)
}
