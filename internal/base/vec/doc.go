// Package vec is the arithmetic of small neural networks: loops over float32 vectors, and matrix products.
//
// Each operation is written twice, in Go and in assembly for amd64, and a test holds the two to the same results.
// The assembly is chosen when the program starts: AVX2 with FMA for everything, and AVX-512 for products where
// the processor has it. Other processors, and builds with the purego tag, run the Go, which is some thirty times
// slower at products. generate.go writes the assembly.
//
// The right side of a product is packed once, as a [Factor] or a [Quantized], and used many times. Its width is a
// multiple of [Panel]. Nothing here starts a goroutine.
package vec

//go:generate go run generate.go

// An instructionSet is a level of support. Each includes those before it.
type instructionSet int

const (
	portable   instructionSet = iota
	avx2                      // with FMA
	avx512                    // the foundation
	avx512VNNI                // products of bytes
	avx512BF16                // products of 16-bit floats
)

// available is what this processor has. Only tests change it.
var available = detect()
