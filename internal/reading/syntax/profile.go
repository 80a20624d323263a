package syntax

import (
	"math"
	"regexp"
	"slices"
)

// A kind is how a word is inflected.
type kind uint8

const (
	indeclinable kind = iota
	nominal
	participle
	finite
	absolutive
	infinitive
)

// The cases, counted from 1 in the order of caseNames.
const (
	nominative = 1 + iota
	accusative
	instrumental
	dative
	ablative
	genitive
	locative
	vocative
)

// A profile is what the search needs to know of one reading of a whole word.
type profile struct {
	*Word
	index int     // among the readings of the evidence
	score float64 // the tagger's

	kind     kind
	kase     int
	person   string // of a verb, or of the verb that a declined word would be the subject of
	classes  classSet
	compound bool
	passive  bool // its ending or suffix denotes the object, whatever else the clause has
	// substance is the log-odds that the word names a thing (viśeṣya), and does not describe one. asHead and
	// asAttribute are the scores that follow from it.
	substance, asHead, asAttribute float64
	// adverbial is the score of an accusative as an adverb.
	adverbial float64
}

func (p *profile) has(classes classSet) bool { return p.classes&classes != 0 }
func (p *profile) isVerb() bool              { return p.kind >= participle }

// The ranks of substance. Between the first two are pronouns, epithets and doubtful compounds.
func (p *profile) isAdjective() bool   { return p.substance < -1 }
func (p *profile) isSubstantive() bool { return p.substance > 1 }
func (p *profile) isPlainNoun() bool   { return p.substance > 1.5 }

func newProfile(members []Evidence, w *Word) profile {
	p := profile{Word: w, kase: 1 + slices.Index(caseNames, w.Tag.Case), classes: w.classes(), person: "3"}
	p.compound = len(members) > 0
	switch {
	case w.isFinite():
		p.kind, p.person = finite, w.Tag.Person
	case w.Tag.VerbForm == "Conv":
		p.kind = absolutive
	case w.Tag.VerbForm == "Inf":
		p.kind = infinitive
	case p.kase > 0 && w.isVerbal():
		p.kind = participle
	case p.kase > 0:
		p.kind = nominal
	}
	switch w.Lemma {
	case "mad", "asmad":
		p.person = "1"
	case "tvad", "yuṣmad":
		p.person = "2"
	}
	if (p.isVerb() || w.Lemma == "śakya") && (p.kind != finite || !p.has(class.intransitive)) {
		alone := Tree{*w}
		alone[0].Head = Root
		p.passive = alone.isPassive(0)
	}
	if p.kase > 0 {
		p.substance = p.weighSubstance(members)
		p.asHead, p.asAttribute = -math.Log1p(math.Exp(-p.substance)), -math.Log1p(math.Exp(p.substance))
		p.adverbial = p.weighAdverb(members)
	}
	return p
}

// desiring matches the adjectives for one who wishes or is wont to do something, as yuyutsu and sahiṣṇu (3.2.136, 158,
// 168), which corpora often call nouns.
var desiring = regexp.MustCompile(`^.{3,}(tsu|psu|kṣu|rṣu|iṣu|īṣu|iṣṇu|ālu)$`)

// weighSubstance ranks words from the personal pronouns and names, which are never attributes, down to adjectives.
func (p *profile) weighSubstance(members []Evidence) float64 {
	switch {
	case p.person != "3", p.Lemma == "bhavat" && p.kind == nominal && !p.compound:
		return 5
	case p.compound:
		return p.weighCompound(members)
	case p.has(class.demonstrative | class.relative):
		return 0.7
	case p.UPOS == "PRON", p.has(class.quantifier):
		return -0.7
	case p.has(class.name):
		return 3
	case p.has(class.epithet):
		return 0
	case p.has(class.thing):
		return 1.5
	case p.Tag.Gender == "Masc" && desiring.MatchString(p.Lemma):
		return -1
	case p.has(class.person) && p.isInTable() && p.kind == nominal:
		return 2
	case p.kind == participle:
		return -2.5
	case p.UPOS == "NUM":
		return -2
	case !p.isNoun() && p.isPossessive():
		return -1
	case !p.isNoun():
		return -2
	case p.BorrowedGender:
		return 0
	case p.isPossessive():
		return 0.5
	}
	return 2
}

// isPossessive reports whether a masculine says what someone has or does, and so can stand for him.
func (p *profile) isPossessive() bool {
	return p.Tag.Gender == "Masc" && hasAnySuffix(p.Lemma, "in", "vat", "mat", "vant", "mant", "tṛ")
}

// isInTable reports whether government.txt names the word, and does not just let it have a class by rule.
func (p *profile) isInTable() bool { return government().nouns[p.Lemma] != 0 }

// weighCompound tells the possessive compound (bahuvrīhi), which is an adjective, from the others. It has the gender
// of what it describes (2.2.24), mostly begins with a participle or an adjective (2.2.35-36), and ends in something
// that one has.
func (p *profile) weighCompound(members []Evidence) float64 {
	first, before := &members[0].Readings[0].Word, &members[len(members)-1].Readings[0].Word
	switch {
	case p.kind == participle:
		return -2.5
	case !p.isNoun() && p.Tag.Gender == "Masc" && p.has(class.epithet):
		return -0.3
	case !p.isNoun():
		return -1.8
	case p.BorrowedGender:
		return -1.8
	}
	score := 1.3
	switch {
	case p.has(class.name|class.person) && p.isInTable() && p.Lemma != "ātman":
		return 1.5
	case p.has(class.possessed):
		score -= 2
	case p.isPossessive():
		score -= 1.5
	}
	switch {
	case first.isParticiple() || before.isParticiple():
		score -= 2
	case first.Prefix && !first.is("privative"):
		score -= 1.5
	case first.UPOS == "ADJ" || first.UPOS == "NUM" || first.UPOS == "ADV":
		score -= 0.8
	}
	return max(score, -2)
}

// weighAdverb scores a neuter or masculine accusative singular as an adverb.
func (p *profile) weighAdverb(members []Evidence) float64 {
	switch {
	case p.kase != accusative || p.Tag.Number != "Sing" || p.Tag.Gender == "Fem":
		return impossible
	case (p.compound || p.Lemma == "kimartha") && p.has(class.adverbial):
		return 0
	case p.compound && members[0].Readings[0].is("adverb-forming"):
		return -0.5
	case p.Tag.Gender == "Masc":
		return impossible
	case p.has(class.adverbial) && !p.isNoun():
		return -1
	case p.Lemma == "ka" || p.Lemma == "tad" || p.Lemma == "yad": // why, therefore, because
		return -3.5
	case p.isAdjective():
		return -3
	}
	return impossible
}

// agreesWith reports whether two declined words have one case and number, and no different genders.
func (p *profile) agreesWith(other *profile) bool {
	return p.kase == other.kase && p.agrees(other.Word)
}
