package lexicon

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/script"
)

const (
	glossLength = 60 // bytes
	// GlossSenses is how many senses are tried for a gloss.
	GlossSenses = 5
)

// IsVerb reports whether entries of the kind are conjugated.
func (k Kind) IsVerb() bool { return k == Root || k == Verb }

// Gloss returns the opening words of the definition, without labels, citations, Sanskrit or asides.
// It is empty when the entry only points to another.
func (e *Entry) Gloss() string {
	senses := make([]Sense, 0, GlossSenses)
	for _, m := range e.Meanings {
		senses = append(senses, m.Senses[:min(len(m.Senses), GlossSenses-len(senses))]...)
	}
	return e.GlossOf(senses...)
}

// GlossOf is [Entry.Gloss] for some of the entry's senses. The senses of an entry that has a LemmaID
// are written to be glosses, and stay as they are.
func (e *Entry) GlossOf(senses ...Sense) string {
	if e.LemmaID != 0 && len(senses) > 0 {
		return senses[0].Brief()
	}
	fallback := ""
	for _, s := range senses {
		wording := s.Text.wording()
		rest, ok := strings.CutPrefix(strings.TrimSpace(wording), "or ")
		if ok && !strings.HasPrefix(rest, ",") {
			wording = rest // it goes on from another spelling of the head
		}
		for clause := range strings.FieldsFuncSeq(wording, func(r rune) bool { return r == ';' || r == ':' }) {
			gloss, sure := e.Kind.glossIn(clause, strings.Contains(wording, ";"))
			if sure {
				return nameFirst(gloss, s.Name)
			}
			if fallback == "" {
				fallback = gloss
			}
		}
	}
	return fallback
}

// glossIn returns what a clause gives as a meaning, and whether to look no further.
func (k Kind) glossIn(clause string, hasOthers bool) (gloss string, sure bool) {
	if k.IsVerb() {
		// The forms of a verb come before its meaning, which in English is an infinitive.
		at := strings.Index(" "+strings.ReplaceAll(clause, "To ", "to "), " to ")
		if at >= 0 {
			gloss = clip(clause[at:])
			return gloss, gloss != ""
		}
		if strings.ContainsAny(clause, "0123456789") { // its class
			return "", false
		}
		return clip(clause), false
	}
	if _, sense, ok := strings.Cut(clause, " having "); ok && k == Affix {
		clause = sense // after its kin in other languages
	}
	gloss = clip(clause)
	// A conjunction stands between two spellings of the head, unless it is the meaning, as of ca and vā.
	return gloss, gloss != "" && (gloss != "or" && gloss != "and" || !hasOthers)
}

// nameFirst turns "N. of a king" into "Nala, a king".
func nameFirst(gloss, name string) string {
	rest, ok := strings.CutPrefix(gloss, "N. of ")
	switch {
	case !ok:
		return gloss
	case name == "":
		return "name of " + rest
	case strings.HasPrefix(rest, "a ") || strings.HasPrefix(rest, "an ") || strings.HasPrefix(rest, "one "):
		return name + ", " + rest
	}
	return name + ", a name of " + rest
}

// Brief returns a sense that was written to be a gloss, less its citations.
func (s Sense) Brief() string {
	text := s.Text
	if len(text) == 1 && text[0].Kind == TextSpan {
		return strings.TrimSpace(text[0].Text)
	}
	if at := slices.IndexFunc(text, func(span Span) bool { return span.Kind == CitationSpan }); at >= 0 {
		text = text[:at]
	}
	return strings.TrimSpace(text.String())
}

// wording returns what the prose says outside brackets, with a semicolon for Sanskrit or a citation.
// What follows "see" or "=" is left out up to the next comma, since it is no meaning.
func (p Prose) wording() string {
	var b strings.Builder
	depth := 0
	for _, s := range p {
		switch {
		case s.Kind == TextSpan || s.Kind == EmphasisSpan:
			for _, r := range s.Text {
				switch {
				case r == '(' || r == '[':
					depth++
				case r == ')' || r == ']':
					depth = max(depth-1, 0)
				case depth == 0:
					b.WriteRune(r)
				}
			}
		case depth > 0:
		case s.Kind == CitationSpan || s.Kind == SanskritSpan:
			b.WriteByte(';')
		case s.Kind == ReferenceSpan && pointsOn(b.String()):
			b.WriteByte(';')
		default:
			b.WriteString(s.In(script.IAST))
		}
	}
	return b.String()
}

// pointsOn reports whether text ends in words that send the reader to another entry.
func pointsOn(text string) bool {
	text = strings.ToLower(strings.TrimRight(text[max(len(text)-24, 0):], " √0123456789."))
	return slices.ContainsFunc([]string{"=", "see", "see under", "w.r. for", "v.l. for", "same as", "comp. for"},
		func(words string) bool { return strings.HasSuffix(text, words) })
}

const loosePunctuation = " ,.=-—&√°\"'`"

// asides begin what a gloss leaves out.
var asides = [...]string{" . ", " =", " fig.", " q.v", " q. v", " --", ", see ", " cf.", " &c", " e.g.", " i.e."}

// clip returns a clause without the labels at its start, cut at a comma or a space if it is long.
func clip(clause string) string {
	words := slices.DeleteFunc(strings.Fields(clause), func(word string) bool { return word == `"` })
	for len(words) > 0 && isLabel(strings.Trim(words[0], loosePunctuation), len(words) == 1) {
		words = words[1:]
	}
	clause = strings.ReplaceAll(strings.ReplaceAll(strings.Join(words, " "), ` ",`, ","), " ,", ",")
	for _, aside := range asides {
		clause, _, _ = strings.Cut(clause, aside)
	}
	if len(clause) > glossLength {
		if end := strings.LastIndexByte(clause[:glossLength], ','); end > 0 {
			clause = clause[:end]
		} else {
			clause = strings.TrimSpace(clause[:strings.LastIndexByte(clause[:glossLength], ' ')+1]) + "…"
		}
	}
	clause = strings.Trim(strings.ReplaceAll(clause, `"`, ""), loosePunctuation)
	if IsScrap(clause) {
		return ""
	}
	return lowerFirst(clause)
}

// IsScrap reports whether a gloss is only a dictionary's apparatus: "q.v", "id", "see p. 510".
func IsScrap(gloss string) bool {
	if !strings.ContainsFunc(gloss, unicode.IsLetter) {
		return true
	}
	lower := strings.ToLower(gloss) + " "
	for _, start := range scrapStarts {
		if strings.HasPrefix(lower, start) {
			return true
		}
	}
	return slices.Contains(scraps, strings.TrimSpace(lower))
}

var (
	scrapStarts = []string{
		"see ", "q.v", "q. v", "w.r.", "v.l.", "in comp.", "comp. for", "col.", "p. ", "s.v.", "cf.", "fr. ",
		"same as ", "&c",
	}
	scraps = []string{
		"id", "ib", "of", "next", "prec", "above", "below", "n. of", "w.r", "v.l", "in comp", "fr", "for", "under", "…",
		"vṛiddhi form of", "vṛddhi form of", "form of", "s", "v", "adv",
	}
)

// lowerFirst takes the capital from a gloss that has it only for beginning a sentence, as in Apte.
func lowerFirst(gloss string) string {
	first, rest, _ := strings.Cut(gloss, " ")
	if first == "A" || first == "An" || first == "The" || first == "To" {
		return strings.TrimSpace(strings.ToLower(first) + " " + rest)
	}
	initial, size := utf8.DecodeRuneInString(gloss)
	describes := func(ending string) bool { return strings.HasSuffix(strings.TrimRight(first, ","), ending) }
	if slices.ContainsFunc([]string{"ing", "ed", "ness", "ion", "ly", "ous", "ful", "less", "ble", "ity",
		"Not"}, describes) {
		return string(unicode.ToLower(initial)) + gloss[size:]
	}
	return gloss
}

// isLabel reports whether a word at the start of a clause is grammar and not meaning. A particle
// that is the whole of its clause only introduces some Sanskrit.
func isLabel(word string, alone bool) bool {
	switch word {
	case "", "m", "f", "n", "mfn", "ind", "sg", "du", "pl", "nom", "acc", "gen", "loc", "ifc", "ibc", "subst", "rarely",
		"cl", "P", "Ā", "U", "orig", "I", "II", "Ved", "Nom", "Den", "pf", "aor", "impf", "fut", "g", "cf",
		"id", "q.v", "dat", "abl", "instr", "mf", "mn", "Caus", "Desid", "Intens", "Pass", "onomat", "prob",
		"esp", "lit":
		return true
	}
	return alone && ('0' <= word[0] && word[0] <= '9' && len(word) < 3 || isParticle(word) && word != "and" &&
		word != "or")
}
