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
	// Member says that it continues a compound, and Retroflex that an s or n in it becomes ṣ or ṇ after
	// the word before, as in many names and after preverbs.
	Member, Retroflex bool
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
	stemLosesN    = Rule{"a stem loses its final n in a compound", "8.2.7"}
	clusterCut    = Rule{"a word ends in only one consonant", "8.2.23"}
	memberS       = Rule{"s becomes ṣ after a preverb, and in some compounds", "8.3.65-99"}
	memberN       = Rule{"n becomes ṇ after the r of a preverb, and in names", "8.4.3-14"}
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
		if word.Root != "" && !IsSpecial(words[i-1].Text, word.Text) {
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
	left, right := before.final(word.Member), word.final(false)
	usual, variants := junctures(left, right, before.Hiatus, word.Member)
	_, special := specialJunctures(left, right, word.Member)
	join := func(j *Juncture, left string) string {
		if word.Member || word.Retroflex || slices.Contains(special, j) {
			return j.apply(left, right)
		}
		return j.spaced(left, right)
	}
	outcome := func(j *Juncture) Outcome {
		o := Outcome{Text: join(j, left), Rules: before.finalRules(word.Member)}
		if j.Surface != j.Left+j.Right || o.Rules == nil && !word.Retroflex || j.Rule.Reference != "" {
			o.Rules = append(o.Rules, *j.Rule)
		}
		if word.Retroflex {
			at := len(o.Text) - len(right)
			o.change(RetroflexS(o.Text, at), memberS)
			o.change(RetroflexN(o.Text, at), memberN)
		}
		return Outcome{Pausal(o.Text), o.Rules}.named()
	}
	joint := Joint{Left: before.Text, Right: word.Text, Outcome: outcome(usual)}
	for _, v := range variants {
		joint.Variants = append(joint.Variants, outcome(v))
	}
	if word.Member && left != Underlying(before.Text) {
		text = strings.TrimSuffix(text, "n")
	}
	if !strings.HasSuffix(text, usual.Left) { // a word of one syllable has fused with the one before
		usual, _ = wordJunctures(text, right, before.Hiatus)
	}
	if text = join(usual, text); word.Retroflex {
		at := len(text) - len(right)
		text = RetroflexN(RetroflexS(text, at), at)
	}
	return text, joint
}

// final returns the word as the rules expect it. A stem loses its n before the next member (8.2.7).
func (w Word) final(beforeMember bool) string {
	text := Underlying(w.Text)
	if beforeMember && hasAnySuffix(w.Text, []string{"an", "in"}) {
		return text[:len(text)-1]
	}
	return text
}

// finalRules names what [Word.final] does to a word that could not stand alone, so that no sound
// goes unexplained.
func (w Word) finalRules(beforeMember bool) []Rule {
	switch text := w.final(beforeMember); {
	case text != Underlying(w.Text):
		return []Rule{stemLosesN}
	case len(text) < len(w.Text):
		return []Rule{clusterCut}
	case text != w.Text && among("cjYSzhC", w.Text[len(w.Text)-1]):
		return []Rule{*finalRules().usual(w.Text, "", "").Rule}
	}
	return nil
}

// specialJunctures returns the usual juncture of compound.txt, or nil, and all of its that fit.
func specialJunctures(left, right string, member bool) (usual *Juncture, all []*Juncture) {
	usual, all = wordRules().find(left, right, "")
	if usual == nil && member {
		var more []*Juncture
		usual, more = memberRules().find(left, right, "")
		all = append(all, more...)
	}
	if usual != nil {
		all = append(all, usual)
	}
	return usual, all
}

// junctures is [wordJunctures] with the joints of particular words, and of compounds.
func junctures(left, right string, hiatus Hiatus, member bool) (usual *Juncture, variants []*Juncture) {
	usual, variants = wordJunctures(left, right, hiatus)
	own, all := specialJunctures(left, right, member)
	switch {
	case own == nil:
		return usual, append(variants, all...)
	case own.usually:
		return own, []*Juncture{usual}
	}
	return own, nil
}

// IsSpecial reports whether two words join by a rule of their own, as sam and rāj do.
func IsSpecial(first, second string) bool {
	return wordRules().usual(Underlying(first), Underlying(second), "") != nil
}

// Unjoined returns the words in pause that sandhi turns into a word as it is written before another:
// iti for ity before api. It is empty if no rule gives that ending there.
func Unjoined(written, next string) []string {
	var words []string
	for _, j := range externalRules().all {
		left, right := j.Surface[:j.Split], j.Surface[j.Split:]
		front, ok := strings.CutSuffix(written, left)
		if ok && !j.Fused && left != "" && left != j.Left && right != "" && right == j.Right && j.Only == nil &&
			strings.HasPrefix(next, right) && !slices.Contains(words, front+j.Left) {
			words = append(words, front+j.Left)
		}
	}
	slices.SortStableFunc(words, func(a, b string) int { return len(a) - len(b) }) // tān, not tāṃḥ, for tāṃś
	return words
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
func Compound(first, second string) string {
	first = Underlying(first)
	if j, _ := specialJunctures(first, second, false); j != nil && !j.usually {
		return j.apply(first, second)
	}
	return asWords(first, second)
}

func asWords(first, second string) string {
	return externalRules().usual(first, second, "").apply(first, second)
}
