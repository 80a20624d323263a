package badgerfile

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/dgraph-io/badger/v4/pb"
	"google.golang.org/protobuf/proto"
)

// A Manifest says which tables make up the database. Badger appends to it, and now and then starts
// it afresh with one change that lists them all.
type Manifest struct {
	Tables map[uint64]int // the level of each, by id
	// First is the checksum of the first change, by which a fresh start is known.
	First uint32
	// Length is where the last whole change ends.
	Length int
}

// ParseManifest reads a manifest. A last change that is cut short is ignored, since a crash leaves one.
func ParseManifest(data []byte) (Manifest, error) {
	const header = "Bdgr\x00\x00\x00\x08"
	if !bytes.HasPrefix(data, []byte(header)) {
		return Manifest{}, errors.New("its header is wrong")
	}
	m := Manifest{Tables: map[uint64]int{}, Length: len(header)}
	for rest := data[m.Length:]; len(rest) >= 8; rest = data[m.Length:] {
		length, checksum := int64(bigEndian.Uint32(rest)), bigEndian.Uint32(rest[4:])
		if length > int64(len(rest)-8) {
			break
		}
		body := rest[8 : 8+length]
		var set pb.ManifestChangeSet
		if crc32.Checksum(body, Castagnoli) != checksum || proto.Unmarshal(body, &set) != nil {
			return m, fmt.Errorf("the change at byte %d %w", m.Length, errChecksum)
		}
		for _, change := range set.Changes {
			if change.Op == pb.ManifestChange_CREATE {
				m.Tables[change.Id] = int(change.Level)
			} else {
				delete(m.Tables, change.Id)
			}
		}
		if m.Length == len(header) {
			m.First = checksum
		}
		m.Length += 8 + len(body)
	}
	if m.Length == len(header) {
		return m, errors.New("it is cut short")
	}
	return m, nil
}
