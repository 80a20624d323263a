package model

import (
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
)

// A Counter says how often the corpus has something. In training it leaves out the chapter or work
// at hand, so that rare and new words look as they will in a text that the model has not seen.
type Counter interface {
	Level(key uint64) counts.Level
	Lemma(id int32) counts.Level // that of its LemmaKey, but quicker
	Uses(lemma int32) Uses       // lives until the next call
}

// Levels sets the level of each of some keys.
func Levels(c Counter, levels []counts.Level, keys []uint64) {
	if own, ok := c.(*Counts); ok {
		own.Levels(levels, keys)
		return
	}
	for i, key := range keys {
		levels[i] = c.Level(key)
	}
}

// Counts is a model's own counter.
type Counts struct {
	StoredTable, StoredUses string // the sections of the file

	counts.Table
	lemmas []counts.Level
}

func (c *Counts) open(lemmas int) (err error) {
	if c.Table, err = counts.ReadTable(c.StoredTable); err != nil {
		return err
	}
	c.lemmas = make([]counts.Level, max(0, lemmas))
	keys := make([]uint64, len(c.lemmas))
	for id := range keys {
		keys[id] = LemmaKey(int32(id))
	}
	c.Levels(c.lemmas, keys)
	return nil
}

// Lemma returns the count of a lemma.
func (c *Counts) Lemma(id int32) counts.Level { return c.lemmas[id] }

// Uses returns the counts of a lemma in the works that have it.
func (c *Counts) Uses(lemma int32) Uses {
	starts := c.StoredUses[3*lemma:]
	return Uses(c.StoredUses[uint24(starts):uint24(starts[3:])])
}

// Uses are a lemma's counts in the works that have it, two bytes each: the work and the level.
type Uses string

// MaxWorks is how many works are told apart. The smallest beyond that count as one.
const MaxWorks = 192

// A Profile is a number for each work, the largest work first.
type Profile [MaxWorks]float32

// priorWords is how many words of the whole corpus a work's counts are smoothed with.
const priorWords = 3000

func (m *Model) indexWorks() {
	for i := range m.LogShares {
		m.LogShares[i], m.LogAbsent[i] = -1e4, 0 // no such work
		if i < len(m.Works) && m.Works[i] > 0 {
			size := float64(m.Works[i])
			m.LogShares[i] = float32(exact.Log(size / float64(m.Words)))
			m.LogAbsent[i] = float32(exact.Log(priorWords / (size + priorWords)))
		}
	}
	for all := counts.Level(1); all <= counts.MaxLevel; all++ {
		perUse := float64(m.Words) / all.Count() / priorWords
		for inWork := range counts.MaxLevel + 1 {
			m.LogGains[all][inWork] = float32(exact.Log(1 + float64(inWork.Count()*perUse)))
		}
	}
}
