package service

import (
	"nirukta/internal/lexicon/overlay"
	"nirukta/internal/reading/correction"
	"nirukta/internal/trees/annotation"
)

// checks lists what Check verifies.
func checks() []check {
	return []check{
		{"storage", checkStorage},
		{"corpora", checkCorpora},
		{"annotators' treebanks", checkTreebanks},
		{"lexicon graphs", checkGraphs},
		{"cognates", checkCognates},
		{"forms", checkForms},
		{"accepted stems", checkStems},
		{"citations", checkCitations},
		{"lexicon edits", checkAmendments},
		{"entries", checkEntries},
		{"corrections", checkCorrections},
	}
}

// editedKinds lists the sorts of source that users make by editing.
func editedKinds() []editedKind {
	return []editedKind{
		editedTreebanks(),
	}
}

// menders lists what makes salvaged edits consistent again.
func menders() []mender {
	return []mender{
		overlay.Mend,
		annotation.Mend,
		correction.Mend,
	}
}
