package script

import (
	"fmt"
	"strings"
)

// A Scheme is a way of writing Sanskrit.
type Scheme uint8

// The schemes. Auto means "detect it" for input, and IAST for output.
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
)

var schemeNames = [...]string{"auto", "iast", "iso", "devanagari", "slp1", "hk", "itrans", "velthuis", "wx"}

var schemeTitles = [...]string{
	"any scheme", "IAST", "ISO 15919", "Devanagari", "SLP1", "Harvard-Kyoto", "ITRANS", "Velthuis", "WX",
}

// Schemes lists every scheme but Auto.
func Schemes() []Scheme {
	return []Scheme{IAST, ISO, Devanagari, SLP1, HK, ITRANS, Velthuis, WX}
}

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
	return Auto, fmt.Errorf("unknown scheme %q: use one of %s", name, strings.Join(schemeNames[1:], ", "))
}
