package dictfile

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/publish"
)

// MaxErrors is how many faulty lines are reported before reading stops.
const MaxErrors = 20

// MaxEntry is the most bytes that one entry may have.
const MaxEntry = 4 << 20

const signature = "dictionary"

// Detect reports whether text, the start of a file in UTF-8, is in this format.
func Detect(text []byte) bool {
	lines := bufio.NewScanner(bytes.NewReader(text))
	for lines.Scan() {
		if s := strings.TrimSpace(lines.Text()); s != "" && s[0] != '#' {
			word, _, found := strings.Cut(s, ":")
			return found && strings.EqualFold(strings.TrimSpace(word), signature)
		}
	}
	return false
}

// A line is a line of the file, with those that continue it.
type line struct {
	text   string
	number int
	indent int
}

// A Reader reads a dictionary.
type Reader struct {
	// Front is what the lines before the first entry say.
	Front publish.Front

	notation
	name   string
	lines  *textio.Scanner
	ahead  line // has been scanned and not used; its number is 0 at the end
	faults []error
	heads  []int // the line of each entry so far
}

// NewReader reads up to the first entry. Sanskrit is in scheme, or IAST for Auto, unless the file
// names its script. Words in Devanagari are read as such whatever the scheme.
func NewReader(name string, r io.Reader, scheme script.Scheme) *Reader {
	if scheme == script.Auto {
		scheme = script.IAST
	}
	d := &Reader{
		Front:    publish.Front{Style: lexicon.OwnStyle},
		notation: notation{scheme, map[string]string{}},
		name:     name,
		lines:    textio.NewScanner(name, r),
	}
	d.scan()
	d.readSettings()
	return d
}

// Read hands each entry to emit. It goes on past a faulty line to find others, but emits no more,
// and returns them all joined, each a [*textio.Problem].
func (d *Reader) Read(ctx context.Context, emit func(*lexicon.Entry) error) error {
	for ; d.ahead.number > 0 && len(d.faults) < MaxErrors; d.readSettings() {
		if err := ctx.Err(); err != nil {
			return err
		}
		first := d.ahead
		if e := d.readEntry(); len(d.faults) == 0 && d.lines.Err() == nil {
			if err := emit(e); err != nil {
				return fmt.Errorf("%w: %w", &textio.Problem{File: d.name, Line: first.number, Message: "in " + e.Ref().String()}, err)
			}
		}
	}
	return errors.Join(append(d.faults, d.lines.Err())...)
}

// LineOf returns the line at which an entry that has been read begins. They are counted from 0.
func (d *Reader) LineOf(entry int) int { return d.heads[entry] }

// ParseEntry reads text that holds one entry.
func ParseEntry(text string, scheme script.Scheme) (entry *lexicon.Entry, err error) {
	err = NewReader("", strings.NewReader(text), scheme).Read(context.Background(), func(e *lexicon.Entry) error {
		if entry != nil {
			return errors.New("a second entry begins here: give one at a time, and indent the lines under its head")
		}
		entry = e
		return nil
	})
	if err == nil && entry == nil {
		err = errors.New("the text holds no entry")
	}
	return entry, err
}

func (d *Reader) fault(at line, err error) {
	if err != nil && len(d.faults) < MaxErrors {
		d.faults = append(d.faults, &textio.Problem{File: d.name, Line: at.number, Message: err.Error()})
	}
}

// scan moves ahead to the next line that is neither empty nor a comment.
func (d *Reader) scan() {
	d.ahead = line{}
	for d.lines.Scan() {
		whole := d.lines.Text()
		body := strings.TrimLeftFunc(whole, unicode.IsSpace)
		if text := strings.TrimSpace(body); text != "" && text[0] != '#' {
			d.ahead = line{text, d.lines.Line(), width(whole[:len(whole)-len(body)])}
			return
		}
	}
}

func width(indent string) (columns int) {
	const tab = 4
	for _, r := range indent {
		if columns++; r == '\t' {
			columns += tab - 1
		}
	}
	return columns
}

// take returns the line ahead. A line of prose goes on in the lines that are indented further, up to
// one that begins another part of the entry.
func (d *Reader) take() line {
	l := d.ahead
	d.scan()
	if word, _ := keyword(l.text); !isSense(l.text) && word != "note" && word != "idiom" && word != "credit" {
		return l
	}
	if d.ahead.indent <= l.indent || hasEntryKeyword(d.ahead.text) {
		return l
	}
	parts := []string{l.text}
	for size := 0; d.ahead.indent > l.indent && !isSense(d.ahead.text) && !hasEntryKeyword(d.ahead.text) && size <= MaxEntry; d.scan() {
		parts = append(parts, d.ahead.text)
		size += len(d.ahead.text)
	}
	l.text = strings.Join(parts, " ")
	return l
}

// cutSense returns what follows the dash of a sense. Word processors make that a longer one or a bullet.
func cutSense(text string) (rest string, ok bool) {
	first, size := utf8.DecodeRuneInString(text)
	rest = text[size:]
	return rest, strings.ContainsRune("-–•", first) && (rest == "" || strings.TrimLeftFunc(rest, unicode.IsSpace) != rest)
}

func isSense(text string) bool {
	_, ok := cutSense(text)
	return ok
}

// keyword parts "word: value". The word is empty when text has another shape.
func keyword(text string) (word, value string) {
	word, value, found := strings.Cut(text, ":")
	if !found {
		return "", ""
	}
	word = strings.ToLower(strings.TrimSpace(word))
	if word != lemmaWord && word != senseWord && strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) {
		return "", ""
	}
	return word, strings.TrimSpace(value)
}

// readSettings reads the lines at the margin up to the next head.
func (d *Reader) readSettings() {
	for d.ahead.number > 0 && len(d.faults) < MaxErrors {
		word, _ := keyword(d.ahead.text)
		if word == "" || !slices.Contains([]string{signature, "credit", "style", "script", "abbreviation"}, word) {
			return
		}
		l := d.take()
		d.fault(l, d.set(keyword(l.text)))
	}
}

func (d *Reader) set(word, value string) (err error) {
	switch word {
	case "abbreviation":
		fields, err := upTo(2, split(value, "|"))
		if err == nil {
			d.abbreviations[plain(fields[0])] = plain(fields[1])
		}
		return err
	case "script":
		scheme, err := script.ParseScheme(value)
		if err == nil && scheme != script.Auto {
			d.scheme = scheme
		}
		return err
	case "style":
		style, err := oneOf("style", value, lexicon.OwnStyle, lexicon.MonierWilliams, lexicon.Apte,
			lexicon.Grassmann, lexicon.Lanman, lexicon.Cologne)
		if err == nil && len(d.heads) > 0 && style != d.Front.Style {
			return errors.New("the style cannot change after the first entry")
		}
		d.Front.Style = style
		return err
	case signature:
		d.Front.Title = plain(value)
	default:
		d.Front.Credit = plain(value)
	}
	return nil
}

// oneOf returns the choice that value names, in either case.
func oneOf[S ~string](what, value string, choices ...S) (S, error) {
	names := make([]string, len(choices))
	for i, choice := range choices {
		if names[i] = strings.ToLower(string(choice)); strings.EqualFold(value, names[i]) {
			return choice, nil
		}
	}
	return "", fmt.Errorf("unknown %s %q: use one of %s", what, value, strings.Join(names, ", "))
}

// readEntry reads a head and the lines that are indented under it.
func (d *Reader) readEntry() *lexicon.Entry {
	head := d.take()
	d.heads = append(d.heads, head.number)
	b := &builder{notation: d.notation, entry: &lexicon.Entry{}}
	d.fault(head, b.readHead(head.text))
	for size := 0; d.ahead.indent > head.indent && len(d.faults) < MaxErrors; {
		l := d.take()
		size += len(l.text)
		if err := limit.Check("size of an entry", size, MaxEntry, "bytes"); err != nil {
			d.fault(l, err)
			d.ahead = line{}
			break
		}
		d.fault(l, b.readLine(l.text))
	}
	d.fault(head, b.finish())
	return b.entry
}
