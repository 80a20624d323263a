package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"runtime/debug"

	"github.com/spf13/cobra"

	"nirukta/internal/server"
	"nirukta/internal/server/relay"
	"nirukta/internal/server/web"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
	"nirukta/resolvers"
)

func init() { register(groupService, serveCommand) }

func serveCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the workbench and the GraphQL server",
		Long: `Serve the workbench at /, GraphQL at /graphql, health at /healthz and metrics at /metrics.

On loopback it needs no set-up. On any other address everyone may read, and a change
needs a token: see 'nirukta token'. Other commands go on working while it runs.`,
		Example: `  nirukta serve
  nirukta serve --addr 0.0.0.0:8420 --read-only
  nirukta serve --host sanskrit.example.org --log-format json`,
		Args: cobra.NoArgs,
	}
	var options server.Options
	addr := cmd.Flags().String("addr", "127.0.0.1:8420", "the `address` to listen on")
	cmd.Flags().BoolVar(&options.ReadOnly, "read-only", false, "refuse every change")
	cmd.Flags().StringSliceVar(&options.Hosts, "host", nil,
		"a `name` by which other machines reach the server, as through a proxy; a change then needs a token")
	logFormat := choiceFlag(cmd, "log-format", "text", "the form of the log", "text", "json")
	logLevel := choiceFlag(cmd, "log-level", "info", "the least that is logged; debug logs every request", "debug", "info", "warn", "error")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		options.Log = newLog(a.Err, *logFormat, *logLevel)
		return a.serve(cmd.Context(), *addr, options)
	}
	return cmd
}

func newLog(w io.Writer, format, level string) *slog.Logger {
	var least slog.Level
	_ = least.UnmarshalText([]byte(level)) // the flag allows only its names
	if format == "json" {
		return slog.New(slog.NewJSONHandler(w, &slog.HandlerOptions{Level: least}))
	}
	return slog.New(slog.NewTextHandler(w, &slog.HandlerOptions{Level: least}))
}

func (a *app) serve(ctx context.Context, addr string, options server.Options) (err error) {
	dir, err := a.dataDir()
	if err != nil {
		return err
	}
	if relay.IsServed(ctx, dir) {
		return fmt.Errorf("a server is already running on %s: use that one, or name another store with --data", dir)
	}
	listener, err := net.Listen("tcp", addr)
	if err != nil {
		return fmt.Errorf("%w: choose another address with --addr", err)
	}
	defer listener.Close()
	svc, err := service.Open(dir, service.Options{ReadOnly: options.ReadOnly, Wait: storeWait, Upgrading: a.noteUpgrade})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, svc.Close()) }()
	if !options.ReadOnly { // a read-only store is shared, so commands open it themselves
		stop, err := relay.Listen(ctx, dir, func(ctx context.Context, args []string, t relay.Terminal) int {
			return (&app{Terminal: t, served: svc}).runGuarded(ctx, args, options.Log)
		})
		if err != nil {
			return err
		}
		defer stop()
	}
	options.Tokens = access.TokensIn(dir)
	options.GraphQL = resolvers.NewHandler(svc, options.Log)
	options.Workbench = web.New(svc, options.Tokens, options.Log)
	options.Log.Info("serving", "url", "http://"+listener.Addr().String()+"/", "data", dir,
		"readOnly", options.ReadOnly, "tokenNeeded", options.IsPublic(listener.Addr()))
	return server.Serve(ctx, listener, options)
}

// runGuarded is run for a command inside the server, which a fault in the command must not end.
func (a *app) runGuarded(ctx context.Context, args []string, log *slog.Logger) (status int) {
	defer func() {
		if value := recover(); value != nil {
			log.Error("a command panicked", "args", args, "panic", value, "stack", string(debug.Stack()))
			fmt.Fprintln(a.Err, "nirukta: an internal error, which is in the server's log")
			status = 1
		}
	}()
	return a.run(ctx, args)
}
