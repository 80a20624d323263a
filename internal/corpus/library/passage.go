package library

import (
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
)

// MaxPassageLines is the most lines that a passage holds. [Library.Page] goes through a longer chapter.
const MaxPassageLines = 5000

// A Passage is a verse, a range of verses or a chapter.
type Passage struct {
	Ref     string      `json:"ref"` // as the corpus cites it
	Work    string      `json:"work"`
	Chapter string      `json:"chapter"` // a reference too
	Verse   string      `json:"verse"`
	Source  string      `json:"source"`
	Text    script.Text `json:"text"` // the lines, with a newline between them
	Lines   []Line      `json:"lines"`
	// Note says how the passage differs from what was asked for, if it does.
	Note string `json:"note"`
	// Previous and Next are references, set only by [Library.Open], and empty at a work's ends.
	Previous string `json:"previous"`
	Next     string `json:"next"`

	ModelLabelled   bool `json:"modelLabelled"`
	MachineAnalysed bool `json:"machineAnalysed"`
	MachineParsed   bool `json:"machineParsed"`
}

// Open returns what a reference names, with the references before and after it.
func (lib *Library) Open(ref string) (*Passage, error) {
	place, err := lib.Resolve(ref)
	if err != nil {
		return nil, err
	}
	p, err := lib.Passage(place)
	if err != nil {
		return nil, err
	}
	p.Previous, p.Next, err = lib.Around(place)
	return p, err
}

// Passage reads the lines of a place.
func (lib *Library) Passage(place Place) (*Passage, error) {
	lines, err := lib.lines(place.Chapter, place.First, min(place.End, place.First+MaxPassageLines))
	if err != nil {
		return nil, err
	}
	if n := place.End - place.First; n > MaxPassageLines {
		place.Note += fmt.Sprintf(" Of its %d lines, the first %d are shown.", n, MaxPassageLines)
	}
	return lib.passageOf(place, lines), nil
}

// lines is [Chapter.Lines] with the verse numbers that can be inferred.
func (lib *Library) lines(ch *Chapter, first, end int) ([]Line, error) {
	verses, err := lib.Verses(ch)
	if err != nil {
		return nil, err
	}
	lines, err := ch.Lines(first, end)
	for i := range lines {
		lines[i].Verse = verseAt(verses, lines[i].Sentence).Number
	}
	return lines, err
}

func (lib *Library) passageOf(place Place, lines []Line) *Passage {
	ch := place.Chapter
	if place.Inferred {
		place.Note += " The corpus has no verse number here; this one is inferred."
	}
	return &Passage{
		Ref: lib.Ref(place), Work: ch.Work, Chapter: lib.Ref(ch.Whole()), Verse: place.Verse, Source: ch.Source,
		Text: JoinLines(lines, "\n"), Lines: lines, Note: strings.TrimSpace(place.Note),
		ModelLabelled: ch.shelf.ModelLabelled, MachineAnalysed: ch.shelf.MachineAnalysed,
		MachineParsed: ch.shelf.MachineParsed,
	}
}

// Ref is [Place.Ref], but names the edition where the title would lead to another one.
func (lib *Library) Ref(place Place) string {
	ch := place.Chapter
	if ch.Edition == nil {
		return place.Ref()
	}
	copies := lib.WorkOf(ch).find(ch.tokens())
	first := slices.IndexFunc(copies, func(other *Chapter) bool { return other.Label == ch.Label })
	if copies[first] == ch {
		return place.Ref()
	}
	return ch.Edition.Name + strings.TrimPrefix(place.Ref(), ch.Abbreviation)
}

// Page returns some of the verses of the chapter that a reference lies in. Without verse numbers,
// each sentence is one.
func (lib *Library) Page(ref string, page paging.Request) (passages paging.Page[*Passage], err error) {
	place, err := lib.Resolve(ref)
	if err != nil {
		return passages, err
	}
	all, err := lib.Verses(place.Chapter)
	if err != nil {
		return passages, err
	}
	verses, err := paging.Slice(all, page)
	passages.TotalCount, passages.PageInfo = verses.TotalCount, verses.PageInfo
	if err != nil || len(verses.Nodes) == 0 {
		return passages, err
	}
	first := verses.Nodes[0].First
	lines, err := lib.lines(place.Chapter, first, verses.Nodes[len(verses.Nodes)-1].End)
	if err != nil {
		return passages, err
	}
	for _, v := range verses.Nodes {
		passages.Nodes = append(passages.Nodes, lib.passageOf(place.Chapter.At(v), lines[v.First-first:v.End-first]))
	}
	return passages, nil
}

// A WorkInfo describes a work, with the size of all that its sources hold of it.
type WorkInfo struct {
	Name         string    `json:"name"`
	Abbreviation string    `json:"abbreviation"`
	Sources      []string  `json:"sources"`
	Chapters     int       `json:"chapters"`
	Sentences    int       `json:"sentences"`
	Words        int       `json:"words"`
	Editions     []Edition `json:"editions"` // the imported texts of it
}

// Info describes the work.
func (w *Work) Info() WorkInfo {
	return WorkInfo{w.Name, w.Abbreviation, w.Sources, len(w.Chapters()), w.Sentences, w.Words, w.editions}
}

// Titled returns the works whose title, abbreviation or author has a text in it, in any script and
// with or without diacritics. The empty text gives all.
func (lib *Library) Titled(text string) []*Work {
	key := titleKey(strings.Join(tokenize(text), ""))
	named := lib.loaded(lib.titles(tokenize(text), false))
	return slices.DeleteFunc(slices.Clone(lib.works), func(w *Work) bool {
		byAuthor := slices.ContainsFunc(w.editions, func(e Edition) bool {
			return strings.Contains(titleKey(e.Author), key)
		})
		return !strings.Contains(titleKey(w.Name), key) && !byAuthor && !slices.Contains(named, w)
	})
}

// A ChapterInfo describes one division of a work.
type ChapterInfo struct {
	Ref       string   `json:"ref"`
	Work      string   `json:"work"`
	Parts     []string `json:"parts"` // the reference without the work: 1 and 10
	Source    string   `json:"source"`
	Sentences int      `json:"sentences"`
	Words     int      `json:"words"`
	Numbered  bool     `json:"numbered"` // it has verse numbers
	// Previous and Next are references, set only by [Library.OpenChapter], and empty at a work's ends.
	Previous string `json:"previous"`
	Next     string `json:"next"`
}

// ChapterInfo describes a chapter as a part of a work.
func (lib *Library) ChapterInfo(w *Work, ch *Chapter) ChapterInfo {
	info := ChapterInfo{
		Ref: lib.Ref(ch.Whole()), Work: ch.Work, Parts: ch.Parts, Source: ch.Source,
		Sentences: ch.End - ch.First, Words: int(ch.EndWord - ch.FirstWord), Numbered: ch.Numbered,
	}
	if w.within[ch] > 0 {
		info.Work, info.Parts = w.Name, w.tokens(ch)
	}
	return info
}

// OpenChapter describes the chapter that a reference lies in.
func (lib *Library) OpenChapter(ref string) (info ChapterInfo, err error) {
	place, err := lib.Resolve(ref)
	if err != nil {
		return info, err
	}
	info = lib.ChapterInfo(lib.WorkOf(place.Chapter), place.Chapter)
	info.Previous, info.Next, err = lib.Around(place.Chapter.Whole())
	return info, err
}
