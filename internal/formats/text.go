package formats

import (
	"cmp"
	"context"
	"path"
	"strconv"
	"strings"
	"unicode"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// textFormat is running Sanskrit with no markup. Each file is analysed, and becomes a work.
func textFormat() importer.Format {
	return importer.Format{
		Name:        "text",
		Unannotated: true,
		Detect: func(file ingest.File) bool {
			return (file.Listed || strings.EqualFold(path.Ext(file.Name), ".txt")) && LooksLikeSanskrit(string(file.Head))
		},
		Start: func(b *importer.Build) importer.Reader {
			from := b.From
			b.Info.MachineAnalysed, b.From = true, script.IAST // the script in which sentences are stored
			return importer.Reader{Read: func(ctx context.Context, file ingest.File) error {
				return (&textImport{Build: b, file: file, work: importer.NameFor(file.Name)}).read(ctx, from)
			}}
		},
	}
}

// LooksLikeSanskrit tells running Sanskrit from other languages and from markup. A third of its
// sounds are a or ā, against a twelfth of English letters.
func LooksLikeSanskrit(head string) bool {
	var letters, a, strange int
	for _, r := range script.Decode(head, script.Auto).SLP1() {
		switch {
		case r < unicode.MaxASCII && script.IsPhoneme(byte(r)):
			if letters++; r == 'a' || r == 'A' {
				a++
			}
		case strings.ContainsRune("[]{}<>=\x00", r):
			strange += 3
		case r == '\t' || unicode.IsLetter(r):
			strange++
		}
	}
	return letters > 0 && 100*a >= 18*letters && 12*strange < letters
}

// A textImport gives each sentence of a file its chapter and verse. A number after a sentence, as
// in ॥ 2.47 ॥, is that of all the sentences since the last number; one before a sentence holds until
// the next. Its last part is the verse, and the rest the chapter. Where a text has no numbers, each
// sentence is a verse, counted from 1.
type textImport struct {
	*importer.Build
	file       ingest.File
	work       string
	waiting    []analysed // for the number that closes them
	opened     string     // the number that the last sentence began with or was under
	chapter    string     // the label of the last sentence added
	part       int        // how often plain verse numbers have begun again
	verse      int        // the last of them
	unnumbered int
}

// longestVerse is how many sentences may wait for a number.
const longestVerse = 16

func (t *textImport) read(ctx context.Context, from script.Scheme) error {
	scheme := from
	if from == script.Auto {
		scheme = script.Likeliest(string(t.file.Head))
	}
	lines := script.NewLines(textio.NewScanner(t.file.Name, t.file), scheme, from == script.Auto, t.Warn)
	var splitter segment.Splitter
	var sentences []segment.Sentence
	for n := 1; lines.Scan(); n++ {
		sentences = append(sentences, splitter.Add(lines.Reading().Text, n)...)
	}
	sentences = append(sentences, splitter.End()...)
	if lines.Err() != nil {
		return lines.Err()
	}
	var texts []script.Text
	for _, s := range sentences {
		texts = append(texts, s.Text)
	}
	err := t.Analyze(ctx, texts, func(s *treebank.Sentence) error {
		next := analysed{sentences[0], s}
		sentences = sentences[1:]
		return t.take(next)
	})
	return cmp.Or(err, t.release(len(t.waiting), ""))
}

func (t *textImport) take(s analysed) error {
	if s.source.Opening != "" {
		if err := t.release(len(t.waiting), ""); err != nil {
			return err
		}
		t.opened = s.source.Opening
	}
	t.waiting = append(t.waiting, s)
	switch {
	case s.source.Closing != "":
		t.opened = ""
		return t.release(len(t.waiting), s.source.Closing)
	case t.opened != "":
		return t.release(len(t.waiting), t.opened)
	case len(t.waiting) > longestVerse:
		return t.release(1, "")
	}
	return nil
}

// release adds the first n waiting sentences under a number.
func (t *textImport) release(n int, number string) error {
	for _, s := range t.waiting[:n] {
		sentence, text := s.sentence, s.source.Text.In(script.IAST)
		sentence.Comments, sentence.Line = nil, s.source.Line
		chapter, verse := t.place(number)
		if chapter != t.chapter {
			sentence.Comments, t.chapter = []string{"## text: " + t.work, "## chapter: " + chapter}, chapter
		}
		sentence.SetMeta("text", text)
		if verse != "" {
			sentence.SetMeta("sent_counter", verse)
		}
		if err := t.AddSentence(t.file.Name, sentence, ""); err != nil {
			return err
		}
	}
	t.waiting = t.waiting[n:]
	return nil
}

// place returns the chapter's label and the verse for a number, which may be empty.
func (t *textImport) place(number string) (chapter, verse string) {
	parts := strings.FieldsFunc(number, func(r rune) bool { return r == '.' || r == ',' || r == '-' })
	for i, part := range parts {
		parts[i] = cmp.Or(strings.TrimLeft(part, "0"), "0")
	}
	switch {
	case len(parts) == 0 && t.verse > 0: // a colophon or heading between numbered verses
		return t.chapter, ""
	case len(parts) == 0:
		t.unnumbered++
		return t.work + ", 1", strconv.Itoa(t.unnumbered)
	}
	verse = parts[len(parts)-1]
	n, _ := strconv.Atoi(verse) // one too large to read counts as the largest
	if n < t.verse && n <= 1 {
		t.part++
	}
	if t.verse = max(n, 1); len(parts) == 1 {
		return t.work + ", " + strconv.Itoa(t.part+1), verse
	}
	return t.work + ", " + strings.Join(parts[:len(parts)-1], ", "), verse
}

type analysed struct {
	source   segment.Sentence
	sentence *treebank.Sentence
}
