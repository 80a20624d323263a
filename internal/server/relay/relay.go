package relay

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/rpc"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// The protocol. A server writes an endpoint to a file in the data directory that only its owner
// can read. A client dials it and sends the client's secret; the server answers with the server's,
// so neither trusts a stranger on that port. From then on the server calls the client, by net/rpc:
// first Command, then the methods that read and write, and last Exit.
const (
	endpointFile  = "server.json"
	handshakeTime = 5 * time.Second
	maxCommands   = 64 // running in a server at once; further ones wait
)

type endpoint struct {
	Port         int    `json:"port"`
	ClientSecret string `json:"clientSecret"`
	ServerSecret string `json:"serverSecret"`
}

var loopback = net.IPv4(127, 0, 0, 1)

// ErrNoServer says that no server holds the data directory.
var ErrNoServer = errors.New("no server is running on this data directory")

// A Runner runs a command line on a terminal and returns its exit status.
type Runner func(ctx context.Context, args []string, t Terminal) int

// Listen runs the commands that [Relay] sends for a data directory, until stop is called or ctx
// ends. Stop cancels those still running and waits for them.
func Listen(ctx context.Context, dir string, run Runner) (stop func(), err error) {
	listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: loopback})
	if err != nil {
		return nil, err
	}
	e := endpoint{listener.Addr().(*net.TCPAddr).Port, rand.Text(), rand.Text()}
	path := filepath.Join(dir, endpointFile)
	data, _ := json.Marshal(e) // plain fields cannot fail
	_ = os.Remove(path)        // a killed server's, whose mode is not known
	if err := os.WriteFile(path, data, 0o600); err != nil {
		return nil, errors.Join(err, listener.Close())
	}
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() {
		slots := make(chan struct{}, maxCommands)
		for {
			slots <- struct{}{}
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			running.Go(func() {
				e.serve(ctx, conn, run)
				<-slots
			})
		}
	})
	return func() {
		_ = os.Remove(path)
		_ = listener.Close()
		cancel()
		running.Wait()
	}, nil
}

func (e endpoint) serve(ctx context.Context, conn net.Conn, run Runner) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	if !expect(conn, e.ClientSecret) {
		return
	}
	if _, err := io.WriteString(conn, e.ServerSecret); err != nil {
		return
	}
	client := rpc.NewClient(watched{conn, cancel})
	var command Command
	if client.Call("Lender.Command", 0, &command) != nil {
		return
	}
	status := run(ctx, command.Args, borrow(client, command.Interactive))
	_ = client.Call("Lender.Exit", status, new(int)) // the client hangs up on it
}

// expect reports whether the other side soon sends secret.
func expect(conn net.Conn, secret string) bool {
	got := make([]byte, len(secret))
	_ = conn.SetReadDeadline(time.Now().Add(handshakeTime))
	_, err := io.ReadFull(conn, got)
	_ = conn.SetReadDeadline(time.Time{})
	return err == nil && secret != "" && subtle.ConstantTimeCompare(got, []byte(secret)) == 1
}

// watched calls gone when the other side of a connection goes away.
type watched struct {
	net.Conn
	gone func()
}

func (w watched) Read(p []byte) (int, error) {
	n, err := w.Conn.Read(p)
	if err != nil {
		w.gone()
	}
	return n, err
}

// Relay has the server that holds a data directory run a command line on t, and returns its exit
// status. With [ErrNoServer], nothing has been read or written.
func Relay(ctx context.Context, dir string, args []string, t Terminal) (int, error) {
	conn, err := dial(ctx, dir)
	if err != nil {
		return 0, err
	}
	defer conn.Close()
	lender := newLender(Command{args, t.Interactive}, t)
	defer lender.release()
	calls := rpc.NewServer()
	if err := calls.Register(lender); err != nil {
		return 0, err
	}
	gone := make(chan struct{})
	go calls.ServeConn(watched{conn, sync.OnceFunc(func() { close(gone) })})
	select {
	case status := <-lender.exit:
		return status, nil
	case <-ctx.Done():
		return 0, ctx.Err()
	case <-gone:
		return 0, fmt.Errorf("the server on %s stopped before the command ended: run it again", dir)
	}
}

func dial(ctx context.Context, dir string) (net.Conn, error) {
	var e endpoint
	if data, err := os.ReadFile(filepath.Join(dir, endpointFile)); err != nil || json.Unmarshal(data, &e) != nil {
		return nil, ErrNoServer
	}
	dialer := net.Dialer{Timeout: handshakeTime}
	conn, err := dialer.DialContext(ctx, "tcp4", (&net.TCPAddr{IP: loopback, Port: e.Port}).String())
	if err != nil {
		return nil, ErrNoServer
	}
	if _, err := io.WriteString(conn, e.ClientSecret); err != nil || !expect(conn, e.ServerSecret) {
		_ = conn.Close()
		return nil, ErrNoServer
	}
	return conn, nil
}

// IsServed reports whether a server holds a data directory.
func IsServed(ctx context.Context, dir string) bool {
	conn, err := dial(ctx, dir)
	return err == nil && conn.Close() == nil
}
