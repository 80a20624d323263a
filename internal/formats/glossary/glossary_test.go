package glossary

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

func outline(e *lexicon.Entry) string {
	text := fmt.Sprint(e.Ref(), " ", e.Printed, " ", e.Variants, " ", e.Note)
	for _, m := range e.Meanings {
		text += fmt.Sprint(" | ", m.Role.Part, " ", m.Role.Genders, m.Role.Classes)
		for _, s := range m.Senses {
			text += " «" + s.Text.String() + "»"
		}
	}
	return strings.Join(strings.Fields(strings.ReplaceAll(text, "[]", "")), " ")
}

func fileOf(name, text string) ingest.File {
	head, _ := textio.ReadAll(name, strings.NewReader(text), MaxList) // as far as it is text
	file := ingest.File{Reader: strings.NewReader(text), Name: name, Head: []byte(head), Listed: true}
	if strings.HasSuffix(name, ".xlsx") {
		file.Package = "xlsx"
	}
	return file
}

// read returns a line for each warning and entry of a file, and then its error.
func read(tb testing.TB, name, text string) (lines []string) {
	file := fileOf(name, text)
	warn := func(p textio.Problem) { lines = append(lines, p.Error()) }
	emit := func(e *lexicon.Entry) error {
		if err := graph.Validate(e); err != nil {
			tb.Errorf("%s: %v", outline(e), err)
		}
		lines = append(lines, outline(e))
		return nil
	}
	var err error
	if isBabylon(file) {
		err = (&babylon{name: name, scheme: babylonScheme(file.Head), warn: warn}).read(tb.Context(), file, emit)
	} else {
		var rows []row
		var l *list
		if rows, err = listRows(file, warn); err == nil {
			l, err = readList(name, rows, script.Auto, warn)
		}
		if err == nil {
			err = l.each(tb.Context(), emit)
		}
	}
	if err != nil {
		lines = append(lines, err.Error())
	}
	return lines
}

func workbookOf(parts ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for i := 0; i < len(parts); i += 2 {
		w, _ := archive.Create(parts[i]) // a buffer takes every write
		_, _ = w.Write([]byte(parts[i+1]))
	}
	_ = archive.Close()
	return packed.String()
}

var sampleWorkbook = workbookOf(
	"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="A" r:id="b"/><sheet name="B" r:id="a"/></sheets></workbook>`,
	"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="x.xml"/><Relationship Id="b" Target="/xl/s.xml"/></Relationships>`,
	"xl/sharedStrings.xml", `<sst><si><t>Word</t></si><si><r><t>Mean</t></r><r><t>ing</t></r></si><si><t>vāri</t></si></sst>`,
	"xl/s.xml", `<worksheet><sheetData><row r="2"><c r="A2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c></row>`+
		`<row r="3"><c r="A3" t="s"><v>2</v></c><c r="C3" t="inlineStr"><is><t>water</t></is></c></row></sheetData></worksheet>`,
)

var files = []struct {
	name, text string
	want       []string
}{
	{"a.csv", "Lesson 3;;\n\nNo.;Sanskrit;Gender;English;Source\n1;taruḥ;m.;\"tree; plant (big; old)\"\n2;manaḥ;neuter;mind;Gītā\n" +
		"3;taru;adj;quick\n4;√paṭh;1P;read\n5;kośa, koṣa;m/n;chest\n6;fix;m;x\n7;ca;xyz;and\n", []string{
		`a.csv:9: the row was left out: "f" in "fix" is not a letter of IAST: correct it, or name the scheme that the text is in`,
		`a.csv:10: "xyz" is not a label such as m, f, n, adj, ind or verb, and is kept as a note`,
		"taru taruḥ | noun [m] «tree» «plant (big; old)» | adjective [m f n] «quick»",
		"manas manaḥ Source: Gītā | noun [n] «mind»",
		"√paṭh | verb [{1 true false}] «read»",
		"kośa [koṣa] | noun [m n] «chest»",
		"ca xyz | «and»",
	}},
	{"b.tsv", "वनम्\ta \"wild\" wood, grove\nलता\tvine (वल्ली)\nपुनः\tagain\n", []string{
		"b.tsv: the gender of 2 of the words is not given, and was taken from the ending; a column named gender would say",
		`vana vanam | noun [n] «a "wild" wood, grove»`, "latā | noun [f] «vine (vallī)»", "punaḥ | «again»",
	}},
	{"c.csv", "sep=,\n1,forest,araNya,n\n2,scholar,paNDita,m\n", []string{"araṇya | noun [n] «forest»", "paṇḍita | noun [m] «scholar»"}},
	{"d.csv", "word,meaning\nvana,wood\ntaru,\"tree\nlatā,vine\n", []string{`d.csv:3: a cell begins with a " that does not end it`}},
	{"g.csv", "word,meaning\n<b>vana</b>,wood\n", []string{`g.csv:2: the row was left out: its word has the sign "<"`}},
	{"e.xlsx", sampleWorkbook, []string{"e.xlsx: only the first sheet is read, and not B", "vāri | «water»"}},
	{"f.txt", "\n#bookname=trees\n\nवटः|वट|न्यग्रोध\n<b>वटः</b><br><br>- वृक्षः। {आo 2}<br>a <i>fig</i> &amp; <script>x</script>more\n\nalone\n\n" +
		"अद्य\nआज का दिन है और\n", []string{
		"vaṭa vaṭaḥ [nyagrodha] | noun [m] «vṛkṣaḥ| {ā° 2}» «a fig & more»",
		fmt.Sprintf("f.txt:7: the article was left out: it needs a line of heads of at most %d letters, and a definition under it", graph.MaxHeadLength),
		"adya | «आज का दिन है और»",
	}},
}

func TestFiles(t *testing.T) {
	for _, f := range files {
		if file := fileOf(f.name, f.text); !isBabylon(file) && !isWordList(file) {
			t.Errorf("%s is not detected", f.name)
		}
		saved := []string{f.text}
		if !strings.HasSuffix(f.name, ".xlsx") {
			wide := []byte{0xFF, 0xFE}
			for _, unit := range utf16.Encode([]rune(f.text)) {
				wide = append(wide, byte(unit), byte(unit>>8))
			}
			saved = append(saved, "\uFEFF"+f.text, string(wide), strings.ReplaceAll(f.text, "\n", "\r\n"), norm.NFD.String(f.text))
		}
		for _, text := range saved {
			if diff := cmp.Diff(f.want, read(t, f.name, text)); diff != "" {
				t.Errorf("%s (-want +got):\n%s", f.name, diff)
				break
			}
		}
	}
}

func TestOtherTablesAndTextsAreNoWordLists(t *testing.T) {
	for name, text := range map[string]string{
		"sales.csv":    "month,amount\n1,200\n2,300\n",
		"verses.tsv":   "1.1\trāmo vanaṃ gacchati sītayā saha\n1.2\tlakṣmaṇo 'pi tam anugacchati\n",
		"poem.txt":     "rāmaḥ, sītā ca\nvanam, gacchataḥ\n",
		"labels.txt":   "[2.4ab]\tgajo jalaṃ pibati mitreṇa saha |\n[2.4cd]\tsiṃho giriṃ gacchati ||\n",
		"rendered.tsv": "gajo jalaṃ pibati mitreṇa saha\tThe elephant drinks\nsiṃho giriṃ gacchati sadā eva\tThe lion goes\n",
		"lines.txt":    "रामः\tवनं गच्छति सीतया सह\nलक्ष्मणः\tतम् अनुगच्छति सदा\n",
	} {
		if isWordList(fileOf(name, text)) {
			t.Errorf("%s is taken for a word list", name)
		}
	}
}

func fuzz(f *testing.F, name string) {
	for _, file := range files {
		f.Add(file.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		isWordList(fileOf(name, text))
		read(t, name, text)
	})
}

func FuzzBabylon(f *testing.F)  { fuzz(f, "f.babylon") }
func FuzzWordList(f *testing.F) { fuzz(f, "f.csv") }
func FuzzWorkbook(f *testing.F) { fuzz(f, "f.xlsx") }

func BenchmarkWordList(b *testing.B) {
	for _, rows := range []int{5_000, 50_000} {
		for name, line := range map[string]string{"f.csv": "taru%d,m,a tree; a plant\n", "f.babylon": "तरु%d|वृक्ष\na <i>tree</i>\n\n"} {
			var text strings.Builder
			for i := range rows {
				fmt.Fprintf(&text, line, i)
			}
			b.Run(fmt.Sprint(name, rows), func(b *testing.B) {
				b.ReportAllocs()
				b.SetBytes(int64(text.Len()))
				for b.Loop() {
					read(b, name, text.String())
				}
			})
		}
	}
}
