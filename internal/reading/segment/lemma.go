package segment

import (
	"iter"
	"slices"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
)

// A upos is a universal part of speech, by its place in uposNames.
type upos uint8

var uposNames = [...]string{"X", "NOUN", "ADJ", "PRON", "NUM", "VERB", "ADV", "PART", "CONJ", "SCONJ", "ADP", "INTJ", "CCONJ", "PROPN", "DET", "AUX"}

const (
	nounUPOS upos = 1
	adjUPOS  upos = 2
	pronUPOS upos = 3
	verbUPOS upos = 5
	advUPOS  upos = 6
)

func parseUPOS(name string) upos { return upos(max(0, slices.Index(uposNames[:], name))) }

// A lemmaRecord is what the model knows of a lemma, in eight bytes: three for where its name
// begins, little-endian; its flags; a bit for each gender it is seen in; its usual part of speech;
// and four bits for its part of speech in each gender, from none to neuter.
type lemmaRecord string

const lemmaSize = 8

// The flags of a lemma, above two bits of kind.
const (
	endsCompounds = 4 << iota // an indeclinable that is found after a compound member: vat, madhye
	isPreverb
	isPrivative
)

func (r lemmaRecord) nameStart() int      { return uint24(string(r)) }
func (r lemmaRecord) has(flags byte) bool { return r[3]&flags != 0 }
func (r lemmaRecord) upos() upos          { return upos(r[5]) }

func (r lemmaRecord) uposIn(gender uint8) upos { return upos(r[6+gender/2] >> (gender % 2 * 4) & 15) }

func uint24(s string) int { return int(s[0]) | int(s[1])<<8 | int(s[2])<<16 }

func appendUint24(out []byte, n int) []byte { return append(out, byte(n), byte(n>>8), byte(n>>16)) }

// lemma returns the record of a lemma. Lemmas are numbered from the commonest.
func (m *Model) lemma(id int32) lemmaRecord { return lemmaRecord(m.lemmas[int(id)*lemmaSize:]) }

func (m *Model) lemmaName(id int32) string {
	return m.names[m.lemma(id).nameStart():m.lemma(id+1).nameStart()]
}

// A Lemma is a head word of the corpus that the model was trained on.
type Lemma struct {
	Text    script.Text // verbs as the DCS gives them: anugam, kāray
	UPOS    string
	Genders []morph.Gender // those that a tenth or more of its occurrences have
	Count   int            // rounded
}

// Lemmas returns the model's lemmas, the commonest first. A noun, a verb and an indeclinable that
// are spelt alike are three lemmas; other homonyms are one.
func (m *Model) Lemmas() iter.Seq[Lemma] {
	return func(yield func(Lemma) bool) {
		for id := range int32(len(m.lemmas)/lemmaSize - 1) {
			r := m.lemma(id)
			l := Lemma{Text: script.FromSLP1(m.lemmaName(id)), UPOS: uposNames[r.upos()], Count: int(m.counts.Lemma(id).Count())}
			for g := morph.Masc; g <= morph.Neut; g++ {
				if r[4]&(1<<g) != 0 {
					l.Genders = append(l.Genders, g)
				}
			}
			if !yield(l) {
				return
			}
		}
	}
}
