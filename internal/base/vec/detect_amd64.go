//go:build amd64 && !purego

package vec

import "golang.org/x/sys/cpu"

func detect() instructionSet {
	switch x := &cpu.X86; {
	case !x.HasAVX2 || !x.HasFMA:
		return portable
	case !x.HasAVX512F || !x.HasAVX512VL:
		return avx2
	case !x.HasAVX512VNNI:
		return avx512
	case !x.HasAVX512BF16:
		return avx512VNNI
	}
	return avx512BF16
}
