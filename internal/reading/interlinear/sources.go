package interlinear

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/pipeline"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// A Selection names a text: Text if it is given, or else the verse that holds a Sentence of a Source,
// or else Ref. A nil Page is all of it.
type Selection struct {
	Text     string
	From     script.Scheme
	Source   string
	Sentence int
	Ref      string
	Page     *paging.Request
}

func (s Selection) place(lib *library.Library) (library.Place, error) {
	if s.Source != "" {
		return lib.Locate(s.Source, s.Sentence)
	}
	return lib.Resolve(s.Ref)
}

func pageOf[T any](all []T, page *paging.Request) (paging.Page[T], error) {
	if page == nil {
		return paging.Page[T]{Nodes: all, TotalCount: len(all)}, nil
	}
	return paging.Slice(all, *page)
}

// FromLibrary returns the selected verses as the corpus analyses them.
func FromLibrary(lib *library.Library, which Selection) (*Text, error) {
	place, err := which.place(lib)
	if err != nil {
		return nil, err
	}
	ch := place.Chapter
	all, err := lib.Verses(ch)
	if err != nil {
		return nil, err
	}
	outside := func(v library.Verse) bool { return v.End <= place.First || v.First >= place.End }
	verses, err := pageOf(slices.DeleteFunc(slices.Clone(all), outside), which.Page)
	if err != nil {
		return nil, err
	}
	work := lib.WorkOf(ch)
	for _, name := range ch.CitedAs() {
		if part := lib.Work(name[0]); part != nil && part != lib.WorkOf(ch) {
			work = part // the Gītā, and not the epic that holds it
		}
	}
	chapter := lib.ChapterInfo(work, ch)
	t := &Text{
		Ref: lib.Ref(place), Work: chapter.Work, Chapter: chapter.Ref, Source: ch.Source, Note: place.Note,
		Whole:      place.Verse == "" && place.First == ch.First && place.End == ch.End,
		TotalCount: verses.TotalCount, PageInfo: verses.PageInfo,
	}
	if place.Inferred {
		t.Note = strings.TrimSpace(t.Note + " The corpus has no verse number here; this one is inferred.")
	}
	if t.Previous, t.Next, err = lib.Around(place); err != nil || len(verses.Nodes) == 0 {
		return t, err
	}
	first := verses.Nodes[0].First
	lines, err := storedLines(ch, first, verses.Nodes[len(verses.Nodes)-1].End)
	if err != nil {
		return nil, err
	}
	for _, v := range verses.Nodes {
		verse := Verse{Ref: lib.Ref(ch.At(v)), Number: v.Number, Lines: lines[v.First-first : v.End-first]}
		t.Verses = append(t.Verses, verse)
	}
	t.place()
	return t, nil
}

func storedLines(ch *library.Chapter, first, end int) ([]Line, error) {
	c, err := ch.Corpus()
	if err != nil {
		return nil, err
	}
	stored, err := ch.Lines(first, end)
	if err != nil {
		return nil, err
	}
	reader, lines := c.Reader(), make([]Line, len(stored))
	for i, from := range stored {
		source, err := reader.Sentence(from.Sentence)
		if err != nil {
			return nil, err
		}
		lines[i] = Line{Sentence: from.Sentence, Text: from.Text, Kind: from.Kind, Asides: from.Asides}
		lines[i].source, lines[i].scheme = source, c.Scheme()
		for _, written := range from.Tokens {
			token := Token{Text: written.Text, first: written.First, last: min(written.Last, len(from.Words))}
			for k := token.first - 1; k < token.last; k++ {
				if from.Words[k].UPOS != "PUNCT" && from.Kind != "prakrit" {
					token.Words = append(token.Words, storedWord(from.Words[k], &source.Words[k]))
				}
			}
			lines[i].Tokens = append(lines[i].Tokens, token)
		}
		lines[i].markJoints()
	}
	return lines, nil
}

func storedWord(w library.Word, columns *treebank.Word) Word {
	word := Word{Word: correction.Word{Form: w.Unsandhied, Lemma: w.Lemma, UPOS: w.UPOS, Features: w.Feats}}
	if word.Form.IsZero() {
		word.Form = w.Form
	}
	word.LemmaID, _ = strconv.Atoi(columns.Attribute("LemmaId")) // 0 is none
	word.WordSem = columns.Attribute("WordSem")
	confidence, err := strconv.ParseFloat(columns.Attribute("Confidence"), 64)
	if err != nil {
		confidence, word.Gloss = 1, columns.Attribute("Gloss") // an annotator's word
		word.ownGloss = word.Gloss != ""
	}
	word.Doubt = doubt(columns.Attribute("Unknown") == "Yes", columns.Attribute("Guessed") == "Yes", confidence)
	return word
}

func doubt(unknown, guessed bool, confidence float64) string {
	switch {
	case unknown:
		return "not recognised"
	case guessed:
		return "guessed"
	case confidence < DoubtBelow:
		return fmt.Sprintf("%.0f%% sure", 100*confidence)
	}
	return ""
}

// markJoints finds the tokens that the running text writes with no space after them.
func (l *Line) markJoints() {
	rest := l.Text.SLP1()
	for i := range l.Tokens {
		after, found := strings.CutPrefix(strings.TrimSpace(rest), l.Tokens[i].Text.SLP1())
		if !found {
			return
		}
		rest = after
		l.Tokens[i].Joined = rest != "" && rest[0] != ' '
	}
}

var (
	anyStop     = regexp.MustCompile(`[|/।॥.?!]`)
	doubleDanda = regexp.MustCompile(`\|\||//|॥|।।|\.\.`)
)

// longestVerse is how many lines of a pasted text can make one verse.
const longestVerse = 6

// A Memo keeps the analysis of the last text that was pasted, which a reader asks for again at every
// word. Its zero value is ready to use, and it is safe for concurrent use.
type Memo struct{ last atomic.Pointer[analysis] }

type analysis struct {
	text      string
	from      script.Scheme
	sentences []pipeline.Sentence
}

// Text returns the selected verses of a pasted text. In one without stops, each line is a sentence.
func (m *Memo) Text(which Selection, analyse func(pipeline.Options) ([]pipeline.Sentence, error)) (*Text, error) {
	a := m.last.Load()
	if a == nil || a.text != which.Text || a.from != which.From {
		sentences, err := analyse(pipeline.Options{Lines: !anyStop.MatchString(which.Text)})
		if err != nil {
			return nil, err
		}
		a = &analysis{which.Text, which.From, sentences}
		m.last.Store(a)
	}
	return fromAnalysis(a.text, a.sentences, which.Page)
}

// fromAnalysis returns a page of the verses of a pasted text. A verse ends at a double daṇḍa, a number
// or an empty line. In a text that has none of them, each sentence is a verse.
func fromAnalysis(text string, sentences []pipeline.Sentence, page *paging.Request) (*Text, error) {
	typed := strings.Split(strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), "\n")
	afterGap := func(i int) bool {
		line := sentences[i].Line
		return line > sentences[i-1].Line && line <= len(typed) && strings.TrimSpace(typed[line-2]) == ""
	}
	ends, inVerse := make([]bool, len(sentences)), false
	for i, s := range sentences {
		ends[i] = s.Source.Closing != "" || doubleDanda.MatchString(s.Text.String()) || i+1 < len(ends) && afterGap(i+1)
		inVerse = inVerse || ends[i]
	}
	var all []library.Verse
	for first, i := 0, 0; i < len(sentences); i++ {
		if ends[i] || !inVerse || i+1-first == longestVerse || i+1 == len(sentences) {
			all = append(all, library.Verse{Number: sentences[i].Source.Closing, First: first, End: i + 1})
			first = i + 1
		}
	}
	verses, err := pageOf(all, page)
	t := &Text{MachineAnalysed: true, TotalCount: verses.TotalCount, PageInfo: verses.PageInfo}
	for _, v := range verses.Nodes {
		verse := Verse{Number: v.Number}
		for n := v.First; n < v.End; n++ {
			verse.Lines = append(verse.Lines, analysedLine(n, &sentences[n]))
		}
		t.Verses = append(t.Verses, verse)
	}
	t.place()
	return t, err
}

func analysedLine(n int, s *pipeline.Sentence) Line {
	line := Line{Sentence: n, Text: s.Text, source: s.CoNLLU(script.IAST), scheme: script.IAST}
	next, ranges := 1, line.source.Ranges
	for _, written := range s.Tokens {
		token := Token{Text: written.Text, first: next, last: next}
		if len(ranges) > 0 && ranges[0].First == next {
			token.last, ranges = ranges[0].Last, ranges[1:]
		}
		for _, w := range written.Words {
			word := analysedWord(w.Reading)
			word.Gloss = "" // it is chosen anew, among the words as they are corrected
			token.Words = append(token.Words, word)
		}
		line.Tokens, next = append(line.Tokens, token), token.last+1
	}
	line.markJoints()
	return line
}

func analysedWord(r pipeline.Reading) Word {
	word := Word{Word: correction.Word{Form: r.Form, Lemma: r.Lemma, UPOS: r.UPOS, Features: r.Features}}
	word.Gloss = r.Gloss
	word.Doubt = doubt(r.Origin == segment.Unknown, r.Origin == segment.Guessed, r.Confidence)
	return word
}
