// Package limit gives every refusal of oversized input one shape, which names the limit.
package limit

import "fmt"

// An Error says that input went past a stated limit.
type Error struct {
	Name string // what is limited, as the manual calls it: "tree depth"
	Max  int64
	Unit string // "levels", "bytes"
}

func (e *Error) Error() string {
	return fmt.Sprintf("over the limit on %s, which is %d %s", e.Name, e.Max, e.Unit)
}

// Check returns an [*Error] when n is more than most, and nil otherwise.
func Check[N int | int64](name string, n, most N, unit string) error {
	if n > most {
		return &Error{Name: name, Max: int64(most), Unit: unit}
	}
	return nil
}
