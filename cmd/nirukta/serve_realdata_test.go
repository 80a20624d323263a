//go:build realdata && linux

package main

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/script"
)

// realStore returns a store that has Monier-Williams and the corpus.
func realStore(b *testing.B) string {
	dir := cmp.Or(os.Getenv("NIRUKTA_REAL_STORE"), b.TempDir())
	listed, _ := exec.Command("nirukta", "--data", dir, "sources", "--format", "json").Output()
	for name, file := range map[string]string{"mw": "dictionaries/mw.txt.zst", "train": "dcs/train.tar.zst"} {
		if bytes.Contains(listed, []byte(strconv.Quote(name))) {
			continue
		}
		if out, err := exec.Command("nirukta", "--data", dir, "import", realdata.Path(b, file)).CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, out)
		}
	}
	return dir
}

type runningServer struct {
	*exec.Cmd
	url    string
	client *http.Client
}

func startServer(b *testing.B, dir string) runningServer {
	cmd := exec.Command("nirukta", "--data", dir, "serve", "--addr", "127.0.0.1:0", "--log-format", "json")
	log, err := cmd.StderrPipe()
	if err = cmp.Or(err, cmd.Start()); err != nil {
		b.Fatal(err)
	}
	var first struct{ URL string }
	line, _ := bufio.NewReader(log).ReadBytes('\n')
	if err := json.Unmarshal(line, &first); err != nil {
		b.Fatalf("the server said %s", line)
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()
	return runningServer{cmd, first.URL, &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: loadClients}, Timeout: 10 * time.Second}}
}

func (s runningServer) stop() {
	s.client.CloseIdleConnections()
	_ = s.Process.Signal(os.Interrupt)
	_ = s.Wait()
}

func (s runningServer) ask(query, word string) ([]byte, error) {
	body, _ := json.Marshal(map[string]any{"query": query, "variables": map[string]string{"word": word}})
	response, err := s.client.Post(s.url+"graphql", "application/json", bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err == nil && !bytes.HasPrefix(answer, []byte(`{"data":`)) {
		err = fmt.Errorf("%s: %s", word, answer)
	}
	return answer, err
}

// residentMB counts mapped files too.
func (s runningServer) residentMB() float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.Process.Pid))
	kB, _ := strconv.ParseFloat(string(regexp.MustCompile(`VmRSS:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	return kB * 1024 / 1e6
}

const ancestryQuery = `query($word: String!) { lexemes(word: $word) { id stem ancestors { lexeme { stem } depth evidence } roots { stem } } }`

// BenchmarkServeReady times a new process up to its first answer.
func BenchmarkServeReady(b *testing.B) {
	dir := realStore(b)
	for b.Loop() {
		s := startServer(b, dir)
		_, err := s.ask(ancestryQuery, "gamana")
		b.StopTimer()
		b.ReportMetric(s.residentMB(), "resident-MB")
		if s.stop(); err != nil {
			b.Fatal(err)
		}
		b.StartTimer()
	}
}

const (
	loadRate    = 3000 // requests a second
	loadTime    = time.Minute
	loadClients = 64
)

// BenchmarkServeLoad looks up heads from all over Monier-Williams at a fixed rate. A request's time
// runs from when it was due, so a server that falls behind cannot hide it.
func BenchmarkServeLoad(b *testing.B) {
	var words []string
	head := regexp.MustCompile(`<k1>([a-zA-Z]+)<`)
	for lines := bufio.NewScanner(realdata.Open(b, "dictionaries/mw.txt.zst")); lines.Scan(); {
		if found := head.FindSubmatch(lines.Bytes()); found != nil {
			words = append(words, script.FromSLP1(string(found[1])).String())
		}
	}
	s := startServer(b, realStore(b))
	defer s.stop()
	if _, err := s.ask(ancestryQuery, "gamana"); err != nil {
		b.Fatal(err)
	}
	times := make([]time.Duration, loadRate*int(loadTime/time.Second))
	var failed atomic.Int64
	for b.Loop() {
		var clients sync.WaitGroup
		start := time.Now()
		for client := range loadClients {
			clients.Go(func() {
				for i := client; i < len(times) && time.Since(start) < 2*loadTime; i += loadClients {
					due := start.Add(time.Duration(i) * time.Second / loadRate)
					time.Sleep(time.Until(due))
					if _, err := s.ask(ancestryQuery, words[i*7919%len(words)]); err != nil && failed.Add(1) == 1 {
						b.Error(err)
					}
					times[i] = time.Since(due)
				}
			})
		}
		clients.Wait()
		b.ReportMetric(float64(len(times))/time.Since(start).Seconds(), "requests/s")
	}
	if slices.Sort(times); times[0] == 0 {
		b.Fatal("the server did not finish in twice the time")
	}
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "p50-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
	b.ReportMetric(float64(failed.Load()), "errors")
	b.ReportMetric(s.residentMB(), "resident-MB")
}
