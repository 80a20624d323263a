package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"nirukta/internal/server/relay"
)

func TestFetchFromAMirror(t *testing.T) {
	mirror := httptest.NewServer(http.FileServerFS(fstest.MapFS{
		"v02/lan/lan.txt":        {Data: []byte("<L>1<pc>1,1<k1>gaja<k2>gaja\n{@gája,@}¦ {%m.%} elephant.\n<LEND>\n")},
		"sa_ufal-ud-test.conllu": {Data: []byte("1\tगजः\tगज\tNOUN\t_\t_\t0\troot\t_\t_\n\n")},
		"sa_kAlidAsa-raghuvaMza.xml": {Data: []byte(`<TEI><teiHeader><titleStmt><title>Raghuvaṃśa</title></titleStmt></teiHeader>
			<text><lg xml:id="R_1.1"><l>gajo vane carati //</l></lg></text></TEI>`)},
		"v02/gra/gra.txt": {Data: []byte("\x1f\x8b cut short")},
	}))
	defer mirror.Close()
	data := t.TempDir()
	run := func(status int, args string, wanted ...string) {
		t.Helper()
		var out strings.Builder
		a := &app{Terminal: relay.Terminal{Out: &out, Err: &out, Interactive: true, Files: relay.Local().Files}}
		got := a.run(t.Context(), append(strings.Fields(args), "--data", data))
		for _, want := range wanted {
			if got != status || !strings.Contains(out.String(), want) {
				t.Fatalf("%s: status %d, want %d and %q in\n%s", args, got, status, want, &out)
			}
		}
	}
	fetch := "fetch --retries 0 --mirror " + mirror.URL
	run(0, fetch+" lan ud-ufal", "Credit:  Cologne", "CC BY 4.0", "Imported lan: 1 lexeme", "Imported ud-ufal: 1 sentence", "reading")
	run(0, "sources ud-ufal", "Licence   CC BY-SA 4.0")
	if left, _ := os.ReadDir(filepath.Join(data, "downloads")); len(left) > 0 {
		t.Errorf("the downloads %v were left", left)
	}
	run(1, fetch+" mw", "404 Not Found", "/v02/mw/mw.txt\nand then run here\n  nirukta import --as mw mw.txt")
	run(1, fetch+" gra", "the store is as it was", "The download is kept")
	run(2, fetch+" lan xyz", `"xyz" cannot be fetched`)
	run(0, fetch+" gretil", "sa_mAgha-zizupAlavadha.xml was not found, and is left out", "Imported gretil: 1 work")
	run(0, "passage Ragh. 1.1", "gajo vane carati")
	run(0, fetch+" gretil:Ragh", "Imported gretil-kAlidAsa-raghuvaMza")
	run(1, fetch+" gretil:bhAsa-dUtavAkya", "404 Not Found")
	run(2, fetch+" gretil:a/b", "is not the name of a GRETIL file")
	run(2, "fetch --mirror file:///tmp mw", "is not an address")
}
