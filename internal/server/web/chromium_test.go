//go:build browser

package web

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"nirukta/internal/server"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
	"nirukta/resolvers"
)

const patience = 30 * time.Second // for one step, on a busy machine

// startChromium returns the context of a browser that ends with the test.
func startChromium(t *testing.T) context.Context {
	path, err := exec.LookPath(cmp.Or(os.Getenv("NIRUKTA_CHROMIUM"), "chromium"))
	if err != nil {
		t.Fatalf("%v: install Chromium, or name it in NIRUKTA_CHROMIUM", err)
	}
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(path), chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("window-size", "1280,900")}
	for flag := range strings.FieldsSeq("headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync disable-dev-shm-usage") {
		options = append(options, chromedp.Flag(flag, true))
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(release)
	browser, end := chromedp.NewContext(allocator)
	t.Cleanup(end)
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return browser
}

// A tab shows a server of its own. Its test fails on a console error or a request to anywhere else.
type tab struct {
	*testing.T
	ctx       context.Context
	dir, addr string
	stop      func()
}

func newTab(t *testing.T, browser context.Context) *tab {
	b := &tab{T: t, dir: t.TempDir(), addr: "127.0.0.1:0"}
	b.serve()
	t.Cleanup(func() { b.stop() })
	ctx, closeTab := chromedp.NewContext(browser, chromedp.WithNewBrowserContext())
	b.ctx = ctx
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	messages, requests, home := chromedp.Console(ctx), chromedp.Events(ctx, network.RequestWillBeSent), "http://"+b.addr+"/"
	var watchers sync.WaitGroup
	watchers.Go(func() {
		for m, err := range messages {
			if err != nil {
				return
			}
			refusal := strings.Contains(fmt.Sprint(m), "status of 400") // of bad input, which a test looks for on the page
			if m.IsException() || m.Type == "error" && !refusal {
				t.Errorf("the console has an error: %s", m)
			}
		}
	})
	seen := 0
	watchers.Go(func() {
		for sent, err := range requests {
			if err != nil {
				return
			}
			if seen++; !strings.HasPrefix(sent.Request.URL, home) && !strings.HasPrefix(sent.Request.URL, "data:") {
				t.Errorf("the page asked for %s", sent.Request.URL)
			}
		}
	})
	t.Cleanup(func() {
		closeTab()
		if watchers.Wait(); seen == 0 {
			t.Error("no request was seen, so none was checked")
		}
	})
	return b
}

// serve starts the whole server on the tab's store and address.
func (b *tab) serve() {
	listener, err := net.Listen("tcp", b.addr)
	if err != nil {
		b.Fatal(err)
	}
	b.addr = listener.Addr().String()
	svc, tokens := openService(b, b.dir, service.Options{}), access.TokensIn(b.dir)
	log := slog.New(slog.NewTextHandler(b.Output(), &slog.HandlerOptions{Level: slog.LevelError}))
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() {
		ended <- server.Serve(ctx, listener, server.Options{GraphQL: resolvers.NewHandler(svc, log), Workbench: New(svc, tokens, log), Tokens: tokens, Log: log})
	}()
	b.stop = func() {
		cancel()
		if err := errors.Join(<-ended, svc.Close()); err != nil {
			b.Error(err)
		}
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

// value evaluates JavaScript in which $1, $2 and so on stand for the arguments.
func (b *tab) value(script string, args ...any) (string, error) {
	for i, arg := range args {
		quoted, _ := json.Marshal(arg)
		script = strings.Replace(script, fmt.Sprintf("$%d", i+1), string(quoted), 1)
	}
	return chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+script+")"))
}

// until waits for a condition on a page that has loaded and is not busy. It outlasts a navigation.
func (b *tab) until(condition string, args ...any) {
	b.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		got, err := b.value(`document.readyState === "complete" && !document.documentElement.ariaBusy && Boolean(`+condition+`)`, args...)
		if got == "true" {
			return
		}
		if time.Now().After(deadline) {
			shown, _ := b.value(`location.href + "\n" + (document.querySelector("#panel") ?? document.querySelector("main")).innerText`)
			b.Fatalf("never %s with %q (%v)\n%.2000s", condition, args, err, shown)
		}
	}
}

func (b *tab) open(path string, pairs ...any) {
	b.Helper()
	b.do(chromedp.Navigate("http://" + b.addr + at(path, pairs...)))
}

// sees waits until an element that fits the selector has the text.
func (b *tab) sees(selector, text string) {
	b.Helper()
	b.until(`[...document.querySelectorAll($1)].some((e) => (e.value || e.textContent).includes($2))`, selector, text)
}

func (b *tab) text(selector string) string {
	b.Helper()
	b.until(`document.querySelector($1)`, selector)
	text, err := b.value(`[...document.querySelectorAll($1)].map((e) => e.textContent.trim()).join(" ")`, selector)
	if err != nil {
		b.Fatal(err)
	}
	return text
}

// click presses the mouse on the middle of an element, as a user would.
func (b *tab) click(selector string) {
	b.Helper()
	b.until(`document.querySelector($1)`, selector)
	place, err := b.value(`((e) => {
		e.scrollIntoView({ block: "center", inline: "center" });
		const box = e.getClientRects()[0];
		return [box.x + box.width / 2, box.y + box.height / 2].join(" ");
	})(document.querySelector($1))`, selector)
	var x, y float64
	if _, scanErr := fmt.Sscan(place, &x, &y); err != nil || scanErr != nil {
		b.Fatalf("cannot click %s: %v", selector, errors.Join(err, scanErr))
	}
	b.do(chromedp.MouseClickXY(x, y))
}

// press sends each letter with its key's press, as a keyboard does, so that a shortcut types nothing.
func (b *tab) press(keys string) {
	b.Helper()
	b.do(chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		for _, key := range keys {
			events := kb.Encode(key)
			if len(events) == 3 {
				events[0].Text, events[0].UnmodifiedText = events[1].Text, events[1].UnmodifiedText
				events = slices.Delete(events, 1, 2)
			}
			for _, event := range events {
				if _, err := cdp.Call(ctx, target, input.DispatchKeyEvent, *event); err != nil {
					return err
				}
			}
		}
		return nil
	}))
}

// fill types in the place of what a field holds.
func (b *tab) fill(selector, keys string) {
	b.Helper()
	b.until(`(document.querySelector($1).focus(), document.activeElement.select(), true)`, selector)
	b.press(keys)
}

// choose picks the option that has a text.
func (b *tab) choose(selector, text string) {
	b.Helper()
	b.until(`((s) => {
		s.selectedIndex = [...s.options].find((o) => o.text.includes($2)).index;
		return s.dispatchEvent(new Event("change", { bubbles: true }));
	})(document.querySelector($1))`, selector, text)
}

func (b *tab) back() {
	b.Helper()
	b.until(`(setTimeout(() => history.back()), true)`)
}

// attach gives a file chooser a file.
func (b *tab) attach(selector, name, content string) {
	b.Helper()
	b.until(`((input, files) => {
		files.items.add(new File([$3], $2));
		input.files = files.files;
		return input.dispatchEvent(new Event("change", { bubbles: true }));
	})(document.querySelector($1), new DataTransfer())`, selector, name, content)
}
