package library

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/grammar/script"
)

// ErrMissing is matched by each error that says that a work or a place is not in the library.
var ErrMissing = errors.New("not in the library")

type missingError string

func missing(format string, args ...any) error { return missingError(fmt.Sprintf(format, args...)) }

func (e missingError) Error() string      { return string(e) }
func (missingError) Is(target error) bool { return target == ErrMissing }

// A Library is the works of all shelves. It is safe for concurrent use.
type Library struct {
	shelves map[string]*Shelf
	works   []*Work
	byName  map[string]*Work
	names   nameIndex // to the names of works
}

// A Work is the chapters that share a title, in whichever sources.
type Work struct {
	Name, Abbreviation string
	Sources            []string
	Sentences, Words   int // of all its sources together
	// Held is every source's chapters of the work.
	Held []*Chapter

	once    sync.Once
	ordered []*Chapter
	byParts map[string][]*Chapter
	depth   int // the most tokens that a chapter's parts have
}

// New puts shelves together. Of two chapters that are otherwise equal, the earlier shelf's is used.
func New(shelves []*Shelf) *Library {
	lib := &Library{shelves: map[string]*Shelf{}, byName: map[string]*Work{}, names: newNameIndex()}
	titles := titlesByAbbreviation(shelves)
	for _, shelf := range shelves {
		lib.shelves[shelf.Source] = shelf
		for _, ch := range shelf.Chapters {
			name := ch.Work
			if ch.stored.work == "" {
				name = cmp.Or(titles[ch.Abbreviation], name)
			}
			lib.shelve(name, ch)
		}
	}
	keys := map[*Work]string{}
	for _, w := range lib.works {
		keys[w] = script.Decode(w.Name, script.IAST).SortKey()
	}
	slices.SortStableFunc(lib.works, func(a, b *Work) int { return strings.Compare(keys[a], keys[b]) })
	return lib
}

// titlesByAbbreviation lets a corpus that gives only abbreviations join one that gives titles too.
func titlesByAbbreviation(shelves []*Shelf) map[string]string {
	titles := map[string]string{}
	for _, shelf := range shelves {
		for i, ch := range shelf.Chapters {
			if ch.stored.work != "" && (i == 0 || shelf.Chapters[i-1].Abbreviation != ch.Abbreviation) {
				titles[ch.Abbreviation] = ch.Work
			}
		}
	}
	return titles
}

func (lib *Library) shelve(name string, ch *Chapter) {
	w := lib.byName[name]
	if w == nil {
		w = &Work{Name: name, Abbreviation: ch.Abbreviation}
		lib.byName[name], lib.works = w, append(lib.works, w)
		lib.names.add(name, name)
	}
	if len(w.Held) == 0 || w.Held[len(w.Held)-1].Abbreviation != ch.Abbreviation {
		lib.names.add(ch.Abbreviation, name)
		if short, _, isCommentary := strings.Cut(ch.Abbreviation, " zu "); isCommentary {
			lib.names.add(short, name)
		}
	}
	if !slices.Contains(w.Sources, ch.Source) {
		w.Sources = append(w.Sources, ch.Source)
	}
	w.Held = append(w.Held, ch)
	w.Sentences += ch.End - ch.First
	w.Words += int(ch.EndWord - ch.FirstWord)
}

// Works lists the works in Sanskrit alphabetical order.
func (lib *Library) Works() []*Work { return lib.works }

// Work returns the one work with a title or abbreviation, or nil.
func (lib *Library) Work(name string) *Work {
	w, _ := lib.FindWork(name)
	return w
}

// FindWork is Work with the reason for a failure.
func (lib *Library) FindWork(name string) (*Work, error) {
	if w := lib.byName[name]; w != nil {
		return w, nil
	}
	titles := lib.titles(tokenize(name), true)
	works := lib.loaded(titles)
	switch len(works) {
	case 0:
		return nil, notLoaded(name, titles)
	case 1:
		return works[0], nil
	}
	return nil, ambiguous(name, works)
}

func (lib *Library) loaded(titles []string) []*Work {
	var works []*Work
	for _, title := range titles {
		if w := lib.byName[title]; w != nil && !slices.Contains(works, w) {
			works = append(works, w)
		}
	}
	return works
}

// titles returns the works, loaded or not, that tokens can name: those with the same diacritics if
// there are any, else those that differ only in diacritics, else if need be those that begin so.
func (lib *Library) titles(tokens []string, orBeginning bool) []string {
	key, known := strings.Join(tokens, ""), knownWorks().names
	if exact := slices.Concat(lib.names.exact[key], known.exact[key]); len(exact) > 0 {
		return exact
	}
	key = fold(key)
	titles := slices.Concat(lib.names.folded[key], known.folded[key])
	if len(titles) > 0 || !orBeginning || len(key) < 4 {
		return titles
	}
	for _, w := range lib.works {
		if strings.HasPrefix(fold(strings.Join(tokenize(w.Name), "")), key) {
			titles = append(titles, w.Name)
		}
	}
	return titles
}

func notLoaded(name string, titles []string) error {
	if len(titles) > 0 {
		return missing("%s is not loaded; `nirukta fetch dcs` adds the Digital Corpus of Sanskrit", titles[0])
	}
	return missing("no work is known as %q; `nirukta works` lists those that are loaded", name)
}

func ambiguous(name string, works []*Work) error {
	var titles []string
	for _, w := range works[:min(len(works), 8)] {
		titles = append(titles, w.Name)
	}
	return fmt.Errorf("%q could be %s; write the title in full", name, strings.Join(titles, " or "))
}

// WorkOf returns the work that a chapter belongs to.
func (lib *Library) WorkOf(ch *Chapter) *Work {
	if w := lib.byName[ch.Work]; w != nil && slices.Contains(w.Sources, ch.Source) {
		return w
	}
	for _, w := range lib.loaded(lib.titles(tokenize(ch.Abbreviation), false)) {
		if slices.Contains(w.Held, ch) {
			return w
		}
	}
	return nil
}

// Locate returns the verse that a sentence of a source is in.
func (lib *Library) Locate(source string, sentence int) (Place, error) {
	shelf := lib.shelves[source]
	if shelf == nil {
		return Place{}, missing("there is no corpus called %q", source)
	}
	return shelf.Locate(sentence)
}

// Chapters returns the work's chapters in order, and of each the best copy.
func (w *Work) Chapters() []*Chapter {
	w.once.Do(w.arrange)
	return w.ordered
}

// Find returns every copy of the chapter with these parts: first those with verse numbers, and
// among them the longest.
func (w *Work) Find(parts []string) []*Chapter { return w.find(tokenize(strings.Join(parts, " "))) }

func (w *Work) find(tokens []string) []*Chapter {
	w.once.Do(w.arrange)
	return w.byParts[partsKey(tokens)]
}

func partsKey(tokens []string) string { return fold(strings.Join(tokens, " ")) }

func (ch *Chapter) tokens() []string { return tokenize(strings.Join(ch.Parts, " ")) }

func (w *Work) arrange() {
	w.byParts = map[string][]*Chapter{}
	var keys []string
	for _, ch := range w.Held {
		tokens := ch.tokens()
		key := partsKey(tokens)
		if w.byParts[key] == nil {
			keys = append(keys, key)
		}
		w.byParts[key], w.depth = append(w.byParts[key], ch), max(w.depth, len(tokens))
	}
	for _, key := range keys {
		copies := w.byParts[key]
		slices.SortStableFunc(copies, func(a, b *Chapter) int {
			return cmp.Or(rank(b.Numbered)-rank(a.Numbered), cmp.Compare(b.EndWord-b.FirstWord, a.EndWord-a.FirstWord))
		})
		listed := map[string]bool{} // one source can tell "4, 2" from "4.2"
		for _, ch := range copies {
			if ch.Source == copies[0].Source && !listed[ch.Label] {
				w.ordered, listed[ch.Label] = append(w.ordered, ch), true
			}
		}
	}
	sortChapters(w.ordered)
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// sortChapters goes by the chapters' numbers if they have nothing else, and otherwise by the order
// that their files' names give. Those with no such order come last, as they were read.
func sortChapters(chapters []*Chapter) {
	numbers := map[*Chapter][]int{}
	for _, ch := range chapters {
		for _, token := range ch.tokens() {
			n, err := strconv.Atoi(token)
			if err != nil {
				slices.SortStableFunc(chapters, func(a, b *Chapter) int {
					return cmp.Or(rank(a.order == 0)-rank(b.order == 0), a.order-b.order)
				})
				return
			}
			numbers[ch] = append(numbers[ch], n)
		}
	}
	slices.SortStableFunc(chapters, func(a, b *Chapter) int { return slices.Compare(numbers[a], numbers[b]) })
}

// Around returns the references of what comes before and after a place in its work: verses for a
// verse, and chapters for a chapter. Either is empty at an end.
func (lib *Library) Around(p Place) (previous, next string, err error) {
	var before, after *Chapter
	if w := lib.WorkOf(p.Chapter); w != nil {
		chapters := w.Chapters()
		i := slices.Index(chapters, p.Chapter)
		if i < 0 {
			i = slices.Index(chapters, w.find(p.Chapter.tokens())[0])
		}
		if i > 0 {
			before = chapters[i-1]
		}
		if i+1 < len(chapters) {
			after = chapters[i+1]
		}
	}
	step := func(sentence int, beyond *Chapter, forward bool) string {
		ch := p.Chapter
		if p.Verse == "" || sentence < ch.First || sentence >= ch.End {
			if ch = beyond; ch == nil {
				return ""
			}
			if sentence = ch.End - 1; forward {
				sentence = ch.First
			}
		}
		if p.Verse == "" {
			return ch.Label
		}
		place, failure := ch.shelf.Locate(sentence)
		if failure != nil {
			err = failure
			return ""
		}
		return place.Ref()
	}
	previous, next = step(p.First-1, before, false), step(p.End, after, true)
	return previous, next, err
}
