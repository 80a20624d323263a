// Package formats has the table of what can be imported. Each outside format has its reader in a
// package below this one, and package importer runs them.
//
// To add a format, write a function that returns its [importer.Format], and put it in [All].
package formats

import (
	"nirukta/internal/formats/cologne"
	"nirukta/internal/formats/dcs"
	"nirukta/internal/formats/document"
	"nirukta/internal/formats/glossary"
	"nirukta/internal/formats/importer"
	"nirukta/internal/formats/treefile"
)

// All lists what import reads. A file has the first format that detects it.
func All() []importer.Format {
	return []importer.Format{
		treefile.EReader(), // its rows can look like CoNLL-U
		conlluFormat(),
		cologne.Format(),
		glossary.Babylon(),
		cognatesFormat(),
		dcs.Format(),
		dictionaryFormat(),
		treefile.Penn(),
		gillonFormat(),
		hyderabadFormat(),
		glossary.WordList(),

		// Dictionaries and treebanks go above, since any file may be a text.
		documentFormat(document.TEI),
		documentFormat(document.HTML),
		documentFormat(document.Markdown),
		documentFormat(document.ITX),
		documentFormat(document.Word),
		documentFormat(document.Plain),
	}
}
