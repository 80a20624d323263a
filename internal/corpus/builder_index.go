package corpus

import (
	"context"
	"maps"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	"golang.org/x/sync/errgroup"

	"nirukta/internal/base/varint"
)

const (
	termsInBucket = 24
	idsInBucket   = 256
	maxGaps       = 256 // a term with more words has a bitmap of its own
)

// groups is numbers gathered by a code that each has, in their own order.
type groups struct {
	starts  []uint32 // of each code's numbers in members
	members []uint32
}

// groupBy gathers the positions of codes, which are all below size. It is a counting sort.
func groupBy(codes []uint32, size int) groups {
	g := groups{starts: make([]uint32, size+2), members: make([]uint32, len(codes))}
	for _, code := range codes {
		g.starts[code+2]++
	}
	for i := 2; i < len(g.starts); i++ {
		g.starts[i] += g.starts[i-1]
	}
	for position, code := range codes {
		g.members[g.starts[code+1]] = uint32(position)
		g.starts[code+1]++
	}
	return g
}

func (g groups) of(code uint32) []uint32 { return g.members[g.starts[code]:g.starts[code+1]] }

func (b *Builder) group(c Column) groups {
	return groupBy(b.codes[c], len(b.interners[c.dictionary()].values))
}

func (b *Builder) writeIndexes(ctx context.Context) error {
	jobs, ctx := errgroup.WithContext(ctx)
	jobs.Go(func() error { return b.writeTerms(ctx, Form, Unsandhied) })
	jobs.Go(func() error { return b.writeTerms(ctx, Lemma, UPOS, Relation) })
	jobs.Go(func() error { return b.writeFeatures(ctx) })
	jobs.Go(func() error { return b.writeLexemes(ctx) })
	jobs.Go(b.writeSentenceIndexes)
	if err := jobs.Wait(); err != nil {
		return err
	}
	return b.w.Put([]byte(lengthsKey), b.lengths)
}

func (b *Builder) writeTerms(ctx context.Context, indexed ...Column) error {
	var keys []string
	for _, c := range indexed {
		if c.dictionary() == c {
			keys = make([]string, len(b.interners[c].values))
			for code, value := range b.interners[c].values {
				keys[code] = b.keyOf(c, value)
			}
		}
		if err := b.writeColumnTerms(ctx, c, keys); err != nil {
			return err
		}
	}
	return nil
}

func (b *Builder) writeColumnTerms(ctx context.Context, c Column, keys []string) error {
	words := b.group(c)
	b.buckets[c] = 1 + len(keys)/termsInBucket
	places := make([]uint32, len(keys))
	for code, key := range keys {
		places[code] = uint32(bucketOf(hash(key), b.buckets[c]))
	}
	buckets := groupBy(places, b.buckets[c])
	var bucket, part []byte
	for n := range b.buckets[c] {
		bucket = bucket[:0]
		for _, code := range buckets.of(uint32(n)) {
			mine := words.of(code)
			if code == 0 || len(mine) == 0 {
				continue
			}
			bucket = varint.Append(varint.AppendString(bucket, keys[code]), int(code), len(mine))
			if part = part[:0]; len(mine) <= maxGaps {
				part = appendGaps(part, mine)
			} else if err := b.putBitmap(wordsKey(c, int(code)), roaring.BitmapOf(mine...)); err != nil {
				return err
			}
			bucket = varint.AppendString(bucket, part)
			part = b.appendAttestations(part[:0], c, mine)
			bucket = varint.AppendString(bucket, part)
		}
		if err := b.put(bucketKey(c, n), slices.Clone(bucket)); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func appendGaps(out []byte, words []uint32) []byte {
	last := uint32(0)
	for _, word := range words {
		out, last = varint.Append(out, word-last), word
	}
	return out
}

// appendAttestations counts the different analyses among the words of one lemma or one form.
func (b *Builder) appendAttestations(out []byte, c Column, words []uint32) []byte {
	other := b.codes[Lemma]
	if c == Lemma {
		other = b.codes[Unsandhied]
	} else if c != Unsandhied {
		return out
	}
	type tally struct {
		analysis    [3]uint32
		count, sure uint32
	}
	tallies, seen := make([]tally, 0, 8), map[[3]uint32]int{}
	var room [64]tally
	for some := range slices.Chunk(words, len(room)) {
		// The words lie far apart, and in a loop of their own the waits for memory overlap.
		for i, word := range some {
			room[i].analysis = [3]uint32{other[word], b.codes[UPOS][word], b.codes[Feats][word]}
			room[i].sure = uint32(^b.doubtful[word/64] >> (word % 64) & 1)
		}
		for _, one := range room[:len(some)] {
			if one.analysis[0] == 0 {
				continue
			}
			i, ok := seen[one.analysis]
			if !ok {
				i, seen[one.analysis] = len(tallies), len(tallies)
				tallies = append(tallies, tally{analysis: one.analysis})
			}
			tallies[i].count++
			tallies[i].sure += one.sure
		}
	}
	for _, t := range tallies {
		out = varint.Append(out, t.analysis[0], t.analysis[1], t.analysis[2], t.count, t.sure)
	}
	return out
}

func (b *Builder) writeFeatures(ctx context.Context) error {
	byName := map[string]*roaring.Bitmap{}
	byCode := make([][]*roaring.Bitmap, len(b.interners[Feats].values))
	for code, feats := range b.interners[Feats].values {
		for _, feature := range splitFeatures(feats) {
			if byName[feature] == nil {
				byName[feature] = roaring.New()
			}
			byCode[code] = append(byCode[code], byName[feature])
		}
	}
	for word, code := range b.codes[Feats] {
		for _, bitmap := range byCode[code] {
			bitmap.AddInt(word)
		}
	}
	for _, feature := range slices.Sorted(maps.Keys(byName)) {
		if err := b.putBitmap(featureKey(feature), byName[feature]); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (b *Builder) writeSentenceIndexes() error {
	b.idBuckets = 1 + len(b.ids)/idsInBucket
	buckets := make([][]byte, b.idBuckets)
	for _, id := range b.ids {
		n := bucketOf(id.hash, b.idBuckets)
		buckets[n] = varint.Append(buckets[n], fingerprint(id.hash), id.sentence)
	}
	for n, bucket := range buckets {
		if err := b.put(idKey(n), bucket); err != nil {
			return err
		}
	}
	if err := b.putBitmap([]byte(treesKey), &b.trees); err != nil {
		return err
	}
	return b.putBitmap([]byte(recordsKey), &b.records)
}

func (b *Builder) putBitmap(key []byte, bitmap *roaring.Bitmap) error {
	if bitmap.IsEmpty() {
		return nil
	}
	bitmap.RunOptimize()
	stored, err := bitmap.ToBytes()
	if err != nil {
		return err
	}
	return b.put(key, stored)
}
