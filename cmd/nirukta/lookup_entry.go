package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/publish"
	"nirukta/internal/service"
)

func (a *app) writeEntry(w io.Writer, e fullEntry) {
	name := e.Ref()
	if !e.Printed.IsZero() {
		name.Head = e.Printed
	}
	fmt.Fprintf(w, "\n  %s  [%s]\n", name.In(a.to), e.ID)
	field := func(label string, items []string, separator string) {
		if text := strings.Join(items, separator); text != "" {
			writeHanging(w, "    "+label+": ", text)
		}
	}
	field("also", mapped(e.Variants, a.show), ", ")
	field("from", mapped(e.Parents, func(p service.Ancestor) string {
		return p.Lexeme.In(a.to) + " (" + derivationText(p.Derivation) + ")"
	}), " + ")
	field("note", []string{e.Note.In(a.to)}, "")
	for _, m := range e.Meanings {
		a.writeMeaning(w, m)
	}
	field("see", mapped(e.See, func(ref lexicon.Ref) string { return ref.In(a.to) }), ", ")
	field("preverbs", mapped(e.Preverbs, a.show), ", ")
	for _, idiom := range e.Idioms {
		writeHanging(w, "    · ", a.show(idiom.Phrase)+": "+idiom.Text.In(a.to))
	}
	for _, set := range e.CognateSets {
		field("cognates", []string{cognatesText(set, e.Source)}, "")
	}
}

func (a *app) writeMeaning(w io.Writer, m lexicon.Meaning) {
	labels := publish.RoleLabels(m.Role)
	if !m.Role.Stem.IsZero() {
		labels = append([]string{a.show(m.Role.Stem)}, labels...)
	}
	if m.Role.Feminine != (script.Text{}) {
		labels = append(labels, "(f. "+a.show(m.Role.Feminine)+")")
	}
	if len(labels) > 0 {
		fmt.Fprintln(w, "    "+strings.Join(labels, " "))
	}
	for i, s := range m.Senses {
		lead, text := "      ", s.Text.In(a.to)
		if len(m.Senses) > 1 {
			lead += strconv.Itoa(i+1) + ". "
		}
		if s.Field != "" {
			text = "[" + s.Field + "] " + text
		}
		writeHanging(w, lead, text)
	}
}

// maxCognates is how many words of IE-CoR's long lists the text shows. JSON has them all.
const maxCognates = 10

func cognatesText(set service.CognateSet, own string) string {
	describe := func(c lexicon.Cognate) string {
		if c.Gloss != "" {
			return c.Language + " " + c.Form + " ‘" + c.Gloss + "’"
		}
		return c.Language + " " + c.Form
	}
	words := mapped(set.Cognates, describe)
	if set.Source == own {
		return strings.Join(words, "; ")
	}
	if len(words) > maxCognates {
		words = append(words[:maxCognates], fmt.Sprintf("and %d more", len(words)-maxCognates))
	}
	if set.Root != nil {
		words = append([]string{describe(*set.Root)}, words...)
	}
	note := set.Source + ", for ‘" + set.Meaning + "’"
	if set.Doubtful {
		note += ", doubtful"
	}
	return strings.Join(words, "; ") + " (" + note + ")"
}

func mapped[T any](items []T, text func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return texts
}

// writeHanging wraps text after a lead, and indents the later lines as far as the lead goes.
func writeHanging(w io.Writer, lead, text string) {
	const width = 100
	indent := utf8.RuneCountInString(lead)
	column := indent
	fmt.Fprint(w, lead)
	for word := range strings.FieldsSeq(text) {
		length := utf8.RuneCountInString(word)
		if column > indent && column+1+length > width {
			fmt.Fprint(w, "\n", strings.Repeat(" ", indent))
			column = indent
		} else if column > indent {
			fmt.Fprint(w, " ")
			column++
		}
		fmt.Fprint(w, word)
		column += length
	}
	fmt.Fprintln(w)
}
