package publish

import (
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// PartLabel abbreviates a part of speech.
func PartLabel(part lexicon.Part) string {
	switch part {
	case lexicon.Adjective:
		return "adj."
	case lexicon.Pronoun:
		return "pron."
	case lexicon.Numeral:
		return "num."
	case lexicon.Indeclinable:
		return "ind."
	}
	return string(part)
}

// ClassLabel writes a present class with its voices: 1P for parasmaipada, 4A for ātmanepada, and 8U
// for both (ubhayapada).
func ClassLabel(c lexicon.VerbClass) string {
	label := strconv.Itoa(c.Class)
	if c.Class == lexicon.DenominativeClass {
		label = "den."
	}
	switch {
	case c.Active && c.Middle:
		return label + "U"
	case c.Active:
		return label + "P"
	case c.Middle:
		return label + "A"
	}
	return label
}

// RoleLabels returns the part of speech, genders and classes of a role. A gender says "noun".
func RoleLabels(role lexicon.Role) []string {
	var labels []string
	if role.Part != "" && (role.Part != lexicon.Noun || len(role.Genders) == 0) {
		labels = append(labels, PartLabel(role.Part))
	}
	for _, g := range role.Genders {
		labels = append(labels, string(g)+".")
	}
	for _, c := range role.Classes {
		labels = append(labels, ClassLabel(c))
	}
	return labels
}

// shownHead is the head as the source prints it.
func shownHead(e *lexicon.Entry) script.Text {
	if e.Printed.IsZero() {
		return e.Head
	}
	return e.Printed
}

// anchor is a key as a name that XML, HTML and LaTeX all accept.
func anchor(key lexicon.Key) string { return "e." + strings.ReplaceAll(string(key), "~", "-") }

// edgeRemark says what an edge is, unless a plus sign shows that, and how sure: "primary -ana, inferred".
func edgeRemark(edge lexicon.Edge) string {
	kind := string(edge.Relation)
	if slices.Contains([]lexicon.Relation{lexicon.Member, lexicon.Preverb, lexicon.Prefix, lexicon.Base, lexicon.Derived}, edge.Relation) {
		kind = ""
	}
	remarks := []string{strings.TrimSpace(kind + " " + edge.Affix), edge.Doubt}
	if edge.Evidence == lexicon.Inferred {
		remarks = append(remarks, "inferred")
	}
	return strings.Join(slices.DeleteFunc(remarks, func(s string) bool { return s == "" }), ", ")
}

// joinEach formats each item and joins the results.
func joinEach[T any](items []T, separator string, format func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = format(item)
	}
	return strings.Join(parts, separator)
}

// languageTag is the BCP 47 tag of Sanskrit in a scheme.
func languageTag(scheme script.Scheme) string {
	return "sa-" + scheme.Code()
}

// workingLanguage is the tag of the language of a dictionary's definitions.
func workingLanguage(style lexicon.Style) string {
	if style == lexicon.Grassmann {
		return "de"
	}
	return "en"
}
