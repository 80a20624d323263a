package dictfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/publish"
)

// A builder fills an entry from its lines.
type builder struct {
	notation
	entry *lexicon.Entry
	root  bool     // the head has the root sign
	given []string // the keywords so far that may stand only once
}

// isHead reports whether text is no other kind of line, whose indent was forgotten.
func isHead(text string) bool {
	word, _ := keyword(text)
	if word != "" || isSense(text) {
		return false
	}
	if !strings.ContainsAny(text, digits+".") { // it has no label and no class
		return true
	}
	role, err := readLabels(text)
	return err != nil || !strings.HasSuffix(text, ".") && len(role.Classes) == 0
}

func (b *builder) readHead(text string) error {
	if !isHead(text) {
		return fmt.Errorf("%.40q stands where a head belongs: indent it under its entry", text)
	}
	ref, err := ParseRef(text, b.scheme)
	if err != nil {
		return err
	}
	b.entry.Head, b.entry.Homonym, b.entry.Key, b.root = ref.Head, ref.Homonym, ref.Key, ref.Root
	return nil
}

// finish fills in what the entry leaves unsaid.
func (b *builder) finish() error {
	e := b.entry
	if e.Printed.IsZero() && !slices.Contains(b.given, "printed") {
		if bare := bareHead(e.Head); bare != e.Head && !bare.IsZero() {
			e.Head, e.Printed = bare, e.Head
		}
	}
	if e.Kind == "" {
		e.Kind = evidentKind(e, b.root)
	} else if b.root && e.Kind != lexicon.Root {
		return fmt.Errorf("the head is marked as a root, but the entry says \"kind: %s\"", e.Kind)
	}
	return nil
}

// bareHead takes the accents and hyphens out of a head.
func bareHead(head script.Text) script.Text {
	return script.FromSLP1(strings.ReplaceAll(head.Plain().SLP1(), "-", ""))
}

// evidentKind is the kind of an entry that does not name one.
func evidentKind(e *lexicon.Entry, root bool) lexicon.Kind {
	printed := e.Printed.SLP1()
	switch {
	case root:
		return lexicon.Root
	case strings.HasPrefix(printed, "-") || strings.HasSuffix(printed, "-"):
		return lexicon.Affix
	case len(e.Meanings) == 0 && len(e.See) > 0:
		return lexicon.CrossReference
	case len(e.Meanings) > 0 && e.Meanings[0].Role.Part == lexicon.Verbal:
		return lexicon.Verb
	}
	return lexicon.Word
}

func (b *builder) readLine(text string) error {
	if sense, ok := cutSense(text); ok {
		return b.readSense(sense)
	}
	word, value := keyword(text)
	if word == "" {
		role, err := b.readRole(text)
		b.entry.Meanings = append(b.entry.Meanings, lexicon.Meaning{Role: role})
		return err
	}
	if word == fromWord {
		word = string(lexicon.Derived)
	}
	if relation := lexicon.Relation(word); slices.Contains(relations, relation) {
		return b.readEdges(relation, value)
	}
	return b.readList(word, value)
}

// readList reads a line of which an entry may have many.
func (b *builder) readList(word, value string) (err error) {
	e := b.entry
	switch word {
	case "variant", "variants":
		e.Variants, err = appendEach(e.Variants, value, b.scheme, readSanskrit)
	case "preverbs":
		e.Preverbs, err = appendEach(e.Preverbs, value, b.scheme, readSanskrit)
	case "see":
		e.See, err = appendEach(e.See, value, b.scheme, ParseRef)
	case "idiom":
		return b.readIdiom(value)
	case senseWord:
		return b.readSenseNumbers(value)
	case whenWord, onlyWord:
		return b.readCue(word, value)
	case "cognate":
		fields := split(value, "|")
		if len(fields) < 2 || len(fields) > 3 {
			return errors.New(`write a cognate as "cognate: language | form" or "cognate: language | form | gloss"`)
		}
		fields = append(fields, "")
		e.Cognates = append(e.Cognates, lexicon.Cognate{Language: plain(fields[0]), Form: plain(fields[1]), Gloss: plain(fields[2])})
	default:
		return b.readSingle(word, value)
	}
	return err
}

func appendEach[T any](list []T, value string, scheme script.Scheme, read func(string, script.Scheme) (T, error)) ([]T, error) {
	for raw := range pieces(value, ",") {
		if raw == "" {
			return list, errors.New("a word is missing")
		}
		item, err := read(raw, scheme)
		if err != nil {
			return list, err
		}
		list = append(list, item)
	}
	return list, nil
}

// readSingle reads a line of which an entry has at most one.
func (b *builder) readSingle(word, value string) (err error) {
	if slices.Contains(b.given, word) {
		return fmt.Errorf("the entry already has a line %q: join the two", word+":")
	}
	e := b.entry
	switch word {
	case "note":
		e.Note, err = b.readProse(value)
	case "printed":
		e.Printed, err = readSanskrit(value, b.scheme)
	case "kind":
		e.Kind, err = oneOf("kind", value, lexicon.Kinds()...)
	case "level":
		if e.Level, err = strconv.Atoi(value); err != nil || e.Level < 0 || e.Level > maxLevel {
			return fmt.Errorf("the level is %q, and must be a number from 0 to %d", value, maxLevel)
		}
	case lemmaWord:
		e.LemmaID, err = readNumber(word, value)
	case "record":
		e.Record = plain(value)
	case "page":
		e.Page = plain(value)
	default:
		return fmt.Errorf("unknown keyword %q: use %s, %s, %s, or for a derivation one of %s %v",
			word, entryKeywords, whenWord, onlyWord, fromWord, lexicon.Relations())
	}
	b.given = append(b.given, word)
	return err
}

const maxLevel = 9

// The keywords for the numbers that the Digital Corpus of Sanskrit gives a lexeme and its senses.
const (
	lemmaWord = "lemma-id"
	senseWord = "word-sem"
)

func readNumber(word, value string) (int, error) {
	n, err := strconv.ParseUint(value, 10, 31)
	if err != nil || n == 0 {
		return 0, fmt.Errorf("%.40q is not a %s, which is a number from 1 to %d", value, word, math.MaxInt32)
	}
	return int(n), nil
}

// lastSense returns the sense under which a line with some keyword stands.
func (b *builder) lastSense(word string) (*lexicon.Sense, error) {
	var senses []lexicon.Sense
	if n := len(b.entry.Meanings); n > 0 {
		senses = b.entry.Meanings[n-1].Senses
	}
	if len(senses) == 0 {
		return nil, fmt.Errorf("%q belongs under a sense: put it after a line that begins with \"- \"", word+":")
	}
	return &senses[len(senses)-1], nil
}

// readSenseNumbers reads the numbers of the sense above.
func (b *builder) readSenseNumbers(value string) error {
	sense, err := b.lastSense(senseWord)
	if err != nil {
		return err
	}
	for raw := range pieces(value, ",") {
		n, err := readNumber(senseWord, raw)
		if err != nil {
			return err
		}
		sense.WordSem = append(sense.WordSem, n)
	}
	return nil
}

// entryKeywords begin the lines of an entry that are not derivations.
const entryKeywords = "variant, note, see, idiom, cognate, preverbs, printed, kind, level, record, page, " +
	lemmaWord + ", " + senseWord

func hasEntryKeyword(text string) bool {
	word, value := keyword(text)
	if word == whenWord || word == onlyWord { // a line of prose may begin so too
		label, _, _ := cut(value, " \t")
		return slices.Contains(cueLabels, label) || slices.Contains(lexicon.CuePlaces(), lexicon.CuePlace(label))
	}
	return word == fromWord || slices.Contains(keywordList, word) ||
		slices.Contains(relations, lexicon.Relation(word))
}

var keywordList, relations = strings.Split(entryKeywords, ", "), lexicon.Relations()

// readSense reads "text", "field | text" or "field | name | text".
func (b *builder) readSense(value string) error {
	fields, err := proseFields(value)
	if err != nil {
		return err
	}
	var sense lexicon.Sense
	if sense.Text, err = b.readProse(fields[len(fields)-1]); err != nil {
		return err
	}
	if len(fields) > 3 {
		_, err = upTo(3, fields)
		return err
	}
	if len(fields) > 1 {
		labels, _ := upTo(2, fields[:len(fields)-1])
		sense.Field, sense.Name = plain(labels[0]), plain(labels[1])
	}
	if len(b.entry.Meanings) == 0 {
		b.entry.Meanings = []lexicon.Meaning{{}}
	}
	meaning := &b.entry.Meanings[len(b.entry.Meanings)-1]
	meaning.Senses = append(meaning.Senses, sense)
	return nil
}

func (b *builder) readIdiom(value string) (err error) {
	phrase, text, found := cut(value, "|")
	if !found {
		return errors.New(`write an idiom as "idiom: phrase | what it means"`)
	}
	var idiom lexicon.Idiom
	if idiom.Phrase, err = readSanskrit(phrase, b.scheme); err != nil {
		return err
	}
	idiom.Text, err = b.readProse(text)
	b.entry.Idioms = append(b.entry.Idioms, idiom)
	return err
}

// fromWord is the plain way to say that a word is derived in some way.
const fromWord = "from"

// readEdges reads "parent, parent + affix; doubt: words; evidence: kind; note: words".
func (b *builder) readEdges(relation lexicon.Relation, value string) error {
	parts := split(value, ";")
	parents, affix, _ := cut(parts[0], "+")
	edge := lexicon.Edge{Relation: relation, Affix: plain(affix), Evidence: lexicon.Stated}
	if relation == lexicon.Member && edge.Affix != "" && !strings.Contains(edge.Affix, "-") {
		return errors.New(`what follows + is an affix, such as -ka: part the members by commas, as in "member: rājan, putra"`)
	}
	for _, part := range parts[1:] {
		var err error
		switch word, value := keyword(part); word {
		case "doubt":
			edge.Doubt = plain(value)
		case "note":
			edge.Note = plain(value)
		case "evidence":
			edge.Evidence, err = oneOf("evidence", value, lexicon.Evidences()...)
		default:
			err = fmt.Errorf(`%.40q cannot follow a derivation: use "doubt:", "evidence:" or "note:", and write \; for the sign itself`, part)
		}
		if err != nil {
			return err
		}
	}
	var room [4]lexicon.Ref
	refs, err := appendEach(room[:0], parents, b.scheme, ParseRef)
	b.entry.Etymology = slices.Grow(b.entry.Etymology, len(refs))
	for _, edge.Parent = range refs {
		b.entry.Etymology = append(b.entry.Etymology, edge)
	}
	return err
}

// noPart stands in a role for a part of speech that is not told.
const noPart = "other"

// readRole reads "labels <stem>; feminine: stem; position: place".
func (b *builder) readRole(text string) (role lexicon.Role, err error) {
	parts := split(text, ";")
	labels, stem, hasStem := cut(parts[0], "<")
	if role, err = readLabels(labels); err != nil {
		return role, err
	}
	if hasStem {
		inside, after, closed := cut(stem, ">")
		if !closed || after != "" {
			return role, errors.New(`the stem comes after the labels, between < and >, as in "f. <kumārī>"`)
		}
		role.Stem, err = readSanskrit(inside, b.scheme)
	}
	for _, part := range parts[1:] {
		switch word, value := keyword(part); {
		case err != nil:
		case word == "feminine":
			role.Feminine, err = readSanskrit(value, b.scheme)
		case word == "position":
			role.Position = plain(value)
		default:
			err = fmt.Errorf(`%.40q cannot follow a role: use "feminine:" or "position:"`, part)
		}
	}
	return role, err
}

// partsByLabel has each part of speech under its name, and under its label less the stop.
var partsByLabel = func() map[string]lexicon.Part {
	parts := map[string]lexicon.Part{}
	for _, p := range lexicon.Parts() {
		parts[string(p)], parts[strings.TrimSuffix(publish.PartLabel(p), ".")] = p, p
	}
	return parts
}()

// readLabels reads a part of speech, genders and classes. Without the first, a gender says "noun"
// and a class says "verb".
func readLabels(text string) (role lexicon.Role, err error) {
	told := false
	for label := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		bare := strings.TrimSuffix(label, ".")
		part, isPart := partsByLabel[bare]
		class, isClass := readClass(label)
		switch {
		case told && (isPart || bare == noPart):
			return role, fmt.Errorf("%q is a second part of speech: give it a line of its own", label)
		case isPart:
			role.Part, told = part, true
		case bare == noPart:
			told = true
		case slices.Contains([]string{"m", "f", "n", "mf", "mn", "fn", "mfn"}, bare):
			for i := range len(bare) {
				role.Genders = append(role.Genders, lexicon.Gender(bare[i:i+1]))
			}
		case isClass:
			role.Classes = append(role.Classes, class)
		default:
			return role, fmt.Errorf(`%.40q is not a part of speech, a gender or a class (adj. pron. num. ind. verb m. f. n. 1P 4A 8U): `+
				`a sense begins with "- ", and its further lines are indented more than it`, label)
		}
	}
	if !told && len(role.Classes) > 0 {
		role.Part = lexicon.Verbal
	} else if !told && len(role.Genders) > 0 {
		role.Part = lexicon.Noun
	}
	return role, nil
}

func readClass(label string) (c lexicon.VerbClass, ok bool) {
	number := strings.TrimRight(label, "PAĀU")
	switch label[len(number):] {
	case "":
	case "P":
		c.Active = true
	case "A", "Ā":
		c.Middle = true
	case "U":
		c.Active, c.Middle = true, true
	default:
		return c, false
	}
	if number == "den." {
		c.Class = lexicon.DenominativeClass
		return c, true
	}
	if !strings.ContainsAny(number, digits) {
		return c, false
	}
	class, err := strconv.Atoi(number)
	c.Class = class
	return c, err == nil && 0 <= class && class < lexicon.DenominativeClass
}
