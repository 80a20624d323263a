package dictfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A reference is written "√duh 2", with "@key" after it when head and number do not tell which entry
// is meant. "root duh 2" is the same, for keyboards without the sign.

const (
	rootSign = "√"
	rootWord = "root "
	digits   = "0123456789"
)

// ParseRef reads a reference to an entry: gamana, aja 2, √gam.
func ParseRef(raw string, scheme script.Scheme) (ref lexicon.Ref, err error) {
	raw, key, _ := cut(raw, "@")
	if ref.Key, err = readKey(key); err != nil {
		return ref, err
	}
	if raw, ref.Root = strings.CutPrefix(strings.TrimSpace(raw), rootSign); !ref.Root {
		raw, ref.Root = strings.CutPrefix(raw, rootWord)
	}
	if head := strings.TrimRight(raw, digits); head != raw {
		if ref.Homonym, err = strconv.Atoi(raw[len(head):]); err != nil || ref.Homonym > maxHomonym {
			return ref, fmt.Errorf("%s is too large for a homonym number", raw[len(head):])
		}
		raw = head
	}
	if strings.TrimSpace(raw) == "" {
		return ref, errors.New("a word is missing")
	}
	ref.Head, err = readSanskrit(raw, scheme)
	return ref, err
}

const maxHomonym = 9999

func readKey(raw string) (lexicon.Key, error) {
	key := strings.TrimSpace(raw)
	foreign := func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && !strings.ContainsRune(digits+"._~", r)
	}
	if strings.ContainsFunc(key, foreign) {
		return "", fmt.Errorf("%q is not a key, which has only ASCII letters, digits and . _ ~", key)
	}
	return lexicon.Key(key), nil
}

func writeRef(ref lexicon.Ref, scheme script.Scheme) string {
	s := writeSanskrit(ref.Head, scheme)
	if s == "" || strings.HasPrefix(s, rootSign) || strings.HasPrefix(s, rootWord) {
		s = exactMark + escape(ref.Head.SLP1(), sanskritSpecial)
	}
	if last := s[len(s)-1]; strings.IndexByte(digits, last) >= 0 {
		s = s[:len(s)-1] + numbered(rune(last))
	}
	if ref.Root {
		s = rootSign + s
	}
	if ref.Homonym > 0 {
		s += " " + strconv.Itoa(ref.Homonym)
	}
	if ref.Key != "" {
		s += " @" + string(ref.Key)
	}
	return s
}
