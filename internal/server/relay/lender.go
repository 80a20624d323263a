package relay

import (
	"errors"
	"io"
	"io/fs"
	"sync"
	"time"
)

// The handles of the three streams. Files get the numbers after them.
const (
	handleIn = iota
	handleOut
	handleErr
)

// chunk is the most bytes that one call carries.
const chunk = 256 << 10

// A Command is what a client wants run.
type Command struct {
	Args        []string
	Interactive bool
}

// A Call is the argument of a [Lender]'s method.
type Call struct {
	Handle int
	Path   string
	Data   []byte
	Abort  bool
}

// A Reply is the result of a [Lender]'s method.
type Reply struct {
	Handle   int
	Data     []byte
	Infos    []Info
	EOF      bool
	NotExist bool
}

// Info is an [fs.FileInfo] that can be sent.
type Info struct {
	FileName string
	FileSize int64
	FileMode fs.FileMode
	Modified time.Time
}

func infoOf(i fs.FileInfo) Info { return Info{i.Name(), i.Size(), i.Mode(), i.ModTime()} }

// A Lender is the client's side of a relayed command: it serves a Terminal by net/rpc.
type Lender struct {
	command  Command
	terminal Terminal
	exit     chan int

	mu      sync.Mutex
	handles map[int]any // a stream, an fs.File or a *draft
	last    int
}

func newLender(command Command, t Terminal) *Lender {
	return &Lender{
		command: command, terminal: t, exit: make(chan int, 1), last: handleErr,
		handles: map[int]any{handleIn: t.In, handleOut: t.Out, handleErr: t.Err},
	}
}

func (l *Lender) add(open any) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.last++
	l.handles[l.last] = open
	return l.last
}

func handleAs[T any](l *Lender, handle int) (T, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	open, ok := l.handles[handle].(T)
	if !ok {
		return open, fs.ErrInvalid
	}
	return open, nil
}

// release closes what the command left open, and drops the files it had not finished.
func (l *Lender) release() {
	l.mu.Lock()
	last := l.last
	l.mu.Unlock()
	for handle := handleErr + 1; handle <= last; handle++ {
		_ = l.Close(Call{Handle: handle, Abort: true}, nil)
	}
}

// Command says what to run.
func (l *Lender) Command(_ int, command *Command) error {
	*command = l.command
	return nil
}

// Exit ends the command.
func (l *Lender) Exit(status int, _ *int) error {
	l.exit <- status
	return nil
}

// Open opens a file or folder for reading.
func (l *Lender) Open(call Call, reply *Reply) error {
	file, err := l.terminal.Open(call.Path)
	if reply.NotExist = errors.Is(err, fs.ErrNotExist); reply.NotExist {
		return nil
	} else if err != nil {
		return err
	}
	info, err := file.Stat()
	if err != nil {
		return errors.Join(err, file.Close())
	}
	reply.Handle, reply.Infos = l.add(file), []Info{infoOf(info)}
	return nil
}

// Read reads once from a stream or file.
func (l *Lender) Read(call Call, reply *Reply) error {
	reader, err := handleAs[io.Reader](l, call.Handle)
	if err != nil {
		return err
	}
	data := make([]byte, chunk)
	n, err := reader.Read(data)
	if reply.Data, reply.EOF = data[:n], errors.Is(err, io.EOF); reply.EOF {
		return nil
	}
	return err
}

// ReadDir lists a folder.
func (l *Lender) ReadDir(call Call, reply *Reply) error {
	dir, err := handleAs[fs.ReadDirFile](l, call.Handle)
	if err != nil {
		return err
	}
	entries, err := dir.ReadDir(-1)
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil {
			return err
		}
		reply.Infos = append(reply.Infos, infoOf(info))
	}
	return err
}

// A draft is a file that [Files.Write] is filling from a pipe.
type draft struct {
	*io.PipeWriter
	done chan error
}

// Create begins a file.
func (l *Lender) Create(call Call, reply *Reply) error {
	r, w := io.Pipe()
	d := &draft{w, make(chan error, 1)}
	go func() {
		err := l.terminal.Write(call.Path, func(file io.Writer) error {
			_, err := io.Copy(file, r)
			return err
		})
		r.CloseWithError(err)
		d.done <- err
	}()
	reply.Handle = l.add(d)
	return nil
}

// Write writes to a stream or file.
func (l *Lender) Write(call Call, _ *Reply) error {
	writer, err := handleAs[io.Writer](l, call.Handle)
	if err == nil {
		_, err = writer.Write(call.Data)
	}
	return err
}

// Close closes a file. One that was being written is put in its place, unless the call aborts it.
func (l *Lender) Close(call Call, _ *Reply) error {
	l.mu.Lock()
	open := l.handles[call.Handle]
	delete(l.handles, call.Handle)
	l.mu.Unlock()
	switch open := open.(type) {
	case *draft:
		if call.Abort {
			open.CloseWithError(io.ErrUnexpectedEOF)
		}
		_ = open.Close()
		return <-open.done
	case fs.File:
		return open.Close()
	}
	return nil
}
