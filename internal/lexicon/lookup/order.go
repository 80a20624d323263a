package lookup

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/lexicon"
)

// orderKey holds, in the edits space, the names of the dictionaries that users want first, as JSON.
const orderKey = "lo"

// englishStyles are those of the dictionaries in English, the most useful last.
var englishStyles = []lexicon.Style{lexicon.Lanman, lexicon.OwnStyle, lexicon.Apte, lexicon.MonierWilliams}

// Arrange puts the dictionaries in order: first those that users have asked for, then the rest by
// merit. That is the built-in one, whose glosses are written to be short, then Monier-Williams, Apte,
// users' own and Lanman, and last those not known to be in English.
func (x *Lexicon) Arrange(edits kv.Reader) error {
	for _, d := range x.Dictionaries {
		if d.Starter {
			d.merit = -len(englishStyles)
			continue
		}
		info, err := d.Info()
		if err != nil {
			return err
		}
		d.style, d.merit = info.Style, -slices.Index(englishStyles, info.Style)
	}
	slices.SortStableFunc(x.Dictionaries, func(a, b *Dictionary) int { return a.merit - b.merit })
	wanted, err := readOrder(edits)
	for i, d := range x.Dictionaries {
		d.merit, d.place = i-len(x.Dictionaries), len(wanted)
		if at := slices.Index(wanted, d.Name); at >= 0 {
			d.place = at
		}
	}
	slices.SortStableFunc(x.Dictionaries, func(a, b *Dictionary) int { return a.place - b.place })
	for i, d := range x.Dictionaries {
		d.place = i - len(x.Dictionaries) // before the word list, which has 0
	}
	return err
}

func readOrder(edits kv.Reader) (names []string, err error) {
	stored, err := edits.Get([]byte(orderKey))
	if errors.Is(err, kv.ErrNotFound) {
		return nil, nil
	}
	if err == nil && json.Unmarshal(stored, &names) != nil {
		err = kv.Damagef("the order of the dictionaries is damaged")
	}
	return names, err
}

// Order returns the names of the dictionaries, in the order in which their entries are shown.
func (x *Lexicon) Order() []string {
	names := make([]string, len(x.Dictionaries))
	for i, d := range x.Dictionaries {
		names[i] = d.Name
	}
	return names
}

// SaveOrder has the named dictionaries come first, in that order. No names bring back the default.
func (x *Lexicon) SaveOrder(edits kv.Writer, names []string) error {
	stored := []string{}
	for _, name := range names {
		d, err := x.StoredDictionary(name)
		if err != nil {
			return err
		}
		if slices.Contains(stored, d.Name) {
			return fmt.Errorf("%q is named twice", name)
		}
		stored = append(stored, d.Name)
	}
	value, err := json.Marshal(stored)
	return errors.Join(err, edits.Put([]byte(orderKey), value))
}
