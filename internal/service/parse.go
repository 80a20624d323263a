package service

import (
	"context"

	"nirukta/internal/formats"
	"nirukta/internal/trees/conversion"
	"nirukta/treebank"
)

// A ParseRequest says how to parse.
type ParseRequest = conversion.ParseRequest

func withParser[T any](ctx context.Context, s *Service, f func(conversion.Parser, *view) (T, error)) (result T,
	err error) {
	r, err := s.textReader(ctx, nil)
	if err != nil {
		return result, err
	}
	defer r.close()
	p := conversion.Parser{Converter: conversion.Converter{Model: s.model}, Analyzer: r.Analyzer}
	if r.view != nil {
		if p.Lexicon, err = r.view.lexicon(); err != nil {
			return result, err
		}
	}
	return f(p, r.view)
}

// Parse is [conversion.Parser.Parse], for a file of CoNLL-U.
func (s *Service) Parse(ctx context.Context, req ParseRequest, f conversion.File) (ConvertSummary, error) {
	return withParser(ctx, s, func(p conversion.Parser, _ *view) (ConvertSummary, error) {
		return p.Parse(ctx, req, f)
	})
}

// ParseText is [conversion.Parser.ParseText], for running text or CoNLL-U.
func (s *Service) ParseText(ctx context.Context, text string, req ParseRequest) (*Conversion, error) {
	return withParser(ctx, s, func(p conversion.Parser, _ *view) (*Conversion, error) {
		return p.ParseText(ctx, text, req)
	})
}

// ParseSentence is [conversion.Parser.ParseSentence].
func (s *Service) ParseSentence(ctx context.Context, in *treebank.Sentence, l treebank.Labels) (*ConvertedTree, error) {
	return withParser(ctx, s, func(p conversion.Parser, _ *view) (*ConvertedTree, error) {
		return p.ParseSentence(ctx, in, l)
	})
}

// TrainParser runs one stage of training on some inputs, and returns the model's file. It needs no store.
func TrainParser(ctx context.Context, inputs []Input, o conversion.TrainOptions) ([]byte, conversion.TrainSummary,
	error) {
	o.DCSCredit = formats.DCSCredit + ", " + formats.DCSLicence
	t, err := withParser(ctx, Storeless(),
		func(p conversion.Parser, _ *view) (*conversion.Trainer, error) { return p.NewTrainer(o) })
	for i := 0; i < len(inputs) && err == nil; i++ {
		err = t.Read(ctx, inputs[i].Opener(), inputs[i].Name)
	}
	if err != nil {
		return nil, conversion.TrainSummary{}, err
	}
	file, err := t.Run(ctx)
	return file, t.TrainSummary, err
}
