// Package dcs reads the two tables that come with the Digital Corpus of Sanskrit: its dictionary,
// lookup/dictionary.csv, and the names of its senses, lookup/word-senses.csv. Both have a header and
// are separated by tabs, with no quoting.
//
// Each row of the dictionary becomes an entry with a LemmaID, so the rare words of the corpus and of
// analysed text have a gloss. The entries get no derivations and no index of forms: the table states
// none, and the segmenter's model has the forms. They stay in memory, at about a kilobyte each, until
// the source is finished.
package dcs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/importer"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/lexicon/graph"
)

const dictionaryHeader = "id\tword\tgrammar\tpreverbs\tmeanings"

// senseHeaders begin the names of the senses: as published, and cut down to three columns.
var senseHeaders = [...]string{"id\tword\twordnet21id\t", "id\tword\tgloss"}

// Format returns the format of both tables. They make one source, with the corpus if it is there.
func Format() importer.Format {
	start := func(b *importer.Build) importer.Reader {
		r := &reader{Build: b, names: map[int]string{}, seen: map[int]bool{}}
		r.builder = graph.NewBuilder(b.Data, graph.Options{Style: lexicon.OwnStyle})
		return importer.Reader{Read: r.read, Finish: r.finish}
	}
	return importer.Format{Name: "dcs-lookup", Detect: detect, Start: start}
}

func detect(file ingest.File) bool {
	return bytes.HasPrefix(file.Head, []byte(dictionaryHeader)) ||
		bytes.HasPrefix(file.Head, []byte(senseHeaders[0])) || bytes.HasPrefix(file.Head, []byte(senseHeaders[1]))
}

type reader struct {
	*importer.Build
	builder *graph.Builder
	seen    map[int]bool // the LemmaIDs so far
	names   map[int]string
}

func (r *reader) read(ctx context.Context, file ingest.File) error {
	lines := textio.NewScanner(file.Name, file)
	lines.Scan()
	add := r.addName
	if strings.HasPrefix(lines.Text(), dictionaryHeader) {
		add = r.addEntry
	} else if !strings.HasPrefix(lines.Text(), "id\tword\t") {
		return &textio.Problem{File: file.Name, Line: 1, Message: "this is not the header of one of the DCS's tables"}
	}
	for lines.Scan() && ctx.Err() == nil {
		if strings.TrimSpace(lines.Text()) == "" {
			continue
		}
		err := add(strings.Split(lines.Text(), "\t"))
		if fault, ok := errors.AsType[rowFault](err); ok {
			r.Warn(textio.Problem{File: file.Name, Line: lines.Line(), Message: string(fault)})
			r.SkipRecords(1)
		} else if err != nil {
			return err
		}
	}
	return errors.Join(lines.Err(), ctx.Err())
}

// A rowFault says why one row is left out.
type rowFault string

func (f rowFault) Error() string { return string(f) }

func readID(fields []string, least int) (int, error) {
	if len(fields) < least {
		return 0, rowFault(fmt.Sprintf("the row has %d fields between tabs, and needs %d", len(fields), least))
	}
	id, err := strconv.ParseUint(strings.TrimSpace(fields[0]), 10, 31)
	if err != nil || id == 0 {
		return 0, rowFault(fmt.Sprintf("%.40q is not an id, which is a number from 1", fields[0]))
	}
	return int(id), nil
}

const maxNameLength = 200

func (r *reader) addName(fields []string) error {
	id, err := readID(fields, 2)
	if err != nil {
		return err
	}
	// A name in brackets, such as [word], marks a word that is only mentioned.
	name, sound := repair(strings.TrimSpace(fields[1]))
	if sound && name != "" && name != "_" && name[0] != '[' && len(name) <= maxNameLength {
		r.names[id] = name
	}
	return nil
}

func (r *reader) addEntry(fields []string) error {
	id, err := readID(fields, 3)
	if err != nil {
		return err
	}
	if r.seen[id] {
		return rowFault(fmt.Sprintf("the id %d has been given to an earlier row", id))
	}
	fields = append(fields, "", "")
	e := entryOf(id, fields[1], fields[2], fields[3], strings.Join(fields[4:], " "))
	if err := graph.Validate(e); err != nil {
		return rowFault(err.Error())
	}
	r.seen[id] = true
	return r.builder.Add(e)
}

func (r *reader) finish(ctx context.Context) error {
	summary, err := r.builder.Finish(ctx)
	if err != nil {
		return err
	}
	r.AddKind(importer.Dictionary)
	r.Info.Lexemes = summary.Entries
	if len(r.names) > 0 {
		r.Count("sense names", len(r.names))
	}
	if r.Info.Credit == "" {
		r.Info.Credit, r.Info.Licence = "Oliver Hellwig and colleagues, The Digital Corpus of Sanskrit (DCS)",
			"CC BY 4.0"
	}
	return errors.Join(citation.NewIndex(lexicon.OwnStyle).Write(r.Data), graph.WriteSenseNames(r.Data, r.names))
}
