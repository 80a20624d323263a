package iecor

// The stored format. Sets are filed as a JSON array under 'e' and the canonical SLP1 of each stem
// that their word may stand for.

import (
	"encoding/json"
	"errors"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// stored keeps the word in SLP1, which is read back exactly.
type stored struct {
	Set
	Word string `json:"word"`
}

func key(stem script.Text) string { return "e" + stem.Canonical().SLP1() }

// Write files the sets in an empty space.
func Write(w kv.Writer, sets []Set) error {
	filed := map[string][]stored{}
	for _, set := range sets {
		var keys []string
		for _, stem := range append(lexicon.Respellings(set.Word), set.Word) {
			if k := key(stem); !slices.Contains(keys, k) && (!set.Verb || stem == set.Word) {
				keys, filed[k] = append(keys, k), append(filed[k], stored{set, set.Word.SLP1()})
			}
		}
	}
	for k, sets := range filed {
		data, err := json.Marshal(sets)
		if err == nil {
			err = w.Put([]byte(k), data)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Find returns the sets whose Sanskrit word may be a stem or root.
func Find(r kv.Reader, stem script.Text) ([]Set, error) {
	data, err := r.Get([]byte(key(stem)))
	if errors.Is(err, kv.ErrNotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return decode(data)
}

func decode(data []byte) ([]Set, error) {
	var filed []stored
	if err := json.Unmarshal(data, &filed); err != nil {
		return nil, kv.Damagef("a stored cognate set is damaged; import its source again: %w", err)
	}
	sets := make([]Set, len(filed))
	for i, s := range filed {
		sets[i] = s.Set
		sets[i].Word = script.FromSLP1(s.Word)
	}
	return sets, nil
}

// Check returns an error if a stored set cannot be read.
func Check(r kv.Reader) error {
	return r.Scan([]byte("e"), nil, func(_, data []byte) (bool, error) {
		_, err := decode(data)
		return true, err
	})
}
