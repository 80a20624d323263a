package corpus

import "nirukta/internal/grammar/script"

// Scheme returns the scheme of the words that are not in Devanagari.
func (o *outline) Scheme() script.Scheme { return o.scheme }
