package graph

import (
	"slices"
	"strconv"

	"nirukta/internal/base/kv"
)

// WriteSenseNames stores what a dictionary calls each [lexicon.Sense.WordSem], beside its graph.
func WriteSenseNames(w kv.Writer, names map[int]string) error {
	rows := make([]string, 0, len(names))
	for number, name := range names {
		rows = append(rows, strconv.Itoa(number)+"\x00"+name)
	}
	slices.Sort(rows)
	tw := tableWriter{table: senseTable, w: w}
	for _, row := range rows {
		if err := tw.add(row); err != nil {
			return err
		}
	}
	return tw.close()
}

// SenseName returns the name of a sense of the Digital Corpus of Sanskrit, or "".
func (g *Graph) SenseName(number int) (name string, err error) {
	prefix := strconv.Itoa(number) + "\x00"
	err = senseTable.scan(g.r, prefix, func(row []byte) bool {
		name = string(row[len(prefix):])
		return false
	})
	return name, err
}
