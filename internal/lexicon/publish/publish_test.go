package publish_test

import (
	"archive/zip"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/publish"
)

// hostile has the signs of every medium, escaped for the dictionary format.
const hostile = `\<script\>&"\\input\{x\}%$#\_^~`

const sample = `gati
  variant: gatī
  primary: √gam @gam + -ti; doubt: perhaps ` + hostile + `
  from: aśva
  note: *` + hostile + `*
  f.; position: ` + hostile + `
    - going [RV 1.2.3 | gatim]; _ifc. | ` + hostile + `_ like {√gam} or {haya}
    - phil. | Gati | ` + hostile + ` <a\<b>
  idiom: parā gatiḥ | the highest goal
  see: √gam
  cognate: ` + hostile + ` | básis | a step
√gam
  verb 1P
    - to go
  preverbs: anu, upa-sam
aja 2
  adj.; feminine: ajā
`

type entries []*lexicon.Entry

func (all entries) Each(_ context.Context, visit func(*lexicon.Entry) error) error {
	for _, e := range all {
		if err := visit(e); err != nil {
			return err
		}
	}
	return nil
}

func (all entries) Entry(key lexicon.Key) (*lexicon.Entry, error) {
	return all[slices.IndexFunc(all, func(e *lexicon.Entry) bool { return e.Key == key })], nil
}

func (all entries) Bind(ref lexicon.Ref) (lexicon.Key, bool) {
	if i := slices.IndexFunc(all, func(e *lexicon.Entry) bool { return e.Head == ref.Head }); i >= 0 {
		return all[i].Key, true
	}
	return "", false
}

type format func(context.Context, io.Writer, publish.Dictionary) error

func dictionary(t *testing.T, text string, scheme script.Scheme) publish.Dictionary {
	t.Helper()
	var all entries
	err := dictfile.NewReader("sample", strings.NewReader(text), script.IAST).Read(t.Context(), func(e *lexicon.Entry) error {
		e.Key, all = lexicon.NewKey(e.Head, e.Homonym, 1), append(all, e)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return publish.Dictionary{Front: publish.Front{Title: "<script> & {", Credit: `<script>\end{document}`}, Entries: all, Scheme: scheme}
}

func written(t *testing.T, write format, text string, scheme script.Scheme) string {
	t.Helper()
	var out strings.Builder
	if err := write(t.Context(), &out, dictionary(t, text, scheme)); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s is not in\n%s", part, text)
		}
	}
}

func TestJSONLines(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(written(t, publish.JSONLines, sample, script.IAST)), "\n")
	var first lexicon.Entry
	if err := json.Unmarshal([]byte(lines[0]), &first); err != nil || len(lines) != 3 {
		t.Fatal(len(lines), err)
	}
	want, _ := dictionary(t, sample, script.IAST).Entry("gati")
	if got, want := dictfile.FormatEntry(&first, script.IAST, nil), dictfile.FormatEntry(want, script.IAST, nil); got != want {
		t.Errorf("read back as\n%s\nwant\n%s", got, want)
	}
}

func TestTEIIsWellFormedAndLinked(t *testing.T) {
	text := written(t, publish.TEI, sample, script.Devanagari)
	ids, targets := map[string]bool{}, []string{}
	for d := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		element, _ := token.(xml.StartElement)
		for _, a := range element.Attr {
			if a.Name.Local == "id" && ids[a.Value] {
				t.Errorf("the id %s is used twice", a.Value)
			} else if a.Name.Local == "id" {
				ids[a.Value] = true
			} else if a.Name.Local == "target" {
				targets = append(targets, a.Value)
			}
		}
	}
	if fmt.Sprint(targets) != "[#e.gam #e.gam #e.gam]" || !ids["e.gam"] || strings.Contains(text, "<script") {
		t.Errorf("targets %v in\n%s", targets, text)
	}
	wantAll(t, text, `<entry xml:id="e.aja.2" xml:lang="sa-Deva" type="mainEntry" n="2">`, `<form type="lemma"><orth>गति</orth></form>`,
		`<cit type="etymon" subtype="primary" xml:lang="sa-Deva" cert="low">`, `<gram type="gender">f.</gram>`, `<usg type="domain">phil.</usg>`,
		`<cit type="example"><quote>गतिम्</quote><bibl>RV 1.2.3</bibl></cit>`, `type="relatedEntry"`, "<gloss>a step</gloss>")
}

func TestSiteIsSortedAndLinked(t *testing.T) {
	many := sample
	for i := range publish.PageEntries {
		many += fmt.Sprintf("gaja %d\n  see: gati\n", i+1)
	}
	packed := written(t, publish.Site, many, script.IAST)
	site, err := zip.NewReader(strings.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		data, err := fs.ReadFile(site, name)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	checked := map[string]bool{}
	for _, file := range site.File {
		page := read(file.Name)
		if strings.Contains(page, "<script") || strings.Contains(page, "<b<") {
			t.Errorf("%s has markup from an entry", file.Name)
		}
		for _, link := range regexp.MustCompile(`href="([^"#]+)#?([^"]*)"`).FindAllStringSubmatch(page, -1) {
			if !checked[link[0]] && !strings.Contains(read(link[1]), `id="`+link[2]+`"`) && link[2] != "" {
				t.Errorf("%s has the dead link %s", file.Name, link[0])
			}
			checked[link[0]] = true
		}
	}
	wantAll(t, read("index.html"), `"page-0001.html">aja – aja<`, `"page-0002.html">gaja – gaja<`, `"page-0003.html">gati – gam<`)
	wantAll(t, read("page-0002.html"), `<a href="page-0003.html#e.gati">`)
	wantAll(t, read("page-0003.html"), "<cite>RV 1.2.3</cite>", "<em>phil.</em> Gati, &lt;script&gt;", "<em>verb 1P</em>", "upa-sam")
}

func TestLaTeX(t *testing.T) {
	text := written(t, publish.LaTeX, sample, script.IAST)
	if strings.Contains(text, `\input`) || strings.Count(text, `\end{document}`) != 1 || strings.Index(text, "{aja}") > strings.Index(text, "{gati}") {
		t.Errorf("unescaped or unsorted:\n%s", text)
	}
	wantAll(t, text, `\dictletter{ga}`, `\dictentry{\dictsanskrit{aja}\textsuperscript{2}}`, `\dictcitation{RV 1.2.3}`)
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAFailedWriteIsReported(t *testing.T) {
	for i, write := range []format{publish.JSONLines, publish.TEI, publish.Site, publish.LaTeX, dictfile.Write} {
		if err := write(t.Context(), fullDisk{}, dictionary(t, sample, script.IAST)); !errors.Is(err, errFull) {
			t.Errorf("format %d gives %v", i, err)
		}
	}
}
