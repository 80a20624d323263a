package badgerfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"github.com/dgraph-io/badger/v4/pb"
	"github.com/klauspost/compress/s2"
	"google.golang.org/protobuf/proto"
)

// maxBlock bounds what a damaged length can make a reader allocate. A block ends with the first
// entry that takes it past 4 kB, and no value has more than 1 MB.
const maxBlock = 2 << 20

var (
	bigEndian   = binary.BigEndian
	errChecksum = errors.New("has the wrong checksum")
)

// matches reports whether data has the checksum that a protobuf message gives.
func matches(data, checksum []byte) bool {
	var want pb.Checksum
	if proto.Unmarshal(checksum, &want) != nil || want.Algo != pb.Checksum_CRC32C {
		return false
	}
	return want.Sum == uint64(crc32.Checksum(data, Castagnoli))
}

// A BlockReader reads one block after another into buffers that it keeps. Its zero value is ready.
type BlockReader struct {
	packed, unpacked []byte
	verified         []byte // the entries, offsets and count of the last block
}

// Read reads and verifies a block.
func (r *BlockReader) Read(table io.ReaderAt, b Block) error {
	r.packed = slices.Grow(r.packed[:0], int(b.Length))[:b.Length]
	if _, err := table.ReadAt(r.packed, b.Offset); err != nil {
		return fmt.Errorf("the block at byte %d cannot be read: %w", b.Offset, err)
	}
	if err := r.unpack(r.packed); err != nil {
		return fmt.Errorf("the block at byte %d %w", b.Offset, err)
	}
	return nil
}

// ReadNext reads and verifies the block with which data begins, and returns its length. It serves
// where the index is lost.
func (r *BlockReader) ReadNext(data []byte) (int, error) {
	length := snappyLength(data)
	if length == 0 {
		return 0, errChecksum
	}
	return length, r.unpack(data[:length])
}

func (r *BlockReader) unpack(packed []byte) error {
	size, err := s2.DecodedLen(packed)
	if err != nil || size < 8 || size > maxBlock {
		return errChecksum
	}
	r.unpacked, err = s2.Decode(slices.Grow(r.unpacked[:0], size)[:size], packed)
	if err != nil {
		return errChecksum
	}
	end := int64(size-4) - int64(bigEndian.Uint32(r.unpacked[size-4:]))
	if end < 4 || !matches(r.unpacked[:end], r.unpacked[end:size-4]) {
		return errChecksum
	}
	r.verified = r.unpacked[:end]
	return nil
}

// Entries returns a copy of the entries of the block that was last read without an error.
func (r *BlockReader) Entries() []Entry {
	data := slices.Clone(r.verified)
	count := int(bigEndian.Uint32(data[len(data)-4:]))
	offsets := data[len(data)-4-4*count:]
	data = data[:len(data)-len(offsets)]
	entries := make([]Entry, count)
	var firstKey []byte
	for i := count - 1; i >= 0; i-- {
		start := binary.LittleEndian.Uint32(offsets[4*i:])
		if firstKey == nil {
			firstKey = data[4 : 4+int(binary.LittleEndian.Uint16(data[2:]))]
		}
		entry := data[start:]
		data = data[:start]
		shared := int(binary.LittleEndian.Uint16(entry))
		keyEnd := 4 + int(binary.LittleEndian.Uint16(entry[2:]))
		key := slices.Concat(firstKey[:shared], entry[4:keyEnd])
		_, expiry := binary.Uvarint(entry[keyEnd+2:])
		entries[i] = newEntry(key, entry[keyEnd+2+expiry:], entry[keyEnd], entry[keyEnd+1])
	}
	return entries
}

// snappyLength returns the length of the Snappy block with which data begins, or 0 if there is none.
// A block gives only its unpacked size, so the elements are walked until they add up to that.
func snappyLength(data []byte) int {
	size, at := binary.Uvarint(data)
	if at <= 0 || size > maxBlock {
		return 0
	}
	for left := int(size); left > 0; {
		if at >= len(data) {
			return 0
		}
		kind, length := data[at]&3, int(data[at]>>2)
		at++
		switch kind {
		case 0: // a literal; a length over 59 counts the bytes that hold the real one
			if extra := length - 59; extra > 0 {
				var word [4]byte
				copy(word[:extra], data[at:])
				length = int(min(binary.LittleEndian.Uint32(word[:]), maxBlock))
				at += extra
			}
			at += length + 1
		case 1: // a copy with an offset of one byte
			length = length&7 + 3
			at++
		case 2:
			at += 2
		default:
			at += 4
		}
		left -= length + 1
	}
	if at > len(data) {
		return 0
	}
	return at
}
