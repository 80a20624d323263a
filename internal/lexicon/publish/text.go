package publish

import (
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A typeface is how one medium shows the marks of prose. The arguments of all but escape are
// already escaped.
type typeface struct {
	escape       func(text string) string
	sanskrit     func(words string) string
	emphasis     func(text string) string
	abbreviation func(short, long string) string
	citation     func(label string) string
	link         func(shown string, to lexicon.Key) string
	superscript  func(number string) string
}

// A setter sets the words and prose of one dictionary in one medium.
type setter struct {
	Dictionary
	face typeface
	out  *Output
}

func (s setter) word(t script.Text) string { return s.face.sanskrit(s.face.escape(t.In(s.Scheme))) }

// head sets a head with its root sign and homonym number.
func (s setter) head(ref lexicon.Ref) string {
	shown := s.word(ref.Head)
	if ref.Root {
		shown = s.face.escape("√") + shown
	}
	if ref.Homonym > 0 {
		shown += s.face.superscript(strconv.Itoa(ref.Homonym))
	}
	return shown
}

func (s setter) ref(ref lexicon.Ref) string { return s.linked(s.head(ref), s.target(ref)) }

// parent links only what the graph has bound, since an edge that closes a cycle is left unbound.
func (s setter) parent(edge lexicon.Edge) string {
	return s.linked(s.head(edge.Parent), edge.Parent.Key)
}

func (s setter) linked(shown string, to lexicon.Key) string {
	if to == "" {
		return shown
	}
	return s.face.link(shown, to)
}

func (s setter) prose(prose lexicon.Prose) string {
	var b strings.Builder
	for _, span := range prose {
		b.WriteString(s.span(span))
	}
	return b.String()
}

func (s setter) span(span lexicon.Span) string {
	text := s.face.escape(span.Text)
	switch span.Kind {
	case lexicon.EmphasisSpan:
		return s.face.emphasis(text)
	case lexicon.SanskritSpan:
		return s.word(span.Sanskrit)
	case lexicon.AbbreviationSpan:
		return s.face.abbreviation(text, s.face.escape(span.Detail))
	case lexicon.CitationSpan:
		return s.face.citation(text)
	case lexicon.ReferenceSpan:
		if text == "" {
			text = s.word(span.Sanskrit)
		}
		return s.linked(text, s.target(*span.Ref))
	}
	return text
}

// role sets a role as a printed dictionary does: "adj. m. f. n. (f. daivī)".
func (s setter) role(role lexicon.Role) string {
	var parts []string
	if labels := strings.TrimSpace(strings.Join(RoleLabels(role), " ") + " " + role.Position); labels != "" {
		parts = append(parts, s.face.emphasis(s.face.escape(labels)))
	}
	if !role.Stem.IsZero() {
		parts = append(parts, s.word(role.Stem))
	}
	if !role.Feminine.IsZero() {
		parts = append(parts, "("+s.face.emphasis("f.")+" "+s.word(role.Feminine)+")")
	}
	return strings.Join(parts, " ")
}

func (s setter) sense(sense lexicon.Sense) string {
	text := s.prose(sense.Text)
	if sense.Name != "" && !strings.Contains(sense.Text.String(), sense.Name) {
		text = s.face.escape(sense.Name) + ", " + text
	}
	if sense.Field != "" && !strings.HasPrefix(strings.TrimLeft(sense.Text.String(), "(in "), sense.Field) {
		text = s.face.emphasis(s.face.escape(sense.Field)) + " " + text
	}
	return text
}

func (s setter) etymology(edges []lexicon.Edge) string {
	return joinEach(edges, " + ", func(edge lexicon.Edge) string {
		if remark := edgeRemark(edge); remark != "" {
			return s.parent(edge) + " (" + s.face.escape(remark) + ")"
		}
		return s.parent(edge)
	})
}

func (s setter) cognates(cognates []lexicon.Cognate) string {
	return joinEach(cognates, "; ", func(c lexicon.Cognate) string {
		text := s.face.escape(c.Language) + " " + s.face.emphasis(s.face.escape(c.Form))
		if c.Gloss != "" {
			text += " ‘" + s.face.escape(c.Gloss) + "’"
		}
		return text
	})
}

// wrap returns a function that puts its argument between two strings.
func wrap(before, after string) func(string) string {
	return func(s string) string { return before + s + after }
}
