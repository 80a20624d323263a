package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/server/relay"
	"nirukta/internal/service"
)

// An app is one run of one command line.
type app struct {
	relay.Terminal
	args     []string
	data     string
	from, to script.Scheme
	started  bool
	served   *service.Service // the server's, when the command runs inside one
}

// stdinName is what messages call standard input.
const stdinName = "standard input"

// withInput calls read with the file that args names, or with standard input when args is empty or "-".
func (a *app) withInput(args []string, read func(name string, r io.Reader) error) error {
	if len(args) == 0 || args[0] == "-" {
		return read(stdinName, a.In)
	}
	file, err := a.Open(args[0])
	if err != nil {
		return err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder: name a file", args[0])
	}
	return read(args[0], file)
}

// print calls write with buffered standard output. An error in writing need not be checked there.
func (a *app) print(write func(w io.Writer) error) error {
	out := bufio.NewWriterSize(a.Out, 64<<10)
	if err := write(out); err != nil {
		_ = out.Flush() // the first error is the one to report
		return err
	}
	return out.Flush()
}

// report prints result as JSON when format is "json", and otherwise calls write.
func (a *app) report(format string, result any, write func(w io.Writer) error) error {
	if format == "json" {
		return a.print(func(w io.Writer) error { return script.WriteJSON(w, result, a.to, "  ") })
	}
	return a.print(write)
}

// show writes Sanskrit in the scheme of --to.
func (a *app) show(text script.Text) string { return text.In(a.to) }

func (a *app) warnf(format string, args ...any) {
	fmt.Fprintf(a.Err, "warning: "+format+"\n", args...)
}

func (a *app) warn(problem textio.Problem) { a.warnf("%v", problem) }

// schemeOf returns the scheme of --from, or else the one that text is likeliest in. It warns when
// another scheme would read text differently and is nearly as likely, unless text is read as IAST
// and shown as IAST, in which case the user sees just what they typed.
func (a *app) schemeOf(text string) script.Scheme {
	if a.from != script.Auto {
		return a.from
	}
	readings := script.Rivals(text)
	asTyped := readings[0].Scheme == script.IAST && (a.to == script.Auto || a.to == script.IAST) && text == strings.ToLower(text)
	if len(readings) > 1 && !asTyped {
		var others []string
		for _, r := range readings[1:] {
			others = append(others, fmt.Sprintf("%s (%s)", r.Scheme, firstDifference(r.Text, readings[0].Text)))
		}
		a.warnf("read as %s (%s); it could also be %s: choose with --from",
			readings[0].Scheme, firstDifference(readings[0].Text, readings[1].Text), strings.Join(others, " or "))
	}
	return readings[0].Scheme
}

// firstDifference returns the first word of text that other reads differently.
func firstDifference(text, other script.Text) string {
	words, others := strings.Fields(text.String()), strings.Fields(other.String())
	for i, word := range words {
		if i >= len(others) || word != others[i] {
			return word
		}
	}
	return ""
}

// peekScheme is schemeOf for a stream. It returns the stream again, from its start.
func (a *app) peekScheme(r io.Reader) (script.Scheme, io.Reader) {
	if a.from != script.Auto {
		return a.from, r
	}
	raw := bufio.NewReaderSize(r, 4*script.SampleSize)
	_, _ = raw.Peek(1) // take what one read gives, so as not to keep someone who is typing waiting
	head, _ := raw.Peek(raw.Buffered())
	sample, err := io.ReadAll(textio.NewReader(strings.NewReader(string(head))))
	if err != nil && len(sample) == 0 {
		sample = []byte(strings.ToValidUTF8(string(head), ""))
	}
	return a.schemeOf(string(sample)), raw
}
