package service

import (
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/publish"
)

// formats lists what import reads. A file has the first format that detects it.
func formats() []format {
	return []format{
		conlluFormat(),
		cologneFormat(),
		cognatesFormat(),
		dictionaryFormat(),
		gillonFormat(),
		hyderabadFormat(),

		// Formats that are told by their markup go above; plain text goes last.
		textFormat(),
	}
}

// exportFormats lists what export writes. Two can share a name if they accept different sources,
// and the first that accepts a source is its default.
func exportFormats() []exportFormat {
	return []exportFormat{
		treeExport(Constituency, "gillon", ".txt"),
		treeExport(Corpus, "conllu", ".conllu"),
		treeExport(Treebank, "gillon", ".txt"),
		treeExport(Treebank, "hyderabad", ".txt"),
		treeExport(Treebank, "penn", ".mrg"),
		treeExport(Treebank, "svg", ".svg"),
		treeExport(Treebank, "dot", ".dot"),
		treeExport(Treebank, "latex", ".tex"),
		dictionaryExport("dictionary", ".txt", dictfile.Write),
		dictionaryExport("jsonl", ".jsonl", publish.JSONLines),
		dictionaryExport("tei", ".xml", publish.TEI),
		dictionaryExport("html", ".zip", publish.Site),
		dictionaryExport("latex", ".tex", publish.LaTeX),
	}
}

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
	}
}

// editedKinds lists the sorts of source that users make by editing.
func editedKinds() []editedKind {
	return []editedKind{
		editedTreebanks(),
	}
}
