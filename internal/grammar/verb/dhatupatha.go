package verb

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
)

// A rootList is dhatupatha.txt, with sutras.txt applied to its entries.
type rootList struct {
	entries []*dhatu            // without the substitutes
	byKey   map[string][]*dhatu // under each way in which the tables may name an entry
}

var dhatupatha = sync.OnceValue(func() *rootList {
	list := &rootList{byKey: map[string][]*dhatu{}}
	for _, row := range rows("dhatupatha.txt", "") {
		class, _ := strconv.Atoi(row.Cell(0))
		if class < 1 || class > 10 {
			row.Fail("%q is not a class", row.Cell(0))
		}
		for word := range strings.FieldsSeq(row.Cell(4)) {
			taught, name, _ := strings.Cut(withTildes(strings.Trim(word, "()")), "=")
			d, markers := readTaught(taught, name)
			d.voices, d.anit = readVoices(row, row.Cell(1)), readUnion(row, 2) == "aniṭ"
			d.presents, d.derived = []present{{class: class, voices: d.voices, byRule: true}}, class == 10
			d.taughtClass, d.rare = class, word[0] == '('
			keys := d.keys(row.Cell(1), append(markers, strings.Fields(row.Cell(3))...))
			d.applySutras(keys)
			for _, key := range keys {
				list.byKey[key] = append(list.byKey[key], d)
			}
			if row.Section == "roots" {
				list.entries = append(list.entries, d)
			}
		}
	}
	return list
})

// markerNames holds the names of the roots that a vowel marks.
var markerNames = map[byte]string{
	'A': "ādit", 'i': "idit", 'I': "īdit", 'u': "udit", 'U': "ūdit", 'f': "ṛdit", 'x': "ḷdit", 'e': "edit", 'o': "odit",
}

// readTaught makes an entry, still without class and voice, of a root as the Dhātupāṭha teaches it,
// and returns the names of its markers (P 1.3.2-5, 6.1.64-65, 7.1.58). A name that is not empty takes
// the place of the one that the rules give.
func readTaught(taught, name string) (*dhatu, []string) {
	var markers []string
	s := taught
	for _, marker := range [...]string{"Yi", "wu", "qu"} {
		if rest, ok := strings.CutPrefix(s, marker); ok && sandhi.Syllables(strings.TrimSuffix(rest, "a~")) > 0 {
			s = rest
		}
	}
	if len(s) > 2 && s[1] == '~' {
		markers, s = append(markers, markerNames[s[0]]), s[2:]
	}
	d := &dhatu{taught: taught, dental: !startsIn(s, "z")}
	switch at := strings.IndexByte(s, '~'); {
	case strings.HasSuffix(s, "i~r"):
		markers, s = append(markers, "irit"), s[:at-1]
	case at > 0:
		markers, s = append(markers, markerNames[s[at-1]]), s[:at-1]
	case !endsIn(s, vowels):
		s = chop(s)
	case endsIn(s, "a") && sandhi.Syllables(s) > 1:
		s, d.nominal = chop(s), true
	}
	s = dentalized(s)
	d.nasal = !d.nominal && len(s) > 2 && s[len(s)-2] == 'n' && !endsIn(s, vowels)
	if at := sandhi.LastVowel(s) + 1; slices.Contains(markers, "idit") {
		s = s[:at] + "n" + s[at:]
	}
	if d.name = name; name == "" {
		d.name = assimilated(s)
	}
	return d, markers
}

// assimilated makes the changes that the sounds inside a root cause in one another (P 8.2.78, 8.3.24,
// 8.4.40, 8.4.58).
func assimilated(root string) string {
	sounds := []byte(strings.NewReplacer("sj", "jj", "sc", "Sc").Replace(root))
	for i := 1; i+1 < len(sounds); i++ {
		next := sounds[i+1]
		switch {
		case sounds[i] == 'n' && next == 'v':
			sounds = []byte(sandhi.RetroflexN(string(sounds), i))
		case sounds[i] == 'n' && !among(vowels, next):
			sounds[i] = nasalBefore(next)[0]
		case sounds[i] == 'r' && !among(vowels, next):
			sounds[i-1] = swap(sounds[i-1], "iu", "IU")[0]
		}
	}
	return string(sounds)
}

// keys returns the ways in which sutras.txt may name an entry.
func (d *dhatu) keys(voice string, lists []string) []string {
	class := strconv.Itoa(d.class())
	keys := d.shapeKeys()
	for _, name := range appendNew([]string{d.name}, d.taught) {
		keys = append(keys, name+class, name+class+voice)
		if !d.derived {
			keys = append(keys, name)
		}
	}
	for _, list := range lists {
		if d.derived {
			keys = append(keys, "["+list+"]10")
		} else {
			keys = append(keys, "["+list+"]")
		}
	}
	return keys
}

// shapeKeys returns the keys that any root has by its last sounds.
func (d *dhatu) shapeKeys() []string {
	var keys []string
	add := func(key string, fits bool) {
		if fits {
			keys = append(keys, key)
		}
	}
	add("[uk]", endsIn(d.name, "uUfF") && d.monosyllabic())
	add("[ṛ]", endsIn(d.name, "f"))
	add("[ṝ]", endsIn(d.name, "F"))
	add("[Cṛ]", endsIn(d.name, "f") && afterCluster(d.name))
	add("[iv]", strings.HasSuffix(d.name, "iv"))
	add("[am]", strings.HasSuffix(d.name, "am") && !d.derived)
	return keys
}

// tableKey returns the key for an item by which a table names roots: ḍukṛñ, vid2, śās2P, [ūdit].
func tableKey(item string) string {
	if item[0] == '[' {
		return item
	}
	name := strings.TrimRight(item, "PĀU")
	return withTildes(name) + item[len(name):]
}

// withTildes converts IAST in which ~ marks a nasal vowel, as it does in SLP1.
func withTildes(iast string) string {
	parts := strings.Split(iast, "~")
	for i, part := range parts {
		parts[i] = ruletable.SLP1(part)
	}
	return strings.Join(parts, "~")
}

// withoutAya returns an entry of the tenth class, and after it the same as it is conjugated without
// -aya, if it may be.
func (d *dhatu) withoutAya() []*dhatu {
	option, ok := d.marked("no-ṇic")
	if !ok {
		return []*dhatu{d}
	}
	bare := d.clone()
	bare.derived, bare.rare = false, option.rare
	return []*dhatu{d, bare}
}

// newDhatu makes an entry for a root that the Dhātupāṭha lacks. Its s can become ṣ where that of the
// Dhātupāṭha's roots mostly can: before a vowel, a dental, m or v (the vārttika on P 6.1.64).
func newDhatu(name string, presents []present) *dhatu {
	d := &dhatu{name: name, presents: presents, voices: generalVoices(presents), derived: presents[0].class >= 10}
	d.dental = len(name) < 2 || !among(vowels+"tTnmv", name[1]) || strings.ContainsAny(name, "fF")
	d.applySutras(d.shapeKeys())
	return d
}

// generalVoices returns the voices that the presents of a root imply for its other tenses.
func generalVoices(presents []present) voices {
	var v voices
	for i, p := range presents {
		if p.rare && i > 0 {
			p.voices = p.voices.atMost(rare)
		}
		v = v.or(p.voices)
	}
	return v
}
