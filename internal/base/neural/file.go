package neural

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"strings"
	"unsafe"

	"nirukta/internal/base/vec"
)

// A File is named sections of bytes. Numbers are 32 bits wide and little-endian:
//
//	"nirukta network 1\n"
//	for each section, in order of name: the length of its name, the name, the length of its content, the content
//	the CRC-32 (IEEE) of all that came before
//
// The section of an Exact parameter is its floats, row by row. That of any other is a float for each row, which is
// the row's unit, and then a signed byte for each element. Shapes are not stored: the network knows them.
type File struct{ sections map[string]string }

const magic = "nirukta network 1\n"

// ErrDamaged reports a file that is cut short or has changed.
var ErrDamaged = errors.New("the model's file is damaged: copy or train it again")

// NewFile returns a file with no sections.
func NewFile() *File { return &File{sections: map[string]string{}} }

// IsFile reports whether data begins as a [File] does.
func IsFile(data string) bool { return strings.HasPrefix(data, magic) }

// ReadFile reads a file in place.
func ReadFile(data string) (*File, error) {
	if !IsFile(data) {
		return nil, errors.New("this is not a model of the encoder, the parser or the rescorer, or is one of a later version")
	}
	end := len(data) - 4
	if end < len(magic) || crc32.ChecksumIEEE(unsafe.Slice(unsafe.StringData(data), end)) != word(data[end:]) {
		return nil, ErrDamaged
	}
	f := NewFile()
	for rest := data[len(magic):end]; rest != ""; {
		var parts [2]string
		for i := range parts {
			if len(rest) < 4 || uint64(word(rest)) > uint64(len(rest)-4) {
				return nil, ErrDamaged
			}
			parts[i], rest = rest[4:4+word(rest)], rest[4+word(rest):]
		}
		f.sections[parts[0]] = parts[1]
	}
	return f, nil
}

func word(s string) uint32 { return binary.LittleEndian.Uint32([]byte(s[:4])) }

// Bytes returns the stored form.
func (f *File) Bytes() []byte {
	out := []byte(magic)
	for _, name := range slices.Sorted(maps.Keys(f.sections)) {
		for _, part := range [...]string{name, f.sections[name]} {
			out = binary.LittleEndian.AppendUint32(out, uint32(len(part)))
			out = append(out, part...)
		}
	}
	return binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(out))
}

// Has reports whether there is a section of this name.
func (f *File) Has(name string) bool {
	_, ok := f.sections[name]
	return ok
}

// Text returns a section, or "".
func (f *File) Text(name string) string { return f.sections[name] }

// SetText sets a section.
func (f *File) SetText(name, content string) { f.sections[name] = content }

// Copy adds to f the sections of another file whose names begin with one prefix, under another.
func (f *File) Copy(from *File, oldPrefix, newPrefix string) {
	for name, content := range from.sections {
		if rest, ok := strings.CutPrefix(name, oldPrefix); ok {
			f.sections[newPrefix+rest] = content
		}
	}
}

// Remove takes out the sections whose names begin with a prefix.
func (f *File) Remove(prefix string) {
	maps.DeleteFunc(f.sections, func(name, _ string) bool { return strings.HasPrefix(name, prefix) })
}

// Put stores trainable parameters.
func (f *File) Put(parameters ...*Parameter) {
	for _, p := range parameters {
		floats, bytes := p.Value.Data, []int8(nil)
		if p.Kind != Exact {
			floats, bytes = make([]float32, p.Rows), make([]int8, p.Rows*p.Cols)
			for i := range floats {
				floats[i] = vec.Quantize(bytes[i*p.Cols:], p.Value.Row(i))
			}
		}
		out := make([]byte, 0, 4*len(floats)+len(bytes))
		for _, x := range floats {
			out = binary.LittleEndian.AppendUint32(out, math.Float32bits(x))
		}
		for _, x := range bytes {
			out = append(out, byte(x))
		}
		f.sections[p.Name] = string(out)
	}
}

// fill gives a parameter of known shape its values.
func (f *File) fill(p *Parameter) error {
	content := f.sections[p.Name]
	floatCount, byteCount := p.Rows, p.Rows*p.Cols
	if p.Kind == Exact {
		floatCount, byteCount = p.Rows*p.Cols, 0
	}
	if len(content) != 4*floatCount+byteCount || content == "" {
		return fmt.Errorf("the model lacks %s of %d by %d: train it again with this version", p.Name, p.Rows, p.Cols)
	}
	floats := make([]float32, floatCount)
	for i := range floats {
		floats[i] = math.Float32frombits(word(content[4*i:]))
		if !(math.Abs(float64(floats[i])) < 1e6) {
			return ErrDamaged
		}
	}
	if p.Kind == Exact {
		p.Value = vec.Matrix{Rows: p.Rows, Cols: p.Cols, Stride: p.Cols, Data: floats}
		return nil
	}
	p.unit = floats
	p.bytes = unsafe.Slice((*int8)(unsafe.Pointer(unsafe.StringData(content[4*floatCount:]))), byteCount)
	return nil
}
