package forms

// These are for the benchmarks, which import a reader that imports this package.

const FormsKey = formsKey

var AllForms = allForms

func (x *Index) Bytes() int {
	return len(x.lexemes) + len(x.lines) + len(x.stems) + len(x.endings) + len(x.tables)
}
