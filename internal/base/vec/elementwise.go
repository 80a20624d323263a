package vec

import (
	"math"
	"unsafe"
)

// In this file the other vectors must be at least as long as the first. A kernel takes whole groups of eight
// elements, and Go takes the rest. A conversion to float32 keeps the compiler from fusing a product with a sum,
// so that every processor gives the same bits.

// grouped returns how many of n elements a kernel is to take.
func grouped(n int) int {
	if available < avx2 {
		return 0
	}
	return n &^ 7
}

// first returns the address of a vector that must have n elements.
func first(v []float32, n int) *float32 {
	_ = v[n-1]
	return &v[0]
}

// AddScaled adds s times a to dst.
func AddScaled(dst, a []float32, s float32) {
	n := grouped(len(dst))
	if n > 0 {
		addScaledKernel(n, &dst[0], first(a, n), s)
	}
	for i := n; i < len(dst); i++ {
		dst[i] += float32(s * a[i])
	}
}

// Add adds a to dst.
func Add(dst, a []float32) { AddScaled(dst, a, 1) }

// Scale multiplies dst by s.
func Scale(dst []float32, s float32) {
	n := grouped(len(dst))
	if n > 0 {
		scaleKernel(n, &dst[0], s)
	}
	for i := n; i < len(dst); i++ {
		dst[i] *= s
	}
}

// Mul sets dst to the products of the elements of a and b.
func Mul(dst, a, b []float32) {
	n := grouped(len(dst))
	if n > 0 {
		mulKernel(n, &dst[0], first(a, n), first(b, n))
	}
	for i := n; i < len(dst); i++ {
		dst[i] = a[i] * b[i]
	}
}

// AddProduct adds to dst the products of the elements of a and b.
func AddProduct(dst, a, b []float32) {
	n := grouped(len(dst))
	if n > 0 {
		addProductKernel(n, &dst[0], first(a, n), first(b, n))
	}
	for i := n; i < len(dst); i++ {
		dst[i] += float32(a[i] * b[i])
	}
}

// Exp replaces each x by the exponential of x + s, to five digits. The exponent is held within ±80.
func Exp(dst []float32, s float32) {
	n := grouped(len(dst))
	if n > 0 {
		expKernel(n, &dst[0], s)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = exp(dst[i] + s)
	}
}

// Sigmoid replaces each element by its logistic function.
func Sigmoid(dst []float32) {
	n := grouped(len(dst))
	if n > 0 {
		sigmoidKernel(n, &dst[0])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = 1 / (1 + exp(-dst[i]))
	}
}

// Tanh sets dst to the hyperbolic tangents of a.
func Tanh(dst, a []float32) {
	n := grouped(len(dst))
	if n > 0 {
		tanhKernel(n, &dst[0], first(a, n))
	}
	for i := n; i < len(dst); i++ {
		dst[i] = 2/(1+exp(-2*a[i])) - 1
	}
}

// Rectify replaces negative elements by zero.
func Rectify(dst []float32) {
	n := grouped(len(dst))
	if n > 0 {
		rectifyKernel(n, &dst[0])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = max(dst[i], 0)
	}
}

// SigmoidGradient takes the gradient dst back through a [Sigmoid] whose result was a.
func SigmoidGradient(dst, a []float32) {
	n := grouped(len(dst))
	if n > 0 {
		sigmoidGradientKernel(n, &dst[0], first(a, n))
	}
	for i := n; i < len(dst); i++ {
		dst[i] *= (1 - a[i]) * a[i]
	}
}

// TanhGradient takes the gradient dst back through a [Tanh] whose result was a.
func TanhGradient(dst, a []float32) {
	n := grouped(len(dst))
	if n > 0 {
		tanhGradientKernel(n, &dst[0], first(a, n))
	}
	for i := n; i < len(dst); i++ {
		dst[i] *= 1 - float32(a[i]*a[i])
	}
}

// RectifyGradient takes the gradient dst back through a [Rectify] whose result was a.
func RectifyGradient(dst, a []float32) {
	n := grouped(len(dst))
	if n > 0 {
		rectifyGradientKernel(n, &dst[0], first(a, n))
	}
	for i := n; i < len(dst); i++ {
		if a[i] <= 0 {
			dst[i] = 0
		}
	}
}

// Adam takes one step of AdamW. The gradient is multiplied by clip, the running mean and mean square forget at
// beta1 and beta2, and the weights dst are multiplied by keep.
func Adam(dst, gradient, mean, square []float32, clip, beta1, beta2, rate, keep float32) {
	n := grouped(len(dst))
	if n > 0 {
		adamKernel(n, &dst[0], first(gradient, n), first(mean, n), first(square, n), clip, beta1, beta2, rate, keep)
	}
	for i := n; i < len(dst); i++ {
		g := float32(gradient[i] * clip)
		gg := float32(g*g) + 1e-16
		mean[i] = float32((mean[i]-g)*beta1) + g
		square[i] = float32((square[i]-gg)*beta2) + gg
		step := mean[i] / float32(math.Sqrt(float64(square[i])))
		dst[i] = float32(dst[i]*keep) - float32(step*rate)
	}
}

// round sets dst to the whole numbers nearest to s times a.
func round(dst, a []float32, s float32) {
	n := grouped(len(dst))
	if n > 0 {
		roundKernel(n, &dst[0], first(a, n), s)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = float32(math.RoundToEven(float64(a[i] * s)))
	}
}

// addRescaled adds a * unit * s to dst.
func addRescaled(dst, a, unit []float32, s float32) {
	n := grouped(len(dst))
	if n > 0 {
		addRescaledKernel(n, &dst[0], first(a, n), first(unit, n), s)
	}
	for i := n; i < len(dst); i++ {
		dst[i] += float32(a[i] * unit[i] * s)
	}
}

// exp splits the power of two into a whole number, which goes into the exponent's bits, and a rest for a polynomial.
func exp(x float32) float32 {
	power := float32(max(-80, min(80, x)) * math.Log2E)
	whole := float32(math.RoundToEven(float64(power)))
	y := float32(0.0013333558)
	for _, c := range [...]float32{0.009676036, 0.05550411, 0.24022107, 0.6931472, 1} {
		y = float32(y*(power-whole)) + c
	}
	return math.Float32frombits(math.Float32bits(y) + uint32(int32(whole))<<23)
}

// Dot returns the sum of the products of the elements of a and b. Its last bits depend on the processor.
func Dot(a, b []float32) (sum float32) {
	n := grouped(len(a))
	if n > 0 {
		sum = dotKernel(n, &a[0], first(b, n))
	}
	for i := n; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// Largest returns the greatest absolute value in a.
func Largest(a []float32) (largest float32) {
	n := grouped(len(a))
	if n > 0 {
		largest = largestKernel(n, &a[0])
	}
	for _, x := range a[n:] {
		largest = max(largest, x, -x)
	}
	return largest
}

// Softmax replaces scores by probabilities.
func Softmax(scores []float32) {
	best, sum := scores[0], float32(0)
	for _, x := range scores {
		if x > best {
			best = x
		}
	}
	Exp(scores, -best)
	for i, x := range scores {
		if x < 1e-12 { // products of such numbers would be denormal, and slow
			scores[i] = 0
		}
		sum += x
	}
	Scale(scores, 1/sum)
}

// AddBytes adds s times a to dst.
func AddBytes(dst []float32, a []int8, s float32) {
	n := grouped(len(dst))
	if n > 0 {
		addBytesKernel(n, &dst[0], (*float32)(unsafe.Pointer(&a[:n][0])), s)
	}
	for i := n; i < len(dst); i++ {
		dst[i] += float32(s * float32(a[i]))
	}
}
