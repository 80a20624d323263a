//go:build !amd64 || purego

package prefetch

import "unsafe"

func each(*byte, int, unsafe.Pointer, int, int) {}

func one(unsafe.Pointer) {}
