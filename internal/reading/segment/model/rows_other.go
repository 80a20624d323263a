//go:build !amd64 || purego

package model

const hasRowKernel = false

func addRowsKernel(*[kernelWidth]float32, *byte, *byte, *uint32, int) { panic("model: no assembly") }
