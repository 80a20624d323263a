package forms

import (
	"context"
	"slices"
	"strings"

	"nirukta/internal/lexicon"
	"nirukta/internal/sandhi"
)

func verbLexemes(e *lexicon.Entry) []Lexeme {
	l := Lexeme{Lemma: e.Head.Plain().SLP1(), Kind: Root}
	for _, c := range e.Classes() {
		if !slices.Contains(l.Classes, c.Class) {
			l.Classes = append(l.Classes, c.Class)
		}
	}
	if e.Kind == lexicon.Verb {
		l.Kind = Verb
		if printed := e.Printed.Plain().SLP1(); strings.Contains(printed, "-") && isWord(strings.ReplaceAll(printed, "-", "")) {
			l.Members = printed
		}
	}
	lexemes := []Lexeme{l}
	for _, text := range e.Preverbs {
		preverbs := strings.Split(text.Plain().SLP1(), "-")
		if e.Kind == lexicon.Root && isWord(l.Lemma) && !slices.ContainsFunc(preverbs, func(p string) bool { return !isWord(p) }) {
			lemma := sandhi.NewPrefixer(preverbs, l.Lemma).Prefix(l.Lemma)[0]
			lexemes = append(lexemes, Lexeme{Lemma: lemma, Members: strings.Join(append(preverbs, l.Lemma), "-"), Kind: Verb, Classes: l.Classes})
		}
	}
	return lexemes
}

// verbJobs makes no jobs until conjugation is part of the grammar.
func verbJobs(context.Context, []Lexeme) ([]job, error) { return nil, nil }

type participleShape struct{}
