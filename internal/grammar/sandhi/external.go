package sandhi

import (
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/script"
)

// Hiatus says whether the last vowel of a word is pragṛhya, and so stays before a vowel. Only the
// word's features can tell: phale is so as a dual, and not as a locative.
type Hiatus uint8

// The answers to whether a word is pragṛhya.
const (
	Never Hiatus = iota // unless it is one of the particles and pronouns that always are
	Maybe
	Likely
	Always
)

// A Word is a finished word, or a stem that begins a compound.
type Word struct {
	Text   string
	Hiatus Hiatus
	// Root, if not empty, says that the word is a form of this root, and the word before its preverb.
	Root string
}

// A Joint tells what happened where two elements met.
type Joint struct {
	Left, Right string // the elements
	Outcome            // the usual result
	Variants    []Outcome
}

// An Outcome is two elements joined, and the rules that joined them, in order.
type Outcome struct {
	Text  string
	Rules []Rule
}

var (
	wordsInR      = sync.OnceValue(func() []string { return wordList("words.txt", "final r") })
	pragrhyaWords = sync.OnceValue(func() []string { return wordList("words.txt", "pragrhya") })
	pragrhya      = Rule{"a pragṛhya vowel stays before a vowel", "1.1.11-15, 6.1.125"}
	noChange      = Rule{Name: "no change"}
)

// Junctures returns every instance of the external rules, those that change nothing included, in
// the order in which they are tried. Beside them, a pragṛhya vowel stays before any vowel.
func Junctures() []Juncture {
	all := externalRules().all
	junctures := make([]Juncture, len(all))
	for i, j := range all {
		junctures[i] = *j
	}
	return junctures
}

// Underlying returns a word as the external rules expect it: its [Final], with r restored in the
// common words whose visarga stands for it (punaH gives punar).
func Underlying(word string) string {
	word = Final(word)
	if rest, ok := strings.CutSuffix(word, "H"); ok && slices.Contains(wordsInR(), rest+"r") {
		return rest + "r"
	}
	return word
}

// Join joins words by external sandhi, and returns the text and one joint for each pair of
// neighbours. Spaces stand where Devanagari print has them: after a vowel, anusvāra or visarga.
func Join(words ...Word) (string, []Joint) {
	var done strings.Builder
	var joints []Joint
	var open string // the last word so far, which the next joint may still change
	for i, word := range words {
		next := Underlying(word.Text)
		if i == 0 {
			open = next
			continue
		}
		var joint Joint
		if word.Root != "" {
			open, joint = addVerb(open, words[i-1], word)
		} else {
			open, joint = addWord(open, words[i-1], word)
		}
		joints = append(joints, joint)
		settled := max(0, len(open)-len(next)-2)
		done.WriteString(open[:settled])
		open = open[settled:]
	}
	return done.String() + Pausal(open), joints
}

// addWord adds a word to a text that ends in the word before it.
func addWord(text string, before, word Word) (string, Joint) {
	left, right := Underlying(before.Text), Underlying(word.Text)
	usual, variants := wordJunctures(left, right, before.Hiatus)
	joint := Joint{Left: before.Text, Right: word.Text, Outcome: usual.outcome(left, right)}
	for _, v := range variants {
		joint.Variants = append(joint.Variants, v.outcome(left, right))
	}
	if !strings.HasSuffix(text, usual.Left) { // a word of one syllable has fused with the one before
		usual, _ = wordJunctures(text, right, before.Hiatus)
	}
	return usual.spaced(text, right), joint
}

// addVerb is addWord for a verb after its preverb.
func addVerb(text string, preverb, verb Word) (string, Joint) {
	left := Underlying(preverb.Text)
	outcomes := NewPrefixer([]string{left}, verb.Root).outcomes(Underlying(verb.Text))
	joined, same := outcomes[0].Text, 0
	for same < min(len(left), len(joined)) && left[same] == joined[same] {
		same++
	}
	front, ok := strings.CutSuffix(text, left[same:])
	if !ok {
		return addWord(text, preverb, verb)
	}
	for i := range outcomes {
		outcomes[i].Text = Pausal(outcomes[i].Text)
	}
	return front + joined[same:], Joint{preverb.Text, verb.Text, outcomes[0].named(), outcomes[1:]}
}

// wordJunctures is [ruleSet.find] with the pragṛhya vowels, and never returns nil.
func wordJunctures(left, right string, hiatus Hiatus) (usual *Juncture, variants []*Juncture) {
	usual, variants = externalRules().find(left, right, "")
	if usual == nil {
		usual = &Juncture{Rule: &noChange}
	}
	if right == "" || !script.IsVowel(right[0]) {
		return usual, variants
	}
	stays := &Juncture{Rule: &pragrhya}
	dual := hasAnySuffix(left, []string{"I", "U", "e"})
	switch {
	case dual && hiatus == Always, slices.Contains(pragrhyaWords(), left):
		return stays, nil
	case dual && hiatus == Likely:
		return stays, append([]*Juncture{usual}, variants...)
	case dual && hiatus == Maybe:
		variants = append(variants, stays)
	}
	return usual, variants
}

func (j *Juncture) outcome(left, right string) Outcome {
	return Outcome{Pausal(j.spaced(left, right)), []Rule{*j.Rule}}
}

// spaced is apply with a space between the words where print has one.
func (j *Juncture) spaced(left, right string) string {
	text := j.apply(left, right)
	at := len(left) - len(j.Left) + j.Split
	if j.Fused || at == 0 || at == len(text) || text[at] == '\'' {
		return text
	}
	if last := text[at-1]; script.IsVowel(last) || last == 'M' || last == 'H' {
		return text[:at] + " " + text[at:]
	}
	return text
}

// Compound joins two members of a compound in the usual way, without a space.
func Compound(first, second string) string { return asWords(Underlying(first), second) }

func asWords(first, second string) string {
	return externalRules().usual(first, second, "").apply(first, second)
}
