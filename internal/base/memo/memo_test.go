package memo

import (
	"errors"
	"testing"
)

func TestValuesAreKeptUpToTheLimitAndFailuresNot(t *testing.T) {
	var m Memo[int, int]
	made := 0
	for _, key := range []int{1, 1, -1, -1, 2, 1, 3, 1} {
		value, err := m.Get(2, key, func() (int, error) {
			made++
			if key < 0 {
				return 0, errors.New("negative")
			}
			return 10 * key, nil
		})
		if (err != nil) != (key < 0) || err == nil && value != 10*key {
			t.Errorf("%d: got %d, %v", key, value, err)
		}
	}
	if made != 6 {
		t.Errorf("%d values were made, want 6", made)
	}
}
