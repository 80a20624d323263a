package vec

// A Matrix is rows of numbers, each Stride after the last. Copies and parts of it share its data.
type Matrix struct {
	Rows, Cols, Stride int
	Data               []float32
}

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, cols int) Matrix { return Matrix{rows, cols, cols, make([]float32, rows*cols)} }

// Reset makes m a matrix of zeros, in its old memory if that is large enough.
func (m *Matrix) Reset(rows, cols int) {
	m.Resize(rows, cols)
	clear(m.Data)
}

// Resize is [Matrix.Reset] for a caller that will write every element.
func (m *Matrix) Resize(rows, cols int) {
	if cap(m.Data) < rows*cols {
		m.Data = make([]float32, rows*cols, rows*cols*5/4)
	}
	*m = Matrix{rows, cols, cols, m.Data[:rows*cols]}
}

// Row returns one row.
func (m Matrix) Row(i int) []float32 { return m.Data[i*m.Stride:][:m.Cols:m.Cols] }

// Slice returns n rows, of which the first is from.
func (m Matrix) Slice(from, n int) Matrix {
	if n == 0 {
		return Matrix{0, m.Cols, m.Stride, nil}
	}
	return Matrix{n, m.Cols, m.Stride, m.Data[from*m.Stride:][:(n-1)*m.Stride+m.Cols]}
}

// Columns returns n columns, of which the first is from.
func (m Matrix) Columns(from, n int) Matrix {
	return Matrix{m.Rows, n, m.Stride, m.Data[min(from, len(m.Data)):]}
}

// Add adds a matrix of the same shape to m.
func (m Matrix) Add(a Matrix) {
	for i := range m.Rows {
		Add(m.Row(i), a.Row(i))
	}
}

// check panics unless m has the given shape and all its data, since the kernels check nothing.
func (m Matrix) check(rows, cols int) {
	if m.Rows != rows || m.Cols != cols || m.Stride < cols || rows > 0 && len(m.Data) < (rows-1)*m.Stride+cols {
		panic("vec: the shapes of a product do not fit")
	}
}
