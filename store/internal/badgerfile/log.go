package badgerfile

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
)

// LogHeader is the length of the header of a write-ahead log, and of a value log.
const LogHeader = 20

// maxSearch bounds the bytes that one log's damage can make ParseLog add up in vain.
const maxSearch = 1 << 30

// ParseLog returns the transactions of a write-ahead log: those that Badger would replay, and those
// that stand whole after the first that does not. The entries point into data.
func ParseLog(data []byte) (replayed, stranded [][]Entry) {
	var open []Entry
	damaged, whole, searched := false, true, 0
	used := len(bytes.TrimRight(data, "\x00")) // a log is made at its full size, of zeros
	for at := LogHeader; at < used && searched < maxSearch; {
		entry, meta, length, ok := parseLogEntry(data[at:])
		if !ok {
			damaged, whole, open = true, false, nil
			searched += length
			at++
			continue
		}
		at += length
		if meta&endOfTxnBit == 0 {
			open = append(open, entry)
			continue
		}
		switch {
		case !damaged:
			replayed = append(replayed, open)
		case whole:
			stranded = append(stranded, open)
		}
		open, whole = nil, true
	}
	return replayed, stranded
}

// parseLogEntry reads the entry with which data begins. Its length is how many bytes were added up.
func parseLogEntry(data []byte) (entry Entry, meta byte, length int, ok bool) {
	const inTxnBit = 1 << 6
	if len(data) < 2 || data[0]&(inTxnBit|endOfTxnBit) == 0 || data[1] > 1 {
		return Entry{}, 0, 0, false
	}
	at := 2
	var numbers [3]uint64 // the lengths of key and value, and the expiry
	for i := range numbers {
		number, n := binary.Uvarint(data[at:])
		if n <= 0 || number > maxBlock {
			return Entry{}, 0, 0, false
		}
		numbers[i] = number
		at += n
	}
	keyEnd := at + int(numbers[0])
	end := keyEnd + int(numbers[1])
	if numbers[0] <= versionBytes || numbers[2] != 0 || end+crc32.Size > len(data) {
		return Entry{}, 0, 0, false
	}
	ok = crc32.Checksum(data[:end], Castagnoli) == bigEndian.Uint32(data[end:])
	return newEntry(data[at:keyEnd], data[keyEnd:end], data[0], data[1]), data[0], end + crc32.Size, ok
}
