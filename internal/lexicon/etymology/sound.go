package etymology

import (
	"strings"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// after returns what may be left of a word when first is taken from its start, with the sandhi
// between them undone: āyāta and ayāta for rāga in rāgāyāta. It is lenient, since the source has
// already said that the word begins so; an inferred cut is checked by joining the parts again.
func after(word, first string) []string {
	var rests []string
	for _, stem := range memberStems(first) {
		body := stem[:len(stem)-1]
		if last := stem[len(stem)-1]; len(word) > len(body) && sameSounds(word[:len(body)], body) {
			rests = append(rests, afterSound(word[len(body):], last)...)
		}
		// Final as is o before voiced sounds, and takes a following a with it.
		if body, ok := strings.CutSuffix(stem, "as"); ok && strings.HasPrefix(word, body+"o") {
			rests = append(rests, word[len(body)+1:], "a"+word[len(body)+1:])
		}
	}
	return rests
}

// memberStems returns the shapes that a stem has at the start of a compound, before sandhi.
func memberStems(stem string) []string {
	switch stem {
	case "":
		return nil
	case "mahat", "mahant": // 6.3.46
		return []string{"mahA", "mahat"}
	}
	return []string{weakStem(stem)}
}

// weakStem returns a stem as it is before a consonant: without a final n (8.2.7), and -at for -ant.
func weakStem(stem string) string {
	switch {
	case len(stem) > 3 && strings.HasSuffix(stem, "ant"):
		return stem[:len(stem)-2] + "t"
	case len(stem) > 3 && (strings.HasSuffix(stem, "an") || strings.HasSuffix(stem, "in")):
		return stem[:len(stem)-1]
	}
	return stem
}

// afterSound undoes the joint at the start of tail, where a word that ended in last met the next.
func afterSound(tail string, last byte) []string {
	joint, rest := tail[0], tail[1:]
	vowelNext := rest != "" && script.IsVowel(rest[0])
	var rests []string
	begin := func(vowels string) {
		for _, v := range vowels {
			rests = append(rests, string(v)+rest)
		}
	}
	switch short, long := last|0x20, last&^0x20; {
	case !script.IsVowel(last):
		if joint == last || strings.IndexByte(finalsOf(last), joint) >= 0 {
			return []string{rest}
		}
	case joint == last && !vowelNext && joint != long:
		rests = []string{rest}
		if r, ok := strings.CutPrefix(rest, "r"); ok && last == 'a' && r != "" && !script.IsVowel(r[0]) {
			rests = append(rests, "f"+r)
		}
	case joint == long && strings.IndexByte("aiuf", short) >= 0:
		if last == long {
			rests = []string{rest}
		}
		begin(string([]byte{short, long}))
	case joint == last:
		rests = []string{rest}
	case short == 'a':
		if r, ok := strings.CutPrefix(tail, "ar"); ok {
			return []string{"f" + r}
		}
		begin(map[byte]string{'e': "iI", 'o': "uU", 'E': "eE", 'O': "oO"}[joint])
	case (vowelNext || rest == "") && strings.Contains("iy uv fr", string([]byte{short, joint})):
		rests = []string{rest}
	}
	return rests
}

// finalsOf returns the sounds that a final consonant may become before another word.
func finalsOf(last byte) string {
	switch last {
	case 't', 'T', 'd', 'D':
		return "tdcjlnwq"
	case 'k', 'c', 'j', 'S', 'z', 'h':
		return "kgNwqRtd"
	case 's', 'r', 'H':
		return "HsSzr"
	case 'm', 'M', 'n':
		return "MmNYRn"
	case 'p', 'B':
		return "pbm"
	case 'w':
		return "qR"
	}
	return ""
}

// sameSounds reports whether two spellings of one length differ only in their nasals, or in s and ṣ.
func sameSounds(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		pair := string([]byte{min(a[i], b[i]), max(a[i], b[i])})
		if anusvara := pair[0] == 'M' && isNasal(pair[1]); a[i] != b[i] && pair != "sz" && pair != "Rn" && !anusvara {
			return false
		}
	}
	return true
}

func isNasal(b byte) bool { return strings.IndexByte("NYRnmM", b) >= 0 }

// beginnings returns the shapes that a later member may have alone: ṣṭha is stha, and cchāyā chāyā.
func beginnings(member string) []string {
	shapes := []string{member}
	for _, b := range [...]struct{ joined, alone string }{
		{"'", "a"}, {"zW", "sT"}, {"zw", "st"}, {"zR", "sn"}, {"z", "s"}, {"R", "n"}, {"cC", "C"}, {"C", "S"},
		{"D", "h"}, {"G", "h"}, {"T", "sT"}, {"tT", "sT"}, {"skf", "kf"}, {"ska", "ka"}, {"skA", "kA"}, {"zk", "k"},
	} {
		if rest, ok := strings.CutPrefix(member, b.joined); ok {
			shapes = append(shapes, b.alone+rest)
		}
	}
	for _, shape := range shapes {
		// An r in the earlier member may have turned an n of this one into ṇ.
		if at := strings.LastIndexByte(shape, 'R'); at > 0 && !sandhi.Retroflexes(shape[:at]) {
			shapes = append(shapes, shape[:at]+"n"+shape[at+1:])
		}
	}
	return shapes
}

// skeleton returns what is left of a word when all that changes in derivation is evened out: the
// grade of its vowels, the voice and aspiration of its stops, palatal against velar, and inner nasals.
func skeleton(word string) string {
	var sounds []byte
	for i := range len(word) {
		for _, class := range [...]string{"kKgGcCjJhSz", "tTdDwWqQL", "pPbB", "rfFlx", "yiIeE", "vuUoO", "s", "nR", "m"} {
			if strings.IndexByte(class, word[i]) >= 0 && (len(sounds) == 0 || !isNasal(word[i]) && sounds[len(sounds)-1] != class[0]) {
				sounds = append(sounds, class[0])
			}
		}
	}
	return string(sounds)
}

// contains reports whether a word has the sounds of a base in their order, but for one at most.
func contains(word, base string) bool {
	have, want := skeleton(strings.ReplaceAll(word, "z", "sz")), skeleton(base)
	row := make([]int, len(want)+1)
	for i := range len(have) {
		diagonal := 0
		for j := range len(want) {
			best := max(row[j], row[j+1])
			if have[i] == want[j] {
				best = max(best, diagonal+1)
			}
			diagonal, row[j+1] = row[j+1], best
		}
	}
	return row[len(want)] >= max(len(want)-1, min(len(want), 1))
}

// resembles reports whether a word begins as a base does and contains it, as a derivative would.
func resembles(word, base string) bool {
	have, want := skeleton(word), skeleton(base)
	if have == "" || want == "" {
		return word != "" && have == want
	}
	// A reduplicated word may have the base's first sound second: tiṣṭhāsu, of sthā.
	begins := have[0] == want[0] || word[0] == 'z' && want[0] == 's' || want[0] == 's' && len(want) > 1 && have[0] == want[1] && strings.Contains(word, "z")
	return begins && contains(word, base)
}
