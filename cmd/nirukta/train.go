package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/base/textio"
	"nirukta/internal/reading/segment"
	"nirukta/internal/service"
)

func init() {
	register(groupTexts, func(a *app) *cobra.Command { return withParserStages(a, trainCommand(a)) })
}

func trainCommand(a *app) *cobra.Command {
	var output, leaveOut string
	req := service.TrainRequest{Warn: a.warn}
	cmd := &cobra.Command{
		Use:   "train [PATH...]",
		Short: "Learn a model for analyze from CoNLL-U",
		Long: `Learn a model for analyze from CoNLL-U files, folders or archives that have a text, lemmas and
features for each sentence. The same input gives the same bytes on any number of cores.
Use the result with analyze --model.`,
		Example: "  nirukta train train.tar.zst --output model.bin",
	}
	format := formatFlag(cmd, "text", "json")
	cmd.Flags().StringVarP(&output, "output", "o", "model.bin", "the `FILE` to write")
	cmd.Flags().StringVar(&req.Credit, "credit", "",
		"whose annotations these are, to be kept in the model (known for the DCS)")
	cmd.Flags().StringVar(&leaveOut, "leave-out", "", "a `FILE` with the sent_id of each sentence not to learn from")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			args = []string{"-"}
		}
		if err := a.readLeaveOut(leaveOut, &req); err != nil {
			return err
		}
		progress := &progressLine{app: a}
		req.Inputs, req.Progress = a.importInputs(args), progress.showShare
		var model *segment.Model
		var size int
		// The file is begun first, so that a place that cannot be written is found before the work.
		err := a.Write(output, func(w io.Writer) error {
			defer progress.clear()
			data, err := service.Train(cmd.Context(), req)
			if err != nil {
				return err
			}
			if model, err = segment.Load(string(data)); err == nil {
				size, err = w.Write(data)
			}
			return err
		})
		if err != nil {
			return err
		}
		return a.report(*format, model.About, func(w io.Writer) error {
			fmt.Fprintf(w, "Learnt from %s and %s; %s agree with their text and are fully tagged.\n",
				howMany(model.Sentences, "sentence"), howMany(model.Words, "word"), grouped(model.Aligned))
			fmt.Fprintf(w, "Wrote %s (%.1f MB).\n", output, float64(size)/1e6)
			return nil
		})
	}
	return cmd
}

// readLeaveOut gives a request the sentences that a file lists, one on a line, if a file is named.
func (a *app) readLeaveOut(path string, req *service.TrainRequest) error {
	if path == "" {
		return nil
	}
	req.LeaveOut = map[string]bool{}
	return a.withInput([]string{path}, func(name string, r io.Reader) error {
		lines := textio.NewScanner(name, r)
		for lines.Scan() {
			if id := strings.TrimSpace(lines.Text()); id != "" {
				req.LeaveOut[id] = true
			}
		}
		return lines.Err()
	})
}

// showShare shows a stage of work that is not measured in bytes.
func (p *progressLine) showShare(stage string, done, total int) {
	if total > 0 {
		stage = fmt.Sprintf("%s, %d%%", stage, 100*done/total)
	}
	p.show(stage, 0, 0)
}
