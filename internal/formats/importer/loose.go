package importer

import (
	"bufio"
	"io"
	"os"

	"nirukta/ingest"
)

// looseTexts holds back the plain texts of a folder or archive until it is known whether annotated
// files lie beside them. Then they are most likely the same sentences again, as in a release of
// Universal Dependencies, and would mix a machine's analyses with the annotators'.
type looseTexts struct {
	spool *os.File
	files []looseText
	size  int64
}

type looseText struct {
	file        ingest.File // without its reader
	format      Format
	start, size int64
}

func (l *looseTexts) hold(file ingest.File, format Format) (err error) {
	if l.spool == nil {
		if l.spool, err = os.CreateTemp("", "nirukta-texts-*"); err != nil {
			return err
		}
		_ = os.Remove(l.spool.Name()) // where the system allows it, so that a kill leaves nothing
	}
	size, err := io.Copy(l.spool, file)
	file.Reader = nil
	l.files = append(l.files, looseText{file, format, l.size, size})
	l.size += size
	return err
}

func (l *looseTexts) open(text looseText) ingest.File {
	text.file.Reader = bufio.NewReader(io.NewSectionReader(l.spool, text.start, text.size))
	return text.file
}

func (l *looseTexts) close() {
	if l.spool != nil {
		_ = l.spool.Close()
		_ = os.Remove(l.spool.Name())
	}
}
