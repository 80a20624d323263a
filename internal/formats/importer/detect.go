package importer

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
)

// formatOf returns the format of a file, or nil for one that is skipped.
func (r *Run) formatOf(file ingest.File) (*Format, error) {
	if what := companion(file.Name); what != "" && !file.Listed {
		r.SkipFile(file.Name, what)
		return nil, nil
	}
	forced := r.Request.Format != "" && file.Listed
	i := slices.IndexFunc(r.candidates, func(f Format) bool {
		if forced {
			return f.Name == r.Request.Format
		}
		return f.Detect(file)
	})
	switch {
	case i >= 0:
		return &r.candidates[i], nil
	case file.Listed:
		return nil, r.unknownFormat(file)
	}
	why := "not in a format that can be imported"
	if what, _, _ := strings.Cut(Identify(file), ";"); what != "" {
		why += ": it is " + what
	}
	r.SkipFile(file.Name, why)
	return nil, nil
}

// companion says what a file is that is published beside the data and only looks like it, or "".
func companion(name string) string {
	switch base := strings.ToUpper(NameFor(name)); {
	case base == "README" || base == "LICENSE" || base == "LICENCE" || base == "CONTRIBUTING":
		return "a description of the files beside it"
	case strings.HasSuffix(name, ".conllu_parsed"):
		return "the parser's twin of a .conllu chapter"
	case strings.HasSuffix(name, "-meta2.txt"):
		return "the description of a dictionary's markup"
	}
	return ""
}

// unknownFormat refuses a file by the name of what it is.
func (r *Run) unknownFormat(file ingest.File) error {
	what, advice, _ := strings.Cut(Identify(file), ";")
	if what == "" || what == "not text" {
		lines := textio.NewScanner(file.Name, io.LimitReader(file, 1<<20))
		for lines.Scan() && lines.Line() < 100 {
		}
		if err := lines.Err(); err != nil {
			return err
		}
		what = "in a format that is not recognised"
	}
	if advice == "" {
		advice = " the formats are " + r.formatList() + ", and --input-format names one"
	}
	return fmt.Errorf("%s: it is %s, which cannot be imported;%s", file.Name, what, advice)
}

// A declined is a reader's finding that a file has nothing for it.
type declined struct{ error }

func (d declined) Unwrap() error { return d.error }

// Decline marks a reader's error as one for which a file in a folder is skipped. A file that was
// named is still refused. The reader's format must be Unannotated, and it must have added nothing.
func Decline(err error) error { return declined{err} }
