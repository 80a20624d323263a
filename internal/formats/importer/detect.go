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
	i := slices.IndexFunc(r.candidates, func(f Format) bool { return forced || f.Detect(file) })
	switch {
	case i >= 0:
		return &r.candidates[i], nil
	case file.Listed:
		return nil, r.unknownFormat(file)
	}
	r.SkipFile(file.Name, "not in a format that can be imported")
	return nil, nil
}

// companion says what a file is that is published beside the data and only looks like it, or "".
func companion(name string) string {
	switch {
	case strings.HasSuffix(name, ".conllu_parsed"):
		return "the parser's twin of a .conllu chapter"
	case strings.HasSuffix(name, "-meta2.txt"):
		return "the description of a dictionary's markup"
	}
	return ""
}

// unknownFormat says why a file is not text, if it is not, and otherwise what formats there are.
func (r *Run) unknownFormat(file ingest.File) error {
	lines := textio.NewScanner(file.Name, io.LimitReader(file, 1<<20))
	for lines.Scan() && lines.Line() < 100 {
	}
	if err := lines.Err(); err != nil {
		return err
	}
	return fmt.Errorf("%s: the format is not recognised; if it is one of %s, name it with --input-format to see what is wrong",
		file.Name, r.formatList())
}
