package service

import (
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/publish"
)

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
