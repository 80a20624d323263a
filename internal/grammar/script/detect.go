package script

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// Detection needs no guess for the Brahmic scripts or for letters with diacritics. Plain ASCII is read in
// each scheme, and the readings are ranked by how Sanskrit they sound (see phonotactics.go).
// All costs are in bits.
const (
	// SampleSize is how many bytes of a text decide between the ASCII schemes.
	SampleSize = 4096

	foreignCost     = 30 // a letter that the scheme lacks
	unusualCost     = 1  // a spelling that the scheme reads and does not write
	viramaCost      = 14 // the .h of ITRANS, which is far rarer than the visarga of Velthuis
	capitalCost     = 3  // a capital that begins a word in IAST
	oddCapitalCost  = 20 // a capital after a small letter in IAST
	signInWordCost  = 16 // punctuation that begins a word or stands inside it
	doubtfulWithin  = 10 // a reading that costs less than this more than the best is a rival
	rareMarks       = 12 // Sanskrit has more than one diacritic in so many letters
	otherSchemeCost = 1  // for each place down the list of asciiSchemes
)

// asciiSchemes can be written in plain ASCII. The commonest comes first.
var asciiSchemes = [...]Scheme{IAST, HK, SLP1, ITRANS, Velthuis, WX}

// A Reading is what a text says if it is in a certain scheme.
type Reading struct {
	Scheme Scheme `json:"scheme"`
	Text   Text   `json:"text"`
}

type candidate struct {
	Reading
	cost int
	fits bool // it has no foreign letter
}

// Likeliest returns the scheme that s is most probably in, even if s does not wholly fit it.
// It is Other for a text in a script or language that is not read.
func Likeliest(s string) Scheme {
	if scheme, ok := evident(s); ok {
		return scheme
	}
	return candidates(s)[0].Scheme
}

// Detect returns the schemes that have all the letters of s, likeliest first.
func Detect(s string) []Scheme {
	if scheme, ok := evident(s); ok {
		if decode(s, scheme).foreign > 0 {
			return nil
		}
		return []Scheme{scheme}
	}
	var schemes []Scheme
	for _, c := range candidates(s) {
		if c.fits {
			schemes = append(schemes, c.Scheme)
		}
	}
	return schemes
}

// Readings returns the different texts that s can stand for, likeliest first. There is always at
// least one, and only one when from is not Auto.
func Readings(s string, from Scheme) []Reading {
	schemes := []Scheme{from}
	if from == Auto {
		if schemes = Detect(s); len(schemes) == 0 {
			schemes = []Scheme{Likeliest(s)}
		}
	}
	var readings []Reading
	for _, scheme := range schemes {
		readings = appendNew(readings, Reading{scheme, Decode(s, scheme)})
	}
	return readings
}

// Rivals returns the likeliest reading of the start of s, and after it every different one that is
// nearly as likely. Whoever uses one reading only should say so when there is more than one.
func Rivals(s string) []Reading {
	if scheme, ok := evident(s); ok {
		return []Reading{{scheme, Decode(sample(s), scheme)}}
	}
	var readings []Reading
	all := candidates(s)
	for i, c := range all {
		if i == 0 || c.fits && c.cost < all[0].cost+doubtfulWithin {
			readings = appendNew(readings, c.Reading)
		}
	}
	return readings
}

func appendNew(readings []Reading, next Reading) []Reading {
	// Schemes differ on whether a full stop is a daṇḍa, which does not make another reading.
	letters := func(r Reading) string { return strings.ReplaceAll(r.Text.slp1, "|", ".") }
	if slices.ContainsFunc(readings, func(r Reading) bool { return letters(r) == letters(next) }) {
		return readings
	}
	return append(readings, next)
}

// evident returns the scheme of a text in a Brahmic script or with diacritics, or Other. A few letters
// of other scripts say nothing, nor does a stray é in a text full of the signs of an ASCII scheme.
func evident(s string) (Scheme, bool) {
	var byScript [Other]int
	var indic, marked, latin, unread, asciiSigns int
	commonest := Devanagari
	for i, r := range s {
		if r <= unicode.MaxASCII && isSmall(byte(r)|0x20) {
			latin++
		}
		switch script := scriptOf(r); {
		case r == 'ऽ' || r == '॑' || r == '॒': // also used among Latin letters
		case script != Auto:
			indic++
			byScript[script]++
			if byScript[script] > byScript[commonest] {
				commonest = script
			}
		case r > unicode.MaxASCII && (unicode.Is(unicode.Latin, r) || 0x0300 <= r && r <= 0x036F):
			marked++
		case r > unicode.MaxASCII && isLetter(r) && !isVedicSign(r):
			unread++
		case isSmall(at(s, i-1)) && (isCapital(r) || strings.ContainsRune(`."~`, r) && isSmall(at(s, i+1))):
			asciiSigns++
		}
	}
	switch {
	case unread > indic+marked+latin:
		return Other, true
	case indic > marked:
		return commonest, true
	case marked*rareMarks <= latin && latin > 0 && isAllEuropean(sample(s)):
		return Other, true
	case marked == 0 || marked < asciiSigns:
		return Auto, false
	case strings.ContainsAny(s, "ēōĒŌ\u0325") || strings.Contains(s, "e\u0304") || strings.Contains(s, "o\u0304"):
		return ISO, true
	}
	return IAST, true
}

func isSmall(c byte) bool { return 'a' <= c && c <= 'z' }

func sample(s string) string {
	if len(s) <= SampleSize {
		return s
	}
	s = s[:SampleSize]
	if end := strings.LastIndexAny(s, " \n"); end > 0 {
		return s[:end]
	}
	return s
}

// candidates reads the start of s in each ASCII scheme, and returns the readings likeliest first.
func candidates(s string) []candidate {
	s = withoutEuropean(sample(s))
	all := make([]candidate, len(asciiSchemes))
	for i, scheme := range asciiSchemes {
		d := decode(s, scheme)
		cost := i*otherSchemeCost + d.foreign*foreignCost + d.oddness + soundCost(d.out)
		if scheme == IAST {
			cost += capitalsCost(s)
		}
		all[i] = candidate{Reading{scheme, d.text()}, cost, d.foreign == 0}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	if soundsForeign(s, all[0].cost) {
		all = slices.Insert(all, 0, candidate{Reading{Other, Verbatim(s)}, all[0].cost - doubtfulWithin, false})
	}
	return all
}

// capitalsCost is the price of taking the capitals of s for mere capitals.
func capitalsCost(s string) (cost int) {
	for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return !isLetter(r) }) {
		if len(word) > 3 && word == strings.ToUpper(word) {
			cost += 2 * capitalCost
			continue
		}
		for i, r := range word {
			if isCapital(r) && i == 0 {
				cost += capitalCost
			} else if isCapital(r) {
				cost += oddCapitalCost
			}
		}
	}
	return cost
}
