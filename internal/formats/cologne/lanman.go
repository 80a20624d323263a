package cologne

import (
	"regexp"
	"slices"
	"strings"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// lanman reads the vocabulary of Lanman's reader. Its Sanskrit is bold IAST, and each entry ends
// with its derivation and cognates in square brackets, before any uses with preverbs.
type lanman struct{ *writer }

func (l lanman) read(rec record, tokens []token, before *lexicon.Entry) []*lexicon.Entry {
	e := rec.entry()
	head, body := cut(romanized(tokens), bar)
	parts := split(body, func(i int) bool { return body[i].kind == division && body[i].attr == "p" })
	body = l.origin(e, parts[0], before)
	var aside []token // a reference to the grammar, which comes before the label
	if inside, after, ok := bracketed(body, '[', ']'); ok {
		aside, body = slices.Concat([]token{{text: "["}}, inside, []token{{text: "] "}}), after
	}
	role, body, found := leadingRole(body)
	if strings.Contains(sketch(head), "√") {
		e.Kind, role = lexicon.Root, lexicon.Role{Part: lexicon.Verbal}
		if e.Etymology != nil && sandhi.Syllables(rec.key) > 1 {
			e.Kind = lexicon.Verb
		}
	} else if pointing(e, strings.TrimSpace(sketch(body))) && !found {
		e.Kind = lexicon.CrossReference
	}
	if rest := skipBlank(body); role.Part == lexicon.Noun && role.Genders[0] == lexicon.Feminine && strings.HasSuffix(rec.key, "a") && len(rest) > 0 {
		// "f. -ī" after a stem in -a gives the feminine of an adjective.
		role, _ = roleOf("a.")
		role.Feminine = script.FromSLP1(graft(rec.key, strings.Map(keepLetters, rest[0].text)))
	}
	addMeaning(e, role)
	body = slices.Concat(remarks(head), aside, body)
	for _, sense := range split(body, func(i int) bool { return body[i].kind == bold && !isFirstNumber(body[i]) }) {
		l.addSense(e, slices.DeleteFunc(slices.Clone(sense), func(t token) bool { return t.kind == bold }))
	}
	for _, part := range parts[1:] {
		if rest := skipBlank(part[1:]); len(rest) == 0 || strings.TrimSpace(rest[0].text) != "+" || !l.addPreverbs(e, rest[1:]) {
			l.addSense(e, part)
		}
	}
	weakStem(e)
	return []*lexicon.Entry{e}
}

// bareParent matches a note that simply names the word's source or members, after any gloss.
var bareParent = regexp.MustCompile(`^(?:[ ,:]|prob\.|perhaps|lit\.|prop\.|‘[^’]*’)*(\{.*)`)

// origin reads the bracket that ends the tokens, and returns those before it.
func (l lanman) origin(e *lexicon.Entry, tokens []token, before *lexicon.Entry) []token {
	depth, start, offset := 0, -1, 0
	for i, t := range tokens {
		for at := 0; t.kind == words && at < len(t.text); at++ {
			switch t.text[at] {
			case '[':
				if depth++; depth == 1 {
					start, offset = i, at
				}
			case ']':
				depth = max(depth-1, 0)
			}
		}
	}
	if start < 0 {
		return tokens
	}
	last := slices.Clone(tokens[start:])
	last[0].text = last[0].text[offset:]
	inside, after, ok := bracketed(last, '[', ']')
	if !ok || len(skipBlank(after)) > 0 {
		return tokens
	}
	e.Note, e.Cognates = l.prose(inside), l.cognates(inside)
	note, _, _ := strings.Cut(sketch(inside), "cf.")
	if at := bareParent.FindStringSubmatchIndex(note); at != nil {
		note = note[:at[2]] + " fr. " + note[at[2]:]
	}
	if e.Etymology = statement(note, before); strings.TrimSpace(note) == "do." && before != nil {
		e.Etymology = slices.Clone(before.Etymology)
	}
	return append(slices.Clip(tokens[:start]), token{text: tokens[start].text[:offset]})
}
