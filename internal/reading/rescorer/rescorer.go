// Package rescorer gives a second opinion on the segmenter's likely divisions and tags, from the whole passage.
//
// The segmenter's conditional random field (CRF) judges a word by features of a few neighbours. The rescorer is
// another CRF over the same graph, whose scores come from a network (network.go): three bidirectional LSTM layers
// read the first pass's words across several lines, and each candidate is scored from its own embedding and the
// vectors of the words that it lies over. The two are trained apart, so they err in different places, and the
// segmenter decides by a weighted sum of their scores.
//
// A rescorer is tied to the lemmas of one segmenter and to the embeddings of one encoder. Time is linear in the number
// of words: about 1.6 million multiplications of bytes for each.
package rescorer

import (
	"errors"
	"fmt"
	"hash/crc32"
	"sync"
	"unsafe"

	"nirukta/internal/base/neural"
	"nirukta/internal/base/span"
	"nirukta/internal/base/vec"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// The sections of a rescorer's file beside its parameters.
const (
	prefix           = "rescorer."
	stackPrefix      = prefix + "stack."
	versionSection   = prefix + "version"
	creditSection    = prefix + "credit"
	encoderSection   = prefix + "encoder"   // the identity of the encoder that it was trained over
	segmenterSection = prefix + "segmenter" // and that of the segmenter's lemmas
	// version names the traits and the layers. A file with another is refused.
	version = "1"
)

// The weights of the two opinions, chosen on the DCS's development set.
const segmenterTrust, ownTrust = 0.3, 0.7

// A Model is a trained rescorer. It is safe for concurrent use.
type Model struct {
	*network
	segmenter *model.Model
	file      *neural.File
	workers   sync.Pool
}

// identity tells the lemmas of one corpus, in their order, from those of another.
func identity(m *model.Model) string {
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE(unsafe.Slice(unsafe.StringData(m.Names), len(m.Names))))
}

// Load reads a file that [Train] made, for a segmenter that learnt from the same corpus. The encoder serves if the file
// does not hold its own.
func Load(data string, e *encoder.Model, s *segment.Model) (*Model, error) {
	f, err := neural.ReadFile(data)
	if err == nil && encoder.IsIn(f) {
		e, err = encoder.Load(f)
	}
	if err != nil {
		return nil, err
	}
	segmenter := s.Tables()
	switch got := f.Text(versionSection); {
	case got == "":
		return nil, errors.New("the model is not a rescorer: make one with train --stage rescorer")
	case got != version:
		return nil, fmt.Errorf("the rescorer is of version %.20q, and this program reads %q: train it again", got, version)
	case f.Text(encoderSection) != e.Identity():
		return nil, errors.New("the rescorer was trained over another encoder: train it again")
	case f.Text(segmenterSection) != identity(segmenter):
		return nil, errors.New("the rescorer and the segmenter learnt from different corpora: train both on the same")
	}
	b := &neural.Builder{File: f}
	m := &Model{network: newNetwork(b, e, segmenter.Classes), segmenter: segmenter, file: f}
	m.workers.New = func() any {
		return &worker{pass: pass{network: m.network, tape: &neural.Tape{}}, speller: speller{encoder: e}}
	}
	return m, b.Err
}

// Credit says whose annotations the rescorer learnt from.
func (m *Model) Credit() string { return m.file.Text(creditSection) }

// A worker holds the memory for one call at a time.
type worker struct {
	pass
	speller
	spelt    []encoder.Spelt
	passages [][]line
}

// Rescore gives its opinion of each sentence of some passages. A passage's opinions do not depend on the others, but
// several at once are faster than each alone. It never fails.
func (m *Model) Rescore(passages [][]*crf.Hearing) error {
	w := m.workers.Get().(*worker)
	w.spelt, w.passages = w.spelt[:0], span.Resize(w.passages, len(passages))
	for i, passage := range passages {
		for _, h := range passage {
			from := len(w.spelt)
			w.spelt = w.spell(w.spelt, m.segmenter, &h.Graph, h.Letters)
			w.passages[i] = append(w.passages[i], line{Survey: &h.Survey, spelt: w.spelt[from:]})
		}
	}
	w.tape.Reset()
	w.run(w.passages)
	lines := w.lines
	for _, passage := range passages {
		for i, h := range passage {
			h.Opinion, h.Trust = w.score(h.Opinion[:0], lines[i]), segmenterTrust
			vec.Scale(h.Opinion, ownTrust)
			h.Parts = span.Resize(h.Parts, len(h.Words))
			for id := range h.Parts {
				copy(h.Parts[id][:], w.verdicts.Value.Row(int(lines[i].word) + id)[uposPart:])
			}
		}
		lines = lines[len(passage):]
	}
	m.workers.Put(w) // not after a panic, which may have left it in any state
	return nil
}
