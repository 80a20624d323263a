// Package morph holds the grammatical features of word forms.
//
// A [Features] value is four bytes, comparable, and made only by constructors that take exactly the
// features of one kind of form, so a finite verb with a case cannot be written. A [Tag] is what a
// corpus says about a word, which may be less than the grammar knows: the Digital Corpus of Sanskrit
// does not tell active from middle, or perfect from aorist.
//
// The Vedic moods of the aorist and perfect, and the pluperfect, exist only as tags.
package morph

import "fmt"

// Features is the full grammatical description of one form. The zero value is an indeclinable.
type Features struct{ code uint32 }

// The places of the fields in a code, each four bits wide. The field called system holds the
// TenseMood of a finite form and the Participle of a participle; role holds a Person or a Case.
const (
	numberShift = 4 * iota
	roleShift
	genderShift
	voiceShift
	systemShift
	conjugationShift
	kindShift
)

func (f Features) field(shift int) uint8 { return uint8(f.code >> shift & 15) }

func (f Features) with(shift int, value uint8) Features {
	return Features{f.code&^(15<<shift) | uint32(value)<<shift}
}

func ofKind(k Kind) Features { return Features{}.with(kindShift, uint8(k)) }

// Indeclinable describes a word that never changes (avyaya).
func Indeclinable() Features { return Features{} }

// Nominal describes a declined noun, adjective, pronoun or numeral. With Cpd it is [Member].
func Nominal(c Case, g Gender, n Number) Features {
	if c == Cpd {
		g, n = NoGender, 0
	}
	return ofKind(KindNominal).with(roleShift, uint8(c)).with(genderShift, uint8(g)).with(numberShift, uint8(n))
}

// Member describes a nominal stem that is not the last member of its compound.
func Member() Features { return Nominal(Cpd, NoGender, 0) }

// Finite describes a conjugated verb of the primary conjugation.
func Finite(t TenseMood, v Voice, p Person, n Number) Features {
	return ofKind(KindFinite).with(systemShift, uint8(t)).with(voiceShift, uint8(v)).
		with(roleShift, uint8(p)).with(numberShift, uint8(n))
}

// ParticipleStem describes the bare stem of a participle or gerundive; see [Features.Declined].
func ParticipleStem(p Participle) Features {
	return ofKind(KindParticiple).with(systemShift, uint8(p))
}

// Absolutive describes a form in -tvā, -ya or -am.
func Absolutive() Features { return ofKind(KindAbsolutive) }

// Infinitive describes a form in -tum.
func Infinitive() Features { return ofKind(KindInfinitive) }

// In moves a verbal form to another conjugation. It leaves other forms as they are.
func (f Features) In(c Conjugation) Features {
	if !f.IsVerbal() {
		return f
	}
	return f.with(conjugationShift, uint8(c))
}

// Declined gives a participle the case, gender and number of a nominal. For any other receiver it
// returns the nominal.
func (f Features) Declined(nominal Features) Features {
	if f.Kind() != KindParticiple || nominal.Kind() != KindNominal {
		return nominal
	}
	const declension = 1<<voiceShift - 1
	return Features{f.code&^declension | nominal.code&declension}
}

// Kind returns the kind of form.
func (f Features) Kind() Kind { return Kind(f.field(kindShift)) }

// IsVerbal reports whether the form is made from a verb, finite or not.
func (f Features) IsVerbal() bool { return f.Kind() >= KindFinite }

// Case returns the case, or zero.
func (f Features) Case() Case {
	if f.Kind() == KindFinite {
		return 0
	}
	return Case(f.field(roleShift))
}

// Person returns the person of a finite form, or zero.
func (f Features) Person() Person {
	if f.Kind() != KindFinite {
		return 0
	}
	return Person(f.field(roleShift))
}

// Gender returns the gender, or NoGender.
func (f Features) Gender() Gender { return Gender(f.field(genderShift)) }

// Number returns the number, or zero.
func (f Features) Number() Number { return Number(f.field(numberShift)) }

// TenseMood returns the tense and mood of a finite form, or zero.
func (f Features) TenseMood() TenseMood {
	if f.Kind() != KindFinite {
		return 0
	}
	return TenseMood(f.field(systemShift))
}

// Participle returns the kind of a participle, or zero.
func (f Features) Participle() Participle {
	if f.Kind() != KindParticiple {
		return 0
	}
	return Participle(f.field(systemShift))
}

// Voice returns the voice of a finite form or a participle, or zero.
func (f Features) Voice() Voice {
	if f.Kind() == KindParticiple {
		return participles[f.Participle()].voice
	}
	return Voice(f.field(voiceShift))
}

// Conjugation returns the conjugation of a verbal form, and Primary for any other.
func (f Features) Conjugation() Conjugation { return Conjugation(f.field(conjugationShift)) }

// Code returns a number below 1<<28 that stands for f in every release. From the low end it has
// four bits each for number, case or person, gender, the voice of a finite form, tense and mood or
// participle, conjugation, and kind.
func (f Features) Code() uint32 { return f.code }

// FromCode is the inverse of [Features.Code].
func FromCode(code uint32) (Features, error) {
	if f := (Features{code}); f.valid() {
		return f, nil
	}
	return Features{}, fmt.Errorf("%#x is not the code of any grammatical features", code)
}

// valid reports whether the constructors can make f from the declared constants.
func (f Features) valid() bool {
	if f.Conjugation() > Intensive || f.Gender() > Neut || f.Number() > Plur || f.Case() > Cpd {
		return false
	}
	nominal := Nominal(f.Case(), f.Gender(), f.Number())
	declined := f.Case() == Cpd || f.Case() != 0 && f.Number() != 0
	switch f.Kind() {
	case KindNominal:
		return declined && f == nominal
	case KindFinite:
		t, v, p := f.TenseMood(), f.Voice(), f.Person()
		return t >= Present && t <= Subjunctive && v >= Act && v <= Pass && p >= First && p <= Third &&
			f.Number() != 0 && f == Finite(t, v, p, f.Number()).In(f.Conjugation())
	case KindParticiple:
		p := f.Participle()
		stem := ParticipleStem(p).In(f.Conjugation())
		return p >= PresentActive && p <= Gerundive && (f == stem || declined && f == stem.Declined(nominal))
	case KindAbsolutive, KindInfinitive:
		return f == ofKind(f.Kind()).In(f.Conjugation())
	}
	return f == Features{}
}
