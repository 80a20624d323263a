package textio

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

const clean = "kṛṣṇaḥ 𑀓\n\nरामः वनं गच्छति\n"

func encode(t *testing.T, e encoding.Encoding, s string) string {
	t.Helper()
	out, err := e.NewEncoder().String(s)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for name, saved := range map[string]string{
		"clean":             clean,
		"BOM":               "\ufeff" + clean,
		"CRLF":              crlf,
		"CR":                strings.ReplaceAll(clean, "\n", "\r"),
		"NFD":               norm.NFD.String(clean),
		"UTF-16LE":          encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
		"UTF-16BE":          encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"UTF-16LE, no mark": encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
		"UTF-16BE, no mark": encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"UTF-32":            encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
	} {
		got, err := io.ReadAll(iotest.OneByteReader(NewReader(strings.NewReader(saved))))
		if string(got) != clean || err != nil {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
}

func TestFaultsNameTheirPlace(t *testing.T) {
	wide := encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "a\nbc")
	for want, r := range map[string]io.Reader{
		"f.txt:2:3: byte 0xE9 is not UTF-8":       strings.NewReader("a\nāb\xe9\n"),
		"f.txt:1:5: a zero byte":                  strings.NewReader("\x7fELF\x00\x00\x00\x00"),
		"f.txt:2: the UTF-16 or UTF-32 text":      strings.NewReader(wide[:len(wide)-1]),
		"f.txt:1: over the limit on line length":  strings.NewReader(strings.Repeat("a", MaxLine+1)),
		"f.txt:2: cannot read on: unexpected EOF": io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(io.ErrUnexpectedEOF)),
		"over the limit on the size of f.txt":     strings.NewReader(strings.Repeat("a\n", 51)),
	} {
		if _, err := ReadAll("f.txt", r, 100); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCSVKeepsTextAsText(t *testing.T) {
	var out bytes.Buffer
	rows := NewCSV(&out)
	rows.Write("=1+1", " @x", "-tva", "-0.5", "a,b", "")
	if want := "'=1+1,' @x,'-tva,-0.5,\"a,b\",\n"; rows.Flush() != nil || out.String() != want {
		t.Errorf("got %q", &out)
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{clean, "\xff\xfea\x00\r\x00", "a\r\n\xe1"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := io.ReadAll(NewReader(bytes.NewReader(data)))
		if problem := new(*Problem); err != nil && !errors.As(err, problem) {
			t.Errorf("an error with no place: %v", err)
		}
		if !utf8.Valid(got) || bytes.ContainsAny(got, "\r\x00") {
			t.Errorf("%q is read as %q", data, got)
		}
	})
}
