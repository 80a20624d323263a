package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/reading/rescorer"
	"nirukta/internal/service"
	"nirukta/internal/trees/conversion"
	"nirukta/treebank"
)

// withParserStages adds to the command train the stages of the parser. It reads that command's flags --output,
// --credit, --leave-out and --format.
func withParserStages(a *app, cmd *cobra.Command) *cobra.Command {
	cmd.Long += `

--stage rescorer trains, on the same files, the network that gives a second opinion on that
model's readings, for analyze --rescorer.

The other stages train the parser, for parse --parser and analyze --parser. The stage parser
learns trees in any format and any relations, and goes on from the built-in model unless --start
names another. The stages encoder, parser and self, each started from the one before, make a
model from nothing.`
	cmd.Example += "\n  nirukta train --stage parser my-trees.conllu --output my-parser.bin"
	stage := choiceFlag(cmd, "stage", "segmenter", "what to train", "segmenter", "rescorer", "encoder", "parser", "self")
	labels := choiceFlag(cmd, "labels", "", "the relations to learn from Gillon's trees (default phrase)", "phrase",
		"ud", "karaka")
	start := cmd.Flags().String("start", "", "the `FILE` of an earlier stage of the parser to go on from")
	epochs := cmd.Flags().Int("epochs", 0,
		"the passes over the data in a stage other than segmenter (default: to suit its size)")
	withoutEncoder := cmd.Flags().Bool("without-encoder", false,
		"leave the built-in encoder out of a rescorer's file, which may then serve only this release")
	trainSegmenter := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		switch {
		case *withoutEncoder && *stage != "rescorer":
			return usagef("--without-encoder needs --stage rescorer")
		case *stage == "segmenter" && (*start != "" || *epochs != 0 || *labels != ""):
			return usagef("--start, --epochs and --labels need --stage encoder, parser or self")
		case *stage == "segmenter":
			return trainSegmenter(cmd, args)
		case *stage == "rescorer" && (*start != "" || *labels != ""):
			return usagef("--start and --labels need --stage encoder, parser or self")
		case *stage == "rescorer":
			return a.trainRescorer(cmd, args, rescorer.TrainOptions{Epochs: *epochs, WithoutEncoder: *withoutEncoder})
		}
		o := conversion.TrainOptions{
			Stage: conversion.Stage(*stage), Epochs: *epochs, Labels: treebank.Labels(*labels), From: a.from,
			Credit: cmd.Flag("credit").Value.String(), Warn: a.warn,
		}
		if *start != "" {
			if o.Start, err = a.readNetwork(*start); err != nil {
				return err
			}
		}
		var listed service.TrainRequest
		if err := a.readLeaveOut(cmd.Flag("leave-out").Value.String(), &listed); err != nil {
			return err
		}
		o.LeaveOut = listed.LeaveOut
		if len(args) == 0 {
			args = []string{"-"}
		}
		return a.trainParser(cmd, args, o)
	}
	return cmd
}

func (a *app) trainParser(cmd *cobra.Command, args []string, o conversion.TrainOptions) error {
	var summary conversion.TrainSummary
	var data []byte
	output, progress := cmd.Flag("output").Value.String(), &progressLine{app: a}
	o.Progress = progress.showShare
	// The file is begun first, so that a place that cannot be written is found before the work.
	err := a.Write(output, func(w io.Writer) (err error) {
		defer progress.clear()
		if data, summary, err = service.TrainParser(cmd.Context(), a.importInputs(args), o); err == nil {
			_, err = w.Write(data)
		}
		return err
	})
	if err != nil {
		return err
	}
	return a.report(cmd.Flag("format").Value.String(), summary, func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "Learnt from %s, and %s without trees.\nWrote %s (%.1f MB).\n",
			howMany(summary.Trees, "tree"), howMany(summary.TaggedWords, "tagged word"), output, float64(len(data))/1e6)
		return err
	})
}
