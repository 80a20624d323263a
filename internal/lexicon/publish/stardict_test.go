package publish_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/publish"
)

func starDictFiles(t *testing.T, scheme script.Scheme) fs.FS {
	t.Helper()
	packed := written(t, publish.StarDict, sample, scheme)
	archive, err := zip.NewReader(strings.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

// wordsAndNumbers reads an index whose records are a word, a zero byte and so many numbers.
func wordsAndNumbers(data []byte, count int) (words []string, numbers [][]int) {
	for len(data) > 0 {
		word, rest, _ := bytes.Cut(data, []byte{0})
		var own []int
		for i := range count {
			own = append(own, int(binary.BigEndian.Uint32(rest[4*i:])))
		}
		words, numbers, data = append(words, string(word)), append(numbers, own), rest[4*count:]
	}
	return words, numbers
}

func TestStarDictLeadsFromAFormToItsEntry(t *testing.T) {
	files := starDictFiles(t, script.SLP1) // whose capitals try the order
	read := func(extension string) []byte {
		data, err := fs.ReadFile(files, "script"+extension)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	heads, articles := wordsAndNumbers(read(".idx"), 2)
	synonyms, places := wordsAndNumbers(read(".syn"), 1)
	counts := fmt.Sprintf("wordcount=3\nsynwordcount=%d\nidxfilesize=%d\n", len(synonyms), len(read(".idx")))
	if !slices.Equal(heads, []string{"aja", "gam", "gati"}) || !bytes.Contains(read(".ifo"), []byte(counts)) {
		t.Errorf("the heads are %q, and .ifo is\n%s", heads, read(".ifo"))
	}
	if !slices.IsSortedFunc(synonyms, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) }) {
		t.Error("the synonyms are out of order")
	}
	for form, want := range map[string]string{
		"gatyAH": "going", "gatiM": "going", "गति": "going", "jagAma": "to go", "anugacCati": "to go", "gatena": "to go", "ajAyE": "aja",
	} {
		at := slices.Index(synonyms, form)
		if at < 0 {
			t.Errorf("%s is not there", form)
			continue
		}
		article := articles[places[at][0]]
		text := string(read(".dict")[article[0]:][:article[1]])
		if !strings.Contains(text, want) || strings.Contains(text, "<script>") {
			t.Errorf("%s leads to %s", form, text)
		}
	}
}
