package grid

import "nirukta/internal/base/span"

// A window is the eight letters after a place, the nearest in the lowest byte, and 0 past the end of the
// line. The top bit of a byte says that a word must end before its letter.
type window uint64

const endsBefore = 0x80

// windows returns the window of each place, in the memory of others.
func (l *Line) windows(others []window) []window {
	all := span.Resize(others, len(l.Letters)+1)
	for at := len(l.Letters) - 1; at > 0; at-- {
		all[at-1] = all[at]<<8 | window(l.Letters[at]|endsBefore*bit(l.Ends(at)))
	}
	return all
}

// A pattern is what a rule needs after the first letter of its surface, as some bits of a window. No
// rule looks as far as a window reaches.
type pattern struct{ mask, want window }

// A filedRule has what placing a rule needs of it, since the rules themselves lie far apart in memory.
type filedRule struct {
	rule             *Rule
	cost             float32
	tail, rank, size uint8 // rank is that of the next word's first letter, and size that of the surface
	split            int8
	kind             RuleKind
}

// A ruleList holds rules in order of their tails.
type ruleList struct {
	patterns []pattern
	rules    []filedRule
}

func (l *ruleList) add(r *Rule) {
	filed := filedRule{r, float32(r.cost), r.tail, LetterRank[r.Initial], uint8(len(r.Surface)), r.Split, r.Kind}
	l.patterns, l.rules = append(l.patterns, patternOf(r)), append(l.rules, filed)
}

func patternOf(r *Rule) (p pattern) {
	need := func(i int, letter, mask byte) {
		p.want |= window(letter) << (8 * (i - 1))
		p.mask |= window(mask) << (8 * (i - 1))
	}
	for i := 1; i < len(r.Surface); i++ {
		need(i, r.Surface[i], ^(endsBefore * bit(i == int(r.Split))))
	}
	if r.Initial == 0 || r.next != 0 {
		need(len(r.Surface), r.next, ^byte(endsBefore))
	}
	return p
}

// fits returns a bit for each of the first 64 patterns that fits a window. It does so without a branch,
// since which rules fit cannot be predicted.
func fits(patterns []pattern, w window) (set uint64) {
	for i := min(len(patterns), 64) - 1; i >= 0; i-- {
		set = set<<1 | uint64(bit(w&patterns[i].mask == patterns[i].want))
	}
	return set
}
