package overlay

import "nirukta/internal/base/kv"

// Mend makes the histories of entries consistent after a salvage, and tells of what is lost.
func Mend(r kv.Reader, write func(func(kv.ReadWriter) error) error, lost func(string)) error {
	return log.Mend(r, write, func(what string) { lost("dictionary entries: " + what) })
}
