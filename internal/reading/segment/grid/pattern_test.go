package grid

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// fitsByLetters says the long way whether a rule fits after its first letter.
func fitsByLetters(l *Line, r *Rule, at int) bool {
	end := at + len(r.Surface)
	if end > len(l.Letters) || r.Initial == 0 && end != len(l.Letters) || r.next != 0 && l.Letter(end) != r.next {
		return false
	}
	for i := 1; i < len(r.Surface); i++ {
		if l.Letters[at+i] != r.Surface[i] || l.Ends(at+i) && i != int(r.Split) {
			return false
		}
	}
	return true
}

func TestPatternsFitAsTheirRulesDo(t *testing.T) {
	rules, random := NewRuleSet(AllTails()), rand.New(rand.NewPCG(1, 2))
	pieces := append(strings.Fields("a A aH o ' e i M n t c C S s r y d - ,"), " ")
	fitted := 0
	for range 2000 {
		text := ""
		for range 8 {
			text += pieces[random.IntN(len(pieces))]
		}
		var l Line
		l.read(text)
		for at, ahead := range l.windows(nil)[:len(l.Letters)] {
			list := rules.byPair[LetterRank[l.Letters[at]]][LetterRank[l.Letter(at+1)]]
			for i, r := range list.rules {
				got := fits(list.patterns[i:], ahead)&1 != 0
				if got != fitsByLetters(&l, r.rule, at) {
					t.Fatalf("at %d of %q, the pattern of %+v gives %v", at, text, *r.rule, got)
				}
				fitted += int(bit(got))
			}
		}
	}
	if fitted == 0 {
		t.Error("no rule fitted")
	}
}

func TestNoRuleLooksPastAWindow(t *testing.T) {
	for _, bySecond := range &NewRuleSet(AllTails()).byPair {
		for _, list := range bySecond {
			for _, r := range list.rules {
				if len(r.rule.Surface) > 8 {
					t.Errorf("the surface %s is too long", r.rule.Surface)
				}
			}
		}
	}
}
