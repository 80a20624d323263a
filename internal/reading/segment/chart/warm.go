package chart

import (
	"math/bits"

	"nirukta/internal/base/prefetch"
	"nirukta/internal/reading/segment/grid"
)

// A scout is a walk through the prefix tree that has come to a prefix, before the letter at a place.
type scout struct{ prefix, at int32 }

// warm brings into the processor's cache the prefixes that the search of a line will visit. Each step of
// one walk must wait for memory, so it takes a step of every state's walk in turn. It changes nothing.
func (c *Chart) warm() {
	t, scouts := &c.known, c.search.scouts[:0]
	for i := range c.States {
		if state := &c.States[i]; state.Initial != 0 {
			scouts = append(scouts, scout{t.child(0, state.Initial), state.At + 1})
		}
	}
	c.search.scouts = scouts
	for len(scouts) > 0 {
		slots := scouts[:0] // each with the place of a child in that of its prefix
		for _, s := range scouts {
			if s.prefix == 0 || c.Ends(int(s.at)) {
				continue
			}
			p := &t.prefixes[s.prefix]
			if tails := p.tails & c.Places[s.at].Tails; tails != 0 {
				prefetch.Item(&t.lists[p.listOf(uint8(bits.TrailingZeros64(tails)))])
			}
			if slot, ok := p.slotOf(grid.LetterRank[c.Keys[s.at]]); ok {
				prefetch.Item(&t.children[slot])
				slots = append(slots, scout{slot, s.at + 1})
			}
		}
		for i := range slots {
			slots[i].prefix = t.children[slots[i].prefix]
			prefetch.Item(&t.prefixes[slots[i].prefix])
		}
		scouts = slots
	}
}
