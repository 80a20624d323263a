package relay

import (
	"bufio"
	"io"
	"io/fs"
	"net/rpc"
	"slices"
	"time"
)

// borrow returns the server's side of a [Lender]'s terminal.
func borrow(client *rpc.Client, interactive bool) Terminal {
	stream := func(handle int) *borrowedFile { return &borrowedFile{client: client, handle: handle} }
	return Terminal{
		In: stream(handleIn), Out: stream(handleOut), Err: stream(handleErr),
		Interactive: interactive, Files: borrowedFiles{client},
	}
}

type borrowedFiles struct{ client *rpc.Client }

func (b borrowedFiles) Open(path string) (fs.File, error) {
	var reply Reply
	if err := b.client.Call("Lender.Open", Call{Path: path}, &reply); err != nil {
		return nil, err
	}
	if reply.NotExist {
		return nil, &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
	}
	return &borrowedFile{client: b.client, handle: reply.Handle, info: fileInfo{reply.Infos[0]}}, nil
}

func (b borrowedFiles) Write(path string, write func(io.Writer) error) error {
	var reply Reply
	if err := b.client.Call("Lender.Create", Call{Path: path}, &reply); err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(&borrowedFile{client: b.client, handle: reply.Handle}, chunk/4)
	err := write(buffered)
	if err == nil {
		err = buffered.Flush()
	}
	closeErr := b.client.Call("Lender.Close", Call{Handle: reply.Handle, Abort: err != nil}, &reply)
	if err != nil {
		return err
	}
	return closeErr
}

// A borrowedFile is a stream, file or folder of the client's.
type borrowedFile struct {
	client  *rpc.Client
	handle  int
	info    fileInfo
	unread  []byte
	entries []fs.DirEntry
	eof     bool
}

func (f *borrowedFile) call(method string, data []byte) (reply Reply, err error) {
	err = f.client.Call("Lender."+method, Call{Handle: f.handle, Data: data}, &reply)
	return reply, err
}

func (f *borrowedFile) Stat() (fs.FileInfo, error) { return f.info, nil }

func (f *borrowedFile) Close() error {
	_, err := f.call("Close", nil)
	return err
}

func (f *borrowedFile) Read(p []byte) (int, error) {
	if len(f.unread) == 0 && !f.eof {
		reply, err := f.call("Read", nil)
		if err != nil {
			return 0, err
		}
		f.unread, f.eof = reply.Data, reply.EOF
	}
	if len(f.unread) == 0 && f.eof {
		return 0, io.EOF
	}
	n := copy(p, f.unread)
	f.unread = f.unread[n:]
	return n, nil
}

func (f *borrowedFile) Write(p []byte) (n int, err error) {
	for part := range slices.Chunk(p, chunk) {
		if _, err := f.call("Write", part); err != nil {
			return n, err
		}
		n += len(part)
	}
	return n, nil
}

func (f *borrowedFile) ReadDir(n int) ([]fs.DirEntry, error) {
	if !f.eof {
		reply, err := f.call("ReadDir", nil)
		if err != nil {
			return nil, err
		}
		for _, info := range reply.Infos {
			f.entries = append(f.entries, fs.FileInfoToDirEntry(fileInfo{info}))
		}
		f.eof = true
	}
	if n > 0 && len(f.entries) == 0 {
		return nil, io.EOF
	}
	if n <= 0 || n > len(f.entries) {
		n = len(f.entries)
	}
	entries := f.entries[:n:n]
	f.entries = f.entries[n:]
	return entries, nil
}

type fileInfo struct{ Info }

func (i fileInfo) Name() string       { return i.FileName }
func (i fileInfo) Size() int64        { return i.FileSize }
func (i fileInfo) Mode() fs.FileMode  { return i.FileMode }
func (i fileInfo) ModTime() time.Time { return i.Modified }
func (i fileInfo) IsDir() bool        { return i.FileMode.IsDir() }
func (i fileInfo) Sys() any           { return nil }
