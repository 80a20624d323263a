package cologne

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// monierWilliams reads both Cologne's recent markup and the older one without <info>. A record
// whose level has a letter (2A, 2B) adds a sense or a gender to the entry before it.
type monierWilliams struct{ *writer }

func (mw monierWilliams) read(rec record, tokens []token, before *lexicon.Entry) []*lexicon.Entry {
	head, body := cut(tokens, bar)
	e, fresh := before, before == nil || len(rec.level) < 2 || !akin(before.Head.SLP1(), rec.key)
	if fresh {
		e = rec.entry()
		if rec.level != "" && isDigit(rec.level[0]) {
			e.Level = int(rec.level[0] - '0')
		}
		body = mw.begin(e, head, body, before)
	} else {
		body = mw.goOn(e, rec, head, body)
	}
	if !fresh && strings.HasSuffix(rec.level, "E") { // a paragraph on the word's origin
		mw.addNote(e, body)
	} else {
		mw.addSenses(e, slices.Concat(remarks(head), body))
	}
	if namesLanguage(rec.body) {
		e.Cognates = append(e.Cognates, mw.cognates(body)...)
	}
	if !fresh {
		return nil
	}
	return []*lexicon.Entry{e}
}

// akin reports whether a word may be a gender or a case of a stem.
func akin(stem, word string) bool {
	return word != "" && strings.HasPrefix(word, stem[:max(len(stem)-3, 1)])
}

// remarks returns the part before the bar when it cites a text for a spelling, and so must be kept.
func remarks(head []token) []token {
	if !slices.ContainsFunc(head, func(t token) bool { return t.kind == citation }) {
		return nil
	}
	return append(slices.Clip(head), token{text: " "})
}

func (mw monierWilliams) addSenses(e *lexicon.Entry, tokens []token) {
	for _, sense := range split(tokens, func(i int) bool { return tokens[i].kind == division }) {
		mw.addSense(e, sense)
	}
}

// begin reads what the first record says of the whole entry, and returns the tokens of its senses.
func (mw monierWilliams) begin(e *lexicon.Entry, head, body []token, before *lexicon.Entry) []token {
	alternatives(e, body)
	role, body, found := mw.role(e.Head, head, body)
	if !found {
		opening := sketch(body)
		if e.Kind = verbKind(e, sketch(head), opening, infoValue(body, "verb")); e.Kind != lexicon.Word {
			return mw.beginVerb(e, head, body, opening, before)
		}
	}
	addMeaning(e, role)
	body = mw.origin(e, body, before)
	if first := skipBlank(body); !found || len(first) > 0 && mayPoint(first[0]) {
		opening := strings.TrimSpace(sketch(body))
		if pointing(e, opening) && !found || !found && strings.HasPrefix(opening, "(to be similarly") {
			e.Kind = lexicon.CrossReference
		} else if m := statedAtOnce.FindString(opening); m != "" && e.Etymology == nil {
			e.Etymology = statement(strings.Replace(m, "p. {", "p. of {", 1), before)
		} else if strings.Contains(opening[:min(len(opening), 60)], "a prefix") && !found {
			e.Kind = lexicon.Affix
		}
	}
	return body
}

var statedAtOnce = regexp.MustCompile(`^(?:(?:patr|metron)\. *)?(?:Ved\. )?(?:(?:[Ss]uperl\. |[Ii]nf\. )?fr\.|(?:pr\. p|p\.p|ind\.p)\.|(?:[Ss]uperl|[Cc]ompar|f|p|p\.p|inf|ind\.p|loc|instr|abl|acc|gen|dat)\. of) *\{[^{}]*\}`)

// mayPoint reports whether a definition that begins with this token may name the entry's source.
func mayPoint(t token) bool {
	text := strings.TrimSpace(t.text)
	return slices.ContainsFunc([]string{"=", "see", "See", "patr.", "metron.", "fr.", "superl.", "Superl.", "compar.", "pr.", "p.p.", "w.r.", "v.l.", "for", "f. of"},
		func(start string) bool { return strings.HasPrefix(text, start) })
}

// origin takes the first of the opening parentheses that states a derivation out of the tokens.
func (mw monierWilliams) origin(e *lexicon.Entry, tokens []token, before *lexicon.Entry) []token {
	if !slices.ContainsFunc(tokens, func(t token) bool { return t.kind == words && strings.Contains(t.text, "(") }) {
		return tokens
	}
	rest := tokens
	for range 4 {
		passed, from := toParenthesis(rest)
		inside, after, ok := bracketed(from, '(', ')')
		if !ok {
			break
		}
		if e.Etymology = statement(sketch(inside), before); e.Etymology != nil {
			e.Note = mw.prose(inside)
			start := len(tokens) - len(rest)
			if start > 0 || len(rest[0].text) != len(tokens[0].text) { // keep the parentheses before it
				passed = slices.Concat(tokens[:start], []token{{text: strings.TrimSuffix(tokens[start].text, rest[0].text)}}, passed)
			}
			return append(passed, after...)
		}
		rest = after
	}
	return tokens
}

var labelsOnly = regexp.MustCompile(`^(?:[ ,.;&]|\b(?:or|and|also|rarely|[mfn]|ind|p|pl|du|Ved)\b)*$`)

// toParenthesis cuts the tokens at their first parenthesis, if only labels, spellings and citations
// come before it.
func toParenthesis(tokens []token) (before, from []token) {
	for i, t := range tokens {
		lead, _, found := strings.Cut(t.text, "(")
		switch {
		case t.kind != words && t.kind != abbreviation:
		case len(lead) > 24 || !labelsOnly.MatchString(lead):
			return nil, nil
		case found:
			return slices.Concat(tokens[:i], []token{{text: lead}}), slices.Concat([]token{{text: t.text[len(lead):]}}, tokens[i+1:])
		}
	}
	return nil, nil
}

// alternatives lists the heads that share the record's text.
func alternatives(e *lexicon.Entry, body []token) {
	listed := ""
	for _, attribute := range [...]string{"or", "and", "orsl", "orwr"} {
		listed += infoValue(body, attribute) + ";"
	}
	for other := range strings.SplitSeq(listed, ";") {
		if _, head, ok := strings.Cut(standardSLP1(other), ","); ok && head != e.Head.SLP1() && head != "" {
			e.See = append(e.See, lexicon.Ref{Head: slp1(head)})
		}
	}
}

// goOn reads the role of a record that continues an entry, and returns the tokens of its senses.
func (mw monierWilliams) goOn(e *lexicon.Entry, rec record, head, body []token) []token {
	stem, rest := slp1(rec.key).Plain(), skipBlank(body)
	if len(head) == 0 && len(rest) > 1 && akin(e.Head.SLP1(), rest[0].word()) {
		if next := skipBlank(rest[1:]); len(next) > 0 && (next[0].kind == gender || plainLabel(strings.TrimLeft(next[0].text, " ,")) != "") {
			stem, body = slp1(rest[0].word()), next
		}
	}
	if role, rest, found := mw.role(stem, head, body); found {
		role.Stem = stem
		addMeaning(e, role)
		return rest
	}
	if last := e.Meanings[len(e.Meanings)-1].Role; stem != e.Head && stem != last.Stem {
		addMeaning(e, lexicon.Role{Stem: stem})
	}
	return body
}

// plainLabel returns the grammatical label with which text begins, where the markup has no tag for it.
func plainLabel(text string) string {
	for _, label := range [...]string{"ind. ", "m. ", "f. ", "n. ", "mf. ", "mn. ", "fn. ", "mfn. "} {
		if strings.HasPrefix(text, label) {
			return strings.TrimSpace(label)
		}
	}
	return ""
}

// role finds the grammatical label of a stem, and returns the body without it.
func (mw monierWilliams) role(stem script.Text, head, body []token) (role lexicon.Role, rest []token, found bool) {
	label, rest := takeLabel(body)
	if label == "" {
		own := false // whether the label follows this head, of several that share the record
		for _, t := range head {
			if t.kind == gender && (label == "" || own) {
				label, _ = genders([]token{t})
				own = false
			}
			own = own || t.word() == stem.SLP1()
		}
	}
	label, ending := feminineEnding(label)
	if label == "" {
		label = strings.Join(slices.DeleteFunc(strings.FieldsFunc(infoValue(body, "lex"), func(r rune) bool { return r == ':' || r == '#' }),
			func(s string) bool { return !slices.Contains([]string{"m", "f", "n", "ind"}, s) }), "")
	}
	if inside, after, ok := bracketed(rest, '(', ')'); ok && label == "mf." { // the old markup's mf. (ī) n.
		if next := skipBlank(after); len(next) > 0 && strings.HasPrefix(strings.TrimSpace(next[0].text), "n.") {
			next[0].text = strings.TrimSpace(next[0].text)[2:]
			label, ending = "mfn", firstWord(inside)
			rest = append(slices.DeleteFunc(inside, func(t token) bool { return t.kind != citation }), next...)
		}
	}
	if role, found = roleOf(label); !found {
		return role, body, false
	}
	if role.Part == lexicon.Noun {
		role.Genders = withOtherGenders(role.Genders, rest)
	}
	if role.Part == lexicon.Adjective {
		role.Feminine = script.FromSLP1(graft(stem.SLP1(), ending))
	}
	if kind := infoValue(body, "lexcat"); strings.HasPrefix(kind, "LEXID=pron") {
		role.Part = lexicon.Pronoun
	} else if strings.HasPrefix(kind, "LEXID=card") {
		role.Part = lexicon.Numeral
	}
	if first := skipBlank(rest); len(first) > 0 && first[0].text == "ifc." {
		role.Position = "ifc"
	}
	return role, rest, true
}

// withOtherGenders adds the genders that the markup gives the head later in the text: (also n.).
func withOtherGenders(genders []lexicon.Gender, tokens []token) []lexicon.Gender {
	for _, t := range tokens {
		if t.kind != gender || t.attr != "hw" && t.attr != "hwalt" {
			continue
		}
		label, _, _ := strings.Cut(t.text, " ")
		if other, _ := roleOf(label); other.Part == lexicon.Noun {
			genders = addGenders(genders, other.Genders)
		}
	}
	return genders
}

func firstWord(tokens []token) string {
	if tokens = skipBlank(tokens); len(tokens) > 0 {
		return tokens[0].word()
	}
	return ""
}

// takeLabel takes out the grammatical label that comes before the definition, if one does. Only
// spellings, citations and remarks in brackets may stand before it.
func takeLabel(body []token) (label string, rest []token) {
	depth := 0
	for i, t := range body {
		if depth == 0 && t.kind == gender && t.attr != "nhw" && t.attr != "phw" && t.attr != "part" {
			label, rest = genders(body[i:])
			return label, slices.Concat(body[:i], rest)
		}
		for at := 0; t.kind == words && at < len(t.text); at++ {
			switch text := t.text[at:]; {
			case text[0] == '(' || text[0] == '[':
				depth++
			case text[0] == ')' || text[0] == ']':
				depth = max(depth-1, 0)
			case depth > 0 || strings.IndexByte(" ,.;&", text[0]) >= 0:
			case plainLabel(text) != "":
				label, rest = plainLabel(text), slices.Clone(body)
				if rest[i].text = t.text[:at] + text[len(label):]; strings.HasPrefix(text, "f. of") {
					rest = body // it is also the start of the definition
				}
				return label, rest
			case strings.HasPrefix(text, "or "), strings.HasPrefix(text, "and "):
				at += strings.IndexByte(text, ' ')
			default:
				return "", body
			}
		}
		if depth == 0 && t.kind == abbreviation {
			break
		}
	}
	return "", body
}

// genders reads the labels with which the tokens begin as one: "m. n." is "mn.". A number that is
// tagged with them (m. pl.) is left for the definition.
func genders(tokens []token) (label string, rest []token) {
	label, rest = tokens[0].text, tokens[1:]
	for len(rest) > 1 && joinsGenders(rest[0], rest[1]) && plainLabel(label+" ") != "" {
		joined := strings.TrimSuffix(label, ".") + rest[1].text
		first, _, _ := strings.Cut(joined, " ")
		if role, _ := roleOf(first); role.Part != lexicon.Noun {
			break
		}
		label, rest = joined, rest[2:]
	}
	if plain, number, ok := strings.Cut(label, " "); ok && !strings.Contains(plain, "(") {
		if number = strings.TrimSpace(number); number != "" {
			rest = slices.Concat([]token{{kind: abbreviation, text: number}}, rest)
		}
		label = plain
	}
	return label, rest
}

// joinsGenders reports whether two tokens give the head one more gender: "or n.".
func joinsGenders(between, next token) bool {
	joint := strings.Trim(between.text, " ,")
	ofHead := next.attr == "" || next.attr == "hw" || next.attr == "hwalt"
	return between.kind == words && (joint == "" || joint == "or" || joint == "and") && next.kind == gender && ofHead
}

// feminineEnding takes the ī out of mf(ī)n.
func feminineEnding(label string) (plain, ending string) {
	before, rest, found := strings.Cut(label, "(")
	if !found {
		return label, ""
	}
	ending, _, _ = strings.Cut(strings.ReplaceAll(rest, "/", ""), ")")
	if end := strings.IndexFunc(ending, func(r rune) bool { return !isLetter(r) }); end >= 0 {
		ending = ending[:end]
	}
	return before + rest[strings.LastIndexByte(rest, ')')+1:], ending
}

var (
	verbOpening  = regexp.MustCompile(`^(?:[ ,.:)]|\((?:[^()]|\([^()]*\))*\)|\{[^{}]*\}|or|and|Ved\.|only)*(Nom\.|cl\.|Preverb|P\.|Ā\.|Caus\.|Pass\.|Desid\.|Intens\.|to )`)
	classPattern = regexp.MustCompile(`cl\. *(\d+)\.?((?: *(?:,|or|and)? *(?:\d+\.|\[\d+\]))*)((?: *[PĀ]\.)*)`)
	digits       = regexp.MustCompile(`\d+`)
)

// verbKind tells roots and other verbs from the words that have no gender.
func verbKind(e *lexicon.Entry, head, opening, marked string) lexicon.Kind {
	if strings.HasSuffix(marked, "root") || strings.HasPrefix(strings.TrimSpace(opening), "Root") {
		return lexicon.Root
	}
	m := verbOpening.FindStringSubmatch(opening)
	switch hyphenated := strings.Contains(e.Printed.SLP1(), "-"); {
	case m != nil && m[1] == "cl." && !hyphenated && marked == "" && !strings.Contains(opening, "√"):
		return lexicon.Root
	case marked != "", m != nil && (m[1] != "to " || hyphenated || strings.Contains(opening, "√")), strings.Contains(opening, "Preverb"):
		return lexicon.Verb
	case strings.Contains(head, "√") && !strings.Contains(opening, "see "):
		return lexicon.Verb
	}
	return lexicon.Word
}

func (mw monierWilliams) beginVerb(e *lexicon.Entry, head, body []token, opening string, before *lexicon.Entry) []token {
	role := lexicon.Role{Part: lexicon.Verbal, Classes: verbClasses(body)}
	if _, after, ok := strings.Cut(opening[:min(len(opening), 120)], "Nom."); ok && e.Kind == lexicon.Verb {
		voices, _, _ := strings.Cut(after, "{")
		role.Classes = []lexicon.VerbClass{voiced(lexicon.DenominativeClass, voices[:min(len(voices), 9)])}
	}
	addMeaning(e, role)
	if body = slices.Clone(skipBlank(body)); len(body) > 0 && body[0].kind == words {
		body[0].text = strings.TrimPrefix(strings.TrimLeft(body[0].text, " "), "Root")
	}
	if e.Kind == lexicon.Root {
		if m := rootOfRoot.FindStringSubmatch(opening); m != nil {
			e.Etymology = statement(m[1]+" fr. "+m[2], nil)
		}
		if len(e.Etymology) > 1 { // a root with a preverb is listed as a root where the two have fused
			e.Kind = lexicon.Verb
		}
		return body
	}
	for _, word := range sketchedWord.FindAllStringSubmatch(sketch(head), -1) {
		if strings.Contains(word[1], "√") && strings.Map(keepLetters, word[1]) == e.Head.SLP1() {
			e.Etymology = edgesTo(word[1], lexicon.Base)
			return body
		}
	}
	if body = mw.origin(e, body, before); e.Etymology == nil {
		if m := laterSource.FindStringSubmatch(opening); m != nil {
			e.Etymology = statement(m[1], before)
		}
	}
	// The markup's own analysis, ud+A+i, serves where the text gives none.
	parse := infoValue(body, "parse")
	if at := strings.LastIndexByte(parse, '+'); at > 0 && e.Etymology == nil && infoValue(body, "verb") == "pre" {
		e.Etymology = edgesTo(parse[:at]+"√"+parse[at+1:], lexicon.Base)
	}
	return body
}

var (
	laterSource = regexp.MustCompile(`^[^(]{0,60}\(((?:fr\.|Preverb)[^()]*)\)`)
	rootOfRoot  = regexp.MustCompile(`^[ Rot]*\(((?:rather |prob\. |perhaps |properly |Preverb\. )?(?:(?:Caus|Desid|Intens)\. )?)(?:of|=|fr\.)? *(\{[^{}]*√[^{}]*\} ?\??)`)
)

// verbClasses reads the classes from the markup's summary (1P,10Ā), or else from the text.
func verbClasses(body []token) []lexicon.VerbClass {
	var classes []lexicon.VerbClass
	for summary := range strings.SplitSeq(infoValue(body, "cp"), ",") {
		number, _ := strconv.Atoi(digits.FindString(summary))
		classes = addClass(classes, voiced(number, summary))
	}
	if classes != nil {
		return classes
	}
	var text strings.Builder
	for _, t := range body {
		if t.kind == words || t.kind == abbreviation {
			text.WriteString(t.text)
		} else {
			text.WriteString("§")
		}
	}
	for _, m := range classPattern.FindAllStringSubmatch(text.String(), -1) {
		for _, digit := range digits.FindAllString(m[1]+" "+m[2], -1) {
			if number, _ := strconv.Atoi(digit); number <= 10 {
				classes = addClass(classes, voiced(number, m[3]))
			}
		}
	}
	return classes
}
