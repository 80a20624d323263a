package grid

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/counts"
)

//go:embed junctions.txt
var irregularJunctions string

const (
	vowels     = "aAiIuUfFxeEoO"
	consonants = "kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh"
	// alphabet is every letter of a line, after 0 for its end. A vowel comes before those that it can
	// hide, so that the states of one position are in the order in which a word ā or u joins them.
	Alphabet = "\x00EOeoAIUFaiufx" + consonants + "MH" + string(Avagraha) + string(Foreign)
)

// LetterRank has the place of each letter in the alphabet.
var LetterRank = func() (rank [256]uint8) {
	for i := range len(Alphabet) {
		rank[Alphabet[i]] = uint8(i)
	}
	return rank
}()

// A Tail is the end of a word that sandhi can change: its last sound, with the vowel before if that
// sound is visarga or r. The rest of the word is its body. The few words that have rules of their
// own (saḥ, eṣaḥ) have tails of their own.
type Tail struct {
	Text string `json:"text"`
	Word string `json:"word,omitempty"`
}

// MaxTails lets a set of tails be one machine word.
const MaxTails = 64

// AllTails lists the tails that the rules of sandhi call for.
func AllTails() []Tail {
	var tails []Tail
	for _, c := range vowels + "kwtpNRnml" {
		tails = append(tails, Tail{Text: string(c)})
	}
	for _, c := range "aAiIuUfeEoO" {
		tails = append(tails, Tail{Text: string(c) + "H"}, Tail{Text: string(c) + "r"})
	}
	for _, j := range sandhi.Junctures() {
		for _, word := range j.Only {
			own := Tail{word[max(0, len(word)-2):], word}
			changes := len(word) > 2 && strings.ContainsAny(word[len(word)-1:], "Hr")
			if changes && !slices.Contains(tails, own) && len(tails) < MaxTails {
				tails = append(tails, own)
			}
		}
	}
	return tails
}

// Spoken returns the tail as it is heard before a pause.
func (t Tail) Spoken() string {
	if len(t.Text) == 2 {
		return t.Text[:1] + "H"
	}
	return t.Text
}

// A RuleKind says how regular a rule is.
type RuleKind uint8

// The kinds, the most regular first.
const (
	Usual     RuleKind = iota
	Optional           // a variant that the grammar allows
	Unjoined           // no sandhi: natural across a space, rare without one
	Irregular          // epic, Vedic or careless
)

// A Rule is one way for a word's tail and the next word's first letter to be written together.
type Rule struct {
	Surface string
	tail    uint8
	Initial byte // 0 before the end of the line
	next    byte // if not 0, the letter that must follow the surface
	Split   int8 // the place in surface where a gap may lie, or fused
	Kind    RuleKind
	cost    float64
	ID      uint64 // the change, without the letters that stay: a feature
	Sutra   *sandhi.Rule
}

const (
	Fused        = -1
	optionalCost = 1
	unspacedCost = 4 // added to the cost of an unjoined rule that has no gap
	runOnCost    = 6
)

// PenaltyAt is the rule's cost in the first pruning, at a gap where it counts as of some kind.
func (r *Rule) PenaltyAt(gap Gap, kind RuleKind) float64 { return penalty(r.cost, gap, kind) }

func penalty(cost float64, gap Gap, kind RuleKind) float64 {
	switch {
	case kind == Usual:
		return 0
	case kind == Unjoined && gap == NoGap:
		return cost + unspacedCost
	}
	return cost
}

// A RuleSet holds the rules by the first two letters of their surface.
type RuleSet struct {
	Tails  []Tail
	ByText map[string]uint8 // a tail by its text, or by its word
	byPair [len(Alphabet)]bySecondLetter
	lone   [len(Alphabet)]bySecondLetter // those that can follow a word of one letter
	plain  Rule                          // joins what no rule does: the start of the line, and unknown stretches
}

// NewRuleSet makes the rules for some tails.
func NewRuleSet(tails []Tail) *RuleSet {
	rs := &RuleSet{Tails: tails, ByText: map[string]uint8{}, plain: Rule{Sutra: &sandhi.Rule{Name: "no change"}}}
	junctures, extra := sandhi.Junctures(), readIrregular()
	for i, t := range tails {
		rs.ByText[cmp.Or(t.Word, t.Text)] = uint8(i)
		set := tailRules{tail: t, index: uint8(i), seen: map[ruleKey]bool{}}
		set.addRegular(junctures)
		set.addIrregular(extra)
		for _, j := range set.rules {
			rs.file(j)
		}
	}
	return rs
}

// bySecondLetter holds rules by the rank of the second letter that they need.
type bySecondLetter [len(Alphabet)]ruleList

func (rs *RuleSet) file(j *Rule) {
	first := LetterRank[j.Surface[0]]
	rs.byPair[first].add(j)
	if rs.followsLoneWord(j) {
		rs.lone[first].add(j)
	}
}

func (rules *bySecondLetter) add(j *Rule) {
	switch {
	case len(j.Surface) > 1:
		rules[LetterRank[j.Surface[1]]].add(j)
	case j.Initial == 0:
		rules[0].add(j)
	default:
		for second := range rules {
			rules[second].add(j)
		}
	}
}

// followsLoneWord reports whether a rule can join a word of one letter to the next. Only ā and u can
// change, and the next state must be a later one.
func (rs *RuleSet) followsLoneWord(j *Rule) bool {
	word, written := rs.Tails[j.tail].Text, j.Surface[0]
	later := len(j.Surface) > 1 || j.Initial == 0 || LetterRank[j.Initial] > LetterRank[written]
	plain := len(word) == 1 && word[0] == written && j.Split != Fused
	changed := (word == "A" || word == "u") && j.Kind == Usual
	return (script.IsVowel(written) || written == 'v') && later && (plain || changed)
}

// Cut divides a finished word into its folded body and its tail. Final s counts as visarga.
func (rs *RuleSet) Cut(form string) (body string, tail uint8, ok bool) {
	n := len(form)
	if n == 0 {
		return "", 0, false
	}
	size := 1
	if last := form[n-1]; n > 2 && (last == 'H' || last == 'r') {
		size = 2
	}
	tail, ok = rs.ByText[form]
	if !ok || n <= 2 {
		tail, ok = rs.ByText[form[n-size:]]
	}
	body = Fold(form)
	if !ok || len(body) < size || len(body) == size && !script.IsVowel(form[0]) {
		return "", 0, false
	}
	return body[:len(body)-size], tail, true
}

// tailRules gathers the rules of one tail. Of two that read the same, the first stays.
type tailRules struct {
	tail  Tail
	index uint8
	rules []*Rule
	seen  map[ruleKey]bool
}

type ruleKey struct {
	surface       string
	initial, next byte
}

func (s *tailRules) add(left, right string, j Rule) {
	j.Surface, j.tail, j.Split = left+right, s.index, int8(len(left))
	if j.Initial != 0 && (left == "" || right == "") {
		j.Split = Fused
	}
	if j.Initial == 'X' || s.seen[ruleKey{j.Surface, j.Initial, 0}] || s.seen[ruleKey{j.Surface, j.Initial, j.next}] {
		return
	}
	s.seen[ruleKey{j.Surface, j.Initial, j.next}] = true
	change := s.tail.Text + ">" + left
	if right != string(j.Initial) {
		change += " " + string(j.Initial) + ">" + right
	}
	j.ID = counts.HashString(change) + uint64(j.Kind)
	s.rules = append(s.rules, &j)
}

// addRegular restates the rules of package sandhi for one tail. Those that look further back than
// the tail all count as possible, since the word is not yet known.
func (s *tailRules) addRegular(junctures []sandhi.Juncture) {
	var settled [256]bool // the initials whose usual result has been found
	text := s.tail.Text
	for _, j := range junctures {
		context := max(0, len(j.Left)-len(text))
		initial, next := ByteAt(j.Right, 0), ByteAt(j.Right, 1)
		forOthers := j.Only != nil && !slices.Contains(j.Only, s.tail.Word)
		if !strings.HasSuffix(text, j.Left[context:]) || settled[initial] || forOthers {
			continue
		}
		kept := text[:len(text)-len(j.Left)+context]
		surface := j.Surface[:len(j.Surface)-max(0, len(j.Right)-1)]
		if context > 0 && (j.Split <= context || surface[:context] != j.Left[:context]) {
			continue
		}
		made := Rule{Initial: initial, next: next, Sutra: j.Rule}
		if j.Optional {
			made.Kind, made.cost = Optional, optionalCost
		}
		s.add(kept+surface[context:j.Split], surface[j.Split:], made)
		settled[initial] = !j.Optional && j.Only == nil && context == 0 && next == 0
	}
}

// ByteAt returns the byte at an index, or 0 past the end.
func ByteAt(s string, i int) byte {
	if i >= len(s) {
		return 0
	}
	return s[i]
}

// An irregularRule is one final and one initial of a row of junctions.txt.
type irregularRule struct {
	final, left, right string
	Rule
}

func (s *tailRules) addIrregular(rules []irregularRule) {
	regular := s.rules
	for _, r := range rules {
		kept, ok := strings.CutSuffix(s.tail.Text, r.final)
		if ok && (r.final == "" || kept == "" || r.left != "") {
			s.add(kept+r.left, r.right, r.Rule)
		}
	}
	// Editions end a line in the middle of a sentence, and leave the sandhi with the next line.
	runOn := &sandhi.Rule{Name: "sandhi with the next line"}
	for _, j := range regular {
		if j.Split > 0 && j.next == 0 {
			s.add(j.Surface[:j.Split], "", Rule{Kind: Irregular, cost: runOnCost, Sutra: runOn})
		}
	}
}

func readIrregular() []irregularRule {
	var rules []irregularRule
	for _, row := range ruletable.Read("junctions.txt", irregularJunctions) {
		number, starred := strings.CutSuffix(row.Cell(4), "*")
		cost, err := strconv.ParseFloat(number, 64)
		if err != nil {
			row.Fail("the cost: %v", err)
		}
		made := Rule{Kind: Irregular, cost: cost, Sutra: &sandhi.Rule{Name: row.Cell(5), Reference: row.Cell(6)}}
		if starred {
			made.Kind = Unjoined
		} else if cost <= 2 {
			made.Kind = Optional
		}
		finals, initials := row.Words(0), initialsOf(row)
		if row.Cell(0) == "any" {
			finals = []string{""}
		}
		for f, final := range finals {
			for i, initial := range initials {
				made.Initial = ByteAt(initial, 0)
				rules = append(rules, irregularRule{final, result(row, 2, f, final), result(row, 3, i, initial), made})
			}
		}
	}
	return rules
}

var letterClasses = map[string]string{
	"vowel": vowels, "consonant": consonants, "any": vowels + consonants + "MH" + string(Foreign),
}

func initialsOf(row ruletable.Row) []string {
	var initials []string
	for item := range strings.FieldsSeq(row.Cell(1)) {
		letters, isClass := letterClasses[item]
		switch {
		case isClass:
			initials = append(initials, strings.Split(letters, "")...)
		case item == "pause":
			initials = append(initials, "")
		default:
			initials = append(initials, ruletable.SLP1(item))
		}
	}
	return initials
}

// result returns what a cell makes of the item at a place in its list.
func result(row ruletable.Row, cell, place int, item string) string {
	results := strings.Fields(row.Cell(cell))
	if len(results) == 1 {
		place = 0
	}
	switch {
	case place >= len(results):
		row.Fail("too few results in column %d", cell+1)
	case results[place] == "=":
		return item
	case results[place] == "-":
		return ""
	case results[place] == "'":
		return string(Avagraha)
	}
	return ruletable.SLP1(results[place])
}
