package citation

// The index from passages to the entries that cite them. Every key begins with 'r'.
//
//	rp work 0x00 number 0x00 ... number 0x00   the citations of one place, as the corpus numbers it
//	rq work 0x00                               the citations of the work that quote a line
//
// A work is its title in small letters without stops and spaces, and numbers are decimal. A value
// has one line for each citation, in byte order: the entry's key, a tab, the citation's place in
// the entry, and under rq a tab and the letters of the quotation.

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/graph"
	"nirukta/internal/kv"
	"nirukta/internal/lexicon"
	"nirukta/internal/library"
)

const (
	indexPrefix = "r"
	placePrefix = "rp"
	quotePrefix = "rq"
)

func indexKey(prefix, title string, numbers ...string) string {
	return prefix + strings.Join(append([]string{strings.ToLower(nameKey(title))}, numbers...), "\x00") + "\x00"
}

// rows calls add with each key and line that a citation has in the index.
func (c *Citation) rows(add func(key, line string)) {
	if c.work == nil {
		return
	}
	line := func() string { return string(c.Entry.Key) + "\t" + strconv.Itoa(c.Index) }
	if quotation := searchable(c.Quote); quotation != "" {
		add(indexKey(quotePrefix, c.work.title), line()+"\t"+quotation)
	}
	for _, p := range c.places {
		if c.work.numbering == byOther || !c.work.isPlace(p) {
			continue
		}
		if c.work.numbering == byChapter {
			p = p[:c.work.levels-1]
		}
		add(indexKey(placePrefix, c.work.title, p.parts()...), line())
	}
}

func encodeLines(lines []string) []byte {
	slices.Sort(lines)
	return []byte(strings.Join(slices.Compact(lines), "\n"))
}

// An Index gathers the citations of a dictionary that is being imported.
type Index struct {
	reader reader
	lines  map[string][]string
}

// NewIndex returns an empty Index.
func NewIndex(style lexicon.Style) *Index { return &Index{reader{style: style}, map[string][]string{}} }

// Add takes the next entry, which has its key.
func (x *Index) Add(e *lexicon.Entry) {
	for _, c := range x.reader.entry(e) {
		c.rows(func(key, line string) { x.lines[key] = append(x.lines[key], line) })
	}
}

// Write stores the index.
func (x *Index) Write(w kv.Writer) error {
	for _, key := range slices.Sorted(maps.Keys(x.lines)) {
		if err := w.Put([]byte(key), encodeLines(x.lines[key])); err != nil {
			return err
		}
	}
	return nil
}

// Reindex takes one list of citations out of the stored index, and puts another in.
func Reindex(rw kv.ReadWriter, before, after []Citation) error {
	changes := map[string]map[string]bool{} // whether each line is to be there
	for i, c := range slices.Concat(before, after) {
		c.rows(func(key, line string) {
			if changes[key] == nil {
				changes[key] = map[string]bool{}
			}
			changes[key][line] = i >= len(before)
		})
	}
	for key, wanted := range changes {
		value, err := rw.Get([]byte(key))
		if err != nil && !errors.Is(err, kv.ErrNotFound) {
			return err
		}
		lines := slices.AppendSeq(strings.Split(string(value), "\n"), maps.Keys(wanted))
		lines = slices.DeleteFunc(lines, func(line string) bool {
			stays, changed := wanted[line]
			return line == "" || changed && !stays
		})
		if len(lines) == 0 {
			err = rw.Delete([]byte(key))
		} else {
			err = rw.Put([]byte(key), encodeLines(lines))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// CheckIndex reports where an imported dictionary's index differs from what its entries cite.
func CheckIndex(ctx context.Context, r kv.Reader, report func(string)) error {
	want := map[string][]string{}
	err := each(ctx, graph.Open(r), func(c *Citation) error {
		c.rows(func(key, line string) { want[key] = append(want[key], line) })
		return nil
	})
	if err != nil {
		return err
	}
	fault := func(key string) {
		report(fmt.Sprintf("the index of citations is wrong at %s", strings.TrimSpace(strings.ReplaceAll(key[min(len(key), len(placePrefix)):], "\x00", " "))))
	}
	err = r.Scan([]byte(indexPrefix), nil, func(key, value []byte) (bool, error) {
		if string(encodeLines(want[string(key)])) != string(value) {
			fault(string(key))
		}
		delete(want, string(key))
		return true, nil
	})
	for _, key := range slices.Sorted(maps.Keys(want)) {
		fault(key)
	}
	return err
}

// A Link leads from a passage to one citation of an entry.
type Link struct {
	Key   lexicon.Key
	Index int
	Verse int // the one that is cited, or 0
}

// Citing returns the citations in a dictionary's space that lead to a passage, in the order of its
// verses: those that give its number, and those whose quotation is found there.
func (c *Checker) Citing(ctx context.Context, space kv.Reader, at library.Place) ([]Link, error) {
	links, err := numbered(space, at)
	if err != nil {
		return nil, err
	}
	quoted, err := c.quoting(ctx, space, at)
	if err != nil {
		return nil, err
	}
	links = append(links, quoted...)
	slices.SortStableFunc(links, func(a, b Link) int { return a.Verse - b.Verse })
	seen := map[Link]bool{}
	return slices.DeleteFunc(links, func(l Link) bool {
		l.Verse = 0
		again := seen[l]
		seen[l] = true
		return again
	}), nil
}

func parseLine(line string) (link Link, quotation string) {
	key, rest, _ := strings.Cut(line, "\t")
	index, quotation, _ := strings.Cut(rest, "\t")
	link.Key = lexicon.Key(key)
	link.Index, _ = strconv.Atoi(index)
	return link, quotation
}

func numbered(space kv.Reader, at library.Place) (links []Link, err error) {
	from, to, isRange := strings.Cut(at.Verse, "-")
	first, _ := strconv.Atoi(from)
	last, _ := strconv.Atoi(to)
	for _, name := range at.Chapter.CitedAs() {
		chapter := indexKey(placePrefix, name[0], name[1:]...)
		prefix := chapter
		if at.Verse != "" && !isRange {
			prefix += at.Verse + "\x00"
		}
		err = errors.Join(err, space.Scan([]byte(prefix), nil, func(key, value []byte) (bool, error) {
			verse, _ := strconv.Atoi(strings.TrimSuffix(string(key[len(chapter):]), "\x00"))
			for line := range strings.SplitSeq(string(value), "\n") {
				if link, _ := parseLine(line); !isRange || first <= verse && verse <= last {
					link.Verse = verse
					links = append(links, link)
				}
			}
			return true, nil
		}))
	}
	return links, err
}

// quoting checks each citation whose quotation is like the passage's text.
func (c *Checker) quoting(ctx context.Context, space kv.Reader, at library.Place) (links []Link, err error) {
	var candidates []string
	for _, name := range at.Chapter.CitedAs() {
		value, err := space.Get([]byte(indexKey(quotePrefix, name[0])))
		if err == nil {
			candidates = append(candidates, strings.Split(string(value), "\n")...)
		} else if !errors.Is(err, kv.ErrNotFound) {
			return nil, err
		}
	}
	if len(candidates) == 0 {
		return nil, nil
	}
	runs, err := runsOf(at)
	if err != nil {
		return nil, err
	}
	g := graph.Open(space)
	for _, line := range candidates {
		link, quotation := parseLine(line)
		if !hasSeed(quotation, runs) {
			continue
		}
		citations, err := Of(g, link.Key)
		if err != nil {
			return nil, err
		}
		if link.Index >= len(citations) {
			return nil, fmt.Errorf("the index of citations is wrong about %s", link.Key)
		}
		result, err := c.Check(ctx, &citations[link.Index])
		if err != nil {
			return nil, err
		}
		if p := result.Place; result.ByQuotation && p.Chapter == at.Chapter && p.First < at.End && at.First < p.End {
			link.Verse, _ = strconv.Atoi(p.Verse)
			links = append(links, link)
		}
	}
	return links, nil
}

// runsOf returns every seed that a quotation could find in a place.
func runsOf(at library.Place) (map[string]bool, error) {
	lines, err := at.Chapter.Lines(at.First, at.End)
	text, runs := letters(library.JoinLines(lines, " ")), map[string]bool{}
	for i := 0; i+seedLength <= len(text); i++ {
		runs[text[i:i+seedLength]] = true
	}
	return runs, err
}

func hasSeed(quotation string, runs map[string]bool) bool {
	for i := 0; i+seedLength <= len(quotation); i++ {
		if runs[quotation[i:i+seedLength]] {
			return true
		}
	}
	return false
}
