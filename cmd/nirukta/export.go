package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() { register(groupStore, exportCommand) }

func exportCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export NAME [--format F] [-o FILE]",
		Short: "Write a source out again",
		Long: `Write a source to standard output or to a file. "nirukta sources NAME" lists the
formats that a source has; the first is its default. A format of many files is
written as a zip archive, or into a folder if --output does not end in .zip.`,
		Example: `  nirukta export starter-text --format conllu
  nirukta export starter-gillon --format penn -o trees.txt`,
		Args: cobra.ExactArgs(1),
	}
	format := choiceFlag(cmd, "format", "", "the form of the output", service.ExportFormatNames()...)
	output := cmd.Flags().StringP("output", "o", "-", "the `file` to write")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			src, err := svc.Source(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			write := func(w io.Writer) error {
				return svc.Export(cmd.Context(), service.ExportRequest{Name: src.Name, Format: *format, To: a.to, Respell: true, Warn: a.warn}, w)
			}
			manyFiles := slices.Contains(service.ExportFormats(src), service.ExportFormat{Name: *format, Extension: ".zip"})
			if manyFiles && *output != "-" && !strings.HasSuffix(*output, ".zip") {
				return a.writeFolder(*output, write)
			}
			return a.writeTo(*output, write)
		})
	}
	return cmd
}

// writeTo fills the file at path, or standard output if path is "-".
func (a *app) writeTo(path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(a.Out)
	}
	return a.Write(path, write)
}

// writeFolder unpacks into dir the zip archive that write makes.
func (a *app) writeFolder(dir string, write func(io.Writer) error) error {
	var packed bytes.Buffer
	if err := write(&packed); err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return err
	}
	for _, file := range archive.File {
		if !filepath.IsLocal(file.Name) {
			return fmt.Errorf("the file %q would lie outside %s", file.Name, dir)
		}
		err := a.Write(filepath.Join(dir, file.Name), func(w io.Writer) error {
			content, err := file.Open()
			if err != nil {
				return err
			}
			_, err = io.Copy(w, content)
			return errors.Join(err, content.Close())
		})
		if err != nil {
			return err
		}
	}
	return nil
}
