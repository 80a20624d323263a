package importer

import (
	"io"
	"io/fs"
	"time"

	"nirukta/ingest"
)

// An Input is a file, folder or archive to import. It is the only way that an import reads anything.
type Input struct {
	// Name is a path that Files opens, or else what messages call Reader.
	Name   string
	Files  ingest.Opener
	Reader io.Reader // used when Files is nil
	Size   int64     // of Reader, if known
}

// Opener returns what opens the input under its name.
func (in Input) Opener() ingest.Opener {
	if in.Files != nil {
		return in.Files
	}
	return streamFile{in.Reader, in.Size}
}

// A streamFile presents a reader as a pipe that opens under any name.
type streamFile struct {
	io.Reader
	size int64
}

func (f streamFile) Open(string) (fs.File, error) { return f, nil }
func (f streamFile) Stat() (fs.FileInfo, error)   { return f, nil }
func (streamFile) Close() error                   { return nil }
func (streamFile) Name() string                   { return "" }
func (f streamFile) Size() int64                  { return f.size }
func (streamFile) Mode() fs.FileMode              { return fs.ModeNamedPipe }
func (streamFile) ModTime() time.Time             { return time.Time{} }
func (streamFile) IsDir() bool                    { return false }
func (streamFile) Sys() any                       { return nil }
