package corpus

import (
	"context"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/varint"
	"nirukta/internal/grammar/script"
)

// The LemmaId in a word's MISC tells homonyms apart. Its index repeats nothing that the index of
// lemmas has: a lexeme that has all the words of its lemma only points there.

const (
	lexemesKey      = "ck"
	lexemesInBucket = 64
)

func lexemeBucketKey(id int) []byte  { return numbered(id/lexemesInBucket, 'k') }
func lexemeWordsKey(code int) []byte { return numbered(code, 'v') }

// LemmaID returns the LemmaId in a word's MISC, or 0.
func LemmaID(misc string) int {
	for item := range strings.SplitSeq(misc, "|") {
		if value, ok := strings.CutPrefix(item, "LemmaId="); ok {
			id, err := strconv.ParseUint(value, 10, 31)
			if err != nil {
				return 0
			}
			return int(id)
		}
	}
	return 0
}

// A lexemeBuilder codes each pair of a LemmaId and a lemma, from 1.
type lexemeBuilder struct {
	codes  map[[2]uint32]uint32
	pairs  [][2]uint32
	column []uint32
}

func (l *lexemeBuilder) add(id int, lemma uint32) {
	pair := [2]uint32{uint32(id), lemma}
	code := l.codes[pair]
	if code == 0 && id != 0 {
		if l.codes == nil {
			l.codes = map[[2]uint32]uint32{}
		}
		l.pairs = append(l.pairs, pair)
		code = uint32(len(l.pairs))
		l.codes[pair] = code
	}
	l.column = append(l.column, code)
}

func (b *Builder) writeLexemes(ctx context.Context) error {
	l := &b.lexemes
	words := groupBy(l.column, len(l.pairs)+1)
	ofLemma := make([]int, len(b.interners[Lemma].values))
	for _, lemma := range b.codes[Lemma] {
		ofLemma[lemma]++
	}
	buckets := map[int][]byte{}
	for i, pair := range l.pairs {
		id, lemma, code := int(pair[0]), int(pair[1]), i+1
		mine := words.of(uint32(code))
		var gaps, attestations []byte
		switch {
		case len(mine) == ofLemma[lemma] && lemma != 0:
			code = 0
		case len(mine) <= maxGaps:
			gaps = appendGaps(nil, mine)
		default:
			if err := b.putBitmap(lexemeWordsKey(code), roaring.BitmapOf(mine...)); err != nil {
				return err
			}
		}
		if code != 0 {
			attestations = b.appendAttestations(nil, Lemma, mine)
		}
		bucket := varint.Append(buckets[id/lexemesInBucket], id, lemma, len(mine), code)
		buckets[id/lexemesInBucket] = varint.AppendString(varint.AppendString(bucket, gaps), attestations)
	}
	for _, n := range slices.Sorted(maps.Keys(buckets)) {
		if err := b.put(lexemeBucketKey(n*lexemesInBucket), buckets[n]); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return b.put([]byte(lexemesKey), varint.Append(nil, len(l.pairs)))
}

// A lexemeTerm is the words of one lemma that have one LemmaId. Its Code is the lemma's.
type lexemeTerm struct {
	Term
	own int // its own code, or 0 if it has all the words of the lemma
}

func (x *Index) lexemeTerms(id int) ([]lexemeTerm, error) {
	bucket, err := x.getOptional(lexemeBucketKey(id))
	var found []lexemeTerm
	in := varint.NewReader(bucket)
	for in.More() {
		matches := in.Int() == id
		t := lexemeTerm{Term: Term{Code: uint32(in.Int()), Count: in.Int()}, own: in.Int()}
		t.gaps, t.attestations = in.Bytes(), in.Bytes()
		if matches {
			found = append(found, t)
		}
	}
	if in.Err() != nil {
		return nil, damaged(lexemeBucketKey(id))
	}
	return found, err
}

// CountLexeme returns how many words have a LemmaId. It is 0 in a corpus that was imported before
// those were indexed.
func (x *Index) CountLexeme(id int) (total int, err error) {
	terms, err := x.lexemeTerms(id)
	for _, t := range terms {
		total += t.Count
	}
	return total, err
}

// Numbering says what a corpus knows of LemmaIds.
type Numbering int

// The kinds of numbering.
const (
	Unnumbered Numbering = iota // no word has one
	Unindexed                   // an earlier release imported them, and they have to be read
	Indexed
)

// Numbering reports whether the corpus tells homonyms apart.
func (x *Index) Numbering() (Numbering, error) {
	record, err := x.getOptional([]byte(lexemesKey))
	if record != nil && varint.NewReader(record).Int() > 0 {
		return Indexed, nil
	}
	if record != nil || err != nil {
		return Unnumbered, err
	}
	templates, err := x.Dictionary(misc)
	if err != nil {
		return Unnumbered, err
	}
	for code := range templates.Len() {
		if strings.Contains(templates.Value(uint32(code)), "LemmaId=") {
			return Unindexed, nil
		}
	}
	return Unnumbered, nil
}

// FindLexeme returns the words that CountLexeme counts.
func (x *Index) FindLexeme(id int) (*roaring.Bitmap, error) {
	terms, err := x.lexemeTerms(id)
	all := roaring.New()
	for _, t := range terms {
		words, err := x.lexemeWords(t)
		if err != nil {
			return nil, err
		}
		all.Or(words)
	}
	return all, err
}

func (x *Index) lexemeWords(t lexemeTerm) (*roaring.Bitmap, error) {
	switch {
	case t.own == 0:
		return x.Words(Lemma, t.Code)
	case len(t.gaps) == 0:
		return x.bitmap(lexemeWordsKey(t.own))
	}
	return x.wordsOf(Lemma, []Term{t.Term})
}

// KeepLexeme returns those of words that have a LemmaId, by reading the MISC of their blocks.
func (x *Index) KeepLexeme(words *roaring.Bitmap, id int) (*roaring.Bitmap, error) {
	c, err := x.Corpus()
	if err != nil {
		return nil, err
	}
	kept, r := roaring.New(), c.Reader()
	for it := words.Iterator(); it.HasNext(); {
		word := it.Next()
		n := c.SentenceOf(word)
		b, err := r.blockOf(n)
		if err == nil {
			err = b.loadMisc()
		}
		if err != nil {
			return nil, err
		}
		start, _ := b.span(n)
		i := start + int(word-c.Start(n))
		if LemmaID(b.miscs[b.miscsOffset[i]:b.miscsOffset[i+1]]) == id {
			kept.Add(word)
		}
	}
	return kept, nil
}

// LemmaOf returns the commonest lemma of the words with a LemmaId, or the zero Text.
func (x *Index) LemmaOf(id int) (script.Text, error) {
	terms, err := x.lexemeTerms(id)
	if len(terms) == 0 {
		return script.Text{}, err
	}
	d, err := x.Dictionary(Lemma)
	if err != nil {
		return script.Text{}, err
	}
	return x.Text(d.Value(slices.MaxFunc(terms, func(a, b lexemeTerm) int { return a.Count - b.Count }).Code)), nil
}

// AttestedLexeme is [Index.Attested] for the words with a LemmaId. It returns false for a corpus that
// has no index of those, in which only the lemma can be asked for.
func (x *Index) AttestedLexeme(id int) (all []Attestation, indexed bool, err error) {
	numbering, err := x.Numbering()
	if numbering != Indexed {
		return nil, false, err
	}
	lexemes, err := x.lexemeTerms(id)
	if err != nil {
		return nil, true, err
	}
	var terms []Term
	for _, t := range lexemes {
		if t.own != 0 {
			terms = append(terms, t.Term)
			continue
		}
		whole, err := x.termsOfCode(Lemma, t.Code)
		if err != nil {
			return nil, true, err
		}
		terms = append(terms, whole...)
	}
	all, err = x.attested(Lemma, terms)
	return all, true, err
}

// LemmaIDs returns the LemmaId of each word of sentence n, or 0. It costs much less than
// [Reader.Sentence], since it does not put MISC together.
func (r *Reader) LemmaIDs(n int) ([]int, error) {
	b, err := r.blockOf(n)
	if err == nil && b.lemmaIDs == nil {
		err = b.loadLemmaIDs()
	}
	if err != nil {
		return nil, err
	}
	start, end := b.span(n)
	return b.lemmaIDs[start:end:end], nil
}

func (b *Block) loadLemmaIDs() error {
	const mark, key = "\xff", "LemmaId=\xff" // with numberMark
	d, err := b.load(misc)
	if err != nil {
		return err
	}
	numbers, err := b.corpus.getOptional(numbersKey(b.n))
	if err != nil {
		return err
	}
	decoder := miscDecoder{numbers: varint.NewReader(numbers)}
	ids := make([]int, len(b.codes[misc]))
	for i, code := range b.codes[misc] {
		template, wanted := d[misc].Value(code), -1
		if at := strings.Index(template, key); at == 0 || at > 0 && template[at-1] == '|' {
			wanted = strings.Count(template[:at], mark)
		}
		for k := range strings.Count(template, mark) {
			if n := decoder.next(min(k, places-1)); k == wanted && n <= math.MaxInt32 {
				ids[i] = int(n)
			}
		}
	}
	if decoder.numbers.Err() != nil {
		return damaged(numbersKey(b.n))
	}
	b.lemmaIDs = ids
	return nil
}
