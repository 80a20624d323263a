package cologne

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// apte reads Apte's dictionary of 1890. Nouns are headed by their nominative, further genders are
// given as endings (--jaH), compounds follow "--Comp.", and derivations are in Pāṇini's terms.
type apte struct {
	*writer
	keys     map[lexicon.Key]int // how many entries have asked for each
	presents map[string]int      // the homonym number of a root, by the root and a present form of it
	notes    []*lexicon.Entry    // the entries that have a note on their origin
}

func newApte(w *writer) *apte {
	return &apte{writer: w, keys: map[lexicon.Key]int{}, presents: map[string]int{}}
}

// read makes one entry of a record, or one for each of the roots that it numbers I, II and so on.
func (a *apte) read(rec record, tokens []token, _ *lexicon.Entry) []*lexicon.Entry {
	_, body := cut(tokens, bar)
	roots := numberedRoots(body)
	var entries []*lexicon.Entry
	for i, part := range roots {
		e := a.entry(rec, part)
		// A key has Apte's own spelling, and the first of a record's roots has no number in it.
		if i > 0 {
			e.Homonym = i + 1
		}
		first := lexicon.NewKey(e.Head, e.Homonym, 1)
		a.keys[first]++
		e.Key = lexicon.NewKey(e.Head, e.Homonym, a.keys[first])
		if len(roots) > 1 {
			e.Homonym = i + 1
			a.addPresents(e, part)
		}
		respell(e)
		entries = append(entries, e)
	}
	return entries
}

// numberedRoots cuts a body before II, III and so on, where they come in order.
func numberedRoots(body []token) [][]token {
	roots := [][]token{nil}
	for _, t := range body {
		last := len(roots) - 1
		switch number := homonymNumber(t.text); {
		case t.kind != numeral:
			roots[last] = append(roots[last], t)
		case number == len(roots)+1:
			roots = append(roots, nil)
		case number != 1:
			roots[last] = append(roots[last], token{text: t.text})
		}
	}
	return roots
}

func (a *apte) entry(rec record, body []token) *lexicon.Entry {
	e := rec.entry()
	role, body, found := leadingRole(body)
	body = a.head(e, rec, &role, body, found)
	if role.Part == lexicon.Adjective {
		role.Feminine, body = takeFeminine(e.Head.SLP1(), body)
	}
	addMeaning(e, role)
	if inside, after, ok := takeNote(body); ok {
		e.Note, body = a.prose(inside), after
		if e.Kind != lexicon.Root {
			e.Etymology = paninian(e.Head.SLP1(), e.Note)
			a.notes = append(a.notes, e)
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

// takeFeminine takes out the parenthesis that gives an adjective's feminine: (rikā f.).
func takeFeminine(head string, body []token) (script.Text, []token) {
	inside, after, ok := bracketed(body, '(', ')')
	if !ok || len(inside) >= 8 || remarks(inside) != nil {
		return script.Text{}, body
	}
	feminine := graft(head, firstWord(inside))
	if feminine == "" || !strings.HasSuffix(strings.TrimSpace(sketch(inside)), "f.") {
		return script.Text{}, body
	}
	return script.FromSLP1(feminine), after
}

// takeNote takes out the square bracket that opens a definition, or follows its opening parenthesis.
func takeNote(body []token) (note, rest []token, ok bool) {
	aside, after, found := bracketed(body, '(', ')')
	if !found {
		return bracketed(body, '[', ']')
	}
	note, rest, ok = bracketed(after, '[', ']')
	return note, slices.Concat([]token{{text: "("}}, aside, []token{{text: ")"}}, rest), ok
}

// cutForms cuts a verb's class and forms from its senses, which begin with 1 or with "To".
func cutForms(body []token) (forms, senses []token) {
	depth := 0
	for i, t := range body {
		if t.kind == bold {
			if isFirstNumber(t) {
				return body[:i], body[i:]
			}
			break
		}
		at := strings.Index(t.text, " To ")
		if t.kind == words && at >= 0 && openParentheses(depth, t.text[:at]) == 0 {
			forms = slices.Concat(body[:i], []token{{text: t.text[:at]}})
			return forms, slices.Concat([]token{{text: t.text[at:]}}, body[i+1:])
		}
		depth = openParentheses(depth, t.text)
	}
	return nil, body
}

// head finds the stem and the kind of the entry, completes its role, and returns the rest of body.
func (a *apte) head(e *lexicon.Entry, rec record, role *lexicon.Role, body []token, labelled bool) []token {
	printed, first := e.Head, skipBlank(body)
	switch {
	case !labelled && len(first) > 0 && first[0].text == "Den.":
		stem := strings.TrimSuffix(strings.TrimSuffix(rec.key, "ti"), "te")
		e.Kind, *role = lexicon.Verb, lexicon.Role{Part: lexicon.Verbal}
		role.Classes = []lexicon.VerbClass{voiced(lexicon.DenominativeClass, voicesAfter(first))}
		if stem != "" {
			e.Head = slp1(stem)
		}
	case !labelled && (slices.ContainsFunc(first[:min(len(first), 3)], isClass) || strings.Contains(rec.body, "{vII.v} {c")):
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

func isClass(t token) bool { return t.kind == class }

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

func (a *apte) meanings(e *lexicon.Entry, body []token) {
	dashed := func(t token) bool { return t.italic && strings.HasPrefix(t.text, "--") }
	// What stands before sense 1 is no sense: a verb's forms are a note, and the rest opens sense 1.
	if e.Kind == lexicon.Root || e.Kind == lexicon.Verb {
		forms, senses := cutForms(body)
		a.addNote(e, forms)
		body = senses
	}
	body = slices.DeleteFunc(slices.Clone(body), isFirstNumber)
	starts := func(i int) bool { return body[i].kind == bold || isEnding(body, i) || dashed(body[i]) }
	for _, part := range split(body, starts) {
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

func (a *apte) compounds(e *lexicon.Entry, tokens []token) {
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

// keptAnusvara matches the words in which dictionaries write anusvāra before a stop, since it ends
// a member: saṃgama, ahaṃkāra, dhanaṃjaya. It does not match saṅga or prasaṅga, from sañj.
var keptAnusvara = regexp.MustCompile(
	`^(?:a|su|upa|prati|aBi|anu|pari|vi|dus|niH)?saM(?:[^gj]|g[^ai]|ga[^HMk]|gir|j[^a]|ja[^n])|` +
		`^(?:an|nir)?(?:ahaM|alaM|svayaM)[kgjBtd]|^kiM[kcpt]|^puM[gkc]|^....*[auI]M(?:kar|kAr|kft|jay|tap|Dar|dar|gam|tud)`)

// usualSpelling writes the class nasal for the anusvāra that Apte prints before every stop.
func usualSpelling(word script.Text) script.Text {
	s := word.SLP1()
	if !strings.Contains(s, "M") {
		return word
	}
	kept := len(keptAnusvara.FindString(s))
	out := []byte(s)
	for i := range out {
		if out[i] == 'M' && (i >= kept || strings.IndexByte(s[i+1:kept], 'M') >= 0) {
			out[i] = script.FromSLP1(s[i:min(i+2, len(s))]).Canonical().SLP1()[0]
		}
	}
	return script.FromSLP1(string(out))
}

// respell gives an entry's own words their usual spelling. Quotations stay as they are printed.
func respell(e *lexicon.Entry) {
	e.Head, e.Printed = usualSpelling(e.Head), usualSpelling(e.Printed)
	if e.Printed == e.Head {
		e.Printed = script.Text{}
	}
	for i := range e.Variants {
		e.Variants[i] = usualSpelling(e.Variants[i])
	}
	for i := range e.Meanings {
		role := &e.Meanings[i].Role
		role.Stem, role.Feminine = usualSpelling(role.Stem), usualSpelling(role.Feminine)
	}
	for i := range e.Idioms {
		members := strings.Split(e.Idioms[i].Phrase.SLP1(), "-")
		for j, member := range members {
			members[j] = usualSpelling(script.FromSLP1(member)).SLP1()
		}
		e.Idioms[i].Phrase = script.FromSLP1(strings.Join(members, "-"))
	}
}
