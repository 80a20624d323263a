package verb

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

const (
	vowels      = "aAiIuUfFxeEoO"
	shortVowels = "aiufx"
	labials     = "pPbBmv"
)

func among(sounds string, b byte) bool { return strings.IndexByte(sounds, b) >= 0 }

// startsIn and endsIn report whether the first or last sound of s is one of those given.
func startsIn(s, sounds string) bool { return s != "" && among(sounds, s[0]) }
func endsIn(s, sounds string) bool   { return s != "" && among(sounds, s[len(s)-1]) }

// chop removes the last sound.
func chop(s string) string { return s[:max(len(s)-1, 0)] }

// penultimate reports whether s ends in one of the vowels given and a single consonant.
func penultimate(s, sounds string) bool { return !endsIn(s, vowels) && endsIn(chop(s), sounds) }

// afterCluster reports whether two consonants stand before the final vowel.
func afterCluster(s string) bool { return len(s) > 2 && sandhi.LastVowel(chop(s)) < len(s)-3 }

// onset splits s before its first vowel.
func onset(s string) (consonants, rest string) {
	i := max(strings.IndexAny(s, vowels), 0)
	return s[:i], s[i:]
}

// swap returns the sound of to that stands where b does in from, or else b.
func swap(b byte, from, to string) string {
	if i := strings.IndexByte(from, b); i >= 0 {
		return to[i : i+1]
	}
	return string(rune(b))
}

// swapLast is swap for the last sound of s.
func swapLast(s, from, to string) string { return chop(s) + swap(s[len(s)-1], from, to) }

func guna(root string) string { return sandhi.Strengthen(root, sandhi.GunaGrade) }

// lengthened turns guṇa into vṛddhi where a root has a final vowel, or a before one consonant.
func lengthened(strong string) string {
	if endsIn(strong, "eo") || penultimate(strong, "a") {
		return sandhi.Strengthen(strong, sandhi.VrddhiGrade)
	}
	return strong
}

// doubleCh writes cch for ch after a vowel (P 6.1.73).
func doubleCh(s string) string {
	if i := strings.LastIndexByte(s, 'C'); i > 0 && script.IsVowel(s[i-1]) {
		return s[:i] + "c" + s[i:]
	}
	return s
}

// beforeVowel returns a stem as it stands before a vowel. An i or u is a semivowel only after one
// consonant in a stem of several syllables (P 6.1.78, 6.4.77, 6.4.82, 6.4.87).
func beforeVowel(stem string) string {
	if !endsIn(stem, vowels) {
		return stem
	}
	rest, last := chop(stem), stem[len(stem)-1]
	switch last {
	case 'e', 'E':
		return rest + swap(last, "eE", "aA") + "y"
	case 'o', 'O':
		return rest + swap(last, "oO", "aA") + "v"
	case 'f':
		return rest + "r"
	case 'F':
		return rest + irOrUr(rest)
	case 'i', 'I', 'u', 'U':
		if sandhi.Syllables(stem) == 1 || afterCluster(stem) {
			rest += swap(last, "IU", "iu")
		}
		return rest + swap(last, "iIuU", "yyvv")
	}
	return stem
}

// withUv is beforeVowel for the perfect and the intensive, in which u is always uv (P 6.4.77).
func withUv(stem string) string {
	if endsIn(stem, "uU") {
		return chop(stem) + "uv"
	}
	return beforeVowel(stem)
}

// irOrUr returns what ṝ becomes after the sounds given (P 7.1.100, 7.1.102).
func irOrUr(before string) string {
	if endsIn(before, labials) {
		return "ur"
	}
	return "ir"
}

// beforeConsonant turns a final ṝ, ir, ur or iv into īr, ūr or īv (P 8.2.77).
func beforeConsonant(stem string) string {
	if endsIn(stem, "F") {
		stem = beforeVowel(stem)
	}
	if n := len(stem); endsIn(stem, "rv") && penultimate(stem, "iu") {
		return swapLast(stem[:n-1], "iu", "IU") + stem[n-1:]
	}
	return stem
}

// join adds a suffix or an ending to a stem whose vowel already has its right grade and shape.
func join(stem, suffix string) string {
	var word string
	switch {
	case endsIn(stem, "aA") && startsIn(suffix, vowels):
		word = chop(stem) + swap(suffix[0], "aiIuUe", "AeeooE") + suffix[1:]
	case endsIn(stem, "m") && startsIn(suffix, "mv"):
		return sandhi.RetroflexN(chop(stem)+"n"+suffix, len(stem)-1)
	case !endsIn(stem, vowels) && startsIn(suffix, "tTDs"):
		return withClassNasal(sandhi.Internal(stem, suffix), len(stem))
	default:
		word = sandhi.RetroflexS(stem+suffix, len(stem))
	}
	return sandhi.RetroflexN(word, len(stem))
}

// joined is join for a stem whose h may change in two ways: mogdhā and moḍhā (P 8.2.33).
func joined(s stem, suffix string) []stem {
	words := []stem{s.as(join(s.text, suffix))}
	if endsIn(s.text, "h") && startsIn(suffix, "tTD") {
		for _, variant := range sandhi.InternalVariants(s.text, suffix) {
			words = appendStems(words, s.as(variant).by("8.2.33"))
		}
	}
	return words
}

// withoutDoubledStop drops a stop that stands between a consonant and another stop of its class:
// runddhe gives rundhe (P 8.4.65).
func withoutDoubledStop(word string) string {
	for i := 1; i+1 < len(word); i++ {
		if class := stopClass[word[i]]; class != 0 && class == stopClass[word[i+1]] && !script.IsVowel(word[i-1]) {
			return word[:i] + word[i+1:]
		}
	}
	return word
}

// stopClass numbers the stops by their place, from 1.
var stopClass = func() (classes [256]uint8) {
	for i, stop := range []byte("kKgGcCjJwWqQtTdDpPbB") {
		classes[stop] = uint8(1 + i/4)
	}
	return classes
}()

// withClassNasal assimilates an anusvāra that sandhi has left before a stop, just before the place
// given: piṃṣ and dhi give piṇḍḍhi (P 8.4.58).
func withClassNasal(word string, joint int) string {
	i := strings.LastIndexByte(word[:min(joint, len(word)-1)], 'M')
	if i < 0 || i < joint-2 {
		return word
	}
	return word[:i] + nasalBefore(word[i+1]) + word[i+1:]
}

// nasalBefore returns the nasal that may stand before a consonant.
func nasalBefore(consonant byte) string {
	for _, class := range [...]string{"kKgGN", "cCjJY", "wWqQR", "tTdDn", "pPbBm"} {
		if among(class, consonant) {
			return class[4:]
		}
	}
	return "M"
}

// augmented puts the augment before a form (P 6.4.71-72, 6.1.90).
func augmented(form string) string {
	switch {
	case startsIn(form, vowels):
		return sandhi.Vrddhi(form[0]) + form[1:]
	case startsIn(form, "C"):
		return "ac" + form
	}
	return "a" + form
}

// reduplicated puts a syllable with the vowel given before a stem that begins with a consonant
// (P 7.4.60-62, 8.4.54). The stem's s is left as it is.
func reduplicated(stem, vowel string) string {
	first := stem[0]
	if len(stem) > 1 && among("Szs", first) && among("kKcCwWtTpP", stem[1]) {
		first = stem[1]
	}
	if stem[0] == 'C' && endsIn(vowel, vowels) {
		vowel += "c"
	}
	return swap(first, "kKgGNhCJWQTDPB", "ccjjYjcjwqtdpb") + vowel + stem
}

// echoVowel returns the short vowel that stands for a stem's first vowel in its reduplication
// (P 7.4.59, 7.4.66).
func echoVowel(stem string) string {
	_, rest := onset(stem)
	return swap(rest[0], "AIUfFxeEoO", "aiuaaaiiuu")
}

// reduplicatedInside repeats, with the vowel given, the second syllable of a stem that begins with a
// vowel: arc gives arcic (P 6.1.2-3).
func reduplicatedInside(stem, vowel string) string {
	i := 1
	for i < len(stem)-1 && among("NYRnmMrdb", stem[i]) && !script.IsVowel(stem[i+1]) {
		i++
	}
	if i >= len(stem) || script.IsVowel(stem[i]) {
		return stem
	}
	rest := stem[i:]
	if strings.HasPrefix(rest, "cC") {
		rest = rest[1:]
	}
	rest = reduplicated(rest, vowel)
	if among("NYRnmM", stem[i-1]) && stopClass[rest[0]] != 0 {
		return stem[:i-1] + nasalBefore(rest[0]) + rest
	}
	return stem[:i] + rest
}

// appendNew appends the values that a list lacks.
func appendNew[T comparable](list []T, values ...T) []T {
	for _, value := range values {
		if !slices.Contains(list, value) {
			list = append(list, value)
		}
	}
	return list
}
