package service

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
)

// MaxPassageLines is the most lines that a passage holds. Verses pages through a longer chapter.
const MaxPassageLines = 5000

// A Passage is a verse, a range of verses or a chapter.
type Passage struct {
	Ref     string         `json:"ref"` // as the corpus cites it
	Work    string         `json:"work"`
	Chapter string         `json:"chapter"` // a reference too
	Verse   string         `json:"verse"`
	Source  string         `json:"source"`
	Text    script.Text    `json:"text"` // the lines, with a newline between them
	Lines   []library.Line `json:"lines"`
	// Note says how the passage differs from what was asked for, if it does.
	Note string `json:"note"`
	// Previous and Next are references, set only by [Service.Passage], and empty at a work's ends.
	Previous string `json:"previous"`
	Next     string `json:"next"`

	ModelLabelled   bool `json:"modelLabelled"`
	MachineAnalysed bool `json:"machineAnalysed"`
}

// Passage returns what a reference names: RV 1.10.1, ṚV, 1, 10, 1-3 or RV. i, 10.
func (s *Service) Passage(_ context.Context, ref string) (*Passage, error) {
	v := s.view()
	defer v.close()
	lib, place, err := v.resolve(ref)
	if err != nil {
		return nil, err
	}
	p, err := v.passage(place)
	if err != nil {
		return nil, err
	}
	p.Previous, p.Next, err = lib.Around(place)
	return p, err
}

// PassageAt returns the verse that holds a sentence of a source, counted from 0.
func (s *Service) PassageAt(_ context.Context, source string, sentence int) (*Passage, error) {
	v := s.view()
	defer v.close()
	lib, err := v.library()
	if err != nil {
		return nil, err
	}
	place, err := lib.Locate(source, sentence)
	if err != nil {
		return nil, libraryError(err)
	}
	return v.passage(place)
}

func (v *view) resolve(ref string) (*library.Library, library.Place, error) {
	lib, err := v.library()
	if err != nil {
		return nil, library.Place{}, err
	}
	place, err := lib.Resolve(ref)
	return lib, place, libraryError(err)
}

// libraryError makes the library's refusals match [ErrNotFound].
func libraryError(err error) error {
	if errors.Is(err, library.ErrMissing) {
		return notFound("%v", err)
	}
	return err
}

func (v *view) passage(place library.Place) (*Passage, error) {
	lines, err := place.Chapter.Lines(place.First, min(place.End, place.First+MaxPassageLines))
	if err != nil {
		return nil, err
	}
	if place.End-place.First > MaxPassageLines {
		place.Note = strings.TrimSpace(fmt.Sprintf("%s Of its %d lines, the first %d are shown.", place.Note, place.End-place.First, MaxPassageLines))
	}
	return v.passageOf(place, lines)
}

func (v *view) passageOf(place library.Place, lines []library.Line) (*Passage, error) {
	ch := place.Chapter
	src, err := v.source(ch.Source)
	if err != nil {
		return nil, err
	}
	return &Passage{
		Ref: place.Ref(), Work: ch.Work, Chapter: ch.Label, Verse: place.Verse, Source: ch.Source,
		Text: library.JoinLines(lines, "\n"), Lines: lines, Note: place.Note,
		ModelLabelled: src.ModelLabelled, MachineAnalysed: src.MachineAnalysed,
	}, nil
}

// A Work is a text of the library, with the size of all that its sources hold of it.
type Work struct {
	Name         string   `json:"name"`
	Abbreviation string   `json:"abbreviation"`
	Sources      []string `json:"sources"`
	Chapters     int      `json:"chapters"`
	Sentences    int      `json:"sentences"`
	Words        int      `json:"words"`
}

func describeWork(w *library.Work) Work {
	return Work{w.Name, w.Abbreviation, w.Sources, len(w.Chapters()), w.Sentences, w.Words}
}

// Works lists the works of every corpus, in Sanskrit alphabetical order.
func (s *Service) Works(_ context.Context, page paging.Request) (paging.Page[Work], error) {
	v := s.view()
	defer v.close()
	lib, err := v.library()
	if err != nil {
		return paging.Page[Work]{}, err
	}
	return mapPage(lib.Works(), page, describeWork)
}

// Work describes the work with a title or an abbreviation.
func (s *Service) Work(_ context.Context, name string) (Work, error) {
	v := s.view()
	defer v.close()
	w, err := v.work(name)
	if err != nil {
		return Work{}, err
	}
	return describeWork(w), nil
}

func (v *view) work(name string) (*library.Work, error) {
	lib, err := v.library()
	if err != nil {
		return nil, err
	}
	w, err := lib.FindWork(name)
	return w, libraryError(err)
}

// A Chapter is one division of a work.
type Chapter struct {
	Ref       string   `json:"ref"`
	Work      string   `json:"work"`
	Parts     []string `json:"parts"` // the reference without the work: 1 and 10
	Source    string   `json:"source"`
	Sentences int      `json:"sentences"`
	Words     int      `json:"words"`
	Numbered  bool     `json:"numbered"` // it has verse numbers
	// Previous and Next are references, set only by [Service.Chapter], and empty at a work's ends.
	Previous string `json:"previous"`
	Next     string `json:"next"`
}

func describeChapter(ch *library.Chapter) Chapter {
	return Chapter{
		Ref: ch.Label, Work: ch.Work, Parts: ch.Parts, Source: ch.Source,
		Sentences: ch.End - ch.First, Words: int(ch.EndWord - ch.FirstWord), Numbered: ch.Numbered,
	}
}

// Chapters lists the chapters of a work, in order.
func (s *Service) Chapters(_ context.Context, work string, page paging.Request) (paging.Page[Chapter], error) {
	v := s.view()
	defer v.close()
	w, err := v.work(work)
	if err != nil {
		return paging.Page[Chapter]{}, err
	}
	return mapPage(w.Chapters(), page, describeChapter)
}

// Chapter describes the chapter that a reference lies in.
func (s *Service) Chapter(_ context.Context, ref string) (Chapter, error) {
	v := s.view()
	defer v.close()
	lib, place, err := v.resolve(ref)
	if err != nil {
		return Chapter{}, err
	}
	chapter := describeChapter(place.Chapter)
	chapter.Previous, chapter.Next, err = lib.Around(place.Chapter.Whole())
	return chapter, err
}

// Verses lists the verses of the chapter that a reference lies in. Without verse numbers, each
// sentence is one.
func (s *Service) Verses(ctx context.Context, ref string, page paging.Request) (paging.Page[*Passage], error) {
	var none paging.Page[*Passage]
	v := s.view()
	defer v.close()
	_, place, err := v.resolve(ref)
	if err != nil {
		return none, err
	}
	all, err := place.Chapter.Verses()
	if err != nil {
		return none, err
	}
	verses, err := paging.Slice(all, page)
	if err != nil {
		return none, err
	}
	passages := paging.Page[*Passage]{TotalCount: verses.TotalCount, PageInfo: verses.PageInfo}
	if len(verses.Nodes) == 0 {
		return passages, nil
	}
	first := verses.Nodes[0].First
	lines, err := place.Chapter.Lines(first, verses.Nodes[len(verses.Nodes)-1].End)
	if err != nil {
		return none, err
	}
	for _, verse := range verses.Nodes {
		p, err := v.passageOf(place.Chapter.At(verse), lines[verse.First-first:verse.End-first])
		if err != nil {
			return none, err
		}
		passages.Nodes = append(passages.Nodes, p)
	}
	return passages, ctx.Err()
}

// mapPage describes the items of one page of all.
func mapPage[T, U any](all []T, r paging.Request, describe func(T) U) (paging.Page[U], error) {
	page, err := paging.Slice(all, r)
	described := paging.Page[U]{TotalCount: page.TotalCount, PageInfo: page.PageInfo}
	for _, item := range page.Nodes {
		described.Nodes = append(described.Nodes, describe(item))
	}
	return described, err
}
