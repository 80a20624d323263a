package pipeline

import (
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/rescorer"
	"nirukta/internal/reading/segment"
)

// BuiltinEncoder returns the encoder that is part of the program, which the built-in parser's file holds.
func BuiltinEncoder() (*encoder.Model, error) {
	m, err := parser.Builtin()
	if err != nil {
		return nil, err
	}
	return m.Encoder(), nil
}

// BuiltinRescorer returns the rescorer of the built-in segmenter.
func BuiltinRescorer(builtin *segment.Model) segment.Rescorer {
	return rescorer.Builtin(builtin, BuiltinEncoder)
}

// analyzer returns the reader's analyzer as the options would have it.
func (r *Reader) analyzer(o *Options) (*segment.Analyzer, error) {
	switch {
	case o.Fast:
		return r.Analyzer.Fast(), nil
	case o.Rescorer == "":
		return r.Analyzer, nil
	}
	e, err := BuiltinEncoder()
	if err != nil {
		return nil, err
	}
	own, err := rescorer.Load(o.Rescorer, e, r.Analyzer.Model())
	if err != nil {
		return nil, err
	}
	return r.Analyzer.WithRescorer(own), nil
}
