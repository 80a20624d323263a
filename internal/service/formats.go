package service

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
