package encoder

import (
	"slices"

	"nirukta/internal/grammar/morph"
)

// A Class is the part of a tag that the sentence decides: case, gender and number, or person and number.
type Class uint8

// The classes that are not of declined or finite forms.
const (
	Indeclinable Class = iota
	Member             // of a compound, and not the last
	Absolutive
	Infinitive
	NoClass // nothing is known

	firstFinite  Class = 7
	firstNominal Class = 16
	// Classes is the number of classes.
	Classes = 112
)

var (
	caseNames   = []string{"Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc"}
	genderNames = []string{"", "Masc", "Fem", "Neut"}
	numberNames = []string{"Sing", "Dual", "Plur"}
	personNames = []string{"1", "2", "3"}
)

// ClassOf returns the class of a word with a tag and a part of speech.
func ClassOf(t morph.Tag, upos string) Class {
	kase, person := slices.Index(caseNames, t.Case), slices.Index(personNames, t.Person)
	gender, number := max(0, slices.Index(genderNames, t.Gender)), slices.Index(numberNames, t.Number)
	switch {
	case t.Case == "Cpd":
		return Member
	case kase >= 0 && number >= 0:
		return firstNominal + Class(kase*12+gender*3+number)
	case kase < 0 && person >= 0 && number >= 0:
		return firstFinite + Class(person*3+number)
	case t.VerbForm == "Conv":
		return Absolutive
	case t.VerbForm == "Inf":
		return Infinitive
	case t.Case == "" && upos != "" && upos != "X" && category(upos) == "":
		return Indeclinable
	}
	return NoClass
}

// category returns the part of speech of an inflected word, as far as corpora agree on it.
func category(upos string) string {
	switch upos {
	case "NOUN", "ADJ", "PRON", "NUM", "VERB":
		return upos
	case "PROPN":
		return "NOUN"
	case "DET":
		return "PRON"
	case "AUX":
		return "VERB"
	}
	return ""
}

// IsNominal reports whether the class has a case.
func (c Class) IsNominal() bool { return c >= firstNominal }

// IsFinite reports whether the class has a person.
func (c Class) IsFinite() bool { return c >= firstFinite && c < firstNominal }

// Tag returns the features that the class stands for.
func (c Class) Tag() morph.Tag {
	switch {
	case c.IsNominal():
		n := int(c - firstNominal)
		return morph.Tag{Case: caseNames[n/12], Gender: genderNames[n%12/3], Number: numberNames[n%3]}
	case c.IsFinite():
		n := int(c - firstFinite)
		return morph.Tag{Person: personNames[n/3], Number: numberNames[n%3]}
	case c == Member:
		return morph.Tag{Case: "Cpd"}
	case c == Absolutive:
		return morph.Tag{VerbForm: "Conv"}
	case c == Infinitive:
		return morph.Tag{VerbForm: "Inf"}
	}
	return morph.Tag{}
}

// Kind names the rest of a tag: the part of speech, and a verb's tense, mood and voice. The DCS and its treebank
// differ on past tenses and on the participle in -ta, so all past tenses are one here.
func Kind(t morph.Tag, upos string) string {
	if !t.IsVerbal() {
		return category(upos)
	}
	tense := "Past"
	switch t.Tense {
	case "Pres", "Fut":
		tense = t.Tense
	case "Pfut":
		tense = "Fut"
	}
	voice := ""
	if t.Voice == "Pass" && (tense != "Past" || t.Mood != "") {
		voice = "Pass"
	}
	switch {
	case t.Mood == "Ind":
		return tense + voice
	case t.Mood != "":
		return t.Mood + voice
	case t.VerbForm == "Part":
		return "Part" + tense + voice
	}
	return t.VerbForm
}
