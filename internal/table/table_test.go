package table

import (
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
