package lookup

import (
	"context"
	"regexp"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
)

// conjugatedAs returns the readings of a form that a root of the dictionary makes. It serves the core
// lexicon, which has no index of forms, for the rare tenses that the model leaves out. A root takes some
// milliseconds to conjugate, so only the few that could begin the form are tried.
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

// What conjugation can make of each part of a root, in SLP1. A sound that is not listed stays as it is.
var (
	onsets = map[byte]string{
		'c': "ck", 'j': "jg", 'h': "hG", 'g': "gG", 'G': "Gk", 'd': "dD", 'D': "Dd", 'b': "bB", 'B': "Bb",
		's': "sz", 'z': "zs", 'n': "nR", 't': "tw", 'T': "TW", 'r': "rl",
	}
	grades = map[byte]string{
		'a': "aAeIo", 'A': "AIiaeEuO", 'i': "iIeEaA", 'I': "iIeEaA", 'u': "uUoOaA", 'U': "uUoOaA",
		'f': "faArIUiu", 'F': "faArIUiu", 'x': "xa", 'e': "eAIiaEuUO", 'E': "EAIiaeuO", 'o': "oAIiayeuO",
	}
	codas = map[byte]string{
		'c': "ckgS", 'C': "CcSzkwq", 'j': "jkgzwq", 'S': "SkzwqQ", 'z': "zkwqQ", 'h': "hkgQqwdtD", 'q': "qw", 'w': "wq",
		't': "td", 'T': "Ttd", 'd': "dtnHR", 'D': "DdtH", 'p': "pb", 'B': "Bpb", 'k': "kg", 'l': "l", 'r': "r",
	}
	// semivowels become vowels in weak stems (samprasāraṇa).
	semivowels = map[byte]string{'y': "iIeE", 'v': "uUoO", 'r': "f"}
)

const vowels = "aAiIuUfFxeEoO"

// reduplication matches an augment, or a reduplicated syllable with one or without.
var reduplication = regexp.MustCompile(`^(a|a?[^aAiIuUfFxeEoO]?[aAiIuUeoO]([MNYRnmrl]|[rnl][iI])?|E|O|An)c?$`)

// mayMake reports whether a form can begin with a root, after at most an augment and a reduplication. It
// knows no stem that is borrowed from another root (paśya for dṛś); the model has those.
func mayMake(root, form string) bool {
	const longest = 6 // of those
	for at := 0; at <= min(longest, len(form)-2); at++ {
		if begins(root, form[at:], at > 0) && (at == 0 || reduplication.MatchString(form[:at])) {
			return true
		}
	}
	return false
}

// begins reports whether a form begins with some shape of a root. After a reduplication the root may
// have lost its vowel.
func begins(root, form string, reduplicated bool) bool {
	vowel := strings.IndexAny(root, vowels)
	if vowel < 0 || len(form) <= vowel {
		return false
	}
	for i := range vowel {
		if i == vowel-1 && strings.IndexByte(semivowels[root[i]], form[i]) >= 0 {
			return hasCoda(root[vowel+1:], form[i+1:])
		}
		if form[i] != root[i] && strings.IndexByte(onsets[root[i]], form[i]) < 0 {
			return false
		}
	}
	rest, coda := form[vowel:], root[vowel+1:]
	switch {
	case strings.IndexByte(grades[root[vowel]], rest[0]) >= 0:
		return hasCoda(coda, rest[1:])
	case coda == "":
		return rest[0] == 'y' || rest[0] == 'v'
	}
	lost := reduplicated && vowel > 0 && root[vowel] == 'a'
	return lost && (rest[0] == coda[0] || strings.IndexByte(codas[coda[0]], rest[0]) >= 0)
}

// hasCoda reports whether the last consonant of a root comes soon, after at most a glide and a nasal infix.
func hasCoda(coda, rest string) bool {
	if coda == "" {
		return true
	}
	sounds, listed := codas[coda[len(coda)-1]]
	return !listed || strings.ContainsAny(rest[:min(len(rest), len(coda)+3)], sounds)
}
