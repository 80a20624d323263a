package hugepage

import (
	"slices"
	"strings"
	"testing"
)

func TestMoveKeepsTheBytes(t *testing.T) {
	want := []string{"odd", "", strings.Repeat("large", size/2), strings.Repeat("x", size)}
	got := slices.Clone(want)
	Move(&got[0], &got[1], &got[2], &got[3])
	if !slices.Equal(got, want) {
		t.Error("the strings have changed")
	}
}

func TestGrowKeepsTheItems(t *testing.T) {
	for _, n := range []int{0, 5, size} {
		got := Grow([]int32{1, 2, 3}, n)
		if !slices.Equal(got, []int32{1, 2, 3}) || cap(got) < n {
			t.Errorf("growing to %d gives %v, with room for %d", n, got, cap(got))
		}
	}
}
