package lexicon

import (
	"slices"
	"strings"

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
			if (gloss == "and" || gloss == "or") && !e.mayBeConjunction() {
				continue
			}
			if sure {
				return nameFirst(gloss, s.Name)
			}
			if fallback == "" {
				fallback = nameFirst(gloss, "")
			}
		}
	}
	return fallback
}

func (e *Entry) mayBeConjunction() bool {
	const longest = len("aTavA")
	declined := func(m Meaning) bool { return m.Role.Part == Noun || m.Role.Part == Adjective }
	return len(e.Head.SLP1()) <= longest && !slices.ContainsFunc(e.Meanings, declined)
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

// nameFirst turns "name of a king" into "Nala, a king".
func nameFirst(gloss, name string) string {
	rest, ok := strings.CutPrefix(gloss, "name of ")
	switch {
	case !ok || name == "":
		return gloss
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
		case s.Kind == SanskritSpan && endsIn(b.String(), introductions):
			b.WriteString(s.Sanskrit.Plain().In(script.IAST))
		case s.Kind == CitationSpan || s.Kind == SanskritSpan:
			b.WriteByte(';')
		case s.Kind == ReferenceSpan && endsIn(b.String(), pointers):
			b.WriteByte(';')
		default:
			b.WriteString(s.In(script.IAST))
		}
	}
	return b.String()
}

var (
	// pointers send the reader to another entry.
	pointers = []string{"=", "see", "see under", "w.r. for", "v.l. for", "wrongly for", "same as", "comp. for"}
	// introductions come before Sanskrit that is part of a meaning.
	introductions = []string{"the sound", "the word", "the letter", "the syllable", "called", "patr. fr", "metron. fr"}
)

// endsIn reports whether text ends in one of some phrases.
func endsIn(text string, phrases []string) bool {
	text = strings.ToLower(strings.TrimRight(text[max(len(text)-24, 0):], " √0123456789."))
	return slices.ContainsFunc(phrases, func(words string) bool { return strings.HasSuffix(text, words) })
}
