package citation

// The index from passages to the entries that cite them. Every key begins with 'r'.
//
//	re                                         the edition
//	rp work 0x00 number 0x00 ... number 0x00   the citations of one place, as the corpus numbers it
//	ro work 0x00 number 0x00 ... number 0x00   the same, as another edition numbers it
//	rq work 0x00                               the citations of the work that quote a line
//
// A work is its title in small letters without stops and spaces, and numbers are decimal. A value
// has one line for each citation, in byte order: the entry's key, a tab, the citation's place in
// the entry, and under rq a tab and the letters of the quotation. Under rp a tab and a question mark
// follow when the corpus may show that another place is meant.
//
// The edition is a hash of works.txt and of revision. An index that lacks the program's own is
// ignored, and made again in memory from the entries. So nothing here is frozen but the prefix.

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

const (
	indexPrefix = "r"
	editionKey  = "re"
	placePrefix = "rp"
	otherPrefix = "ro"
	quotePrefix = "rq"
)

// revision counts the changes of code that change the index: in its layout, in how labels are read,
// and in the letters of a quotation. Changes to works.txt are noticed without it.
const revision = 2

var edition = sync.OnceValue(func() []byte {
	hash := sha256.New()
	_, _ = hash.Write([]byte{revision})
	ruletable.WriteContent(hash, worksTable)
	return hash.Sum(nil)
})

// Outdated reports whether another edition of the program made a dictionary's index.
func Outdated(space kv.Reader) (bool, error) {
	stored, err := space.Get([]byte(editionKey))
	if errors.Is(err, kv.ErrNotFound) {
		return true, nil
	}
	return !bytes.Equal(stored, edition()), err
}

// LoadIndex returns what [Checker.Citing] searches: a dictionary's own space, or, if its index is
// [Outdated], one that is made by reading every entry.
func LoadIndex(ctx context.Context, space kv.Reader) (kv.Reader, error) {
	if outdated, err := Outdated(space); err != nil || !outdated {
		return space, err
	}
	return buildIndex(ctx, space)
}

func buildIndex(ctx context.Context, space kv.Reader) (*kv.Memory, error) {
	x, index := NewIndex(""), &kv.Memory{}
	err := each(ctx, graph.Open(space), func(c *Citation) error {
		c.rows(x.addRow)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return index, x.Write(index)
}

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
		if c.work.isOther() && len(p) != c.work.levels || !c.work.isPlace(p) {
			continue
		}
		if c.work.numbering == byChapter {
			p = p[:c.work.levels-1]
		}
		add(indexKey(c.work.placePrefix(), c.work.title, p.parts()...), line+unsure)
	}
}

func (w *work) placePrefix() string {
	if w.isOther() {
		return otherPrefix
	}
	return placePrefix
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
		c.rows(x.addRow)
	}
}

func (x *Index) addRow(key, line string) { x.lines[key] = append(x.lines[key], line) }

// Write stores the index.
func (x *Index) Write(w kv.Writer) error {
	if err := w.Put([]byte(editionKey), edition()); err != nil {
		return err
	}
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

// CheckIndex reports where an imported dictionary's index, which is not [Outdated], differs from what
// its entries cite.
func CheckIndex(ctx context.Context, space kv.Reader, report func(string)) error {
	want, err := buildIndex(ctx, space)
	if err != nil {
		return err
	}
	wrong := map[string]bool{}
	for _, pair := range [...][2]kv.Reader{{space, want}, {want, space}} {
		err := pair[0].Scan([]byte(indexPrefix), nil, func(key, value []byte) (bool, error) {
			other, err := pair[1].Get(key)
			if err != nil && !errors.Is(err, kv.ErrNotFound) {
				return false, err
			}
			if err != nil || !bytes.Equal(value, other) {
				wrong[string(key[min(len(key), len(placePrefix)):])] = true
			}
			return true, ctx.Err()
		})
		if err != nil {
			return err
		}
	}
	for _, place := range slices.Sorted(maps.Keys(wrong)) {
		report("the index of citations is wrong at " + strings.TrimSpace(strings.ReplaceAll(place, "\x00", " ")))
	}
	return nil
}
