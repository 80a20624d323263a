package train

import (
	"bytes"
	"cmp"
	"compress/flate"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// An observedLemma is what the corpus shows of a lemma.
type observedLemma struct {
	lemmaFacts
	attested []form // in order of body
}

// encodeAttested returns the section "attested", which model/format.go describes.
func encodeAttested(patterns []pattern, lemmas []observedLemma) (string, error) {
	stored := make([]storedPattern, len(patterns))
	for i, p := range patterns {
		stored[i] = storedPattern{p.lemma, p.body, p.tail, p.class}
	}
	data, err := json.Marshal(stored)
	if err != nil {
		return "", err
	}
	data = append(data, '\n')
	add := func(numbers ...int) {
		for _, n := range numbers {
			data = binary.AppendUvarint(data, uint64(n))
		}
	}
	for _, l := range lemmas {
		add(l.count, int(bit(l.feminine)), len(l.attested))
		before := grid.Fold(l.name)
		for _, f := range l.attested {
			shared := sharedPrefix(before, f.body)
			add(shared, len(f.body)-shared)
			data = append(data, f.body[shared:]...)
			add(int(f.tail), int(f.class), int(f.formation))
			before = f.body
		}
	}
	var out strings.Builder
	w, _ := flate.NewWriter(&out, flate.DefaultCompression) // the level is valid
	_, err = w.Write(data)
	err = errors.Join(err, w.Close())
	return out.String(), err
}

type storedPattern struct {
	Lemma string `json:"lemma"`
	Body  string `json:"body"`
	Tail  uint8  `json:"tail"`
	Class uint16 `json:"class"`
}

// decodeAttested reads what encodeAttested wrote. The model's checksum has vouched for the bytes.
func decodeAttested(m *model.Model) (analogies, []observedLemma, error) {
	data, err := io.ReadAll(flate.NewReader(strings.NewReader(m.Attested)))
	line, data, _ := bytes.Cut(data, []byte("\n"))
	var stored []storedPattern
	if err := cmp.Or(err, json.Unmarshal(line, &stored)); err != nil {
		return nil, nil, fmt.Errorf("reading the model's attested forms: %w", err)
	}
	patterns := analogies{}
	for _, p := range stored {
		patterns[p.Lemma] = append(patterns[p.Lemma], pattern{p.Lemma, shape{p.Body, p.Tail}, p.Class})
	}
	next := func() int {
		n, size := binary.Uvarint(data)
		data = data[size:]
		return int(n)
	}
	lemmas := make([]observedLemma, m.NumLemmas())
	for id := range lemmas {
		l := &lemmas[id]
		l.name, l.kind = m.LemmaName(int32(id)), m.Lemma(int32(id)).Kind()
		l.count, l.feminine = next(), next() == 1
		body := grid.Fold(l.name)
		for range next() {
			shared, size := next(), next()
			body, data = body[:shared]+string(data[:size]), data[size:]
			f := form{shape: shape{body, uint8(next())}, source: model.ByCorpus}
			f.class, f.formation = uint16(next()), uint8(next())
			l.attested = append(l.attested, f)
		}
	}
	return patterns, lemmas, nil
}
