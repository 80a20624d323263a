package sandhi

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
)

var (
	aspirateShift = Rule{"the lost breath of a final aspirate moves to the initial", "8.2.37"}
	sRetroflexion = Rule{"s becomes ṣ after k, r or a vowel other than a", "8.3.57, 8.3.59"}
	nRetroflexion = Rule{"n becomes ṇ after r, ṛ or ṣ in the same word", "8.4.1, 8.4.2"}
	wordEnd       = Rule{"before bh and su a stem ends as a word does", "1.4.17"}
	gradeRules    = [...]Rule{
		GunaGrade:   {"the root takes guṇa", "7.3.84, 7.3.86"},
		VrddhiGrade: {"the root takes vṛddhi", "7.2.115, 7.2.116"},
	}
)

// Final returns a stem or form with an ending that a word may have: vAc gives vAk, buD gives But,
// manas gives manaH. An original r stays.
func Final(word string) string {
	if word == "" || script.IsVowel(word[len(word)-1]) {
		return word
	}
	word = cutCluster(word)
	usual := finalRules().usual(word, "", "")
	return usual.apply(shiftAspirate(word), "")
}

// cutCluster keeps only the first of several final consonants, or r and a stop (8.2.23, 8.2.24).
// A cluster that begins with s or k loses that instead (8.2.29).
func cutCluster(word string) string {
	first := LastVowel(word) + 1
	switch {
	case first == 0 || len(word)-first < 2:
		return word
	case word[first] == 'r' && !among("szH", word[first+1]):
		return word[:first+2]
	case word[first:] == "kz" || word[first:] == "cC":
		return word[:first] + word[first+1:]
	case word[first] == 'M':
		return word[:first] + "n"
	}
	return word[:first+1]
}

// Pausal returns a word as it is spoken alone: its [Final], with visarga for r.
func Pausal(word string) string {
	word = Final(word)
	if rest, ok := strings.CutSuffix(word, "r"); ok {
		return rest + "H"
	}
	return word
}

// Internal adds a suffix to a root or stem, with every change of sound but that of [Final].
func Internal(stem, suffix string) string { return addSuffix(stem, suffix).Text }

// InternalVariants returns the results that the grammar allows beside that of [Internal].
func InternalVariants(stem, suffix string) []string {
	var texts []string
	if endsAsWord(stem, suffix) {
		stem = Final(stem)
		_, variants := externalRules().find(stem, suffix, "")
		for _, j := range variants {
			text := j.apply(stem, suffix)
			texts = append(texts, RetroflexS(text, len(text)-len(suffix)))
		}
		return texts
	}
	_, variants := suffixRules().find(stem, suffix, "")
	for _, j := range variants {
		texts = append(texts, addSuffixBy(j, stem, suffix).Text)
	}
	return texts
}

// change records a rule if it gave a new text.
func (o *Outcome) change(text string, rule Rule) {
	if text != o.Text {
		o.Text, o.Rules = text, append(o.Rules, rule)
	}
}

// endsAsWord reports whether a stem in a consonant ends before a suffix as a word does (1.4.17).
func endsAsWord(stem, suffix string) bool {
	return stem != "" && !script.IsVowel(stem[len(stem)-1]) &&
		slices.Contains([]string{"ByAm", "Bis", "BiH", "Byas", "ByaH", "su"}, suffix)
}

func addSuffix(stem, suffix string) Outcome {
	return addSuffixBy(suffixRules().usual(stem, suffix, ""), stem, suffix)
}

func addSuffixBy(j *Juncture, stem, suffix string) Outcome {
	o := Outcome{Text: stem + suffix}
	switch {
	case stem == "" || suffix == "":
		return o
	case endsAsWord(stem, suffix):
		o.change(asWords(Final(stem), suffix), wordEnd)
	default:
		if suffix[0] == 's' || strings.HasPrefix(suffix, "Dv") {
			stem = shiftAspirate(stem)
			o.change(stem+suffix, aspirateShift)
		}
		if j != nil {
			o.change(j.apply(stem, suffix), *j.Rule)
		}
	}
	at := len(o.Text) - len(suffix)
	if !among("mn", stem[len(stem)-1]) {
		o.change(RetroflexS(o.Text, at), sRetroflexion)
	}
	if at > 0 && !strings.HasSuffix(stem, "s") || script.IsVowel(suffix[0]) {
		o.change(RetroflexN(o.Text, at-1), nRetroflexion)
	}
	return o
}

// Derive builds one word from any preverbs, a root or stem, and suffixes: ni, sad and na give
// nizaRRa. The root is first raised to the grade given. The joints come in the order in which they
// were made, the preverbs last.
func Derive(grade Grade, parts ...string) (string, []Joint) {
	if len(parts) == 0 {
		return "", nil
	}
	n := 0
	for n < len(parts)-1 && IsPreverb(parts[n]) {
		n++
	}
	root := parts[n]
	word := Strengthen(root, grade)
	var joints []Joint
	if word != root {
		joints = append(joints, Joint{Left: root, Outcome: Outcome{word, []Rule{gradeRules[grade]}}})
	}
	for _, suffix := range parts[n+1:] {
		joint := Joint{Left: word, Right: suffix, Outcome: addSuffix(word, suffix).named()}
		_, variants := suffixRules().find(word, suffix, "")
		for _, v := range variants {
			joint.Variants = append(joint.Variants, addSuffixBy(v, word, suffix))
		}
		word, joints = joint.Text, append(joints, joint)
	}
	for i := n - 1; i >= 0; i-- {
		outcomes := NewPrefixer(parts[i:n], root).outcomes(word)
		if j := wordRules().usual(Underlying(parts[i]), word, ""); j != nil && i == n-1 && parts[i] == "sam" {
			outcomes = append([]Outcome{{j.apply(parts[i], word), []Rule{*j.Rule}}}, outcomes...)
		}
		left := Joint{Left: parts[i], Right: word, Outcome: outcomes[0].named(), Variants: outcomes[1:]}
		if i < n-1 {
			left.Right = joints[len(joints)-1].Text
		}
		joints = append(joints, left)
	}
	if len(joints) > 0 {
		word = joints[len(joints)-1].Text
	}
	return word, joints
}

// named gives an outcome without rules the one that says so.
func (o Outcome) named() Outcome {
	if len(o.Rules) == 0 {
		o.Rules = []Rule{noChange}
	}
	return o
}
