package meaning

import "testing"

func TestSumRows(t *testing.T) {
	const weights = "\x80\x7f\xff\x00\x01\x80\x7f\x10\xf0\x05"
	rows := append(make([]uint32, 254), 1, 2)
	var want [8]int
	for _, row := range rows {
		for i := range want {
			want[i] += int(int8(weights[int(row)+i]))
		}
	}
	if got := sumRows(weights, rows); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
