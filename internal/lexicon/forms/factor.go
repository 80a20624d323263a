package forms

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"iter"
	"slices"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// A piece is some forms of a lexeme: a stem, and the endings that follow it. A dictionary has
// millions, so a piece holds no pointer for the collector to follow.
type piece struct {
	stem   uint32 // in the keys of its batch
	table  uint32 // in the tables of its factorer
	lexeme uint32
}

// A batch is the pieces of one job.
type batch struct {
	pieces []piece
	stems  keys
}

// keys holds strings of phonemes, each ended by a zero and known by its offset.
type keys []byte

// add appends the string that the parts make.
func (k *keys) add(parts ...string) uint32 {
	at := uint32(len(*k))
	for _, part := range parts {
		*k = append(*k, part...)
	}
	*k = append(*k, 0)
	return at
}

func (k keys) at(offset uint32) string {
	return string(k[offset:][:bytes.IndexByte(k[offset:], 0)])
}

// An endingTable is a run of: the length of an ending in one byte, the ending, and the code of its
// features in four. Being a string, it can be compared and shared.
type endingTable string

func (t endingTable) all() iter.Seq2[string, uint32] {
	return func(yield func(string, uint32) bool) {
		for rest := string(t); rest != ""; {
			end := 1 + int(rest[0])
			if !yield(rest[1:end], binary.LittleEndian.Uint32([]byte(rest[end:end+4]))) {
				return
			}
			rest = rest[end+4:]
		}
	}
}

// minStem is the length below which a stem takes no endings. Short stems begin many forms, and
// every look-up would have to search their tables.
const minStem = 3

// A factorer turns paradigms into pieces. Each core has its own.
type factorer struct {
	batch
	tables      []endingTable
	numbers     map[endingTable]uint32 // the place of each in tables
	participles map[participleShape][]participlePiece
	buffer      []byte
}

func newFactorer() *factorer {
	return &factorer{numbers: map[endingTable]uint32{}, participles: map[participleShape][]participlePiece{}}
}

// take returns the pieces that have been made since it was last called.
func (f *factorer) take() batch {
	made := batch{slices.Clone(f.pieces), slices.Clone(f.stems)}
	f.pieces, f.stems = f.pieces[:0], f.stems[:0]
	return made
}

// canonical is [script.Text.Canonical], after a quick look for anything that it could change.
func canonical(s string) string {
	var before byte
	for i := range len(s) {
		c := s[i]
		doubled := i+1 < len(s) && (c == s[i+1] || before == 'r' && script.IsConsonant(c) && script.IsConsonant(s[i+1]))
		if c == 'M' || doubled || !script.IsPhoneme(c) {
			return script.FromSLP1(s).Canonical().SLP1()
		}
		before = c
	}
	return s
}

func (f *factorer) addNominal(number uint32, l Lexeme) {
	if l.Kind == Indeclinable && isWord(l.Lemma) {
		f.add(number, []declension.Form{{Text: sandhi.Underlying(l.Lemma), Features: morph.Indeclinable()}})
	}
	f.add(number, l.Decline())
}

// add makes pieces of forms, which it respells and reorders.
func (f *factorer) add(lexeme uint32, forms []declension.Form) {
	for i := range forms {
		forms[i].Text = canonical(forms[i].Text)
	}
	unfit := func(form declension.Form) bool { return len(form.Text) > MaxLength || form.Text == "" }
	forms = slices.DeleteFunc(forms, unfit)
	text := func(form declension.Form) string { return form.Text }
	Factor(forms, text, maxEnding, func(stem string, forms []declension.Form) {
		f.pieces = append(f.pieces, piece{f.stems.add(stem), f.table(forms, len(stem)), lexeme})
	})
}

// Factor parts forms, which it reorders, into sets that share a stem, and visits each. Forms stay
// together if they are spelt alike, or if their stem has three phonemes and no ending is too long.
// Otherwise they are parted by the first phoneme in which they differ.
func Factor[T any](forms []T, text func(T) string, longestEnding int, visit func(stem string, forms []T)) {
	if len(forms) == 0 {
		return
	}
	stem, longest := text(forms[0]), 0
	for _, form := range forms {
		spelling := text(form)
		for !strings.HasPrefix(spelling, stem) {
			stem = stem[:len(stem)-1]
		}
		longest = max(longest, len(spelling))
	}
	if longest == len(stem) || len(stem) >= minStem && longest-len(stem) <= longestEnding {
		visit(stem, forms)
		return
	}
	head := func(form T) string { return text(form)[:min(len(stem)+1, len(text(form)))] }
	slices.SortStableFunc(forms, func(a, b T) int { return cmp.Compare(head(a), head(b)) })
	for run := range runs(forms, head) {
		Factor(run, text, longestEnding, visit)
	}
}

// runs parts a list where the key of its items changes.
func runs[T any, K comparable](items []T, key func(T) K) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for start, end := 0, 0; start < len(items); start = end {
			for k := key(items[start]); end < len(items) && key(items[end]) == k; {
				end++
			}
			if !yield(items[start:end]) {
				return
			}
		}
	}
}

func (f *factorer) table(forms []declension.Form, stemLength int) uint32 {
	f.buffer = f.buffer[:0]
	for _, form := range forms {
		ending := form.Text[stemLength:]
		f.buffer = append(append(f.buffer, byte(len(ending))), ending...)
		f.buffer = binary.LittleEndian.AppendUint32(f.buffer, form.Features.Code())
	}
	number, ok := f.numbers[endingTable(f.buffer)]
	if !ok {
		table := endingTable(f.buffer)
		number, f.tables = uint32(len(f.tables)), append(f.tables, table)
		f.numbers[table] = number
	}
	return number
}
