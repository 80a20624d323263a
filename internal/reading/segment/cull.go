package segment

// cull leaves the pieces that have a word within the first pruning's beam. The best reading is
// among them, so a solution remains.
func (w *weaver) cull() {
	kept := make([]bool, len(w.pieces)+1) // by pieceOf
	for _, v := range w.wide.vertices[1:] {
		kept[w.pieceOf[v.index]] = true
	}
	for k := range w.pieces {
		w.pieces[k].live = w.pieces[k].live && kept[k+1]
	}
	w.trim()
}
