package counts

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLevels(t *testing.T) {
	for count, want := range map[int]Level{0: 0, 1: 1, 4: 4, 5: 5, 6: 5, 7: 6, 1 << 22: MaxLevel} {
		if got := LevelOf(count); got != want {
			t.Errorf("LevelOf(%d) = %d, want %d", count, got, want)
		}
	}
	for l := range MaxLevel + 1 {
		if got := LevelOf(int(l.Count())); got != l {
			t.Errorf("the middle of level %d has level %d", l, got)
		}
	}
}

func TestTableKeepsATally(t *testing.T) {
	for _, size := range []int{0, 1, 10, 50_000} {
		random, want := rand.New(rand.NewPCG(1, 2)), map[uint64]int{}
		var tally Tally
		for i := range size {
			key := random.Uint64()
			for range 1 + i%9 {
				tally.Add(key)
				want[key]++
			}
		}
		var items []Item
		for key, n := range tally.All() {
			items = append(items, Item{key, LevelOf(n)})
		}
		data, err := AppendTable(nil, items)
		if err != nil {
			t.Fatal(err)
		}
		table, err := ReadTable(string(data))
		if err != nil {
			t.Fatal(err)
		}
		for key, n := range want {
			if tally.Count(key) != n || table.Level(key) != LevelOf(n) {
				t.Fatalf("of %d keys, one added %d times has count %d and level %d", size, n, tally.Count(key), table.Level(key))
			}
		}
		keys, levels := slices.Collect(maps.Keys(want)), make([]Level, size)
		table.Levels(levels, keys)
		if !slices.EqualFunc(levels, keys, func(l Level, key uint64) bool { return l == LevelOf(want[key]) }) {
			t.Errorf("of %d keys, some have another level when they are asked for together", size)
		}
		strangers := 0
		for range 100_000 {
			if table.Level(random.Uint64()) != 0 {
				strangers++
			}
		}
		if strangers > 100 {
			t.Errorf("of %d keys: %d in 100,000 other keys have a level, want about 49", size, strangers)
		}
		if _, err := ReadTable(string(data[:len(data)-2])); err == nil {
			t.Error("a table that is cut short was read")
		}
	}
}
