package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/reading/rescorer"
	"nirukta/internal/service"
)

// trainRescorer runs that stage of the command train, and reads its flags.
func (a *app) trainRescorer(cmd *cobra.Command, args []string, o rescorer.TrainOptions) error {
	if len(args) == 0 {
		args = []string{"-"}
	}
	output, progress := cmd.Flag("output").Value.String(), &progressLine{app: a}
	req := service.TrainRequest{
		Inputs: a.importInputs(args), Credit: cmd.Flag("credit").Value.String(),
		Progress: progress.showShare, Warn: a.warn,
	}
	if err := a.readLeaveOut(cmd.Flag("leave-out").Value.String(), &req); err != nil {
		return err
	}
	var summary struct {
		Bytes int `json:"bytes"`
	}
	// The file is begun first, so that a place that cannot be written is found before the work.
	err := a.Write(output, func(w io.Writer) error {
		defer progress.clear()
		data, err := service.TrainRescorer(cmd.Context(), req, o)
		if err == nil {
			summary.Bytes, err = w.Write(data)
		}
		return err
	})
	if err != nil {
		return err
	}
	return a.report(cmd.Flag("format").Value.String(), summary, func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "Wrote %s (%.1f MB).\n", output, float64(summary.Bytes)/1e6)
		return err
	})
}
