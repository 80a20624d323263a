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

// grassmann reads Grassmann's dictionary to the Ṛgveda. Its Sanskrit is in IAST, mostly unmarked.
// After the definitions come the verb's preverbs, and then one line for each attested form.
type grassmann struct{ *writer }

func (g grassmann) read(rec record, tokens []token, _ *lexicon.Entry) []*lexicon.Entry {
	e := rec.entry()
	head, body := cut(joinPlaces(romanized(tokens)), bar)
	parts := split(body, func(i int) bool { return body[i].kind == division })
	role, definition, found := leadingRole(parts[0])
	opening := g.prose(definition).String()
	switch pointed := germanPointer.FindStringSubmatch(opening); {
	case infoValue(tokens, "vn") != "": // an addendum to the entry of the same head
		e.Kind, role = lexicon.CrossReference, lexicon.Role{}
		e.See = []lexicon.Ref{{Head: e.Head, Homonym: e.Homonym}}
	case pointed != nil:
		if e.See = []lexicon.Ref{germanRef(pointed[1], pointed[2])}; !found {
			e.Kind = lexicon.CrossReference
		}
	case !found && (isGrassmannVerb(rec) || strings.Contains(sketch(head), "√")):
		e.Kind, role = verbOrRoot(rec.key), lexicon.Role{Part: lexicon.Verbal}
	}
	if e.Kind != lexicon.Root {
		e.Etymology = germanStatement(opening)
	}
	addMeaning(e, role)
	preamble, senses := numberedSenses(definition)
	g.addNote(e, preamble)
	for _, sense := range senses {
		g.addSense(e, sense)
	}
	if namesLanguage(rec.body) {
		e.Cognates = g.cognates(parts[0])
	}
	g.forms(e, parts[1:])
	return []*lexicon.Entry{e}
}

// isGrassmannVerb tells a verb from a particle: its head has no accent, and it has stems or its
// German is an infinitive.
func isGrassmannVerb(rec record) bool {
	if strings.ContainsAny(rec.printed, "/^-") {
		return false
	}
	return strings.Contains(rec.body, `<div n="H">`) || sandhi.Syllables(rec.key) == 1 && germanInfinitive.MatchString(rec.body)
}

// forms adds the uses with preverbs as idioms, and the attested forms as a meaning without a role.
func (g grassmann) forms(e *lexicon.Entry, parts [][]token) {
	preverbs, listed := false, false
	for _, part := range parts {
		rest := skipBlank(part[1:])
		if len(rest) > 0 && strings.TrimSpace(rest[0].text) == "Mit" {
			preverbs, rest = true, skipBlank(rest[1:])
		}
		preverbs = preverbs || part[0].attr == "Pf"
		preverbs = preverbs && part[0].attr != "H" && g.addPreverbs(e, rest)
		if preverbs {
			continue
		}
		if !listed {
			e.Meanings, listed = append(e.Meanings, lexicon.Meaning{}), true
		}
		g.addSense(e, part)
	}
}

// addPreverbs adds as an idiom a paragraph that begins with preverbs, and reports whether it does.
func (w *writer) addPreverbs(e *lexicon.Entry, tokens []token) bool {
	var preverbs []string
	for ; len(tokens) > 0 && tokens[0].word() != "" && len(preverbs) < 4; tokens = skipBlank(tokens[1:]) {
		preverbs = append(preverbs, script.FromSLP1(tokens[0].text).Plain().SLP1())
	}
	if preverbs == nil {
		return false
	}
	joined := strings.Join(preverbs, "-")
	e.Preverbs = append(e.Preverbs, slp1(joined))
	e.Idioms = append(e.Idioms, lexicon.Idiom{Phrase: slp1(joined + "-" + e.Head.SLP1()), Text: w.prose(tokens)})
	return true
}

// joinPlaces makes one citation of a work and the place that follows it: AV. {10,9,10}.
func joinPlaces(tokens []token) []token {
	joined := tokens[:0]
	for _, t := range tokens {
		if n := len(joined); t.kind == place && n > 1 && joined[n-2].kind == citation && joined[n-1].text == " " {
			joined[n-2].text += " " + t.text
			joined[n-2].kind, joined = place, joined[:n-1]
		} else {
			joined = append(joined, t)
		}
	}
	return joined
}

var senseNumber = regexp.MustCompile(`(?:^|[ —])(\d+)\)(?: |$)`)

// numberedSenses cuts a definition at 1), 2) and so on, where they come in order. What stands before
// 1) is no sense; where the numbers begin with 2), it is the first.
func numberedSenses(tokens []token) (preamble []token, senses [][]token) {
	var sense []token
	count, depth := 0, 0
	for _, t := range tokens {
		if t.kind != words || !strings.ContainsAny(t.text, "()") {
			sense = append(sense, t)
			continue
		}
		from, seen := 0, 0
		for _, at := range senseNumber.FindAllStringSubmatchIndex(t.text, -1) {
			depth, seen = openParentheses(depth, t.text[seen:at[0]]), at[1]
			number, _ := strconv.Atoi(t.text[at[2]:at[3]])
			if number != count+1 && (count != 0 || number != 2) || count == 0 && depth > 0 {
				depth = max(depth-1, 0) // it ends an aside: (see aś 1)
				continue
			}
			sense = append(sense, token{text: t.text[from:at[0]], italic: t.italic})
			if number == 1 {
				preamble = sense
			} else {
				senses = append(senses, sense)
			}
			sense, from, count = nil, at[1], number
		}
		depth = openParentheses(depth, t.text[seen:])
		t.text = t.text[from:]
		sense = append(sense, t)
	}
	return preamble, append(senses, sense)
}

// openParentheses returns how many are open after text.
func openParentheses(depth int, text string) int {
	return max(depth+strings.Count(text, "(")-strings.Count(text, ")"), 0)
}

const germanWord = `(?:(\d)\. )?(\p{Ll}[\p{Ll}\pM-]*)`

var (
	germanInfinitive = regexp.MustCompile(`¦[^{]{0,80}(?:\{%|„)[a-zäöü ]+[elr]n[,;“%.]`)
	germanPointer    = regexp.MustCompile(`^(?:siehe|s\.) (?:unter )?` + germanWord)
	germanDerivation = regexp.MustCompile(`(?:^|[\[(])(wol |wohl |wahrscheinlich |vielleicht )?((?:vom )?(?:Caus|Desid|Intens|Superl|Compar|Part)\.(?: I+\.)? )?von ` +
		germanWord + `(?: = \S+)?(?:,[^\[\]();]{1,30},)?(?: m(?:it|\.) ([\p{Ll}\pM ]+))?`)
)

func germanRef(number, word string) lexicon.Ref {
	head := script.Decode(strings.ReplaceAll(word, "-", ""), script.IAST)
	ref := lexicon.Ref{Head: head.Plain()}
	if ref.Root = head == ref.Head && sandhi.Syllables(head.SLP1()) == 1; number != "" {
		ref.Homonym = int(number[0] - '0')
	}
	return ref
}

// germanStatement returns the derivation in "[von sthā mit adhi]" and the like.
func germanStatement(definition string) []lexicon.Edge {
	m := germanDerivation.FindStringSubmatch(definition)
	if m == nil || slices.Contains([]string{"der", "den", "dem", "des", "dir", "uns", "wo", "dort", "mit", "ihm"}, m[4]) {
		return nil
	}
	var edges []lexicon.Edge
	for word := range strings.FieldsSeq(m[5]) {
		if ref := germanRef("", word); sandhi.IsPreverb(ref.Head.SLP1()) {
			edges = append(edges, stated(lexicon.Ref{Head: ref.Head}, lexicon.Preverb))
		}
	}
	edges = append(edges, stated(germanRef(m[3], m[4]), relationIn(m[2])))
	for i := range edges {
		edges[i].Doubt = strings.TrimSpace(m[1])
	}
	return edges
}
