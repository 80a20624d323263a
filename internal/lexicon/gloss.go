package lexicon

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/grammar/script"
)

// Spellings returns the head and then, each once, the variants and the stems of the roles.
func (e *Entry) Spellings() []script.Text {
	spellings := append([]script.Text{e.Head}, e.Variants...)
	for _, m := range e.Meanings {
		spellings = append(spellings, m.Role.Stem, m.Role.Feminine)
	}
	return distinct(spellings)
}

// distinct keeps the first of equal items, and drops those that are zero.
func distinct[T comparable](items []T) []T {
	var zero T
	if len(items) > 32 {
		seen := map[T]bool{zero: true}
		return slices.DeleteFunc(items, func(item T) bool {
			again := seen[item]
			seen[item] = true
			return again
		})
	}
	kept := items[:0]
	for _, item := range items {
		if item != zero && !slices.Contains(kept, item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Size counts the entry's senses and citations, which says roughly how common the word is. The
// citation L., for a word that is known only from native lexicons, does not count.
func (e *Entry) Size() int {
	size := 0
	for s := range e.Spans() {
		if s.Kind == CitationSpan && s.Text != "L." {
			size++
		}
	}
	for _, m := range e.Meanings {
		size += len(m.Senses)
	}
	return size
}

const glossLength = 60

// Gloss returns the opening words of the definition, without labels, citations, Sanskrit or asides.
func (e *Entry) Gloss() string {
	if e.LemmaID != 0 && len(e.Meanings) > 0 && len(e.Meanings[0].Senses) > 0 {
		return e.Meanings[0].Senses[0].Brief()
	}
	const mostSenses = 4
	first, conjunction, tried := "", "", 0
	for _, m := range e.Meanings {
		for _, s := range m.Senses {
			if tried++; tried > mostSenses {
				return first
			}
			wording := s.Text.wording()
			if rest, ok := strings.CutPrefix(strings.TrimSpace(wording), "or "); ok && !strings.HasPrefix(rest, ",") {
				wording = rest // it goes on from another spelling of the head
			}
			for clause := range strings.FieldsFuncSeq(wording, func(r rune) bool { return r == ';' || r == ':' }) {
				if e.Kind == Root || e.Kind == Verb {
					// The forms of a verb come before its meaning, which in English is an infinitive.
					if at := strings.Index(" "+strings.ReplaceAll(clause, "To ", "to "), " to "); at >= 0 {
						return clip(clause[at:])
					}
				}
				if _, sense, ok := strings.Cut(clause, " having "); ok && e.Kind == Affix {
					return clip(sense) // after its kin in other languages
				}
				if first == "" && (e.Kind != Root && e.Kind != Verb || !strings.ContainsAny(clause, "0123456789")) { // not a verb's class
					first = clip(clause)
				}
				if (first == "or" || first == "and") && strings.Contains(wording, ";") { // between two spellings of the head
					first, conjunction = "", first
				}
				if first != "" && e.Kind != Root && e.Kind != Verb {
					return first
				}
			}
		}
	}
	if first == "" {
		return conjunction // which is then the meaning, as of ca and vā
	}
	return first
}

// Brief returns a sense that was written to be a gloss, less its citations.
func (s Sense) Brief() string {
	text := s.Text
	if at := slices.IndexFunc(text, func(span Span) bool { return span.Kind == CitationSpan }); at >= 0 {
		text = text[:at]
	}
	return strings.TrimSpace(text.String())
}

// wording returns what the prose says outside brackets, with a semicolon for Sanskrit or a citation.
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
		default:
			b.WriteString(s.In(script.IAST))
		}
	}
	return b.String()
}

// clip returns a clause without the labels at its start, cut at a comma or a space if it is long.
func clip(clause string) string {
	const loose = " ,.=-—&"
	words := slices.DeleteFunc(strings.Fields(clause), func(word string) bool { return word == `"` })
	for len(words) > 0 && isLabel(strings.Trim(words[0], loose), len(words) == 1) {
		words = words[1:]
	}
	clause = strings.ReplaceAll(strings.ReplaceAll(strings.Join(words, " "), ` ",`, ","), " ,", ",")
	for _, aside := range [...]string{" . ", " = ", " fig.", ", q.v", " q.v", " --"} {
		clause, _, _ = strings.Cut(clause, aside)
	}
	if len(clause) > glossLength {
		if end := strings.LastIndexByte(clause[:glossLength], ','); end > 0 {
			clause = clause[:end]
		} else {
			clause = strings.TrimSpace(clause[:strings.LastIndexByte(clause[:glossLength], ' ')+1]) + "…"
		}
	}
	return strings.TrimRight(clause, loose)
}

// isLabel reports whether a word at the start of a clause is grammar and not meaning. A particle
// that is the whole of its clause only introduces some Sanskrit.
func isLabel(word string, alone bool) bool {
	switch word {
	case "", "m", "f", "n", "mfn", "ind", "sg", "du", "pl", "nom", "acc", "gen", "loc", "ifc", "ibc", "subst", "rarely",
		"cl", "P", "Ā", "U", "orig", "I", "II", "Ved", "Nom", "Den", "pf", "aor", "impf", "fut", "g", "cf":
		return true
	}
	return alone && ('0' <= word[0] && word[0] <= '9' && len(word) < 3 || isParticle(word) && word != "and" && word != "or")
}

// Terms returns the distinct words of the entry's definitions, in order, as [Terms] makes them.
func (e *Entry) Terms() []string {
	var terms []string
	for _, m := range e.Meanings {
		for _, s := range m.Senses {
			for _, span := range s.Text {
				if span.Kind == TextSpan || span.Kind == EmphasisSpan || span.Kind == ReferenceSpan {
					terms = appendTerms(terms, span.Text)
				}
			}
		}
	}
	return distinct(terms)
}

// Terms returns the words by which a definition is searched: in lower case, without diacritics or
// the s of an English plural, and without the commonest particles.
func Terms(text string) []string { return distinct(appendTerms(nil, text)) }

const maxTermLength = 40

func appendTerms(terms []string, text string) []string {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }) {
		if word = foldWord(word); len(word) < 2 || len(word) > maxTermLength || isParticle(word) {
			continue
		}
		if n := len(word); n > 3 && word[n-1] == 's' && !strings.ContainsRune("siu", rune(word[n-2])) {
			word = word[:n-1]
		}
		terms = append(terms, word)
	}
	return terms
}

func foldWord(word string) string {
	if utf8.RuneCountInString(word) != len(word) {
		word = strings.Map(func(r rune) rune {
			if '\u0300' <= r && r <= '\u036f' {
				return -1
			}
			return r
		}, norm.NFD.String(word))
	}
	return strings.ToLower(word)
}

func isParticle(word string) bool {
	switch word {
	case "an", "the", "of", "or", "and", "to", "in", "with", "by", "as", "for", "from", "on", "at",
		"is", "be", "also", "see", "any", "cl", "der", "das", "des", "dem", "den", "ein", "und", "oder", "von", "mit":
		return true
	}
	return false
}
