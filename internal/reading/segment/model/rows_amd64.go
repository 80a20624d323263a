//go:build !purego

package model

import "golang.org/x/sys/cpu"

var hasRowKernel = cpu.X86.HasAVX2

// addRowsKernel is [Weights.AddRows] for n rows of kernelWidth, with the sums in registers. n is not 0.
//
//go:noescape
func addRowsKernel(sum *[kernelWidth]float32, table, units *byte, rows *uint32, n int)
