package treebank

import (
	"cmp"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
)

// AppendHyderabad appends the sentence in the Hyderabad format, in WX, and a blank line. Its forms
// should be in IAST or Devanagari. The format has no place for lemmas, features or comments.
func (s *Sentence) AppendHyderabad(out []byte) []byte {
	words := make([]string, len(s.Words))
	for i := range s.Words {
		words[i] = toWX(s.Words[i].bracketedForm())
	}
	text := toWX(s.Meta("text"))
	if text == "" || !strings.Contains(text, "(") && strings.Contains(strings.Join(words, ""), "(") {
		text = strings.Join(words, " ")
	}
	out = append(out, "SENT: "+text+"\nANALYSIS:\n"...)
	for i := range s.Words {
		w := &s.Words[i]
		fields := []string{strconv.Itoa(i + 1), strings.Join(strings.Fields(words[i]), "_")}
		switch {
		case w.Relation == "" || w.Relation == "root" && w.Head == 0:
		case isForeignRelation(w.Relation):
			fields = append(fields, w.Relation)
		default:
			fields = append(fields, eachCandidate(w.Relation, toWX))
		}
		if w.Head == NoHead {
			fields = append(fields, "_")
		} else if w.Head != 0 {
			fields = append(fields, strconv.Itoa(w.Head))
		}
		out = append(out, strings.Join(fields, " ")+"\n"...)
	}
	return append(out, '\n')
}

func toWX(text string) string {
	if script.HasBrahmic(text) {
		return script.Convert(text, script.Devanagari, script.WX)
	}
	return script.Convert(text, script.IAST, script.WX)
}

func (w *Word) bracketedForm() string {
	brackets := func(name string) string {
		if value := w.Attribute(name); value != "" {
			return "(" + strings.ReplaceAll(value, ",", ")(") + ")"
		}
		return ""
	}
	form := cmp.Or(w.spoken(), "_")
	if w.Covert() {
		form = "(" + form + ")"
	}
	if w.Attribute("SuppliedFirst") == "Yes" {
		return brackets("Supplied") + form + brackets("Coref")
	}
	return form + brackets("Supplied") + brackets("Coref")
}

// spoken is the form, or the best substitute where a corpus leaves it out.
func (w *Word) spoken() string {
	if w.Form != "" {
		return w.Form
	}
	return cmp.Or(strings.Trim(w.Attribute("Unsandhied"), "_"), w.Lemma)
}
