package formats

import (
	"cmp"
	"context"
	"errors"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"nirukta/ingest"
	"nirukta/internal/corpus/library"
	"nirukta/internal/formats/document"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// documentFormat is one markup of running Sanskrit. Each file is analysed, and becomes a work.
func documentFormat(format document.Format) importer.Format {
	detect := func(file ingest.File) bool {
		named := file.Listed || strings.EqualFold(path.Ext(file.Name), ".txt")
		return document.Detect(file) == format && (format != document.Plain || named) && importer.Identify(file) == ""
	}
	read := func(ctx context.Context, b *importer.Build, file ingest.File) error {
		doc, err := document.Read(file.Name, file, format, b.Request.From)
		if errors.Is(err, document.ErrNoSanskrit) {
			return importer.Decline(err)
		}
		if err != nil {
			return err
		}
		return addDocument(ctx, b, file.Name, doc)
	}
	return importer.Format{Name: string(format), Detect: detect, Unannotated: true, Start: importer.EachFile(read)}
}

// addDocument adds a document's text as one work, and its commentary as another.
func addDocument(ctx context.Context, b *importer.Build, file string, doc *document.Document) error {
	if err := b.Begin(); err != nil {
		return err
	}
	name := labelPart(importer.NameFor(file))
	work := workOf(doc, name)
	doc.Report.Work = work
	describeSource(b, doc)
	b.Summary.Texts = append(b.Summary.Texts, doc.Report)
	if b.Request.DryRun {
		b.Info.Sentences += doc.Report.Sentences
		b.Info.Works++
		return nil
	}
	edition := library.Edition{Name: name, Author: doc.Author, Credit: doc.Credit, Licence: doc.Licence}
	edition.Counted = doc.Report.Counted
	text, commentary := gather(doc.Blocks)
	if err := addWork(ctx, b, file, work, edition, text); err != nil {
		return err
	}
	edition.Name, edition.Author = name+library.CommentarySuffix, ""
	return addWork(ctx, b, file, commentaryName(doc, work), edition, commentary)
}

// labelPart makes a name fit to begin a chapter's label, in which commas divide.
func labelPart(name string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(name, ",", " ")), " ")
}

// workOf recognises a document by its title, its file's name or the siglum of its verses.
func workOf(doc *document.Document, file string) string {
	title, known := library.Recognize(doc.Title)
	if known || doc.Title != "" {
		return cmp.Or(labelPart(title), file)
	}
	if title, known = library.Recognize(file); known {
		return title
	}
	if utf8.RuneCountInString(doc.Siglum) > 2 {
		return cmp.Or(library.WorkName(doc.Siglum), file)
	}
	return file
}

// commentaryName is the commentary's own title if that is more than a word such as vṛtti.
func commentaryName(doc *document.Document, work string) string {
	const shortest = 14
	title, _ := library.Recognize(doc.CommentaryTitle)
	last := title[strings.LastIndex(title, " ")+1:]
	if utf8.RuneCountInString(last) >= shortest {
		return labelPart(last)
	}
	return work + library.CommentarySuffix
}

// describeSource gives a source the credit of its one text, or else what all its texts share.
func describeSource(b *importer.Build, doc *document.Document) {
	info := &b.Info
	if !info.MachineAnalysed {
		info.Title, info.Credit = cmp.Or(info.Title, doc.Title), cmp.Or(info.Credit, doc.Credit)
		info.Licence = cmp.Or(info.Licence, doc.Licence)
	} else {
		credits := strings.Split(doc.Credit, "; ")
		shared := slices.DeleteFunc(strings.Split(info.Credit, "; "), func(c string) bool {
			return !slices.Contains(credits, c)
		})
		info.Title, info.Credit = "", strings.Join(shared, "; ")
		if info.Licence != doc.Licence {
			info.Licence = "that of each work"
		}
	}
	info.MachineAnalysed, b.From = true, script.IAST // the script in which sentences are stored
}

// A line is a sentence with what is set aside around it.
type line struct {
	document.Block
	before, after []document.Block
}

// gather divides blocks into the lines of the text and of the commentary. Headings and speakers go
// with the next line, and everything else with the one before. Prakrit is a line, though it is not
// analysed, only where a number would otherwise have none.
func gather(blocks []document.Block) (text, commentary []*line) {
	type place struct{ chapter, number string }
	hasText := map[place]bool{}
	for _, b := range blocks {
		if b.Kind == document.Text {
			hasText[place{b.Chapter, b.Number}] = true
		}
	}
	var last *line
	var waiting []document.Block
	for _, b := range blocks {
		leads := b.Kind == document.Heading || b.Kind == document.Label || b.Kind == document.Speaker
		leads = leads || b.Kind == document.Stage && last != nil && strings.HasSuffix(last.Sanskrit.SLP1(), "||")
		switch {
		case b.Kind == document.Prakrit && b.Number != "" && !hasText[place{b.Chapter, b.Number}]:
			b.Role = document.Prakrit
			fallthrough
		case b.Kind.Analysed():
			last, waiting = &line{Block: b, before: waiting}, nil
			if b.Kind == document.Commentary {
				commentary = append(commentary, last)
			} else {
				text = append(text, last)
			}
		case last == nil || leads || waiting != nil && b.Kind != document.Prakrit:
			waiting = append(waiting, b)
		default:
			last.after, waiting = append(append(last.after, waiting...), b), nil
		}
	}
	last.after = append(last.after, waiting...)
	return text, commentary
}

// addWork analyses lines and adds them, with those of each chapter together.
func addWork(ctx context.Context, b *importer.Build, file, work string, edition library.Edition, lines []*line) error {
	if len(lines) == 0 {
		return nil
	}
	order := map[string]int{}
	for _, l := range lines {
		order[l.Chapter] = cmp.Or(order[l.Chapter], len(order)+1)
	}
	slices.SortStableFunc(lines, func(a, b *line) int { return order[a.Chapter] - order[b.Chapter] })
	texts := make([]script.Text, len(lines))
	for i, l := range lines {
		texts[i] = l.Sanskrit
	}
	label := b.UniqueName(work, edition.Name)
	if label != work {
		edition.Name = label
	}
	i := 0
	return b.Analyze(ctx, texts, func(s *treebank.Sentence) error {
		l := lines[i]
		s.Comments, s.Line = nil, l.Line
		if i == 0 || l.Chapter != lines[i-1].Chapter {
			s.Comments = []string{"## text: " + work, "## chapter: " + label + ", " + l.Chapter}
		}
		if i == 0 {
			s.Comments = append(s.Comments, edition.Headers()...)
		}
		i++
		l.describe(s)
		return b.AddSentence(file, s, "")
	})
}

// describe writes the line's text, number and asides into its analysis.
func (l *line) describe(s *treebank.Sentence) {
	comment := func(key, value string) {
		if value != "" {
			s.Comments = append(s.Comments, "# "+key+" = "+value)
		}
	}
	for _, b := range l.before {
		comment(string(b.Kind), b.In(script.IAST))
	}
	comment("text", l.In(script.IAST))
	comment("sent_counter", l.Number)
	comment("kind", string(l.Role))
	for _, b := range l.after {
		comment(string(b.Kind), b.In(script.IAST))
	}
	if l.Role == document.Prakrit {
		s.Words, s.Ranges = nil, nil
		for word := range strings.FieldsSeq(l.In(script.IAST)) {
			s.Words = append(s.Words, treebank.Word{Form: word, UPOS: "X", Feats: "Foreign=Yes", Head: treebank.NoHead})
		}
	}
}
