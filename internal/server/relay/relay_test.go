package relay

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func listen(t *testing.T, run Runner) string {
	t.Helper()
	dir := t.TempDir()
	stop, err := Listen(t.Context(), dir, run)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(stop)
	return dir
}

func TestRelayLendsStreamsAndFiles(t *testing.T) {
	work := t.TempDir()
	long := strings.Repeat("rāma ", chunk)
	dir := listen(t, func(_ context.Context, args []string, term Terminal) int {
		path := filepath.Join(args[0], "new", "copy.txt")
		err := term.Write(path, func(w io.Writer) error {
			_, err := io.Copy(w, term.In)
			return err
		})
		failed := term.Write(path, func(w io.Writer) error {
			fmt.Fprint(w, long[:chunk])
			return errors.New("half done")
		})
		_, absent := term.Open(filepath.Join(args[0], "absent"))
		folder, _ := term.Open(filepath.Dir(path))
		entries, _ := folder.(fs.ReadDirFile).ReadDir(-1)
		fmt.Fprint(term.Err, err, failed, errors.Is(absent, fs.ErrNotExist), entries)
		file, _ := term.Open(path)
		_, _ = io.Copy(term.Out, file)
		return 3
	})
	var out, errOut bytes.Buffer
	status, err := Relay(t.Context(), dir, []string{work},
		Terminal{In: strings.NewReader(long), Out: &out, Err: &errOut, Files: localFiles{}})
	if status != 3 || err != nil || out.String() != long {
		t.Errorf("status %d, %v, %d bytes of %d", status, err, out.Len(), len(long))
	}
	if want := "<nil> half done true [- copy.txt]"; errOut.String() != want {
		t.Errorf("got %q, want %q", &errOut, want)
	}
}

func TestAClientThatLeavesCancelsItsCommand(t *testing.T) {
	ctx, leave := context.WithCancel(t.Context())
	cancelled := make(chan struct{})
	dir := listen(t, func(ctx context.Context, _ []string, _ Terminal) int {
		leave()
		<-ctx.Done()
		close(cancelled)
		return 0
	})
	if _, err := Relay(ctx, dir, nil, Terminal{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	<-cancelled
}

func TestBothSidesNeedTheSecrets(t *testing.T) {
	dir := listen(t, func(context.Context, []string, Terminal) int { return 0 })
	data, err := os.ReadFile(filepath.Join(dir, endpointFile))
	if err != nil {
		t.Fatal(err)
	}
	var e endpoint
	if err := json.Unmarshal(data, &e); err != nil {
		t.Fatal(err)
	}
	for _, secret := range []string{e.ClientSecret, e.ServerSecret} {
		other := t.TempDir()
		wrong := strings.Replace(string(data), secret, strings.Repeat("x", len(secret)), 1)
		if err := os.WriteFile(filepath.Join(other, endpointFile), []byte(wrong), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Relay(t.Context(), other, nil, Terminal{}); !errors.Is(err, ErrNoServer) {
			t.Errorf("got %v", err)
		}
	}
}
