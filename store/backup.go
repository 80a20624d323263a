package store

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"

	"github.com/dgraph-io/badger/v4"
	"github.com/klauspost/compress/zstd"

	"nirukta/internal/base/kv"
)

// A backup is the line "nirukta backup 2", whose number is the store's format, and then one
// Zstandard stream of records. A record is a kind, and two strings that each follow their length as
// a uvarint:
//
//	S name description    a source begins
//	E edition             the edits begin; the second string is empty, and in format 1 both are
//	V key value           a value of the space that began last
//	Z                     the end; both strings are empty
//
// After Z comes the SHA-256 of all the records, and nothing more.
const (
	backupHeader = "nirukta backup %d\n"

	sourceRecord = 'S'
	editsRecord  = 'E'
	valueRecord  = 'V'
	endRecord    = 'Z'
)

// Backup writes all of the snapshot to w. The store can be changed meanwhile.
func (v *Snapshot) Backup(ctx context.Context, w io.Writer) error {
	if err := v.Check(ctx); err != nil { // lest a backup lack what has vanished
		return err
	}
	edition, err := v.store.readEdition(v.txn)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(w, backupHeader, format); err != nil {
		return err
	}
	packed, err := zstd.NewWriter(w, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1))
	if err != nil {
		return err
	}
	sum := sha256.New()
	out := bufio.NewWriterSize(io.MultiWriter(packed, sum), 1<<16)
	writeSpace := func(kind byte, name string, info []byte, data kv.Reader) error {
		_ = writeRecord(out, kind, []byte(name), info) // out keeps its error
		return data.Scan(nil, nil, func(key, value []byte) (bool, error) {
			return true, cmp.Or(writeRecord(out, valueRecord, key, value), ctx.Err())
		})
	}
	for _, source := range v.Sources {
		if err := writeSpace(sourceRecord, source.Name, source.Info, source.Data); err != nil {
			return err
		}
	}
	if err := cmp.Or(writeSpace(editsRecord, edition, nil, v.Edits), writeRecord(out, endRecord, nil, nil), out.Flush()); err != nil {
		return err
	}
	_, err = packed.Write(sum.Sum(nil))
	return cmp.Or(err, packed.Close())
}

func writeRecord(out *bufio.Writer, kind byte, first, second []byte) error {
	head := binary.AppendUvarint(append(out.AvailableBuffer(), kind), uint64(len(first)))
	_, _ = out.Write(binary.AppendUvarint(append(head, first...), uint64(len(second))))
	_, err := out.Write(second)
	return err
}

// Restore puts a backup in place of all the sources and edits of the store, in one step. It reads
// the backup through and verifies it before it writes anything. Last of all it calls allow, while
// edits are held back, and gives up if that returns an error. A backup of another edition is then upgraded.
func (s *Store) Restore(ctx context.Context, r io.Reader, allow func() error) error {
	if err := s.writable(); err != nil {
		return err
	}
	first, again, done, err := twice(r)
	if err != nil {
		return err
	}
	defer done()
	if err := readBackup(ctx, first, func(byte, []byte, []byte) error { return nil }); err != nil {
		return err
	}
	second, err := again()
	if err != nil {
		return err
	}
	var edition string
	err = s.runBatch(ctx, func(b *Batch) error {
		b.edits = b.newDraft(editSpace)
		var space kv.Writer = b.edits
		return readBackup(ctx, second, func(kind byte, first, second []byte) (err error) {
			switch kind {
			case sourceRecord:
				space, err = b.Source(string(first))
				b.Describe(string(first), second)
			case editsRecord:
				space, edition = b.edits, string(first)
			default:
				err = space.Put(first, second)
			}
			return err
		})
	}, func(txn *badger.Txn) error { return cmp.Or(allow(), txn.Set([]byte(editionKey), []byte(edition))) })
	if err != nil {
		return err
	}
	return s.upgradeFrom(edition)
}

// twice returns r, and a way to read it again after that, by a temporary copy if it cannot seek.
func twice(r io.Reader) (first io.Reader, again func() (io.Reader, error), done func(), err error) {
	rewind := func(r io.ReadSeeker, start int64) func() (io.Reader, error) {
		return func() (io.Reader, error) {
			_, err := r.Seek(start, io.SeekStart)
			return r, err
		}
	}
	if seeker, ok := r.(io.ReadSeeker); ok {
		if start, err := seeker.Seek(0, io.SeekCurrent); err == nil {
			return r, rewind(seeker, start), func() {}, nil
		}
	}
	copied, err := os.CreateTemp("", "nirukta-restore-*")
	if err != nil {
		return nil, nil, nil, err
	}
	return io.TeeReader(r, copied), rewind(copied, 0), func() {
		_ = copied.Close()
		_ = os.Remove(copied.Name())
	}, nil
}

// readBackup visits each record but the last, and then checks the sum.
func readBackup(ctx context.Context, r io.Reader, visit func(kind byte, first, second []byte) error) error {
	buffered := bufio.NewReader(r)
	line, err := buffered.ReadSlice('\n')
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return err
	}
	var version int
	if _, err := fmt.Sscanf(string(line), backupHeader, &version); err != nil || version < 1 {
		return errors.New("this is not a backup made by `nirukta backup`; nothing was changed")
	}
	if version > format {
		return fmt.Errorf("the backup was %w: its format is %d and this version reads format %d", ErrNewerFormat, version, format)
	}
	unpacked, err := zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(64<<20))
	if err != nil {
		return err
	}
	defer unpacked.Close()
	in := recordReader{bufio.NewReaderSize(unpacked, 1<<16), sha256.New()}
	for ctx.Err() == nil {
		kind, first, second, err := in.next()
		if err == nil && kind == endRecord {
			if err = in.checkSum(); err == nil {
				return nil
			}
		}
		if err != nil {
			return fmt.Errorf("the backup is damaged or cut short (%w); nothing was changed", err)
		}
		if err := visit(kind, first, second); err != nil {
			return err
		}
	}
	return ctx.Err()
}

type recordReader struct {
	*bufio.Reader
	sum hash.Hash
}

func (r recordReader) next() (kind byte, first, second []byte, err error) {
	if kind, err = r.ReadByte(); err != nil {
		return 0, nil, nil, err
	}
	if kind != sourceRecord && kind != editsRecord && kind != valueRecord && kind != endRecord {
		return 0, nil, nil, errors.New("a record of an unknown kind")
	}
	r.sum.Write([]byte{kind})
	if first, err = r.field(); err == nil {
		second, err = r.field()
	}
	return kind, first, second, err
}

func (r recordReader) field() ([]byte, error) {
	const maxField, trusted = 1<<31 - 1, 1 << 20
	size, err := binary.ReadUvarint(r)
	if err != nil || size > maxField {
		return nil, cmp.Or(err, errors.New("a record of an impossible length"))
	}
	field := make([]byte, 0, min(size, trusted))
	for uint64(len(field)) < size && err == nil { // it grows only as the bytes turn up
		start := len(field)
		field = append(field, make([]byte, min(size-uint64(start), trusted))...)
		_, err = io.ReadFull(r, field[start:])
	}
	r.sum.Write(binary.AppendUvarint(nil, size))
	r.sum.Write(field)
	return field, err
}

func (r recordReader) checkSum() error {
	stored, err := io.ReadAll(io.LimitReader(r, sha256.Size+1))
	if err == nil && !bytes.Equal(stored, r.sum.Sum(nil)) {
		err = errors.New("its checksum is wrong")
	}
	return err
}
