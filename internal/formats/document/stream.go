package document

import (
	"io"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
)

// A Filter takes out of a plain text what is surely not Sanskrit, a line at a time and with no look
// ahead, so it suits a pipe: lines of English, and what ITRANS puts between ## and ##. It keeps the
// number of lines. Reading it gives clean UTF-8.
type Filter struct {
	// Restorable leaves a placeholder for each stretch, which [Filter.Restore] fills again. Otherwise
	// labels such as [1.1ab] are taken out too.
	Restorable bool
	// KeepLines leaves lines of English in.
	KeepLines bool
	// Left is told of each line that is taken out. It may be nil.
	Left func(textio.Problem)

	lines  *textio.Scanner
	scheme script.Scheme
	rest   string
	taken  []string
}

// NewFilter returns a filter of a text whose Latin letters are in a scheme.
func NewFilter(name string, r io.Reader, scheme script.Scheme) *Filter {
	return &Filter{lines: textio.NewScanner(name, r), scheme: scheme}
}

// Read gives at most one line, so that it never waits for more input than it needs.
func (f *Filter) Read(p []byte) (int, error) {
	if f.rest == "" {
		if !f.lines.Scan() {
			if err := f.lines.Err(); err != nil {
				return 0, err
			}
			return 0, io.EOF
		}
		f.rest = f.filter(f.lines.Text()) + "\n"
	}
	n := copy(p, f.rest)
	f.rest = f.rest[n:]
	return n, nil
}

func (f *Filter) filter(text string) string {
	if f.Restorable && strings.ContainsRune(text, placeholder) {
		return text // it could not be told from ours
	}
	switched := f.scheme == script.ITRANS && strings.Count(text, "##") > 1
	if !switched && !f.KeepLines && isPlainlyEnglish(text, f.scheme) {
		if f.Left != nil {
			f.Left(*f.lines.Problem("this line is in English or another European language"))
		}
		return f.take(text)
	}
	if switched {
		parts := strings.Split(text, "##")
		for i := 1; i < len(parts); i += 2 {
			parts[i] = f.take(parts[i])
		}
		text = strings.Join(parts, "")
	}
	if f.Restorable || !hasDigit(text[:min(len(text), longestMark/4)]) {
		return text
	}
	match := startMark.FindStringSubmatch(text[:min(len(text), longestMark)])
	if match != nil && match[3]+match[6] != "" && hasLetter(text[len(match[0]):]) {
		return text[len(match[0]):]
	}
	return text
}

func (f *Filter) take(text string) string {
	if !f.Restorable {
		return ""
	}
	f.taken = append(f.taken, text)
	return string(placeholder)
}

// Restore puts back into a line what was taken out of it. It must be given every line, in order.
func (f *Filter) Restore(converted string) string {
	if len(f.taken) == 0 {
		return converted
	}
	var line strings.Builder
	for {
		before, after, found := strings.Cut(converted, string(placeholder))
		if !found || len(f.taken) == 0 {
			return line.String() + converted
		}
		line.WriteString(before + f.taken[0])
		converted, f.taken = after, f.taken[1:]
	}
}

// isPlainlyEnglish asks for more than [isForeign] does, since one line has no context: two words at
// least that only a European language has.
func isPlainlyEnglish(text string, scheme script.Scheme) bool {
	common := 0
	for word := range strings.FieldsSeq(text) {
		word = strings.Trim(word, ".,;:()")
		if len(word) > 1 && strings.ToLower(word[1:]) == word[1:] && europeanWords[strings.ToLower(word)] {
			common++
		}
	}
	if common == 0 || !isLatin(text) {
		return false
	}
	sanskrit, foreign := evidence(text, scheme)
	return foreign >= 2 && foreign > 2*sanskrit && !endsInDanda(text)
}

// Write writes a document as plain text with its Sanskrit in a scheme: a sentence a line, each
// verse closed by its number, and what was set aside on lines of its own. The header, page
// marks and apparatus are left out.
func (d *Document) Write(line func(scheme script.Scheme, text string) error, to script.Scheme) error {
	last := map[[2]string]int{}
	for i, b := range d.Blocks {
		if b.Kind == Text && b.Number != "" && !d.Report.Counted {
			last[[2]string{b.Chapter, b.Number}] = i + 1
		}
	}
	for i, b := range d.Blocks {
		text := b.In(to)
		if last[[2]string{b.Chapter, b.Number}] == i+1 {
			number := b.place()
			if d.Report.Chapters == 1 && b.Chapter == "1" {
				number = b.Number
			}
			if !strings.HasSuffix(b.Sanskrit.SLP1(), "|") {
				text += script.FromSLP1(" ||").In(to)
			}
			text += " " + script.Decode(number, script.Devanagari).In(to) + script.FromSLP1(" ||").In(to)
		}
		if b.Kind == Matter || b.Kind == Mark || b.Kind == Apparatus {
			continue
		}
		if err := line(d.script, text); err != nil {
			return err
		}
	}
	return nil
}

// Sanskrit returns in IAST all the Sanskrit of a document, headings and speakers too, with an empty
// line after each sentence.
func (d *Document) Sanskrit() string {
	var text strings.Builder
	for _, b := range d.Blocks {
		if b.Kind.inSanskritScript() && b.Kind != Prakrit {
			text.WriteString(b.In(script.IAST) + "\n\n")
		}
	}
	return text.String()
}
