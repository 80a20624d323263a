package document

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"nirukta/ingest"
	"nirukta/internal/grammar/script"
)

// outline writes each block on a line: its place if it is text, or else its kind, and then itself.
func outline(d *Document) string {
	var lines []string
	for _, b := range d.Blocks {
		head := string(b.Kind)
		switch b.Kind {
		case Text:
			head = b.place()
		case Commentary:
			head = "on " + b.place()
		}
		lines = append(lines, head+" "+b.In(script.IAST))
	}
	return strings.Join(lines, "\n")
}

func tei(title, body string) string {
	return `<?xml version="1.0"?><TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>` + title +
		`</title><author>Kavi</author></titleStmt><publicationStmt><publisher>A press</publisher><availability>` +
		`<licence target="https://creativecommons.org/licenses/by-sa/4.0/">Free</licence></availability>` +
		`</publicationStmt></fileDesc></teiHeader><text><body>` + body + `</body></text></TEI>`
}

// The samples are invented. $a to $d are half-verses of sixteen syllables.
var halves = strings.NewReplacer(
	"$a", "gajo vane carann eko jalaṃ pibati śītalam", "$b", "siṃho guhāgataḥ śete mṛgā dhāvanti sarvataḥ",
	"$c", "kākaḥ phalāni khādāti vṛkṣe tiṣṭhan muhur muhuḥ", "$d", "nadī vahati vegena parvatāt sāgaraṃ prati")

var samples = []struct {
	name       string
	format     Format
	text, want string
}{
	{"a header, and a siglum", Plain, "Gajacarita\nTyped in 1998 from the edition (UTF-8).\n\n$a /\n$b // Gc_1 //\n$c /\n$d // Gc_2 //",
		"matter Gajacarita\nmatter Typed in 1998 from the edition (UTF-8).\n1.1 $a |\n1.1 $b ||\n1.2 $c |\n1.2 $d ||"},
	{"the lines of a verse are numbered", Plain, "$a // 2.1.1\n$b // 2.1.2.1\n$c // 2.1.2.2\n$d // 2.1.3",
		"2.1.1 $a ||\n2.1.2 $b ||\n2.1.2 $c ||\n2.1.3 $d ||"},
	{"a second numbering", Plain, "$a | # 7.3\n$b || G_1.1 || # 7.4",
		"1.1 $a |\nmark # 7.3\n1.1 $b ||\nmark # 7.4"},
	{"pages, and a title", Plain, "gajakathā nāma\n[4,1]\n$a |\n<5>\n$b || 1 ||\n[5,2]\n$c |\n$d || 2 ||",
		"1. gajakathā nāma\nmark [4,1]\n1.1 $a |\nmark <5>\n1.1 $b ||\nmark [5,2]\n1.2 $c |\n1.2 $d ||"},
	{"quarters", Plain, "[3.01ab]\t$a |\n[3.01cd]\t$b ||\n[3.02ab]\t$c |", "3.1 $a |\n3.1 $b ||\n3.2 $c |"},
	{"no numbers", Plain, "गजो वने चरति।\nसिंहः शेते।।\nकाकः खादति।\nनदी वहति॥",
		"1.1 gajo vane carati |\n1.1 siṃhaḥ śete ||\n1.2 kākaḥ khādati |\n1.2 nadī vahati ||"},
	{"numbers begin again", Plain, "gaja uvāca\n$a |\n$b || 1 ||\n\n$c |\n$d || 2 ||\niti prathamaḥ sargaḥ || 1 ||\n\n$c |\n\n$a || 1 ||",
		"speaker gaja uvāca\n1.1 $a |\n1.1 $b ||\n1.2 $c |\n1.2 $d ||\ncolophon iti prathamaḥ sargaḥ ||\nmark 1\n2.1 $c |\n2.1 $a ||"},
	{"a slip, and a repeat", Plain, "$a || 4 ||\n\n$b || 4 ||\n\n$c || 6 ||\n\n$d || 6 ||\n\n$a || 7-8 ||",
		"1.4 $a ||\n1.5 $b ||\n1.6 $c ||\n1.6bis $d ||\n1.7-8 $a ||"},
	{"translations", Plain, "$a || 1 ||\nAn elephant roams in the wood.\n$b || 2 ||\nसिंह गुफा में सोता है और मृग दौड़ते हैं",
		"1.1 $a ||\ntranslation An elephant roams in the wood.\n1.2 $b ||\ntranslation सिंह गुफा में सोता है और मृग दौड़ते हैं"},
	{"a play", Plain, strings.Repeat("rājā — ((vilokya)) ko 'yam āgacchati |\n\nceṭī — ṇa kkhu jāṇāmi ko eso ajjautto tti |\n\n", 3),
		strings.TrimSuffix(strings.NewReplacer("%", "speaker rājā\nstage vilokya\n", "&",
			" ko 'yam āgacchati |\nspeaker ceṭī\nprakrit ṇa kkhu jāṇāmi ko eso ajjautto tti |\n").Replace("%1.1&%1.2&%1.3&"), "\n")},
	{"a wiki's source", Plain, "== प्रथमः ==\n<poem>\n'''गजो''' [[वनम्|वने]] चरति<ref>or याति</ref> ॥१॥\n</poem>",
		"heading prathamaḥ\n1.1 gajo vane carati ||\nnote or याति"},
	{"identifiers and notes", TEI, tei("G", `<div n="2"><head>vanasargaḥ</head><lg xml:id="G_2.1"><l>sūta uvāca</l>
		<l>gajo <app><lem>vane</lem><rdg wit="#B">grāme</rdg></app> ca<lb break="no"/>
		rati<note>So B.</note> /</l><l><choice><sic>sihaḥ</sic><corr>siṃhaḥ</corr></choice> śete //</l></lg>
		<note type="analysis"><lg><l>gajaḥ vane</l></lg></note><lg xml:id="G_2.1a"><l>$c //</l></lg>
		<p>$d /</p><p xml:lang="en">A river runs.</p></div>`),
		"heading vanasargaḥ\n2.1 sūta uvāca\n2.1 gajo vane carati |\napparatus grāme B\nnote So B.\n2.1 siṃhaḥ śete ||\n" +
			"apparatus sihaḥ\nnote gajaḥ vane\n2.1a $c ||\n2. $d |\ntranslation A river runs."},
	{"divisions and numbers in the text", TEI, tei("G", `<div n="3"><lg><l>gajo vane cara-</l><l>ty ekaḥ // 1 //</l></lg></div>
		<div n="4"><lg><l xml:id="g.04.001a">$a</l><l xml:id="g.04.001c">$b || 1 ||</l></lg></div>`),
		"3.1 gajo vane caraty ekaḥ ||\n4.1 $a\n4.1 $b ||"},
	{"added passages, speakers and loose lines", TEI, tei("G", `<milestone unit="speaker" n="sūta uvāca:"/>
		<lg xml:id="G-9v_1.4 "><l>$a</l></lg><lg xml:id="G-9v_1.4*7:1"><l>$b</l></lg><p xml:id="G-9v_1.5|">$c</p>
		<l>$d &amp;</l><l>$a // G_1.6* //</l>`),
		"speaker sūta uvāca\n1.4 $a\n1.4*7:1 $b\n1.5 $c\n1.6 $d\n1.6 $a ||"},
	{"a commentary under its own siglum", TEI, tei("G", `<lg xml:id="G_1.1"><l>$a</l></lg><p xml:id="GBh_1.1">gajo hastī</p>`),
		"1.1 $a\non 1.1 gajo hastī"},
	{"a commentary", TEI, tei("G", `<quote type="base-text" xml:id="g.1.1"><p>atha gajaḥ</p></quote><p>gajo hastī. sa mahān.</p>`),
		"1.1 atha gajaḥ\non 1.1 gajo hastī.\non 1.1 sa mahān."},
	{"a title with a commentary", TEI, tei("G with Vṛtti", `<lg><l>$a /</l><l>$b // G_1 //</l></lg><p>gajo hastī /</p>`),
		"1.1 $a |\n1.1 $b ||\non 1.1 gajo hastī |"},
	{"a page", HTML, `<html><title>Kavi: Gajacarita</title><script>var a</script><nav>mukhapṛṣṭham</nav><main><h2>vanam</h2>
		$a |<sup><a href="#n1">1</a></sup><br>
		$b || 1 ||<br><br><pre>$c |
$d || 2 ||</pre><ol><li id="n1">Or grāme.</li></ol></main></html>`,
		"matter mukhapṛṣṭham\nheading vanam\n1.1 $a |\nnote Or grāme.\n1.1 $b ||\n1.2 $c |\n1.2 $d ||"},
	{"Markdown", Markdown, "---\ntitle: G\n---\n# vanam\n\n1. gajo **vane** carati[^x] |\nIt roams in the wood.\n\n2. siṃhaḥ śete |\n\n[^x]: Or yāti.",
		"matter title: G\nheading vanam\n1.1 gajo vane carati |\nnote Or yāti.\ntranslation It roams in the wood.\n1.2 siṃhaḥ śete |"},
	{"ITRANS", ITX, "% Text title : gajastutiH\n\\begin{document}\n\\engtitle{.. Praise ..}##\n\\itxtitle{.. gajastutiH ..}##\\endtitles ##\n" +
		"gajo vane cha\\-rati . ## var ## yAti\nsi.nhaH shete.adya .. 1\\-1..\n##\nSend us corrections\n\\end{document}",
		"matter % Text title : gajastutiH\nmatter \\begin{document}\nlabel Praise\nheading gajastutiḥ\n1.1 gajo vane carati |\n" +
			"apparatus var yAti\n1.1 siṃhaḥ śete'dya ||\nmatter Send us corrections"},
}

func TestSamplesInEveryEncoding(t *testing.T) {
	wide := func(s string) string {
		encoded, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s)
		return encoded
	}
	for _, sample := range samples {
		text := halves.Replace(sample.text)
		for saved, text := range map[string]string{
			"as it is": text, "with a mark": "\ufeff" + text, "in NFD": norm.NFD.String(text),
			"with CR": strings.ReplaceAll(text, "\n", "\r"), "in UTF-16": wide(strings.ReplaceAll(text, "\n", "\r\n")),
		} {
			d, err := Read("sample", strings.NewReader(text), sample.format, script.Auto)
			if err != nil {
				t.Errorf("%s, %s: %v", sample.name, saved, err)
			} else if diff := cmp.Diff(halves.Replace(sample.want), outline(d)); diff != "" {
				t.Errorf("%s, %s (-want +got):\n%s", sample.name, saved, diff)
				break
			}
		}
	}
}

func TestDescriptionAndReport(t *testing.T) {
	body := "<l>$a // G_1.1 //</l><l>$b // G_1.5 //</l><l>$c // G_1.6 //</l><l>$d // G_1.5 //</l><note>x</note>"
	d, err := Read("g.xml", strings.NewReader(halves.Replace(tei("Gajacarita", body))), TEI, script.Auto)
	if err != nil {
		t.Fatal(err)
	}
	got := append(d.Report.Lines(), d.Author, d.Credit, d.Licence, d.Siglum)
	want := []string{
		"g.xml: Gajacarita (tei, IAST)",
		"  Numbering: after daṇḍas, as G_1.1. 4 verses or paragraphs in 1 chapter, from 1.1 to 1.5bis.",
		"  Set aside: note 1.", "  Jumps: 1.1 to 1.5, 1.6 to 1.5bis.", "  Repeats: 1.5 (filed as 1.5bis).",
		"Kavi", "A press", "CC BY-SA 4.0", "G",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func docx(body string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, text := range map[string]string{
		"word/document.xml":  `<w:document xmlns:w="w"><w:body>` + body + `</w:body></w:document>`,
		"word/footnotes.xml": `<w:footnotes xmlns:w="w"><w:footnote w:id="2"><w:p><w:t>Or yāti.</w:t></w:p></w:footnote></w:footnotes>`,
	} {
		w, _ := archive.Create(name)
		_, _ = w.Write([]byte(text))
	}
	_ = archive.Close()
	return file.Bytes()
}

const wordBody = `<w:p><w:pPr><w:pStyle w:val="Heading1"/></w:pPr><w:r><w:t>वनम्</w:t></w:r></w:p>
<w:p><w:r><w:t>गजो वने च</w:t></w:r><w:r><w:t>रति।</w:t><w:footnoteReference w:id="2"/></w:r></w:p>
<w:p><w:del><w:r><w:delText>व्याघ्रः</w:delText></w:r></w:del><w:r><w:t>सिंहः शेते॥ १॥</w:t></w:r></w:p>`

func TestWord(t *testing.T) {
	d, err := Read("g.docx", bytes.NewReader(docx(wordBody)), Word, script.Auto)
	if err != nil {
		t.Fatal(err)
	}
	want := "heading vanam\n1.1 gajo vane carati |\nnote Or yāti.\n1.1 siṃhaḥ śete ||\napparatus व्याघ्रः"
	if diff := cmp.Diff(want, outline(d)); diff != "" {
		t.Error(diff)
	}
}

func TestRefusals(t *testing.T) {
	withEntity := func(definition string) string {
		return strings.Replace(tei("G", "<p>gajo &e; carati</p>"), "<TEI", "<!DOCTYPE TEI [<!ENTITY e "+definition+">]>\n<TEI", 1)
	}
	for _, c := range []struct {
		format     Format
		text, want string
	}{
		{TEI, withEntity(`SYSTEM "document_test.go"`), "f:2: the XML cannot be read: invalid character entity &e;"},
		{TEI, withEntity(`"&e;&e;"`), "only entities that the file defines as plain text"},
		{TEI, tei("G", "\n<p>gajaḥ</l>"), "f:2: the XML cannot be read: element <p> closed by </l>"},
		{TEI, tei("G", strings.Repeat("<div>", MaxDepth)), "over the limit on elements inside each other"},
		{TEI, tei("G", "<entry><form>gaja</form><def>hastī</def></entry>"), "a TEI dictionary"},
		{HTML, strings.Repeat("<div>", 2000), "the HTML cannot be read"},
		{Markdown, strings.Repeat("[", MaxMarkdownLine+1), "the length of a line of Markdown"},
		{Word, "PK\x03\x04 cut short", "not a whole .docx file"},
		{Plain, "These are the texts that we have typed so far.\nHello", "it is in English"},
		{Plain, "Слон идёт по лесу", "it is in the Cyrillic script"},
	} {
		if _, err := Read("f", strings.NewReader(c.text), c.format, script.Auto); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q gives %v, want %q", c.text, err, c.want)
		}
	}
	d, err := Read("f", strings.NewReader(withEntity(`"vane"`)), TEI, script.Auto)
	if err != nil || outline(d) != "1.1 gajo vane carati" {
		t.Errorf("a plain entity is not expanded: %v", err)
	}
}

func TestDetect(t *testing.T) {
	for _, c := range []struct {
		name, head string
		want       Format
	}{
		{"a.txt", tei("G", ""), TEI}, {"a", "<!DOCTYPE html>\n<html>", HTML}, {"a.md.gz", "gajaḥ", Markdown},
		{"a.txt", `\itxtitle{gajaH}`, ITX}, {"a.txt", "<53>\ngajaḥ", Plain}, {"a.txt", "<poem>\ngajaḥ", Plain},
	} {
		if got := Detect(ingest.File{Name: c.name, Head: []byte(c.head)}); got != c.want {
			t.Errorf("%s, %.20q is %s, want %s", c.name, c.head, got, c.want)
		}
	}
}

// fuzz holds a reader to this: it gives an error or some Sanskrit, no block is empty or has a line end,
// and every sentence has a chapter.
func fuzz(f *testing.F, format Format, wrap func(string) string) {
	for _, sample := range samples {
		if sample.format == format {
			f.Add(halves.Replace(sample.text))
		}
	}
	f.Add(wordBody)
	f.Fuzz(func(t *testing.T, text string) {
		d, err := Read("f", strings.NewReader(wrap(text)), format, script.Auto)
		if err != nil {
			return
		}
		if d.Report.Sentences == 0 {
			t.Error("a document without sentences was read")
		}
		for _, b := range d.Blocks {
			written := b.In(script.IAST)
			if strings.TrimSpace(written) == "" || strings.ContainsAny(written, "\n\r") || b.Kind.Analysed() && b.Chapter == "" {
				t.Errorf("the block %+v", b)
			}
		}
	})
}

func asItIs(text string) string { return text }

func FuzzPlain(f *testing.F)    { fuzz(f, Plain, asItIs) }
func FuzzTEI(f *testing.F)      { fuzz(f, TEI, asItIs) }
func FuzzHTML(f *testing.F)     { fuzz(f, HTML, asItIs) }
func FuzzMarkdown(f *testing.F) { fuzz(f, Markdown, asItIs) }
func FuzzITX(f *testing.F)      { fuzz(f, ITX, asItIs) }
func FuzzWord(f *testing.F)     { fuzz(f, Word, func(body string) string { return string(docx(body)) }) }

// BenchmarkRead shows that time and memory grow in proportion to the text. The larger TEI file has 27 MB.
func BenchmarkRead(b *testing.B) {
	verse := map[Format]string{
		TEI: "<lg><l>$a /</l><l>$b // G_%d.%d //</l></lg>\n", Plain: "$a /\n$b // G_%d.%d //\n\n",
		HTML: "$a /<br>$b // G_%d.%d //<br>\n", Markdown: "$a /\n*$b* // %d.%d //\n\n", ITX: "gajo vane charati |\nshete || %d\\-%d||\n",
		Word: "<w:p><w:t>$a /</w:t></w:p><w:p><w:t>$b // G_%d.%d //</w:t></w:p>",
	}
	for _, format := range []Format{TEI, HTML, Markdown, ITX, Word, Plain} {
		for _, verses := range []int{18_000, 180_000} {
			b.Run(fmt.Sprint(format, "/", verses), func(b *testing.B) {
				var body strings.Builder
				for i := range verses {
					fmt.Fprintf(&body, halves.Replace(verse[format]), i/100+1, i%100+1)
				}
				text := body.String()
				switch format {
				case TEI:
					text = tei("G", text)
				case Word:
					text = string(docx(text))
				}
				b.ReportAllocs()
				for b.Loop() {
					d, err := Read("f", strings.NewReader(text), format, script.Auto)
					if err != nil || d.Report.Verses != verses {
						b.Fatal(errors.Join(err, errors.New("not every verse was read")))
					}
				}
			})
		}
	}
}
