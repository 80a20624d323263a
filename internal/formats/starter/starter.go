// Package starter holds the sources that every new store begins with, so that each job can be
// tried with no download. They are ordinary files in the formats that import reads. Their analyses,
// glosses and trees are model-labelled.
package starter

import (
	"embed"
	"io/fs"
)

// Credit is the credit of every starter source.
const Credit = "Built into Nirukta; model-labelled"

//go:embed *
var files embed.FS

// Files returns the files that [Source.Path] names.
func Files() fs.FS { return files }

// A Source is one file or folder, and what it is called in the store.
type Source struct {
	Name, Path, Title string
}

// Sources lists the starter sources.
func Sources() []Source {
	return []Source{
		{LexiconName, "lexicon", "Core lexicon"},
		{"starter-text", "text", "Twenty-three verses of the Bhagavadgītā"},
		{"starter-gillon", "trees.gillon", "Starter trees in Gillon's notation"},
		{"starter-karaka", "trees.hyderabad", "The starter trees again, with kāraka relations"},
	}
}
