package cologne

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// apte reads Apte's dictionary of 1890. Nouns are headed by their nominative, further genders are
// given as endings (--jaH), compounds follow "--Comp.", and derivations are in Pāṇini's terms.
type apte struct{ *writer }

func (a apte) read(rec record, tokens []token, _ *lexicon.Entry) *lexicon.Entry {
	e := rec.entry()
	_, body := cut(tokens, bar)
	role, body, found := leadingRole(body)
	body = a.head(e, rec, &role, body, found)
	if inside, after, ok := bracketed(body, '(', ')'); ok && role.Part == lexicon.Adjective && len(inside) < 8 && remarks(inside) == nil {
		if feminine := graft(e.Head.SLP1(), firstWord(inside)); feminine != "" && strings.HasSuffix(strings.TrimSpace(sketch(inside)), "f.") {
			role.Feminine, body = script.FromSLP1(feminine), after
		}
	}
	addMeaning(e, role)
	if inside, after, ok := bracketed(body, '[', ']'); ok {
		e.Note, body = a.prose(inside), after
		if e.Kind != lexicon.Root {
			e.Etymology = paninian(e.Head.SLP1(), e.Note)
		}
	}
	if pointing(e, strings.TrimSpace(sketch(body))) && role.Part == "" {
		e.Kind = lexicon.CrossReference
	}
	compounds := slices.IndexFunc(body, func(t token) bool { return t.kind == bold && strings.Contains(t.text, "Comp") })
	if compounds >= 0 {
		a.compounds(e, body[compounds+1:])
		body = body[:compounds]
	}
	a.meanings(e, body)
	return e
}

// head finds the stem and the kind of the entry, completes its role, and returns the rest of body.
func (a apte) head(e *lexicon.Entry, rec record, role *lexicon.Role, body []token, labelled bool) []token {
	printed, first := e.Head, skipBlank(body)
	switch {
	case !labelled && len(first) > 0 && first[0].text == "Den.":
		stem := strings.TrimSuffix(strings.TrimSuffix(rec.key, "ti"), "te")
		e.Kind, *role = lexicon.Verb, lexicon.Role{Part: lexicon.Verbal}
		role.Classes = []lexicon.VerbClass{voiced(lexicon.DenominativeClass, voicesAfter(first))}
		if stem != "" {
			e.Head = slp1(stem)
		}
	case !labelled && slices.ContainsFunc(first[:min(len(first), 3)], func(t token) bool { return t.kind == class }):
		e.Kind, *role = verbOrRoot(rec.key), lexicon.Role{Part: lexicon.Verbal}
		for i, t := range body {
			if number, err := strconv.Atoi(t.text); t.kind == class && err == nil {
				role.Classes = addClass(role.Classes, voiced(number, voicesAfter(body[i:])))
			}
		}
	case !labelled && len(first) > 1 && strings.HasPrefix(first[0].text+first[1].text, "Caus."):
		e.Kind, *role = lexicon.Verb, lexicon.Role{Part: lexicon.Verbal}
	default:
		e.Head, *role = nominal(printed.SLP1(), *role)
	}
	if e.Head != printed {
		e.Printed = printed
	}
	for i, other := range strings.Split(rec.printed, ",") {
		if word := (token{kind: sanskrit, text: strings.TrimSpace(other)}).word(); i > 0 && word != "" && role.Part != "" {
			variant, _ := nominal(word, lexicon.Role{Part: role.Part})
			e.Variants = append(e.Variants, variant)
		}
	}
	return body
}

// voicesAfter returns the first voice label after a class, as in "{c1c} {c9c} P.".
func voicesAfter(tokens []token) string {
	for _, t := range tokens[1:min(len(tokens), 9)] {
		if t.kind == abbreviation {
			return t.text[:min(len(t.text), 1)]
		}
	}
	return ""
}

// nominal returns the stem of a nominative, and the role with the gender that its ending shows.
func nominal(word string, role lexicon.Role) (script.Text, lexicon.Role) {
	if role.Part == lexicon.Indeclinable {
		return slp1(word).Canonical(), role
	}
	for _, n := range [...]struct{ ending, stem, gender string }{
		{"aH", "a", "m"}, {"iH", "i", "m"}, {"uH", "u", "m"}, {"IH", "I", "f"}, {"UH", "U", "f"},
		{"aM", "a", "n"}, {"am", "a", "n"}, {"A", "A", "f"}, {"I", "I", "f"},
	} {
		if base, ok := strings.CutSuffix(word, n.ending); ok && base != "" {
			if role.Part == "" {
				role, _ = roleOf(n.gender)
			}
			return slp1(base + n.stem), role
		}
	}
	return slp1(word), role
}

// isEnding reports whether the token at i is an ending that begins a new part, and not an aside.
func isEnding(tokens []token, i int) bool {
	return tokens[i].kind == sanskrit && strings.HasPrefix(tokens[i].text, "--") &&
		(i == 0 || !strings.HasSuffix(strings.TrimSpace(tokens[i-1].text), "("))
}

func endings(t token) []string {
	return strings.FieldsFunc(t.text, func(r rune) bool { return !isLetter(r) })
}

func (a apte) meanings(e *lexicon.Entry, body []token) {
	dashed := func(t token) bool { return t.italic && strings.HasPrefix(t.text, "--") }
	for _, part := range split(body, func(i int) bool { return body[i].kind == bold || isEnding(body, i) || dashed(body[i]) }) {
		switch part = skipBlank(part); {
		case len(part) == 0:
		case part[0].kind == bold:
			part = part[1:]
		case isEnding(part, 0) && e.Kind == lexicon.Word:
			role, rest, _ := leadingRole(part[1:])
			for _, ending := range endings(part[0]) {
				if word := graft(e.Head.SLP1(), ending); word != "" {
					stem, with := nominal(word, role)
					with.Stem, part = stem, rest
					addMeaning(e, with)
				}
			}
		case dashed(part[0]) && e.Kind == lexicon.Word:
			if role, rest, ok := leadingRole(part); ok {
				addMeaning(e, role)
				part = rest
			}
		}
		a.addSense(e, part)
	}
}

func (a apte) compounds(e *lexicon.Entry, tokens []token) {
	for _, part := range split(tokens, func(i int) bool { return isEnding(tokens, i) }) {
		phrase := e.Head
		if len(part) > 0 && isEnding(part, 0) {
			if members := endings(part[0]); len(members) > 0 {
				if phrase = slp1(e.Head.SLP1() + "-" + members[0]); len(members) == 1 {
					part = part[1:]
				}
			}
		}
		if text := a.prose(part); len(text) > 0 {
			e.Idioms = append(e.Idioms, lexicon.Idiom{Phrase: phrase, Text: text})
		}
	}
}

// A derivation in Pāṇini's terms is preverbs, a base and a suffix, at the start of a clause, with
// perhaps the suffix's meaning between: ā-stṛ-ap, gam-bhāve ktin, sūtra astyarthe ini.
var paninianPattern = regexp.MustCompile(`(?:^|[,;.] )((?:[a-zA-Z]+-)*[a-zA-Z]+)(?:-([a-zA-Z]+)| ((?:BAve|karmaRi|kartari|karaRe|ADAre|Ric|svArTe|astyarTe)\b))((?: [a-zA-Z]+){0,2})`)

// paninian returns the derivation that one of Apte's notes states.
func paninian(head string, note lexicon.Prose) []lexicon.Edge {
	text := note.In(script.SLP1)
	// "na. ta." and "na. ba." call the word a tatpuruṣa or a bahuvrīhi with the privative.
	if rest, ok := strings.CutPrefix(head, "a"); ok && len(rest) > 1 && (strings.Contains(text, "na. ta") || strings.Contains(text, "na. ba")) {
		if rest[0] == 'n' && script.IsVowel(rest[1]) {
			rest = rest[1:]
		}
		return []lexicon.Edge{stated(lexicon.Ref{Head: slp1("a")}, lexicon.Member), stated(lexicon.Ref{Head: slp1(rest)}, lexicon.Member)}
	}
	m := paninianPattern.FindStringSubmatch(text[:min(len(text), sketchLength)])
	if m == nil {
		return nil
	}
	parts := strings.Fields(strings.ReplaceAll(m[1], "-", " "))
	var edges []lexicon.Edge
	for len(parts) > 1 && sandhi.IsPreverb(parts[0]) {
		edges, parts = append(edges, stated(lexicon.Ref{Head: slp1(parts[0])}, lexicon.Preverb)), parts[1:]
	}
	base := stated(lexicon.Ref{Head: slp1(parts[0]), Root: sandhi.Syllables(parts[0]) == 1}, lexicon.Derived)
	if strings.Contains(m[0], "Ric") {
		base.Relation = lexicon.Causative
	}
	return append(edges, base)
}
