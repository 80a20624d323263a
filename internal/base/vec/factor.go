package vec

// Panel is the number of columns that a product works on at once.
const Panel = 64

// tileRows is the number of rows that a product works on at once.
const tileRows = 6

// Padded returns the least multiple of [Panel] that holds n columns.
func Padded(n int) int { return (n + Panel - 1) / Panel * Panel }

// A Factor is the right side of products. It is stored panel by panel, so that a kernel reads it in order.
// Several goroutines may multiply by one Factor.
type Factor struct {
	// Rough allows both sides to be rounded to bfloat16, which has eight bits of precision, where the processor
	// is twice as fast that way. Sums stay float32. It is for training, and must be set before the values are.
	Rough bool

	rows, cols int
	depth      int    // the rows of a panel: half of rows if they are paired
	panels     Matrix // of Panel columns
}

func (f *Factor) paired() bool { return f.Rough && available >= avx512BF16 }

func (f *Factor) shape(rows, cols int) {
	if cols%Panel != 0 {
		panic("vec: the width of a factor is not a multiple of the panel")
	}
	f.rows, f.cols, f.depth = rows, cols, rows
	if f.paired() {
		f.depth = (rows + 1) / 2
	}
	f.panels.Resize(f.depth*cols/Panel, Panel)
}

var zeros [Panel]float32

// Set makes f a copy of b.
func (f *Factor) Set(b Matrix) {
	f.shape(b.Rows, b.Cols)
	for k := range f.depth {
		for col := 0; col < b.Cols; col += Panel {
			dst := f.panels.Row(col/Panel*f.depth + k)
			switch {
			case !f.paired():
				copy(dst, b.Row(k)[col:])
			case 2*k+1 < b.Rows:
				pairRowsKernel(Panel, &dst[0], &b.Row(2 * k)[col], &b.Row(2*k + 1)[col])
			default:
				pairRowsKernel(Panel, &dst[0], &b.Row(2 * k)[col], &zeros[0])
			}
		}
	}
}

// SetTransposed makes f the transpose of b, whose width must be a multiple of eight.
func (f *Factor) SetTransposed(b, scratch *Matrix) {
	f.shape(b.Cols, b.Rows)
	words := *b
	if f.paired() {
		words = pairNeighbours(*b, scratch)
	}
	for col := 0; col < words.Rows; col += 4 {
		dst := f.panels.Data[col/Panel*f.depth*Panel+col%Panel:]
		r0, r1, r2, r3 := words.Row(col), words.Row(col+1), words.Row(col+2), words.Row(col+3)
		for k := range r0 {
			*(*[4]float32)(dst[k*Panel:]) = [4]float32{r0[k], r1[k], r2[k], r3[k]}
		}
	}
}

// pairNeighbours rounds a to bfloat16, with two columns in each word.
func pairNeighbours(a Matrix, scratch *Matrix) Matrix {
	if a.Cols%8 != 0 {
		panic("vec: the width of a rough matrix is not a multiple of eight")
	}
	scratch.Resize(a.Rows, a.Cols/2)
	for i := range a.Rows {
		pairNeighboursKernel(a.Cols, &scratch.Row(i)[0], &a.Row(i)[0])
	}
	return *scratch
}

// AddProduct adds a × f to c. If f is rough, the width of a must be a multiple of eight.
func (f *Factor) AddProduct(c, a Matrix, scratch *Matrix) {
	a.check(c.Rows, f.rows)
	if f.paired() {
		a = pairNeighbours(a, scratch)
	}
	f.multiply(c, a.Data, a.Stride, 1)
}

// AddTransposedProduct adds aᵀ × f to c. If f is rough, the width of a must be a multiple of eight.
func (f *Factor) AddTransposedProduct(c, a Matrix, scratch *Matrix) {
	a.check(f.rows, c.Rows)
	if f.paired() {
		// One more line of cache to a row keeps a column from falling into few of the cache's sets.
		scratch.Resize(f.depth, a.Cols+16)
		for k := range f.depth {
			dst, second := scratch.Row(k), scratch.Row(k)
			if 2*k+1 < a.Rows {
				second = a.Row(2*k + 1)
			} else {
				clear(second)
			}
			pairRowsKernel(a.Cols, &dst[0], &a.Row(2 * k)[0], &second[0])
		}
		a = *scratch
	}
	f.multiply(c, a.Data, 1, a.Stride)
}

// A tile adds to some rows of c, in one panel, the product of a and b. Row i of a has its word k at
// i*aRow + k*aStep.
type tile func(rows, depth int, a *float32, aRow, aStep int, b, c *float32, cRow int)

func (f *Factor) multiply(c Matrix, a []float32, aRow, aStep int) {
	c.check(c.Rows, f.cols)
	switch {
	case f.depth == 0:
	case f.paired():
		f.eachTile(tileBF16, c, a, aRow, aStep)
	case available >= avx512:
		f.eachTile(tileAVX512, c, a, aRow, aStep)
	case available >= avx2:
		f.eachTile(tileAVX2, c, a, aRow, aStep)
	default:
		f.multiplyPortably(c, a, aRow, aStep)
	}
}

func (f *Factor) eachTile(kernel tile, c Matrix, a []float32, aRow, aStep int) {
	for col := 0; col < f.cols; col += Panel {
		panel := &f.panels.Data[col*f.depth]
		for i := 0; i < c.Rows; i += tileRows {
			kernel(min(tileRows, c.Rows-i), f.depth, &a[i*aRow], aRow, aStep, panel, &c.Data[i*c.Stride+col], c.Stride)
		}
	}
}

// multiplyPortably keeps eight sums in registers.
func (f *Factor) multiplyPortably(c Matrix, a []float32, aRow, aStep int) {
	for col := 0; col < f.cols; col += 8 {
		strip := f.panels.Data[col/Panel*Panel*f.depth+col%Panel:]
		for i := range c.Rows {
			sums := (*[8]float32)(c.Row(i)[col:])
			s0, s1, s2, s3, s4, s5, s6, s7 := sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]
			for k := range f.depth {
				x, b := a[i*aRow+k*aStep], (*[8]float32)(strip[k*Panel:])
				s0, s1, s2, s3 = s0+x*b[0], s1+x*b[1], s2+x*b[2], s3+x*b[3]
				s4, s5, s6, s7 = s4+x*b[4], s5+x*b[5], s6+x*b[6], s7+x*b[7]
			}
			*sums = [8]float32{s0, s1, s2, s3, s4, s5, s6, s7}
		}
	}
}
