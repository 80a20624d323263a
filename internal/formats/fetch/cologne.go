package fetch

// otherCologne lists Cologne's dictionaries beside the four that have a dialect of their own. They
// are read by their kind, and an import reports the markup that it does not understand.
func otherCologne() []Source {
	const tried, untried = false, true
	var sources []Source
	for _, d := range []struct {
		name, title string
		untried     bool
	}{
		{"abch", "Hemacandra, Abhidhānacintāmaṇi", tried},
		{"ae", "Apte, The Student's English-Sanskrit Dictionary", tried},
		{"armh", "Halāyudha, Abhidhānaratnamālā", tried},
		{"bop", "Bopp, Glossarium Sanscritum", tried},
		{"ccs", "Cappeller, Sanskrit-Wörterbuch", tried},
		{"pui", "Dikshitar, The Purāṇa Index", tried},
		{"vei", "Macdonell and Keith, Vedic Index of Names and Subjects", tried},
		{"acc", "Aufrecht, Catalogus Catalogorum", untried},
		{"ap", "Apte, The Practical Sanskrit-English Dictionary (1957)", untried},
		{"ben", "Benfey, A Sanskrit-English Dictionary", untried},
		{"bhs", "Edgerton, Buddhist Hybrid Sanskrit Dictionary", untried},
		{"bor", "Borooah, English-Sanskrit Dictionary", untried},
		{"bur", "Burnouf, Dictionnaire classique sanscrit-français", untried},
		{"cae", "Cappeller, A Sanskrit-English Dictionary", untried},
		{"gst", "Goldstücker, A Dictionary, Sanskrit and English", untried},
		{"ieg", "Sircar, Indian Epigraphical Glossary", untried},
		{"inm", "Sørensen, An Index to the Names in the Mahābhārata", untried},
		{"krm", "Kṛdantarūpamālā", untried},
		{"lrv", "Vaidya, The Standard Sanskrit-English Dictionary", untried},
		{"mci", "Mehendale, Mahābhārata Cultural Index", untried},
		{"md", "Macdonell, A Sanskrit-English Dictionary", untried},
		{"mw72", "Monier-Williams, A Sanskrit-English Dictionary (1872)", untried},
		{"mwe", "Monier-Williams, A Dictionary, English and Sanskrit", untried},
		{"pe", "Mani, Purāṇic Encyclopaedia", untried},
		{"pgn", "Sharma, Personal and Geographical Names in the Gupta Inscriptions", untried},
		{"pw", "Böhtlingk, Sanskrit-Wörterbuch in kürzerer Fassung", untried},
		{"pwg", "Böhtlingk and Roth, Sanskrit-Wörterbuch", untried},
		{"sch", "Schmidt, Nachträge zum Sanskrit-Wörterbuch", untried},
		{"shs", "Śabdasāgara, Sanskrit-English Dictionary", untried},
		{"skd", "Rādhākānta Deva, Śabdakalpadruma", untried},
		{"snp", "Meulenbeld, Sanskrit Names of Plants", untried},
		{"stc", "Stchoupak, Nitti and Renou, Dictionnaire sanskrit-français", untried},
		{"vcp", "Tārānātha Tarkavācaspati, Vācaspatya", untried},
		{"wil", "Wilson, A Dictionary in Sanscrit and English", untried},
		{"yat", "Yates, A Dictionary in Sanscrit and English", untried},
	} {
		sources = append(sources, Source{
			Name: d.name, Title: d.title, Untried: d.untried, Format: "cologne",
			Credit:     "Cologne Digital Sanskrit Dictionaries",
			Licence:    "CC BY-SA 4.0 by Cologne's repository; the dictionary's header may state other terms",
			repository: "sanskrit-lexicon/csl-orig", paths: []string{"v02/" + d.name + "/" + d.name + ".txt"},
		})
	}
	return sources
}
