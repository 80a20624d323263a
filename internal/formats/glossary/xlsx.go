package glossary

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/limit"
)

// A richText is the text of a cell, which is in runs if parts of it have a style of their own.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (t richText) String() string { return norm.NFC.String(t.Text + strings.Join(t.Runs, "")) }

type workbook struct {
	Sheets []struct {
		Name string `xml:"name,attr"`
		ID   string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

type relationships struct {
	Links []struct {
		ID     string `xml:"Id,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

type sharedStrings struct {
	Items []richText `xml:"si"`
}

type worksheet struct {
	Rows []struct {
		Number int `xml:"r,attr"`
		Cells  []struct {
			Place  string   `xml:"r,attr"`
			Type   string   `xml:"t,attr"`
			Value  string   `xml:"v"`
			Inline richText `xml:"is"`
		} `xml:"c"`
	} `xml:"sheetData>row"`
}

// readWorkbook returns the rows of the first sheet of an .xlsx file, and the names of its other
// sheets. A formula counts as the value that was saved with it.
func readWorkbook(in io.Reader) (rows []row, otherSheets []string, err error) {
	packed, err := readWithin(in)
	if err != nil {
		return nil, nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return nil, nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	var book workbook
	var links relationships
	err = errors.Join(readPart(archive, "xl/workbook.xml", &book), readPart(archive, "xl/_rels/workbook.xml.rels", &links))
	if err != nil || len(book.Sheets) == 0 {
		return nil, nil, errors.Join(errors.New("the workbook has no sheet that can be read"), err)
	}
	var sheet worksheet
	var shared sharedStrings
	for _, link := range links.Links {
		part := path.Join("xl", strings.TrimPrefix(link.Target, "/xl/"))
		if link.ID == book.Sheets[0].ID {
			err = readPart(archive, part, &sheet)
			break
		}
	}
	if _, statErr := fs.Stat(archive, sharedPart); statErr == nil {
		err = errors.Join(err, readPart(archive, sharedPart, &shared))
	}
	for _, other := range book.Sheets[1:] {
		otherSheets = append(otherSheets, other.Name)
	}
	if err != nil {
		return nil, nil, err
	}
	rows, err = sheet.rows(shared)
	return rows, otherSheets, err
}

const sharedPart = "xl/sharedStrings.xml"

func readWithin(in io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(in, MaxList+1))
	return data, errors.Join(err, limit.Check("a workbook or a part of it", len(data), MaxList, "bytes"))
}

// readPart decodes one XML file of a workbook. Package xml knows no entity but XML's own five.
func readPart(archive *zip.Reader, name string, into any) error {
	part, err := archive.Open(name)
	if err != nil {
		return err
	}
	data, err := readWithin(part)
	if err = errors.Join(err, part.Close()); err == nil {
		err = xml.Unmarshal(data, into)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (sheet worksheet) rows(shared sharedStrings) ([]row, error) {
	var rows []row
	size := 0 // a shared string may be used any number of times
	for i, r := range sheet.Rows {
		var cells []string
		for _, c := range r.Cells {
			text := norm.NFC.String(c.Value) + c.Inline.String()
			if n, err := strconv.Atoi(c.Value); c.Type == "s" && err == nil && n >= 0 && n < len(shared.Items) {
				text = shared.Items[n].String()
			}
			size += len(text)
			if err := limit.Check("a word list", size, MaxList, "bytes"); err != nil {
				return nil, err
			}
			for len(cells) < min(columnOf(c.Place), MaxColumns) {
				cells = append(cells, "")
			}
			cells = append(cells, text)
		}
		rows = addRow(rows, max(r.Number, i+1), cells)
	}
	return rows, nil
}

// columnOf returns the column of a cell's name, from 0: C7 is in column 2.
func columnOf(place string) int {
	column := 0
	for _, letter := range []byte(strings.TrimRight(place, "0123456789")) {
		column = min(column*26+int(letter-'A'+1), MaxColumns+1)
	}
	return column - 1
}
