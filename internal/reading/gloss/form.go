package gloss

import (
	"regexp"
	"strings"
)

// A condition is what a word's form must be for some sense.
type condition func(w *Word) bool

// conditions are by the remark that ends a gloss: "to exist (in the passive)".
var conditions = map[string]condition{
	"(in the passive)": isPassive, "(passive)": isPassive,
	"(in the dual)": hasNumber("Dual"), "(dual)": hasNumber("Dual"),
	"(in the plural)": hasNumber("Plur"), "(plural)": hasNumber("Plur"),
	"(in address)": func(w *Word) bool { return w.Tag.Case == "Voc" },
}

// conditionOf returns the condition of a gloss, or nil.
func conditionOf(gloss string) condition {
	if gloss == "we" {
		return func(w *Word) bool {
			return w.Tag.Number != "Sing" && (w.Tag.Number != "" || strings.HasPrefix(w.Form.SLP1(), "asm"))
		}
	}
	return conditions[gloss[max(strings.LastIndexByte(gloss, '('), 0):]]
}

func hasNumber(number string) condition { return func(w *Word) bool { return w.Tag.Number == number } }

// passiveEnding tells a passive that the corpus does not tag as one, such as vidyate.
var passiveEnding = regexp.MustCompile(`[^aA]y(ate|ete|ante|ase|eta|eran|ata|anta|atAm|amA[nR].*)$`)

func isPassive(w *Word) bool {
	return w.Tag.Voice == "Pass" && w.Tag.VerbForm == "" || passiveEnding.MatchString(w.Form.SLP1())
}

// byForm returns the first sense that a word's form calls for, or -1.
func (e *entry) byForm(w *Word) int {
	for i, s := range e.senses {
		if s.condition != nil && s.condition(w) {
			return i
		}
	}
	return -1
}
