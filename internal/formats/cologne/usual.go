package cologne

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// usual reads a dictionary that has no dialect of its own, by what most of them share: a label in
// italics or tags, a derivation in brackets, numbered senses, paragraphs for preverbs, and footnotes.
type usual struct {
	*writer
	kind kind
}

func (u usual) read(rec record, tokens []token, before *lexicon.Entry) []*lexicon.Entry {
	e := rec.entry()
	if u.kind.bare && isUnmarked(rec.body) {
		u.readSanskrit(e, rec, tokens)
		return []*lexicon.Entry{e}
	}
	tokens, footnotes := takeFootnotes(tokens)
	head, body := cut(tokens, bar)
	parts := split(body, func(i int) bool { return isPreverbDivision(body[i]) })
	u.addSenses(e, u.begin(e, head, parts[0], before))
	for _, part := range parts[1:] {
		rest := skipBlank(part[1:])
		for len(rest) > 0 && rest[0].kind != sanskrit && preverbLead.MatchString(rest[0].text) {
			rest = rest[1:]
		}
		if !u.addPreverbs(e, rest) {
			u.addSense(e, part)
		}
	}
	if len(footnotes) > 0 {
		e.Meanings = append(e.Meanings, lexicon.Meaning{})
	}
	for _, note := range footnotes {
		u.addSense(e, note)
	}
	weakStem(e)
	return []*lexicon.Entry{e}
}

var preverbLead = regexp.MustCompile(`^[ —–+*-]*(?:c\.|Mit|mit|With)?[ *]*$`)

func isPreverbDivision(t token) bool { return t.kind == division && (t.attr == "p" || t.attr == "pfx") }

// takeFootnotes returns the tokens without their footnotes, and the footnotes.
func takeFootnotes(tokens []token) (text []token, footnotes [][]token) {
	inNote := false
	for _, t := range tokens {
		switch {
		case t.kind == footnote:
			footnotes, inNote = append(footnotes, nil), true
		case t.kind == division && t.attr == "/F":
			inNote = false
		case inNote:
			footnotes[len(footnotes)-1] = append(footnotes[len(footnotes)-1], t)
		default:
			text = append(text, t)
		}
	}
	return text, footnotes
}

var (
	// A verb's class and voice, as Bopp, Wilson and Benfey give them: 6. P. A.; r. 1st cl.; i. 10, Par.
	usualClass = regexp.MustCompile(`^[ ,.]*(?:(\d+)\. *((?:[PAĀ]\. ?)+)|` +
		`r\. (\d+)(?:st|nd|rd|th) cl|i+\. (\d+), ((?:Par|Ātm)\.))`)
	presentFirst = regexp.MustCompile(`^[ ,.]*\{[a-zA-Z]{2,}t[ie]\b`)
	// How each language of Cologne's dictionaries says "see" and "from", in the words that we read.
	pointerWords = regexp.MustCompile(`^[ ,]*(?:s\.(?: u\.)?|siehe|v\.|vide|i\. ?q\.) *\{`)
	originWords  = strings.NewReplacer("fr. {", "fr. {", "r. {", "fr. {√",
		"von {", "fr. {", "ex {", "fr. {", "} et {", "} + {", "} und {", "} + {")
)

// begin reads the kind, first role and derivation of an entry, and returns the tokens of its senses.
func (u usual) begin(e *lexicon.Entry, head, body []token, before *lexicon.Entry) []token {
	if body = slices.Clone(skipBlank(body)); len(body) > 0 && body[0].kind == words {
		body[0].text = strings.TrimLeft(body[0].text, " ,.—")
	}
	role, body, found := u.takeRole(e, body)
	if !found && len(body) > 1 && repeatsHead(body[0], e.Head) {
		if later, rest, ok := u.takeRole(e, body[1:]); ok {
			u.addNote(e, body[:1])
			role, body, found = later, rest, true
		}
	}
	if len(body) > 2 && slices.Contains([]string{"u.", "o.", "and", "or"}, strings.TrimSpace(body[0].text)) {
		// A second head stands before the label, and stays in the text.
		if rest := skipBlank(body[1:]); len(rest) > 0 && rest[0].kind == sanskrit && !found {
			role, _, found = u.takeRole(e, rest[1:])
		}
	}
	if inside, after, ok := bracketed(body, '(', ')'); ok {
		e.Etymology = statement(originWords.Replace(sketch(inside)), before)
		later, rest, labelled := u.takeRole(e, after)
		switch {
		case labelled && !found:
			u.addNote(e, inside)
			role, body, found = later, rest, true
		case e.Etymology != nil, isNominativeEnding(inside):
			u.addNote(e, inside)
			body = after
		}
	}
	opening := sketch(body)
	class := usualClass.FindStringSubmatch(opening)
	switch {
	case !found && (class != nil || strings.Contains(sketch(head), "√") || isPresentOf(e.Head.SLP1(), opening)):
		e.Kind, role = verbOrRoot(e.Head.SLP1()), lexicon.Role{Part: lexicon.Verbal}
		if class != nil {
			number, _ := strconv.Atoi(class[1] + class[3] + class[4])
			role.Classes = addClass(nil, voiced(number, class[2]+class[5]))
		}
	case pointing(e, pointerWords.ReplaceAllString(strings.TrimSpace(opening), "see {")) && !found && len(e.See) > 0:
		e.Kind = lexicon.CrossReference
	case u.kind.nominatives:
		role = headByStem(e, role)
	}
	addMeaning(e, role)
	return body
}

// repeatsHead reports whether a token is the head again in Latin letters, with perhaps its endings.
func repeatsHead(t token, head script.Text) bool {
	const longest, compared = 80, 3
	if t.kind != words || len(t.text) > longest {
		return false
	}
	start := head.Fold()
	return strings.HasPrefix(script.Decode(t.text, script.IAST).Fold(), start[:min(len(start), compared)])
}

// isNominativeEnding reports whether a parenthesis holds only endings, as Wilson's (-śaḥ) does.
func isNominativeEnding(inside []token) bool {
	inside = skipBlank(inside)
	return len(inside) > 0 && inside[0].kind == sanskrit && strings.HasPrefix(inside[0].text, "-") &&
		len(skipBlank(inside[1:])) == 0
}

// isPresentOf reports whether a definition opens with a present tense, and its head may be the verb.
func isPresentOf(head, opening string) bool {
	return presentFirst.MatchString(opening) && !strings.HasSuffix(head, "a") && !isNominalInTi(head)
}

func isNominalInTi(head string) bool {
	return strings.HasSuffix(head, "ti") || strings.HasSuffix(head, "tI")
}

// headByStem makes the stem the head of an entry that is headed by its nominative.
func headByStem(e *lexicon.Entry, role lexicon.Role) lexicon.Role {
	stem, role := nominal(e.Head.SLP1(), role)
	if stem != e.Head {
		e.Head, e.Printed = stem, e.Head
	}
	return role
}

// leadingLabel matches a gender or part of speech. Bopp's "n. pr." is a proper name, and no neuter.
var leadingLabel = regexp.MustCompile(`^[ ,]*(?:(?:und|u\.|and|or|et) )?` +
	`(mfn|mf|mn|fn|m|f|n|a|[Aa]dj|[Aa]dv|[Ii]nd|[Ii]ndecl)(?:\.( ?pr(?:op)?\.)?|$)`)

// takeRole reads the labels with which the tokens begin, and the ending that follows a feminine's.
func (u usual) takeRole(e *lexicon.Entry, tokens []token) (role lexicon.Role, rest []token, found bool) {
	rest = skipBlank(tokens)
	var text string // what is left of rest[0]
	for len(rest) > 0 && (rest[0].kind == words || rest[0].kind == gender || rest[0].kind == abbreviation) {
		if text == "" {
			text = rest[0].text
		}
		m := leadingLabel.FindStringSubmatch(text)
		if m == nil || m[2] != "" || rest[0].kind == words && !strings.HasSuffix(m[0], ".") {
			break
		}
		next, _ := roleOf(strings.ToLower(m[1]))
		if found && (role.Part != lexicon.Noun || next.Part != lexicon.Noun) {
			break
		}
		role.Part, role.Genders, found = next.Part, addGenders(role.Genders, next.Genders), true
		if text = text[len(m[0]):]; strings.Trim(text, " ,") == "" {
			text, rest = "", skipBlank(rest[1:])
		}
	}
	if !found {
		return role, tokens, false
	}
	if text != "" && text != rest[0].text {
		rest = slices.Concat([]token{{text: text, italic: rest[0].italic}}, rest[1:])
	}
	if len(role.Genders) == 3 {
		role.Part = lexicon.Adjective
	}
	return feminineOf(e, role, rest)
}

// feminineOf reads "f. ī" after a stem in -a. At the start of an entry it gives the feminine of an
// adjective, and later the stem of a noun.
func feminineOf(e *lexicon.Entry, role lexicon.Role, rest []token) (lexicon.Role, []token, bool) {
	head := e.Head.SLP1()
	isFeminine := slices.Equal(role.Genders, []lexicon.Gender{lexicon.Feminine})
	if !isFeminine || !strings.HasSuffix(head, "a") || len(rest) == 0 || rest[0].kind != sanskrit {
		return role, rest, true
	}
	stem := script.FromSLP1(graft(head, strings.Map(keepLetters, rest[0].text)))
	if len(e.Meanings) == 0 {
		role, _ = roleOf("a.")
		role.Feminine = stem
	} else {
		role.Stem = stem
	}
	if !stem.IsZero() {
		rest = rest[1:]
	}
	return role, rest, true
}

// addSenses cuts a definition at its numbers and divisions, and at each label that begins a clause.
func (u usual) addSenses(e *lexicon.Entry, tokens []token) {
	tokens = slices.Clone(tokens)
	for i, t := range tokens {
		if number := strings.Trim(t.text, "-—.) "); t.kind == bold && homonymNumber(number) > 0 && isDigit(number[0]) {
			tokens[i] = token{text: " " + number + ") "}
		}
	}
	markDottedNumbers(tokens)
	preamble, senses := numberedSenses(tokens)
	u.addNote(e, withoutDashes(preamble))
	for _, sense := range senses {
		depth := 0
		starts := func(i int) bool {
			depth = openParentheses(depth, sense[i-1].text)
			isNumbered := sense[i].kind == division && sense[i].attr != "P" &&
				(len(senses) == 1 || sense[i].attr == "m" || sense[i].attr == "v")
			return isNumbered || depth == 0 && startsRole(sense, i)
		}
		for _, part := range split(sense, starts) {
			part = withoutDashes(part)
			if role, rest, ok := u.takeRole(e, part); ok && e.Kind == lexicon.Word {
				addMeaning(e, role)
				part = rest
			}
			u.addSense(e, part)
		}
	}
}

var dottedNumber = regexp.MustCompile(`(^| )(\d+)\. (\p{Lu}(?:\p{Ll}| ))`)

// markDottedNumbers rewrites "1. A share. 2. A part" as 1) and 2), if the definition opens so.
// Elsewhere such numbers are classes and citations.
func markDottedNumbers(tokens []token) {
	first := skipBlank(tokens)
	if len(first) == 0 || !strings.HasPrefix(strings.TrimLeft(first[0].text, " "), "1. ") {
		return
	}
	next := 1
	for i, t := range tokens {
		if t.kind != words {
			continue
		}
		tokens[i].text = dottedNumber.ReplaceAllStringFunc(t.text, func(found string) string {
			if !strings.HasPrefix(strings.TrimLeft(found, " "), strconv.Itoa(next)+".") {
				return found
			}
			next++
			return strings.Replace(found, ".", ")", 1)
		})
	}
}

// startsRole reports whether the token at i is a marked label that follows the end of a clause.
func startsRole(tokens []token, i int) bool {
	t, before := tokens[i], strings.TrimRight(tokens[i-1].text, " ")
	if t.kind != gender && !t.italic || tokens[i-1].kind != words || before == "" {
		return false
	}
	endsClause := strings.HasSuffix(before, ";") || strings.HasSuffix(before, "—") ||
		!tokens[i-1].italic && len(before) > 2 && strings.ContainsAny(before[len(before)-1:], ",.")
	return endsClause && leadingLabel.MatchString(t.text)
}

// withoutDashes takes off the divisions and dashes that stand between senses.
func withoutDashes(tokens []token) []token {
	isDash := func(t token) bool { return t.kind == division || t.kind == words && strings.Trim(t.text, " —") == "" }
	for len(tokens) > 0 && isDash(tokens[0]) {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && isDash(tokens[len(tokens)-1]) {
		tokens = tokens[:len(tokens)-1]
	}
	if last := len(tokens) - 1; last >= 0 && tokens[last].kind == words {
		tokens[last].text = strings.TrimRight(tokens[last].text, " —")
	}
	return tokens
}
