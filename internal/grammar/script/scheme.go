package script

import (
	"cmp"
	"fmt"
	"strings"
)

// A Scheme is a way of writing Sanskrit.
type Scheme uint8

// The schemes. Auto means "detect it" for input, and IAST for output. Stores hold these numbers.
const (
	Auto Scheme = iota
	IAST
	ISO
	Devanagari
	SLP1
	HK
	ITRANS
	Velthuis
	WX
	Telugu
	Kannada
	Malayalam
	Bengali
	Gujarati
	Odia
	Grantha
	Sharada
	// Other is what detection calls a text in a script or language that is not read. Such a text
	// is kept as it is written. For output, Other means IAST.
	Other
)

var schemeNames = [...]string{
	"auto", "iast", "iso", "devanagari", "slp1", "hk", "itrans", "velthuis", "wx",
	"telugu", "kannada", "malayalam", "bengali", "gujarati", "odia", "grantha", "sharada", "other",
}

var schemeTitles = [...]string{
	"any scheme", "IAST", "ISO 15919", "Devanagari", "SLP1", "Harvard-Kyoto", "ITRANS", "Velthuis", "WX",
	"Telugu", "Kannada", "Malayalam", "Bengali", "Gujarati", "Odia", "Grantha", "Śāradā", "another language",
}

var otherNames = map[string]Scheme{"oriya": Odia, "bangla": Bengali, "sarada": Sharada}

// Schemes lists every scheme but Auto and Other.
func Schemes() []Scheme {
	return []Scheme{
		IAST, ISO, Devanagari, SLP1, HK, ITRANS, Velthuis, WX,
		Telugu, Kannada, Malayalam, Bengali, Gujarati, Odia, Grantha, Sharada,
	}
}

// IsBrahmic reports whether the scheme is one of the Indian scripts, which write syllables.
func (s Scheme) IsBrahmic() bool { return s == Devanagari || Telugu <= s && s <= Sharada }

var scriptCodes = [Other + 1]string{
	Devanagari: "Deva", Telugu: "Telu", Kannada: "Knda", Malayalam: "Mlym", Bengali: "Beng", Gujarati: "Gujr",
	Odia: "Orya", Grantha: "Gran", Sharada: "Shrd",
}

// Code returns the ISO 15924 code of the scheme's script, as language tags have it: Latn, Deva.
func (s Scheme) Code() string { return cmp.Or(scriptCodes[s], "Latn") }

// String returns the name that [ParseScheme] reads.
func (s Scheme) String() string { return schemeNames[s] }

// Title returns the name by which people know the scheme.
func (s Scheme) Title() string { return schemeTitles[s] }

// MarshalText writes the scheme's name.
func (s Scheme) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// ParseScheme returns the scheme with a name or title, in either case. The empty name is Auto.
func ParseScheme(name string) (Scheme, error) {
	if name == "" {
		return Auto, nil
	}
	for i := range schemeNames {
		if strings.EqualFold(name, schemeNames[i]) || strings.EqualFold(name, schemeTitles[i]) {
			return Scheme(i), nil
		}
	}
	if scheme, ok := otherNames[strings.ToLower(name)]; ok {
		return scheme, nil
	}
	return Auto, fmt.Errorf("unknown scheme %q: use one of %s", name, strings.Join(schemeNames[1:Other], ", "))
}
