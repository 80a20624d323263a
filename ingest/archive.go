package ingest

import (
	"archive/tar"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zip"
	"github.com/klauspost/compress/zstd"
)

const maxZstdWindow = 256 << 20

// open goes into src if it is an archive or compressed, and visits it otherwise.
func (w *walker) open(src stream, head []byte) error {
	has := func(offset int, magic string) bool {
		return len(head) > offset && bytes.HasPrefix(head[offset:], []byte(magic))
	}
	switch {
	case has(0, "\x1f\x8b"):
		r, err := gzip.NewReader(src)
		if err != nil {
			return damaged(src.name, err)
		}
		return w.expand(src, r)
	case has(0, "\x28\xb5\x2f\xfd"), has(1, "\x2a\x4d\x18") && head[0]&0xf0 == 0x50:
		// With one decoder nothing reads src from another goroutine.
		r, err := zstd.NewReader(src, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow),
			zstd.WithDecoderLowmem(false))
		if err != nil {
			return damaged(src.name, err)
		}
		defer r.Close()
		return w.expand(src, r)
	case has(0, "BZh") && has(4, "1AY&SY"):
		return w.expand(src, bzip2.NewReader(src))
	case has(0, "PK\x03\x04"), has(0, "PK\x05\x06"):
		return w.zip(src)
	case has(257, "ustar\x00"), has(257, "ustar  \x00"):
		return w.tar(src)
	case src.listed && (has(0, "\xfd7zXZ") || has(0, "7z\xbc\xaf") || has(0, "Rar!")):
		return fmt.Errorf("%s: xz, 7z and rar archives are not read; unpack it and import the folder", src.name)
	}
	return w.file(src, head)
}

// expand walks the one file that r decompresses, and reads on to its checksum.
func (w *walker) expand(src stream, r io.Reader) error {
	if err := w.enter(src.name, src.depth+1); err != nil {
		return err
	}
	expanded := &meter{r: r, count: w.grew}
	if err := w.stream(stream{Reader: expanded, name: src.name, depth: src.depth + 1, listed: src.listed}); err != nil {
		return err
	}
	if _, err := io.Copy(io.Discard, expanded); err != nil {
		return damaged(src.name, err)
	}
	return nil
}

// member walks one file of an archive.
func (w *walker) member(archive stream, name string, r io.Reader) error {
	name = strings.ToValidUTF8(strings.TrimPrefix(name, "./"), "\uFFFD")
	src := stream{Reader: r, name: archive.name + "/" + name, depth: archive.depth + 1}
	if err := w.enter(src.name, src.depth); err != nil || hidden(name) {
		return err
	}
	return w.stream(src)
}

func (w *walker) tar(src stream) error {
	const block, endMark = 512, 1024
	in := &meter{r: src}
	archive := tar.NewReader(in)
	for last := src.name; ; {
		end := (in.total + block - 1) / block * block
		header, err := archive.Next()
		if errors.Is(err, io.EOF) && in.total < end+endMark {
			err = io.ErrUnexpectedEOF // cut between two members
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return damaged(last, err)
		}
		last = src.name + ", after " + header.Name
		content := &meter{r: archive}
		if header.Typeflag == tar.TypeGNUSparse || header.PAXRecords["GNU.sparse.major"] != "" ||
			header.PAXRecords["GNU.sparse.size"] != "" {
			content.count = w.grew // its holes are expansion
		}
		switch header.Typeflag {
		case tar.TypeReg, tar.TypeGNUSparse:
			err = w.member(src, header.Name, content)
		case tar.TypeLink, tar.TypeSymlink:
			w.Skip(src.name+"/"+header.Name, "a link")
			fallthrough
		default:
			err = w.enter(src.name, src.depth)
		}
		if err != nil {
			return err
		}
		if _, err := io.Copy(io.Discard, content); err != nil {
			return damaged(src.name+"/"+header.Name, err)
		}
	}
}

func (w *walker) zip(src stream) error {
	if src.whole == nil {
		copied, err := os.CreateTemp("", "nirukta-*.zip")
		if err != nil {
			return err
		}
		defer os.Remove(copied.Name())
		defer copied.Close()
		size, err := io.Copy(copied, src)
		if err != nil {
			return damaged(src.name, err)
		}
		src.whole = io.NewSectionReader(copied, 0, size)
	}
	archive, err := zip.NewReader(src.whole, src.whole.Size())
	if errors.Is(err, zip.ErrFormat) {
		err = io.ErrUnexpectedEOF // it began as a zip, and the list of members is at the end
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return damaged(src.name, err)
	}
	if kind := packageOf(archive); kind != "" {
		whole := io.NewSectionReader(src.whole, 0, src.whole.Size())
		return w.File(File{Reader: whole, Name: src.name, Listed: src.listed, Package: kind})
	}
	slices.SortStableFunc(archive.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	for _, member := range archive.File {
		if err := w.zipMember(src, member); err != nil {
			return err
		}
	}
	return nil
}

// packageOf says what sort of document a zip archive is, or returns "" for one of ordinary files.
func packageOf(archive *zip.Reader) string {
	telling := map[string]string{"word/document.xml": "docx", "xl/workbook.xml": "xlsx", "ppt/presentation.xml": "pptx"}
	mediaTypes := map[string]string{"text": "odt", "spreadsheet": "ods", "presentation": "odp",
		"application/epub+zip": "epub"}
	for _, member := range archive.File {
		if kind := telling[member.Name]; kind != "" {
			return kind
		}
		if member.Name != "mimetype" {
			continue
		}
		r, err := member.Open()
		if err != nil {
			return "" // it is reported when the member is walked
		}
		mediaType, _ := io.ReadAll(io.LimitReader(r, 100))
		_ = r.Close()
		return mediaTypes[strings.TrimPrefix(strings.TrimSpace(string(mediaType)),
			"application/vnd.oasis.opendocument.")]
	}
	return ""
}

func (w *walker) zipMember(src stream, member *zip.File) error {
	const encrypted = 1
	name := strings.ReplaceAll(member.Name, `\`, "/")
	switch {
	case member.Mode().IsDir():
		return nil
	case !member.Mode().IsRegular():
		w.Skip(src.name+"/"+name, "a link")
		return nil
	case member.Flags&encrypted != 0:
		return fmt.Errorf("%s/%s: the file has a password; unpack the archive and import the folder", src.name, name)
	}
	r, err := member.Open()
	if err != nil {
		return damaged(src.name+"/"+name, err)
	}
	defer r.Close()
	return w.member(src, name, &meter{r: r, count: w.grew})
}
