package edit

import (
	"errors"
	"slices"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
)

// Senses are counted from 1 through the whole entry, and so are meanings, which are the roles with
// the senses under them.

// findSense returns the meaning that has a sense, and the sense's place in it.
func findSense(e *lexicon.Entry, number int) (*lexicon.Meaning, int, error) {
	before := 0
	for i := range e.Meanings {
		m := &e.Meanings[i]
		if number > before && number <= before+len(m.Senses) {
			return m, number - before - 1, nil
		}
		before += len(m.Senses)
	}
	return nil, 0, lexicon.NotFound("%s has no sense %d; it has %d", e.Ref(), number, before)
}

func findMeaning(e *lexicon.Entry, number int) (*lexicon.Meaning, error) {
	if number == 1 && len(e.Meanings) == 0 {
		e.Meanings = []lexicon.Meaning{{}}
	}
	if number < 1 || number > len(e.Meanings) {
		return nil, lexicon.NotFound("%s has no role %d; it has %d", e.Ref(), number, len(e.Meanings))
	}
	return &e.Meanings[number-1], nil
}

func parseSense(text string, from script.Scheme) (lexicon.Sense, error) {
	if err := checkSize(text); err != nil {
		return lexicon.Sense{}, err
	}
	sense, err := dictfile.ParseSense(text, from)
	if err == nil && len(sense.Text) == 0 {
		err = errors.New("a sense needs some words")
	}
	return sense, err
}

// SetSense rewords a sense. The text is what follows its dash in the dictionary format, which
// [dictfile.FormatSense] gives. The sense keeps its WordSem and its cues.
func SetSense(number int, text string) Operation {
	return alter(func(_ *Entry, e *lexicon.Entry, from script.Scheme) error {
		m, at, err := findSense(e, number)
		if err != nil {
			return err
		}
		sense, err := parseSense(text, from)
		sense.WordSem, sense.Cues = m.Senses[at].WordSem, m.Senses[at].Cues
		m.Senses[at] = sense
		return err
	})
}

// AddSense puts a sense at the end of a meaning.
func AddSense(meaning int, text string) Operation {
	return alter(func(_ *Entry, e *lexicon.Entry, from script.Scheme) error {
		m, err := findMeaning(e, meaning)
		if err != nil {
			return err
		}
		sense, err := parseSense(text, from)
		m.Senses = append(m.Senses, sense)
		return err
	})
}

// RemoveSense takes a sense out.
func RemoveSense(number int) Operation {
	return alter(func(_ *Entry, e *lexicon.Entry, _ script.Scheme) error {
		m, at, err := findSense(e, number)
		if err == nil {
			m.Senses = slices.Delete(m.Senses, at, at+1)
		}
		return err
	})
}

// PromoteSense makes a sense the first of its meaning, which says that it is the commonest.
func PromoteSense(number int) Operation {
	return alter(func(_ *Entry, e *lexicon.Entry, _ script.Scheme) error {
		m, at, err := findSense(e, number)
		if err == nil {
			sense := m.Senses[at]
			m.Senses = slices.Insert(slices.Delete(m.Senses, at, at+1), 0, sense)
		}
		return err
	})
}

// SetGrammar gives a meaning its genders, part of speech or classes, as the dictionary format writes
// them: "m. n.", "adj. m. f. n.", "1P 4A". Its stem and position stay, and so does an adjective's
// feminine.
func SetGrammar(meaning int, labels string) Operation {
	return alter(func(_ *Entry, e *lexicon.Entry, _ script.Scheme) error {
		m, err := findMeaning(e, meaning)
		if err != nil {
			return err
		}
		if err := checkSize(labels); err != nil {
			return err
		}
		role, err := dictfile.ParseLabels(labels)
		if err != nil {
			return err
		}
		if (role.Part == lexicon.Verbal) != e.Kind.IsVerb() {
			return errors.New("a verb has classes and any other word has none; to change that, edit the whole entry")
		}
		m.Role.Part, m.Role.Genders, m.Role.Classes = role.Part, role.Genders, role.Classes
		if role.Part == lexicon.Noun || role.Part == lexicon.Indeclinable {
			m.Role.Feminine = script.Text{}
		}
		return nil
	})
}
