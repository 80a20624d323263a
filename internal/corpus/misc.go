package corpus

import (
	"strconv"
	"strings"

	"nirukta/internal/base/varint"
)

// MISC is most of the DCS's bytes, and nearly every word's is different. So it is kept as a template,
// coded by a dictionary, in which numberMark stands for each value that is a plain number and
// formMark for the value of Unsandhied, which has its own column. Neither byte occurs in UTF-8.
//
// The numbers of a block follow each other. Each is stored as twice itself, or as one more than
// twice its distance above the last number that had the same place in a word, whichever is less.
const (
	numberMark = 0xff
	formMark   = 0xfe

	unsandhiedKey = "Unsandhied"
	places        = 8 // later numbers of a word share the last place
)

// A miscCoder splits the MISC of the words of one block.
type miscCoder struct {
	template []byte // of the last word
	numbers  []byte
	last     [places]uint64
}

// split sets m.template, and returns the Unsandhied value and whether a program made it.
func (m *miscCoder) split(misc string) (unsandhied string, reconstructed bool) {
	m.template = m.template[:0]
	if strings.IndexByte(misc, numberMark) >= 0 || strings.IndexByte(misc, formMark) >= 0 {
		misc = strings.ToValidUTF8(misc, "\uFFFD")
	}
	place := 0
	for more := true; more; {
		item := misc
		end := strings.IndexByte(misc, '|')
		if more = end >= 0; more {
			item, misc = misc[:end], misc[end+1:]
		}
		eq := strings.IndexByte(item, '=') + 1
		key, value := item[:eq], item[eq:]
		if key == unsandhiedKey+"=" && unsandhied == "" && value != "" && value != "_" {
			m.template, unsandhied = append(append(m.template, key...), formMark), value
		} else if n, ok := plainNumber(value); ok {
			m.template = append(append(m.template, key...), numberMark)
			m.addNumber(place, n)
			place = min(place+1, places-1)
		} else {
			m.template = append(m.template, item...)
			reconstructed = reconstructed || item == "UnsandhiedReconstructed=True"
		}
		if more {
			m.template = append(m.template, '|')
		}
	}
	return unsandhied, reconstructed
}

func (m *miscCoder) addNumber(place int, n uint64) {
	stored := n << 1
	if last := m.last[place]; last > 0 && n >= last {
		stored = (n-last)<<1 | 1
	}
	m.numbers, m.last[place] = varint.Append(m.numbers, stored), n
}

// plainNumber reads a number that would be written the same way again.
func plainNumber(s string) (n uint64, ok bool) {
	if s == "" || len(s) > 18 || s[0] == '0' {
		return 0, false
	}
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + uint64(digit)
	}
	return n, true
}

// A miscDecoder undoes a miscCoder, word by word.
type miscDecoder struct {
	numbers *varint.Reader
	last    [places]uint64
}

// next returns the next number, which has some place in its word.
func (m *miscDecoder) next(place int) uint64 {
	stored := m.numbers.Uint64()
	m.last[place] = stored>>1 + m.last[place]*(stored&1)
	return m.last[place]
}

func (m *miscDecoder) appendMisc(out []byte, template, unsandhied string) []byte {
	place := 0
	for i := range len(template) {
		switch c := template[i]; c {
		case formMark:
			out = append(out, unsandhied...)
		case numberMark:
			out = strconv.AppendUint(out, m.next(place), 10)
			place = min(place+1, places-1)
		default:
			out = append(out, c)
		}
	}
	return out
}
