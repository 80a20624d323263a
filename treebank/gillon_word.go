package treebank

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// emptyHeadForm is an empty head, both in the notation and as the form of the word it becomes.
const emptyHeadForm = "__"

const maxMembers = 200

// A member is one stem of a compound.
type member struct {
	form    string // IAST
	written string
	proper  bool
	head    int // the index of the member that it qualifies, or -1 for the compound's head
}

// A speller reads the words of one file. A short tree may not show its romanisation, so it
// remembers what the earlier trees showed.
type speller struct {
	given, shown script.Scheme
}

// spell fills in the forms of one tree's leaves, or returns the leaf that it cannot read.
func (s *speller) spell(leaves []*Node) (*Node, error) {
	detected, evident := romanisation(leaves)
	scheme := detected
	switch {
	case s.given != script.Auto:
		scheme = s.given
	case !evident && s.shown != script.Auto:
		scheme = s.shown
	case evident && s.shown != script.Velthuis:
		s.shown = detected
	}
	for _, leaf := range leaves {
		if err := leaf.spell(scheme); err != nil {
			return leaf, fmt.Errorf("in the word %q: %w", leaf.Written, err)
		}
		if scheme != detected { // so that the record reads the same with no option
			leaf.respell(script.IAST)
		}
	}
	return nil, nil
}

// romanisation is Velthuis, unless a capital inside a word shows that capitals are letters and no
// word has a dotted letter. It is evident if the words have either sign.
func romanisation(leaves []*Node) (scheme script.Scheme, evident bool) {
	inner := false
	for _, leaf := range leaves {
		if isRoman(leaf.Written) {
			if hasDottedLetter(leaf.Written) {
				return script.Velthuis, true
			}
			inner = inner || hasInnerCapital(leaf.Written)
		}
	}
	if !inner {
		return script.Velthuis, false
	}
	var words []string
	for _, leaf := range leaves {
		if isRoman(leaf.Written) {
			words = append(words, strings.FieldsFunc(leaf.Written, isCompoundSign)...)
		}
	}
	if schemes := script.Detect(strings.Join(words, " ")); len(schemes) > 0 {
		return schemes[0], true
	}
	return script.Velthuis, false
}

func hasDottedLetter(word string) bool {
	for i := 1; i < len(word); i++ {
		if word[i-1] == '.' && strings.IndexByte("rlmhtds", word[i]) >= 0 {
			return true
		}
	}
	return false
}

// isRoman reports whether a word is in an ASCII romanisation, and is not to be taken literally.
func isRoman(word string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return r == '\\' || r >= utf8.RuneSelf && r != '˜' && r != '”' && r != '“' })
}

func hasInnerCapital(word string) bool {
	for i := 1; i < len(word); i++ {
		if word[i] >= 'A' && word[i] <= 'Z' && word[i-1] >= 'a' && word[i-1] <= 'z' {
			return true
		}
	}
	return false
}

func isCompoundSign(r rune) bool { return r == '(' || r == ')' || r == '<' || r == '>' }

func (n *Node) spell(scheme script.Scheme) error {
	switch {
	case scheme == script.Velthuis && isPlainIAST(n.Written):
		n.Form = n.Written
		return nil
	case strings.Contains(n.Written, `\`):
		literal, err := unescape(n.Written)
		n.Form = literal
		if script.HasBrahmic(literal) {
			n.Form = script.Decode(literal, script.Devanagari).String()
		}
		return err
	case !strings.ContainsFunc(n.Written, isCompoundSign):
		word, err := readStem(n.Written, scheme)
		n.Form, n.proper = word.String(), isName(n.Written, scheme)
		return err
	}
	p := compoundParser{rest: n.Written, scheme: scheme}
	head, err := p.operand(0)
	if err == nil && p.rest != "" {
		err = fmt.Errorf("unexpected %q; a compound is written (a<b)", p.rest)
	}
	if err == nil {
		n.Form, n.members = script.FromSLP1(joinMembers(p.stems)).String(), p.members
		n.proper = p.members[head].proper
	}
	return err
}

// isPlainIAST reports whether a word is certain to be read as itself, which saves transliterating
// most words: it has only the everyday small letters, and none of Velthuis's pairs.
func isPlainIAST(word string) bool {
	previous := ' '
	for _, r := range word {
		switch r {
		case 'a', 'i', 'u':
			if r == previous {
				return false
			}
		case 'h':
			if previous == 's' {
				return false
			}
		case 'ā', 'ī', 'ū', 'ṛ', 'ṝ', 'e', 'o', 'ṃ', 'ḥ', 'k', 'g', 'ṅ', 'c', 'j', 'ñ', 'ṭ', 'ḍ', 'ṇ',
			't', 'd', 'n', 'p', 'b', 'm', 'y', 'r', 'l', 'v', 'ś', 'ṣ', 's':
		default:
			return false
		}
		previous = r
	}
	return word != ""
}

// isName reports whether a word begins with a capital that is not another letter.
func isName(written string, scheme script.Scheme) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(written, `."~˜`))
	return unicode.IsUpper(first) && (scheme == script.Velthuis || !isRoman(written))
}

// joinMembers applies the sandhi between the members of a compound, which are in SLP1.
func joinMembers(stems []string) string {
	joined := stems[0]
	for _, stem := range stems[1:] {
		joined = sandhi.Compound(joined, stem)
	}
	return joined
}

// readStem reads a word or a member. Each morpheme is read by itself: s-h is two letters.
func readStem(written string, scheme script.Scheme) (script.Text, error) {
	if !isRoman(written) {
		scheme = unicodeScheme(written, scheme)
	}
	var stem strings.Builder
	for morpheme := range strings.SplitSeq(written, "-") {
		if scheme == script.Velthuis {
			morpheme = strictVelthuis(morpheme)
		}
		text, err := script.Parse(morpheme, scheme)
		if err != nil {
			return script.Text{}, err
		}
		stem.WriteString(text.SLP1())
	}
	if stem.Len() == 0 {
		return script.Text{}, errors.New("it has no letters")
	}
	return script.FromSLP1(stem.String()), nil
}

// unicodeScheme is the scheme of a word that is not in ASCII.
func unicodeScheme(word string, given script.Scheme) script.Scheme {
	if given == script.ISO && !script.HasBrahmic(word) {
		return given
	}
	return script.Likeliest(word)
}

var looseLetters = strings.NewReplacer(".sh", ".s", `"sh`, `"s`, "sh", `"s`, "z", `"s`, "˜", "~", "”", `"`, "“", `"`)

func strictVelthuis(loose string) string { return looseLetters.Replace(strings.ToLower(loose)) }

// A compoundParser reads (a<b), whose head is b, and (a>b), whose head is a. Both nest, and
// (a<b<c) is ((a<b)<c).
type compoundParser struct {
	rest    string
	scheme  script.Scheme
	members []member
	stems   []string // SLP1
}

// operand reads a stem or a compound, and returns the index of its head member.
func (p *compoundParser) operand(depth int) (int, error) {
	if err := checkDepth(depth); err != nil {
		return 0, err
	}
	if p.rest = strings.TrimSpace(p.rest); !strings.HasPrefix(p.rest, "(") {
		return p.stem()
	}
	p.rest = p.rest[1:]
	head, err := p.operand(depth + 1)
	for err == nil {
		if p.rest = strings.TrimSpace(p.rest); p.rest == "" || p.rest[0] != '<' && p.rest[0] != '>' && p.rest[0] != ')' {
			return 0, errors.New("unbalanced parenthesis: expected < or )")
		}
		sign := p.rest[0]
		if p.rest = p.rest[1:]; sign == ')' {
			break
		}
		var other int
		if other, err = p.operand(depth + 1); err == nil {
			if sign == '<' {
				head, other = other, head
			}
			p.members[other].head = head
		}
	}
	return head, err
}

func (p *compoundParser) stem() (int, error) {
	end := strings.IndexFunc(p.rest, func(r rune) bool { return isCompoundSign(r) || unicode.IsSpace(r) })
	if end < 0 {
		end = len(p.rest)
	}
	if end == 0 {
		return 0, errors.New("a member of the compound is missing")
	}
	written := p.rest[:end]
	p.rest = p.rest[end:]
	text, err := readStem(written, p.scheme)
	if err == nil {
		err = limit.Check("the length of a compound", len(p.members)+1, maxMembers, "members")
	}
	p.members = append(p.members, member{form: text.String(), written: written, proper: isName(written, p.scheme), head: -1})
	p.stems = append(p.stems, text.SLP1())
	return len(p.members) - 1, err
}

// Transliterate rewrites the words of the tree in a script, named as in [ReadOptions].
func (r *Record) Transliterate(to string) error {
	scheme, err := script.ParseScheme(to)
	if err != nil {
		return err
	}
	for n := range r.Tree.All() {
		if n.Form != "" {
			n.respell(cmp.Or(scheme, script.IAST))
		}
	}
	return nil
}

// respell writes a leaf in another script, keeping the structure of a compound.
func (n *Node) respell(scheme script.Scheme) {
	switch {
	case strings.Contains(n.written(), `\`):
	case n.members == nil:
		n.Written = writeStem(n.Form, scheme, n.proper)
	default:
		var out strings.Builder
		for i := range n.members {
			m := &n.members[i]
			signs, after, _ := strings.Cut(n.Written, m.written)
			m.written = writeStem(m.form, scheme, m.proper)
			out.WriteString(signs + m.written)
			n.Written = after
		}
		n.Written = out.String() + n.Written
	}
}

func writeStem(form string, scheme script.Scheme, name bool) string {
	word := script.Convert(form, script.IAST, scheme)
	if scheme != script.IAST && scheme != script.ISO && scheme != script.Velthuis {
		return word
	}
	if isRoman(word) { // a hyphen keeps s and h apart
		word = strings.ReplaceAll(word, "sh", "s-h")
	}
	if at := strings.IndexFunc(word, unicode.IsLetter); name && at >= 0 {
		first, size := utf8.DecodeRuneInString(word[at:])
		word = word[:at] + string(unicode.ToUpper(first)) + word[at+size:]
	}
	return word
}

func (n *Node) written() string {
	if n.Written != "" {
		return n.Written
	}
	return writeWord(n.Form)
}

// writeWord returns a form as the notation needs it: unchanged when it would be read as the same
// word, and otherwise after a backslash, which makes a word literal.
func writeWord(form string) string {
	if isPlainIAST(form) {
		return form
	}
	plain := form != "" && form != "Parse" && !strings.ContainsFunc(form, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsMark(r) && r != '\''
	})
	if plain && !hasInnerCapital(form) {
		text, err := readStem(form, script.Velthuis)
		if err == nil && (script.HasBrahmic(form) || text.String() == form) {
			return form
		}
	}
	var out strings.Builder
	for i, r := range oneLine(form) {
		if i == 0 || unicode.IsSpace(r) || strings.ContainsRune(`\[](){}%`, r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	if out.Len() == 0 {
		return `\_`
	}
	return out.String()
}

func unescape(word string) (string, error) {
	var out strings.Builder
	for i := 0; i < len(word); i++ {
		if word[i] == '\\' {
			if i++; i == len(word) {
				return "", errors.New("nothing follows its backslash")
			}
		}
		out.WriteByte(word[i])
	}
	return out.String(), nil
}
