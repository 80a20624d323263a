// Pack puts built programs into release archives, with the manual, the credits and the licences of
// what is linked in, and writes the archives' checksums. scripts/release runs it in the module's root:
//
//	pack VERSION dist/nirukta-OS-ARCH...
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"debug/buildinfo"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// A file is one member of an archive.
type file struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 {
		log.Fatal("usage: pack VERSION PROGRAM...")
	}
	var sums bytes.Buffer
	for _, program := range os.Args[2:] {
		archive, data, err := pack(os.Args[1], program)
		if err == nil {
			err = os.WriteFile(archive, data, 0o644)
		}
		if err != nil {
			log.Fatalf("%s: %v", program, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), filepath.Base(archive))
		fmt.Println(archive)
	}
	if err := os.WriteFile(filepath.Join(filepath.Dir(os.Args[2]), "SHA256SUMS"), sums.Bytes(), 0o644); err != nil {
		log.Fatal(err)
	}
}

// pack returns the path and the content of a program's archive.
func pack(version, program string) (archive string, data []byte, err error) {
	target, windows := strings.CutSuffix(strings.TrimPrefix(filepath.Base(program), "nirukta-"), ".exe")
	folder := "nirukta-" + version + "-" + target
	files, err := contents(program)
	if err != nil {
		return "", nil, err
	}
	for i := range files {
		files[i].name = path.Join(folder, files[i].name)
	}
	write, extension := writeTarGz, ".tar.gz"
	if windows {
		write, extension = writeZip, ".zip"
	}
	var packed bytes.Buffer
	err = write(&packed, files)
	return filepath.Join(filepath.Dir(program), folder+extension), packed.Bytes(), err
}

func contents(program string) ([]file, error) {
	binary, err := os.ReadFile(program)
	if err != nil {
		return nil, err
	}
	notices, err := licences(program)
	if err != nil {
		return nil, err
	}
	files := []file{{"nirukta" + filepath.Ext(program), 0o755, binary}, {"THIRD-PARTY.txt", 0o644, notices}}
	for _, root := range []string{"README.md", "CONTRIBUTING.md", "docs"} {
		err := filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := os.ReadFile(name)
			files = append(files, file{filepath.ToSlash(name), 0o644, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// licences returns the licences of Go and of every module in a program. It fails if one has none.
func licences(program string) ([]byte, error) {
	info, err := buildinfo.ReadFile(program)
	if err != nil {
		return nil, err
	}
	args := []string{"list", "-m", "-f", "{{.Path}} {{.Version}}\t{{.Dir}}"}
	for _, module := range info.Deps {
		args = append(args, module.Path)
	}
	modules, listErr := exec.Command("go", args...).Output()
	goRoot, envErr := exec.Command("go", "env", "GOROOT").Output()
	if err := errors.Join(listErr, envErr); err != nil {
		return nil, err
	}
	text := bytes.NewBufferString("Nirukta contains the software below. The credits for its data are in docs/credits.md.\n")
	for line := range strings.Lines(info.GoVersion + "\t" + string(goRoot) + string(modules)) {
		name, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		before := text.Len()
		for _, entry := range entries {
			if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
				continue
			}
			licence, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(text, "\n======== %s: %s ========\n\n%s", name, entry.Name(), licence)
		}
		if text.Len() == before {
			return nil, fmt.Errorf("%s has no licence file in %s", name, dir)
		}
	}
	return text.Bytes(), nil
}

func writeTarGz(w io.Writer, files []file) error {
	packed := gzip.NewWriter(w)
	archive := tar.NewWriter(packed)
	for _, f := range files {
		header := &tar.Header{Name: f.name, Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: time.Now()}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		if _, err := archive.Write(f.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), packed.Close())
}

func writeZip(w io.Writer, files []file) error {
	archive := zip.NewWriter(w)
	for _, f := range files {
		member, err := archive.CreateHeader(&zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return err
		}
		if _, err := member.Write(f.data); err != nil {
			return err
		}
	}
	return archive.Close()
}
