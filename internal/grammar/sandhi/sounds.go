package sandhi

import (
	"strings"

	"nirukta/internal/grammar/script"
)

func among(sounds string, b byte) bool { return strings.IndexByte(sounds, b) >= 0 }

// Syllables counts the vowels of a word.
func Syllables(word string) int {
	n := 0
	for i := range len(word) {
		if script.IsVowel(word[i]) {
			n++
		}
	}
	return n
}

// LastVowel returns the place of the last vowel of a word, or -1.
func LastVowel(word string) int {
	i := len(word) - 1
	for i >= 0 && !script.IsVowel(word[i]) {
		i--
	}
	return i
}

// Guna returns the middle grade of a vowel (1.1.2, 1.1.51). Other sounds stay.
func Guna(vowel byte) string {
	switch vowel {
	case 'i', 'I':
		return "e"
	case 'u', 'U':
		return "o"
	case 'f', 'F':
		return "ar"
	case 'x':
		return "al"
	}
	return string(rune(vowel))
}

// Vrddhi returns the long grade of a vowel (1.1.1, 1.1.51). Other sounds stay.
func Vrddhi(vowel byte) string {
	guna := Guna(vowel)
	if i := strings.IndexByte("aeo", guna[0]); i >= 0 {
		return "AEO"[i:i+1] + guna[1:]
	}
	return guna
}

// A Grade is a degree of strength of a root's vowel.
type Grade uint8

// The grades.
const (
	Plain Grade = iota
	GunaGrade
	VrddhiGrade
)

// Strengthen raises the last vowel of a root. Guṇa leaves a heavy syllable that ends in a consonant
// as it is (7.3.84, 7.3.86): jIv, nind.
func Strengthen(root string, grade Grade) string {
	i := LastVowel(root)
	switch {
	case i < 0 || grade == Plain:
		return root
	case grade == VrddhiGrade:
		return root[:i] + Vrddhi(root[i]) + root[i+1:]
	case i == len(root)-1 || i == len(root)-2 && among("iufx", root[i]):
		return root[:i] + Guna(root[i]) + root[i+1:]
	}
	return root
}

// Retroflexes reports whether an n that followed the text would be reached by an r, ṛ or ṣ in it:
// only vowels, velars, labials, y, v, h and anusvāra may stand between (8.4.1, 8.4.2).
func Retroflexes(text string) bool {
	for i := len(text) - 1; i >= 0; i-- {
		if among("rzfF", text[i]) {
			return true
		}
		if !among("aAiIuUeEoOkKgGNpPbBmyvhM", text[i]) {
			return false
		}
	}
	return false
}

// RetroflexN turns n into ṇ, from the place given onwards, where [Retroflexes] holds and a vowel,
// n, m, y or v follows. A final n stays (8.4.37).
func RetroflexN(word string, from int) string {
	for i := max(from, 0); i < len(word); i++ {
		if word[i] == 'n' {
			word = retroflexAt(word, i)
		}
	}
	return word
}

// retroflexAt is RetroflexN for the one n at place i, and its double.
func retroflexAt(word string, i int) string {
	if i+1 >= len(word) || !script.IsVowel(word[i+1]) && !among("nmyv", word[i+1]) || !Retroflexes(word[:i]) {
		return word
	}
	if word[i+1] == 'n' {
		return word[:i] + "RR" + word[i+2:]
	}
	return word[:i] + "R" + word[i+1:]
}

// RetroflexS turns the s at place i into ṣ after k, ṅ, r, l or a vowel other than a and ā, even across
// anusvāra or visarga (8.3.57-59). A final s stays, as does one before r.
func RetroflexS(word string, i int) string {
	if i <= 0 || i+1 >= len(word) || word[i] != 's' || among("rfF", word[i+1]) {
		return word
	}
	before := word[i-1]
	if among("MH", before) && i > 1 {
		before = word[i-2]
	}
	if !among("iIuUfFxeEoOkNrl", before) {
		return word
	}
	return withRetroflexS(word, i)
}

// withRetroflexS puts ṣ at place i, and assimilates a dental after it (8.4.41).
func withRetroflexS(word string, i int) string {
	rest := word[i+1:]
	if rest != "" {
		if d := strings.IndexByte("tTn", rest[0]); d >= 0 {
			rest = "wWR"[d:d+1] + rest[1:]
		}
	}
	return word[:i] + "z" + rest
}

// shiftAspirate moves the breath of a final voiced aspirate or h to a g, ḍ, d or b that begins the
// same syllable (8.2.37): buD gives BuD, and the final is then free to lose its own.
func shiftAspirate(stem string) string {
	if stem == "" || !among("GQDBh", stem[len(stem)-1]) {
		return stem
	}
	i := LastVowel(stem) - 1
	if i > 0 && stem[i] == 'r' {
		i--
	}
	if i >= 0 {
		if k := strings.IndexByte("gqdb", stem[i]); k >= 0 {
			return stem[:i] + "GQDB"[k:k+1] + stem[i+1:]
		}
	}
	return stem
}
