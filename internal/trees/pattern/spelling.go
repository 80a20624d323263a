package pattern

import (
	"strings"

	"nirukta/internal/grammar/script"
)

// Read returns the Sanskrit word that a pattern gives, if it is one. Unless a scheme is named, small
// ASCII letters alone are read as IAST where it has them all: a guess must not change a count.
func Read(word string, from script.Scheme) (script.Text, bool) {
	if from == script.Auto && !strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' }) {
		if text, err := script.Parse(word, script.IAST); err == nil {
			return text, true
		}
	}
	text, err := script.Parse(word, from)
	return text, err == nil
}

// Romanized returns a word in IAST if it is in an Indian script, and otherwise as it stands.
func Romanized(word string) string {
	if !script.HasBrahmic(word) {
		return word
	}
	return script.Decode(word, script.Devanagari).String()
}
