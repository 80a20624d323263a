package model

import (
	"slices"

	"nirukta/internal/grammar/morph"
)

// A UPOS is a universal part of speech, by its place in UPOSNames.
type UPOS uint8

// UPOSNames are those of Universal Dependencies and the DCS. Their order is stored.
var UPOSNames = [...]string{
	"X", "NOUN", "ADJ", "PRON", "NUM", "VERB", "ADV", "PART",
	"CONJ", "SCONJ", "ADP", "INTJ", "CCONJ", "PROPN", "DET", "AUX",
}

// The parts of speech that the code names.
const (
	NounUPOS UPOS = 1
	AdjUPOS  UPOS = 2
	PronUPOS UPOS = 3
	VerbUPOS UPOS = 5
	AdvUPOS  UPOS = 6
)

// ParseUPOS returns the part of speech with a name, or X.
func ParseUPOS(name string) UPOS { return UPOS(max(0, slices.Index(UPOSNames[:], name))) }

// A LemmaRecord is what the model knows of a lemma, as format.go lays it out.
type LemmaRecord string

// LemmaSize is the number of bytes in a record.
const LemmaSize = 8

// The flags of a lemma, above two bits of kind.
const (
	EndsCompounds = 4 << iota // an indeclinable that is found after a compound member: vat, madhye
	IsPreverb
	IsPrivative
)

func (r LemmaRecord) nameStart() int { return uint24(string(r)) }

// Kind returns how the lemma is inflected.
func (r LemmaRecord) Kind() LemmaKind { return LemmaKind(r[3] & 3) }

// Has reports whether the lemma has one of some flags.
func (r LemmaRecord) Has(flags byte) bool { return r[3]&flags != 0 }

// HasGender reports whether a tenth or more of the lemma's occurrences have a gender.
func (r LemmaRecord) HasGender(g morph.Gender) bool { return r[4]&(1<<g) != 0 }

// UPOS returns the lemma's usual part of speech.
func (r LemmaRecord) UPOS() UPOS { return UPOS(r[5]) }

// UPOSIn returns the lemma's usual part of speech in a gender.
func (r LemmaRecord) UPOSIn(g morph.Gender) UPOS { return UPOS(r[6+g/2] >> (g % 2 * 4) & 15) }

func uint24(s string) int { return int(s[0]) | int(s[1])<<8 | int(s[2])<<16 }

// AppendUint24 adds a number in three bytes.
func AppendUint24(out []byte, n int) []byte { return append(out, byte(n), byte(n>>8), byte(n>>16)) }

// Lemma returns the record of a lemma. Lemmas are numbered from the commonest.
func (m *Model) Lemma(id int32) LemmaRecord { return LemmaRecord(m.Lemmas[int(id)*LemmaSize:]) }

// NumLemmas returns the number of lemmas.
func (m *Model) NumLemmas() int { return len(m.Lemmas)/LemmaSize - 1 }

// LemmaName returns the name of a lemma in SLP1.
func (m *Model) LemmaName(id int32) string {
	return m.Names[m.Lemma(id).nameStart():m.Lemma(id+1).nameStart()]
}
