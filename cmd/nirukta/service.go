package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"nirukta/internal/server/relay"
	"nirukta/internal/service"
)

const (
	// storeWait is how long a command waits for another to let go of the store.
	storeWait = 10 * time.Second
	// storeRetry is how often it looks, meanwhile, whether a server has come up.
	storeRetry = 250 * time.Millisecond
)

// withService calls use with the store open for reading. If a server holds the store, the whole
// command line is run again inside that server instead, so call this before any input or output.
func (a *app) withService(cmd *cobra.Command, use func(*service.Service) error) error {
	return a.open(cmd.Context(), service.Options{ReadOnly: true}, use)
}

// withWritableService is withService for a command that changes the store.
func (a *app) withWritableService(cmd *cobra.Command, use func(*service.Service) error) error {
	return a.open(cmd.Context(), service.Options{}, use)
}

func (a *app) open(ctx context.Context, options service.Options, use func(*service.Service) error) error {
	if a.served != nil {
		return use(a.served)
	}
	dir, err := a.dataDir()
	if err != nil {
		return err
	}
	options.Wait, options.Upgrading = storeRetry, a.noteUpgrade
	for deadline := time.Now().Add(storeWait); ; {
		if status, err := relay.Relay(ctx, dir, a.args, a.Terminal); !errors.Is(err, relay.ErrNoServer) {
			return cmp.Or(err, statusError(status))
		}
		svc, err := service.Open(dir, options)
		if err == nil {
			return errors.Join(use(svc), svc.Close())
		}
		if !errors.Is(err, service.ErrLocked) || time.Now().After(deadline) || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
	}
}

func (a *app) noteUpgrade(step string) { fmt.Fprintf(a.Err, "Upgrading the store, once: %s\n", step) }

// invoke runs another command line, with this one's store and schemes.
func (a *app) invoke(ctx context.Context, args ...string) error {
	shared := []string{"--data=" + a.data, "--from=" + a.from.String(), "--to=" + a.to.String()}
	return statusError((&app{Terminal: a.Terminal, served: a.served}).run(ctx, append(shared, args...)))
}

// dataDir returns the store's directory.
func (a *app) dataDir() (string, error) {
	if dir := cmp.Or(a.data, os.Getenv("NIRUKTA_DATA")); dir != "" {
		return dir, nil
	}
	dir, err := userDataDir()
	if err != nil {
		return "", fmt.Errorf("name the store's directory with --data, since there is no default: %w", err)
	}
	return filepath.Join(dir, "nirukta"), nil
}

func userDataDir() (string, error) {
	switch xdg := os.Getenv("XDG_DATA_HOME"); {
	case filepath.IsAbs(xdg):
		return xdg, nil
	case runtime.GOOS == "windows":
		return os.UserCacheDir() // %LocalAppData%, which does not roam
	case runtime.GOOS == "darwin":
		return os.UserConfigDir() // ~/Library/Application Support
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}
