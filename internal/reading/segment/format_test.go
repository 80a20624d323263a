package segment

import (
	"compress/gzip"
	"io"
	"os"
	"testing"
)

// TestFormat1 reads a model that the first release trained on the corpus.conllu beside it. That file
// is never made again.
func TestFormat1(t *testing.T) {
	file, err := os.Open("../../../testdata/models/format1/model.bin.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(unpacked)
	if err != nil {
		t.Fatal(err)
	}
	m, err := Load(string(data))
	if err != nil {
		t.Fatal(err)
	}
	if m.Credit != "made up" || m.Sentences != 18 {
		t.Errorf("the model says of itself %+v", m.About)
	}
	describe := func(w Word) string { return w.Lemma.String() + " " + w.Tag.Abbrev() + " " + string(w.Origin) + ";" }
	got := joined(bestWords(t, m.Analyzer(), "ṭhumphaḍāḥ bālagajān paśyanti"), describe)
	want := "ṭhumphaḍa nom. pl. m. generated; bāla in comp. generated; gaja acc. pl. m. generated; " +
		"paś 3 pl. pres. act. generated;"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
