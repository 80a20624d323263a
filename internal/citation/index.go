package citation

// The index from passages to the entries that cite them. Every key begins with 'r'.
//
//	rp work 0x00 number 0x00 ... number 0x00   the citations of one place, as the corpus numbers it
//	rq work 0x00                               the citations of the work that quote a line
//
// A work is its title in small letters without stops and spaces, and numbers are decimal. A value
// has one line for each citation, in byte order: the entry's key, a tab, the citation's place in
// the entry, and under rq a tab and the letters of the quotation. Under rp a tab and a question mark
// follow when the corpus may show that another place is meant.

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
	line, unsure := string(c.Entry.Key)+"\t"+strconv.Itoa(c.Index), ""
	quotation := searchable(c.Quote)
	if quotation != "" {
		add(indexKey(quotePrefix, c.work.title), line+"\t"+quotation)
	}
	if quotation != "" || c.twofold {
		unsure = "\t?"
	}
	for _, p := range c.places {
		if c.work.numbering == byOther || !c.work.isPlace(p) {
			continue
		}
		if c.work.numbering == byChapter {
			p = p[:c.work.levels-1]
		}
		add(indexKey(placePrefix, c.work.title, p.parts()...), line+unsure)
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
