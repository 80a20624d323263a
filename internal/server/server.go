// Package server is the HTTP side of the service: routes, access, limits, logs and metrics.
//
// A request passes in turn through observing (logs and metrics), the gate (who is asking, and from
// where), and the limits, before it reaches GraphQL or the workbench.
package server

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"time"

	"nirukta/internal/service/access"
)

const (
	headerTime   = 10 * time.Second
	idleTime     = 2 * time.Minute
	shutdownTime = 10 * time.Second
	maxHeader    = 256 << 10 // the reader keeps a text and its choices in the URL
)

// Options say what a server serves, and to whom.
type Options struct {
	GraphQL   http.Handler
	Workbench http.Handler
	Tokens    access.Tokens
	ReadOnly  bool
	// Hosts are the names by which other machines reach the server, as through a proxy. Naming one
	// makes the server public even on loopback.
	Hosts []string
	Log   *slog.Logger
}

// IsPublic reports whether other machines can reach a server at addr, so that writing needs a token.
func (o Options) IsPublic(addr net.Addr) bool {
	tcp, ok := addr.(*net.TCPAddr)
	return !ok || !tcp.IP.IsLoopback() || len(o.Hosts) > 0
}

// Handler returns the whole service as it is offered at addr.
func Handler(addr net.Addr, o Options) http.Handler {
	observer := newObserver(o.Log)
	limits := newLimiter()
	routes := http.NewServeMux()
	routes.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, "ok\n")
	})
	routes.Handle("GET /metrics", observer.metrics)
	routes.Handle("/graphql", limits.wrap(o.GraphQL))
	routes.Handle("/", limits.wrap(o.Workbench))
	return observer.wrap(newGate(o, o.IsPublic(addr)).wrap(routes))
}

// Serve answers on listener until ctx ends. It then lets the requests in hand finish, and after
// shutdownTime cancels those that have not.
func Serve(ctx context.Context, listener net.Listener, o Options) error {
	requests, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	server := &http.Server{
		Handler:           Handler(listener.Addr(), o),
		BaseContext:       func(net.Listener) context.Context { return requests },
		ReadHeaderTimeout: headerTime,
		IdleTimeout:       idleTime,
		MaxHeaderBytes:    maxHeader,
		ErrorLog:          slog.NewLogLogger(o.Log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	o.Log.Info("shutting down")
	defer time.AfterFunc(shutdownTime, cancel).Stop()
	deadline, stop := context.WithTimeout(context.Background(), 2*shutdownTime)
	defer stop()
	if err := server.Shutdown(deadline); err != nil {
		return errors.Join(err, server.Close())
	}
	return nil
}
