package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"nirukta/store/internal/badgerfile"
)

// The names of the files in the database's folder that are not numbered.
const (
	inventoryFile = "INVENTORY"
	manifestFile  = "MANIFEST"
)

// An inventory says what the store held when a change was last acknowledged. Its file is a CRC-32C
// in eight hexadecimal digits, a line end, and the JSON that it sums.
//
// A kill can leave the database ahead of its inventory, but never behind. So a table that the
// manifest no longer lists is ignored, and one that the inventory lacks is verified block by block.
type inventory struct {
	// Commits is the number of the last transaction; see commitsKey.
	Commits uint64 `json:"commits"`
	// ManifestFirst and ManifestLength show a manifest that has been cut; see [badgerfile.Manifest].
	ManifestFirst  uint32 `json:"manifestFirst"`
	ManifestLength int    `json:"manifestLength"`
	// Files has the tables, and the small files that never change, by name.
	Files map[string]fileRecord `json:"files"`
	// Sources and Edits repeat the catalogue, so that salvage does not hang on one block.
	Sources []sourceRecordCopy `json:"sources"`
	Edits   uint64             `json:"edits"`
	Ledger  *ledger            `json:"ledger"`
}

// A fileRecord describes a file. Of a value log, which the store leaves empty, it covers the header.
type fileRecord struct {
	Size int64  `json:"size"`
	CRC  uint32 `json:"crc"`
	// First and Last are the keys that bound a table.
	First []byte `json:"first,omitempty"`
	Last  []byte `json:"last,omitempty"`
}

type sourceRecordCopy struct {
	Name       string `json:"name"`
	Generation uint64 `json:"generation"`
	Info       []byte `json:"info"`
}

// readInventory returns nil for a store that has none, as in format 1.
func readInventory(dir string) (*inventory, error) {
	data, err := os.ReadFile(filepath.Join(dir, inventoryFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	sum, body, _ := bytes.Cut(data, []byte("\n"))
	var inv inventory
	if string(sum) != hexSum(body) || json.Unmarshal(body, &inv) != nil {
		return nil, fileDamage(inventoryFile, errWrongChecksum)
	}
	return &inv, nil
}

var errWrongChecksum = errors.New("it has the wrong checksum")

func hexSum(data []byte) string {
	return fmt.Sprintf("%08x", crc32.Checksum(data, badgerfile.Castagnoli))
}

// write replaces the inventory's file in one step.
func (inv *inventory) write(dir string) error {
	body, err := json.Marshal(inv)
	if err != nil {
		return err
	}
	path := filepath.Join(dir, inventoryFile)
	file, err := os.Create(path + ".new")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(file, "%s\n%s", hexSum(body), body)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}

// readManifest reads the manifest, and holds it against the inventory, which may be nil.
func readManifest(dir string, inv *inventory) (badgerfile.Manifest, error) {
	data, err := os.ReadFile(filepath.Join(dir, manifestFile))
	if errors.Is(err, fs.ErrNotExist) {
		return badgerfile.Manifest{}, fileDamage(manifestFile, errMissing)
	}
	if err != nil {
		return badgerfile.Manifest{}, err
	}
	m, err := badgerfile.ParseManifest(data)
	if err == nil && inv != nil && m.First == inv.ManifestFirst && m.Length < inv.ManifestLength {
		err = fmt.Errorf("only %d of its %d bytes can be read", m.Length, inv.ManifestLength)
	}
	if err != nil {
		return m, fileDamage(manifestFile, err)
	}
	return m, nil
}

var errMissing = errors.New("it is missing")

func isTable(name string) bool    { return strings.HasSuffix(name, ".sst") }
func isValueLog(name string) bool { return strings.HasSuffix(name, ".vlog") }

// isSmallFile reports whether a file is one of those that Badger needs, but that hold no data.
func isSmallFile(name string) bool {
	return name == "KEYREGISTRY" || name == "DISCARD" || isValueLog(name)
}

// sumFile returns the size and checksum of a file.
func sumFile(dir, name string) (fileRecord, error) {
	file, err := os.OpenInRoot(dir, name)
	if err != nil {
		return fileRecord{}, err
	}
	defer file.Close()
	content := io.Reader(struct{ io.Reader }{file}) // so that the copy uses the buffer
	if isValueLog(name) {
		content = io.LimitReader(file, badgerfile.LogHeader)
	}
	sum := crc32.New(badgerfile.Castagnoli)
	size, err := io.CopyBuffer(sum, content, make([]byte, 128<<10))
	return fileRecord{Size: size, CRC: sum.Sum32()}, err
}

// verify holds a file against its record.
func (want fileRecord) verify(dir, name string) error {
	got, err := sumFile(dir, name)
	switch {
	case errors.Is(err, fs.ErrNotExist) && isValueLog(name):
		return nil // Badger deletes the empty ones
	case errors.Is(err, fs.ErrNotExist):
		return fileDamage(name, errMissing)
	case errors.Is(err, fs.ErrPermission):
		return err
	case err != nil:
		return fileDamage(name, err)
	case got.Size != want.Size:
		return fileDamage(name, fmt.Errorf("it has %d bytes, and had %d", got.Size, want.Size))
	case got.CRC != want.CRC:
		return fileDamage(name, errWrongChecksum)
	}
	return nil
}

// verifySmallFiles verifies the files that hold no data. The inventory may be nil.
func (inv *inventory) verifySmallFiles(dir string) error {
	if inv == nil {
		return nil
	}
	for name, record := range inv.Files {
		if isTable(name) {
			continue
		}
		if err := record.verify(dir, name); err != nil {
			return err
		}
	}
	return nil
}
