// Package badgerfile reads the files of a Badger 4 database without opening it.
//
// Badger takes a block with a wrong checksum for the end of its table, a cut in the manifest or in a
// log for the trace of a crash, and ends the process on a damaged index. This package reports each
// as an error, and reads on past it, so that the store can verify its files and salvage them. It
// changes no file. It knows only what the store writes: Snappy blocks, no encryption, and no values
// in the value log. Numbers are big-endian unless marked.
//
//	table     block… index len(index):4 checksum len(checksum):4
//	block     Snappy of: entry… offset:4(little)… count:4 checksum len(checksum):4
//	entry     shared:2(little) unshared:2(little) key-suffix meta user-meta expiry:uvarint value
//	key       the store's key, then the complement of its version:8
//	manifest  "Bdgr" version:4, then for each change: length:4 crc:4 protobuf
//	log       key-id:8 nonce:12, then for each entry:
//	          meta user-meta len(key):uvarint len(value):uvarint expiry:uvarint key value crc:4
//
// Every function is linear in the size of its file.
package badgerfile

import (
	"encoding/binary"
	"hash/crc32"
)

// An Entry is one version of a key.
type Entry struct {
	Key      []byte
	Value    []byte
	Version  uint64
	UserMeta byte
	Deleted  bool
}

// The bits of an entry's meta byte.
const (
	deletedBit   = 1 << 0
	endOfTxnBit  = 1 << 7
	versionBytes = 8
)

// Castagnoli is the table of the checksum that Badger uses throughout.
var Castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Key strips the version from a key as Badger stores it.
func Key(versioned []byte) []byte { return versioned[:max(0, len(versioned)-versionBytes)] }

func newEntry(versioned, value []byte, meta, userMeta byte) Entry {
	key := Key(versioned)
	return Entry{
		Key:      key,
		Value:    value,
		Version:  ^binary.BigEndian.Uint64(versioned[len(key):]),
		UserMeta: userMeta,
		Deleted:  meta&deletedBit != 0,
	}
}
