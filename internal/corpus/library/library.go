package library

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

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
	order   []*Shelf
	workOf  map[*Chapter]*Work
	verses  sync.Map // from a chapter to its verses, with the inferred numbers
}

// A Work is the chapters that share a title, in whichever sources.
type Work struct {
	Name, Abbreviation string
	Sources            []string
	Sentences, Words   int // of all its sources together
	// Held is every source's chapters of the work.
	Held []*Chapter

	editions []Edition
	// within has the chapters that a corpus keeps inside another work, as the DCS keeps the Gītā in
	// the Mahābhārata, and for each how many of its tokens lead there.
	within map[*Chapter]int

	once    sync.Once
	ordered []*Chapter
	byParts map[string][]*Chapter
	depth   int // the most tokens that a chapter's parts have
}

// New puts shelves together. Of two chapters that are otherwise equal, the earlier shelf's is used.
func New(shelves []*Shelf) *Library {
	lib := &Library{
		shelves: map[string]*Shelf{}, order: shelves, byName: map[string]*Work{}, names: newNameIndex(),
		workOf: map[*Chapter]*Work{},
	}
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
	lib.addInnerWorks()
	lib.nameEditions()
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

// named returns the work with a title, and adds it if there is none.
func (lib *Library) named(name, abbreviation string) *Work {
	w := lib.byName[name]
	if w == nil {
		w = &Work{Name: name, Abbreviation: abbreviation}
		lib.byName[name], lib.works = w, append(lib.works, w)
		lib.names.add(name, name)
	}
	return w
}

func (lib *Library) shelve(name string, ch *Chapter) {
	w := lib.named(name, ch.Abbreviation)
	if ch.Edition == nil && (len(w.Held) == 0 || w.Held[len(w.Held)-1].Abbreviation != ch.Abbreviation) {
		lib.names.add(ch.Abbreviation, name)
		if short, _, isCommentary := strings.Cut(ch.Abbreviation, " zu "); isCommentary {
			lib.names.add(short, name)
		}
	}
	w.hold(ch)
	lib.workOf[ch] = w
}

func (w *Work) hold(ch *Chapter) {
	if !slices.Contains(w.Sources, ch.Source) {
		w.Sources = append(w.Sources, ch.Source)
	}
	if ch.Edition != nil && (len(w.Held) == 0 || w.Held[len(w.Held)-1].Edition != ch.Edition) {
		w.editions = append(w.editions, *ch.Edition)
	}
	w.Held = append(w.Held, ch)
	w.Sentences += ch.End - ch.First
	w.Words += int(ch.EndWord - ch.FirstWord)
}

// addInnerWorks gives a work such as the Gītā the chapters that a corpus has of it inside another.
func (lib *Library) addInnerWorks() {
	for _, r := range knownWorks().redirects {
		outer := lib.byName[r.toTitle]
		if outer == nil || r.title == r.toTitle {
			continue
		}
		for _, ch := range outer.Held {
			if !slices.ContainsFunc(ch.Parts, hasLetter) || !hasPrefix(ch.tokens(), r.to) {
				continue
			}
			inner := lib.named(r.title, r.title)
			if inner.within == nil {
				inner.within = map[*Chapter]int{}
			}
			inner.hold(ch)
			inner.within[ch] = len(r.to)
		}
	}
}

func hasLetter(s string) bool { return strings.ContainsFunc(s, unicode.IsLetter) }

func hasPrefix(tokens, prefix []string) bool {
	return len(tokens) >= len(prefix) && slices.Equal(tokens[:len(prefix)], prefix)
}

// nameEditions lets a reference begin with the name of a text's file, or of a source that holds one
// text, unless that names something already. Such a name leads to that edition alone.
func (lib *Library) nameEditions() {
	for _, shelf := range lib.order {
		var editions []*Work
		for _, ch := range shelf.Chapters {
			if ch.Edition == nil {
				continue
			}
			if len(editions) == 0 || editions[len(editions)-1].Held[0].Edition != ch.Edition {
				editions = append(editions, &Work{Name: ch.Work, Abbreviation: ch.Abbreviation})
			}
			editions[len(editions)-1].hold(ch)
		}
		for _, w := range editions {
			lib.alias(w.editions[0].Name, w)
		}
		if len(editions) == 1 || len(editions) == 2 &&
			strings.HasSuffix(editions[1].editions[0].Name, CommentarySuffix) {
			lib.alias(shelf.Source, editions[0])
		}
	}
}

// CommentarySuffix follows the name of a text's file in that of the commentary in it.
const CommentarySuffix = " commentary"

func (lib *Library) alias(name string, w *Work) {
	if lib.byName[name] == nil && lib.names.exact[strings.Join(tokenize(name), "")] == nil {
		lib.byName[name] = w
		lib.names.add(name, name)
	}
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
		return missing("%s is not loaded; `nirukta fetch dcs` adds the Digital Corpus of Sanskrit, "+
			"and `nirukta fetch gretil` the poems and plays", titles[0])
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
func (lib *Library) WorkOf(ch *Chapter) *Work { return lib.workOf[ch] }

// citedWork returns the work in which people cite a chapter, and the chapter's tokens in it.
func (lib *Library) citedWork(ch *Chapter) (*Work, []string) {
	for _, r := range knownWorks().redirects {
		if inner := lib.byName[r.title]; inner != nil && inner.within[ch] > 0 {
			return inner, inner.tokens(ch)
		}
	}
	return lib.workOf[ch], ch.tokens()
}

// Locate returns the verse that a sentence of a source is in.
func (lib *Library) Locate(source string, sentence int) (Place, error) {
	shelf := lib.shelves[source]
	if shelf == nil {
		return Place{}, missing("there is no corpus called %q", source)
	}
	ch := shelf.ChapterOf(sentence)
	if ch == nil {
		return Place{}, missing("%q has no sentence %d", source, sentence)
	}
	verses, err := lib.Verses(ch)
	if err != nil {
		return Place{}, err
	}
	return ch.At(verseAt(verses, sentence)), nil
}

// Chapters returns the work's chapters in order, and of each the best copy.
func (w *Work) Chapters() []*Chapter {
	w.once.Do(w.arrange)
	return w.ordered
}

// Find returns every copy of the chapter with these parts, the best first; see [sortCopies].
func (w *Work) Find(parts []string) []*Chapter { return w.find(tokenize(strings.Join(parts, " "))) }

func (w *Work) find(tokens []string) []*Chapter {
	w.once.Do(w.arrange)
	return w.byParts[partsKey(tokens)]
}

func partsKey(tokens []string) string { return fold(strings.Join(tokens, " ")) }

func (ch *Chapter) tokens() []string { return tokenize(strings.Join(ch.Parts, " ")) }

// tokens returns those of a chapter as a part of this work.
func (w *Work) tokens(ch *Chapter) []string { return ch.tokens()[w.within[ch]:] }

// sortCopies puts annotated copies first, then imported texts, then the starter's excerpts. Within
// each class those with verse numbers come first, and then the longest. A text that is half as long
// again as the first annotated copy goes before that.
func sortCopies(copies []*Chapter) {
	words := func(ch *Chapter) int { return int(ch.EndWord - ch.FirstWord) }
	numbered := func(ch *Chapter) int { return rank(ch.Numbered && (ch.Edition == nil || !ch.Edition.Counted)) }
	class := func(ch *Chapter) int { return 2*rank(ch.shelf.Starter) + rank(ch.Edition != nil) }
	slices.SortStableFunc(copies, func(a, b *Chapter) int {
		return cmp.Or(class(a)-class(b), numbered(b)-numbered(a), words(b)-words(a))
	})
	i := slices.IndexFunc(copies, func(ch *Chapter) bool { return class(ch) == 1 })
	if i > 0 && numbered(copies[i]) == 1 && 2*words(copies[i]) > 3*words(copies[0]) {
		text := copies[i]
		copy(copies[1:], copies[:i])
		copies[0] = text
	}
}

func (w *Work) arrange() {
	w.byParts = map[string][]*Chapter{}
	var keys []string
	for _, ch := range w.Held {
		tokens := w.tokens(ch)
		key := partsKey(tokens)
		if w.byParts[key] == nil {
			keys = append(keys, key)
		}
		w.byParts[key], w.depth = append(w.byParts[key], ch), max(w.depth, len(tokens))
	}
	for _, key := range keys {
		copies := w.byParts[key]
		sortCopies(copies)
		listed := map[string]bool{} // one source can tell "4, 2" from "4.2"
		for _, ch := range copies {
			if ch.Source == copies[0].Source && ch.Edition == copies[0].Edition && !listed[ch.Label] {
				w.ordered, listed[ch.Label] = append(w.ordered, ch), true
			}
		}
	}
	w.sortChapters()
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// sortChapters goes by the chapters' numbers if they have nothing else, and otherwise by the order
// that their files' names give. Those with no such order come last, as they were read.
func (w *Work) sortChapters() {
	chapters, numbers := w.ordered, map[*Chapter][]int{}
	for _, ch := range chapters {
		for _, token := range w.tokens(ch) {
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
			return lib.Ref(ch.Whole())
		}
		place, failure := lib.Locate(ch.Source, sentence)
		if failure != nil {
			err = failure
			return ""
		}
		return lib.Ref(place)
	}
	first, end, err := lib.withUnnumbered(p)
	if err != nil {
		return "", "", err
	}
	previous, next = step(first-1, before, false), step(end, after, true)
	return previous, next, err
}

// withUnnumbered widens a verse by the unnumbered lines on both sides, which no reference can name.
func (lib *Library) withUnnumbered(p Place) (first, end int, err error) {
	verses, err := lib.Verses(p.Chapter)
	first, end = p.First, p.End
	for err == nil && p.Verse != "" && first > p.Chapter.First && verseAt(verses, first-1).Number == "" {
		first = verseAt(verses, first-1).First
	}
	for err == nil && p.Verse != "" && end < p.Chapter.End && verseAt(verses, end).Number == "" {
		end = verseAt(verses, end).End
	}
	return first, end, err
}
