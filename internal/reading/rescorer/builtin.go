package rescorer

import (
	_ "embed"
	"sync"

	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/segment/crf"
)

//go:embed model.bin
var builtinFile string

// Builtin returns the rescorer that is part of the program, given the built-in segmenter and the way to the built-in
// encoder. It is read in place, when it is first heard.
func Builtin(segmenter *segment.Model, builtinEncoder func() (*encoder.Model, error)) segment.Rescorer {
	return deferred(sync.OnceValues(func() (*Model, error) {
		e, err := builtinEncoder()
		if err != nil {
			return nil, err
		}
		return Load(builtinFile, e, segmenter)
	}))
}

type deferred func() (*Model, error)

func (load deferred) Rescore(passages [][]*crf.Hearing) error {
	m, err := load()
	if err != nil {
		return err
	}
	return m.Rescore(passages)
}
