//go:build !amd64 || purego

package vec

func detect() instructionSet { return portable }
