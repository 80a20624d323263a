// Package counts says how often things were seen, in about two bytes a thing.
//
// A thing is a well-mixed 64-bit key. A [Tally] counts exactly, and is what training reads. A
// [Table] is what a model keeps: the counts rounded to a [Level], without the keys, which cannot be
// listed or recovered from it. A look-up in either takes constant time.
package counts

import "nirukta/internal/reading/segment/exact"

// A Level is a count on a scale of 32 steps: exact up to 4, and then growing by half at each step.
type Level uint8

// MaxLevel is the level of every count from about 200,000 up.
const MaxLevel Level = 31

var scale = func() (s struct {
	least    [MaxLevel + 1]int
	mid, log [MaxLevel + 1]float64
	ofSmall  [1024]Level
}) {
	next := 0
	for l := range s.least {
		s.least[l] = next
		next++
		if l > 4 {
			next = s.least[l] * 3 / 2
		}
		s.mid[l] = float64(s.least[l]+next-1) / 2
		s.log[l] = exact.Log(max(s.mid[l], 0.25))
		for n := s.least[l]; n < min(next, len(s.ofSmall)); n++ {
			s.ofSmall[n] = Level(l)
		}
	}
	return s
}()

// LevelOf rounds a count.
func LevelOf(count int) Level {
	if count < len(scale.ofSmall) {
		return scale.ofSmall[count]
	}
	l := MaxLevel
	for scale.least[l] > count {
		l--
	}
	return l
}

// Count returns the middle of the counts that have this level.
func (l Level) Count() float64 { return scale.mid[l] }

// Log returns the logarithm of [Level.Count], taking zero as a quarter.
func (l Level) Log() float64 { return scale.log[l] }
