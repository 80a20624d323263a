// Package exact has the exponential and the logarithm in a form that gives the same bits on every
// processor, so that training makes the same model everywhere.
//
// Those of package math are in assembly on some processors, and use fused multiply-add where there
// is one. Here each product is rounded by an explicit conversion, which the language forbids the
// compiler to fuse. Both functions are good to about one part in a million.
package exact

import "math"

// Exp returns e to the power x. It is 0 below -700, and x must not pass 700.
func Exp(x float64) float64 {
	if x < -700 {
		return 0
	}
	k := int64(float64(x*math.Log2E)+1100.5) - 1100
	r := x - float64(float64(k)*math.Ln2)
	p := 1.0/120 + float64(r*(1.0/720))
	p = 1.0/24 + float64(r*p)
	p = 1.0/6 + float64(r*p)
	p = 0.5 + float64(r*p)
	p = 1 + float64(r*p)
	p = 1 + float64(r*p)
	return float64(p * math.Float64frombits(uint64(k+1023)<<52))
}

// Log returns the natural logarithm of x, and about -709 for 0.
func Log(x float64) float64 {
	const halfRoot = 0x3fe6a09e667f3bcd // the bits of √½
	bits := math.Float64bits(x)
	k := int64(bits-halfRoot) >> 52
	m := math.Float64frombits(bits - uint64(k)<<52)
	s := (m - 1) / (m + 1)
	s2 := float64(s * s)
	p := 2.0/5 + float64(s2*(2.0/7))
	p = 2.0/3 + float64(s2*p)
	p = 2 + float64(s2*p)
	return float64(s*p) + float64(float64(k)*math.Ln2)
}
