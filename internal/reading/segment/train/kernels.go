package train

// addRows adds some rows of a table to sum, which is as long as a row.
func addRows(sum, table []float32, rows []uint32) {
	for _, r := range rows {
		for j, x := range table[int(r)*len(sum):][:len(sum)] {
			sum[j] += x
		}
	}
}

// addScaled adds a multiple of x to sum.
func addScaled(sum, x []float32, by float32) {
	for j := range sum {
		sum[j] += float32(x[j] * by)
	}
}

// rectify zeroes both vectors wherever hidden is not positive.
func rectify(hidden, output []float32) {
	for j, x := range hidden {
		if x <= 0 {
			hidden[j], output[j] = 0, 0
		}
	}
}

func dot(x, y []float32) (sum float32) {
	for j := range x {
		sum += float32(x[j] * y[j])
	}
	return sum
}
