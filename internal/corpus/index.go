package corpus

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/varint"
	"nirukta/internal/grammar/script"
)

// An Index is the part of a corpus that counts and finds words. Opening it costs one small read.
// It is safe for concurrent use, and each bitmap that it returns is the caller's own.
type Index struct {
	r kv.Reader
	outline
	dictionaries [columns]lazyDictionary

	foldOnce sync.Once
	folded   []uint32 // the hash of each lemma without diacritics
}

type outline struct {
	sentences, words int
	scheme           script.Scheme // of what is not in Devanagari
	buckets          [columns]int  // 0 for a column with no index
	idBuckets        int
}

func (o *outline) encode() []byte {
	out := varint.AppendString(varint.Append(nil, o.sentences, o.words), o.scheme.String())
	return varint.Append(varint.Append(out, o.buckets[:]...), o.idBuckets)
}

// OpenIndex opens the index of the corpus in r.
func OpenIndex(r kv.Reader) (*Index, error) {
	x := &Index{r: r}
	record, err := x.get([]byte(infoKey))
	if err != nil {
		return nil, err
	}
	in := varint.NewReader(record)
	x.sentences, x.words = in.Int(), in.Int()
	x.scheme, err = script.ParseScheme(in.Text())
	for c := range x.buckets {
		x.buckets[c] = in.Int()
	}
	if x.idBuckets = in.Int(); err != nil || in.Err() != nil || x.idBuckets == 0 {
		return nil, damaged([]byte(infoKey))
	}
	return x, nil
}

// Len returns the number of sentences.
func (x *Index) Len() int { return x.sentences }

// WordCount returns the number of words.
func (x *Index) WordCount() int { return x.words }

// Blocks returns the number of blocks.
func (x *Index) Blocks() int { return (x.sentences + BlockSize - 1) / BlockSize }

// Text reads a form, a lemma or a line in the script of the corpus.
func (o *outline) Text(value string) script.Text {
	if script.HasBrahmic(value) {
		return script.Decode(value, script.Devanagari)
	}
	return script.Decode(value, o.scheme)
}

// maxKey is how much of a value its index key holds.
const maxKey = 1000

func textKeyOf(text script.Text) string { return clip(text.Canonical().SLP1()) }

func clip(key string) string { return key[:min(len(key), maxKey)] }

// keyOf returns the key under which a value of a column is indexed.
func (o *outline) keyOf(c Column, value string) string {
	if c == UPOS || c == Relation {
		return clip(value)
	}
	return textKeyOf(o.Text(value))
}

// hash is 64-bit FNV-1a.
func hash(s string) uint64 {
	h := uint64(14695981039346656037)
	for i := range len(s) {
		h = (h ^ uint64(s[i])) * 1099511628211
	}
	return h
}

func bucketOf(h uint64, buckets int) int { return int(h % uint64(buckets)) }

// A Term is one spelling of a form or lemma, and how often it occurs.
type Term struct {
	Code  uint32
	Count int

	gaps, attestations []byte
}

// Terms returns the values of the column Form, Unsandhied or Lemma that spell text.
func (x *Index) Terms(c Column, text script.Text) ([]Term, error) {
	return x.terms(c, textKeyOf(text))
}

func (x *Index) terms(c Column, key string) ([]Term, error) {
	if x.buckets[c] == 0 {
		return nil, nil
	}
	place := bucketKey(c, bucketOf(hash(key), x.buckets[c]))
	bucket, err := x.getOptional(place)
	if err != nil {
		return nil, err
	}
	var found []Term
	in := varint.NewReader(bucket)
	for in.More() {
		matches := string(in.Bytes()) == key
		term := Term{Code: uint32(in.Int()), Count: in.Int(), gaps: in.Bytes(), attestations: in.Bytes()}
		if matches {
			found = append(found, term)
		}
	}
	if in.Err() != nil {
		return nil, damaged(place)
	}
	return found, nil
}

// Count returns how many words have text, in any spelling, in the column Form, Unsandhied or Lemma.
func (x *Index) Count(c Column, text script.Text) (int, error) {
	terms, err := x.Terms(c, text)
	total := 0
	for _, term := range terms {
		total += term.Count
	}
	return total, err
}

// Find returns the words that Count counts.
func (x *Index) Find(c Column, text script.Text) (*roaring.Bitmap, error) {
	terms, err := x.Terms(c, text)
	if err != nil {
		return nil, err
	}
	return x.wordsOf(c, terms)
}

// LemmasLike returns the lemmas that are text when typed without diacritics. It reads every lemma.
func (x *Index) LemmasLike(text script.Text) ([]script.Text, error) {
	d, err := x.Dictionary(Lemma)
	if err != nil {
		return nil, err
	}
	x.foldOnce.Do(func() {
		x.folded = make([]uint32, d.Len())
		for code := range x.folded {
			x.folded[code] = uint32(hash(x.Text(d.Value(uint32(code))).Fold()))
		}
	})
	var like []script.Text
	want := text.Fold()
	wantHash := uint32(hash(want))
	for code, h := range x.folded {
		if h == wantHash && code > 0 {
			if lemma := x.Text(d.Value(uint32(code))); lemma.Fold() == want {
				like = append(like, lemma)
			}
		}
	}
	return like, nil
}

// Words returns the words with a code other than 0 in Form, Unsandhied, Lemma, UPOS or Relation.
func (x *Index) Words(c Column, code uint32) (*roaring.Bitmap, error) {
	terms, err := x.termsOfCode(c, code)
	if err != nil {
		return nil, err
	}
	return x.wordsOf(c, terms)
}

func (x *Index) termsOfCode(c Column, code uint32) ([]Term, error) {
	d, err := x.Dictionary(c)
	if err != nil {
		return nil, err
	}
	terms, err := x.terms(c, x.keyOf(c, d.Value(code)))
	return slices.DeleteFunc(terms, func(t Term) bool { return t.Code != code }), err
}

// Labelled returns the words with a label in the column UPOS or Relation.
func (x *Index) Labelled(c Column, label string) (*roaring.Bitmap, error) {
	terms, err := x.terms(c, clip(label))
	if err != nil {
		return nil, err
	}
	return x.wordsOf(c, terms)
}

func (x *Index) wordsOf(c Column, terms []Term) (*roaring.Bitmap, error) {
	all := roaring.New()
	for _, term := range terms {
		if len(term.gaps) == 0 {
			many, err := x.bitmap(wordsKey(c, int(term.Code)))
			if err != nil {
				return nil, err
			}
			all.Or(many)
		}
		word := 0
		for in := varint.NewReader(term.gaps); in.More(); {
			word += in.Int()
			all.Add(uint32(word))
		}
	}
	if !all.IsEmpty() && int(all.Maximum()) >= x.words {
		return nil, damaged(wordsKey(c, int(terms[0].Code)))
	}
	return all, nil
}

// Feature returns the words with a feature such as Case=Nom. Case=Acc,Nom has both of its values.
func (x *Index) Feature(feature string) (*roaring.Bitmap, error) {
	return x.bitmap(featureKey(clip(feature)))
}

// Features lists the features that occur, in byte order.
func (x *Index) Features() ([]string, error) {
	d, err := x.Dictionary(Feats)
	if err != nil {
		return nil, err
	}
	var all []string
	for code := range d.Len() {
		all = append(all, splitFeatures(d.Value(uint32(code)))...)
	}
	slices.Sort(all)
	return slices.Compact(all), nil
}

func splitFeatures(feats string) []string {
	var all []string
	for item := range strings.SplitSeq(feats, "|") {
		if name, values, ok := strings.Cut(item, "="); ok {
			for value := range strings.SplitSeq(values, ",") {
				all = append(all, clip(clip(name)+"="+value))
			}
		}
	}
	return all
}

// Trees returns the sentences in which some word has a head.
func (x *Index) Trees() (*roaring.Bitmap, error) { return x.bitmap([]byte(treesKey)) }

// Records returns the sentences that were made from a constituency tree, and have its record.
func (x *Index) Records() (*roaring.Bitmap, error) { return x.bitmap([]byte(recordsKey)) }

// bitmap reads a stored bitmap, which is empty when absent.
func (x *Index) bitmap(key []byte) (*roaring.Bitmap, error) {
	stored, err := x.getOptional(key)
	b := roaring.New()
	if err == nil && stored != nil && b.UnmarshalBinary(stored) != nil {
		err = damaged(key)
	}
	return b, err
}

// An Attestation is one analysis of one form, and how often the corpus has it.
type Attestation struct {
	Form, Lemma script.Text // the form is the Unsandhied one
	UPOS, Feats string
	Count       int
	// Sure leaves out each word whose form a program reconstructed, unless the text shows it so.
	Sure int
}

// Attested returns, commonest first, the forms of a Lemma or the analyses of an Unsandhied form.
func (x *Index) Attested(c Column, text script.Text) ([]Attestation, error) {
	terms, err := x.Terms(c, text)
	if err != nil {
		return nil, err
	}
	return x.attested(c, terms)
}

func (x *Index) attested(c Column, terms []Term) ([]Attestation, error) {
	if len(terms) == 0 {
		return nil, nil
	}
	d, err := x.load(Form, Lemma, UPOS, Feats)
	if err != nil {
		return nil, err
	}
	var all []Attestation
	for _, term := range terms {
		for in := varint.NewReader(term.attestations); in.More(); {
			form, lemma := uint32(in.Int()), term.Code
			if c != Lemma {
				form, lemma = lemma, form
			}
			all = append(all, Attestation{
				Form: x.Text(d[Form].Value(form)), Lemma: x.Text(d[Lemma].Value(lemma)),
				UPOS: d[UPOS].Value(uint32(in.Int())), Feats: d[Feats].Value(uint32(in.Int())),
				Count: in.Int(), Sure: in.Int(),
			})
		}
	}
	slices.SortStableFunc(all, func(a, b Attestation) int { return cmp.Compare(b.Count, a.Count) })
	return all, nil
}

// load returns the dictionaries of some columns, by column.
func (x *Index) load(wanted ...Column) (d [columns]*Dictionary, err error) {
	for _, c := range wanted {
		if d[c], err = x.Dictionary(c); err != nil {
			break
		}
	}
	return d, err
}
