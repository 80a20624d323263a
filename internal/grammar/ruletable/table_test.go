package ruletable

import (
	"hash/crc32"
	"slices"
	"testing"
)

func TestRead(t *testing.T) {
	rows := Read("t.txt", "# note\r\n\r\n[ā]\r\nkṛ  bhū | | 8.4.1\r\n")
	if len(rows) != 1 || rows[0].Section != "ā" || !slices.Equal(rows[0].Words(0), []string{"kf", "BU"}) ||
		rows[0].Cell(1) != "" || rows[0].Cell(2) != "8.4.1" || rows[0].Cell(3) != "" {
		t.Fatalf("got %v", rows)
	}
	defer func() {
		if got := recover(); got != "t.txt:4: bad cell" {
			t.Errorf("Fail gave %v", got)
		}
	}()
	rows[0].Fail("bad %s", "cell")
}

func TestContentIgnoresCommentsAndPadding(t *testing.T) {
	sum := func(text string) uint32 {
		h := crc32.NewIEEE()
		WriteContent(h, text)
		return h.Sum32()
	}
	if sum("[s]\na | b\n") != sum("# note\n[s]\n\na   |b") || sum("[s]\na | b\n") == sum("[t]\na | b\n") || sum("a | b") == sum("a | c") {
		t.Error("the hash does not follow the rows alone")
	}
}
