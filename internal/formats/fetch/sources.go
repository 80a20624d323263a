// Package fetch knows where the public sources live, and downloads them.
//
// A download goes to a .part file, is taken up where it stopped if the server says that the file is
// still the same, and is tried again after longer and longer pauses. Addresses come from the catalogue
// here and from a mirror that the program's own user names, never from a request to a server.
package fetch

import (
	"cmp"
	"fmt"
	"net/url"
	"path"
	"strings"
)

const home = "https://github.com"

// A Source is a published dictionary, corpus or treebank.
type Source struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Credit  string `json:"credit"`
	Licence string `json:"licence"`
	// Untried says that the reader has not been tried on this source's files.
	Untried bool `json:"untried"`
	// Format is the import format of its files, where other files come with them.
	Format string `json:"-"`

	repository string
	paths      []string // in the repository
	commit     string   // if set, the whole repository is fetched as an archive
	revision   string   // of the paths; the latest if it is empty
	partial    bool     // a path that is not found is left out
}

// Sources lists what can be fetched.
func Sources() []Source {
	const cologneLicence = "CC BY-SA 4.0 by Cologne's repository; "
	cologne := func(name, title, header string) Source {
		return Source{
			Name: name, Title: title, Credit: "Cologne Digital Sanskrit Dictionaries", Licence: cologneLicence + header + " by the dictionary's header",
			repository: "sanskrit-lexicon/csl-orig", paths: []string{"v02/" + name + "/" + name + ".txt"},
		}
	}
	sources := []Source{
		cologne("mw", "Monier-Williams, A Sanskrit-English Dictionary", "CC BY-NC-SA 3.0"),
		cologne("ap90", "Apte, The Practical Sanskrit-English Dictionary (1890)", "CC BY-NC-SA 3.0"),
		cologne("gra", "Grassmann, Wörterbuch zum Rig-Veda", "CC BY-NC-SA 3.0"),
		cologne("lan", "Lanman, A Sanskrit Reader: vocabulary", "CC BY 4.0"),
		{
			Name: "dcs", Title: "Digital Corpus of Sanskrit", Licence: "CC BY 4.0", Format: "conllu",
			Credit:     "Oliver Hellwig and colleagues, The Digital Corpus of Sanskrit (DCS)",
			repository: "gasyoun/dcs-conllu", commit: "00e12a351e3f7afa29e78b9e8c3fa45276b6e4b6",
		},
		{
			Name: "ud-vedic", Title: "UD Sanskrit-Vedic", Licence: "CC BY-SA 4.0",
			Credit:     "The contributors to UD Sanskrit-Vedic, Universal Dependencies",
			repository: "UniversalDependencies/UD_Sanskrit-Vedic",
			paths:      []string{"sa_vedic-ud-train.conllu", "sa_vedic-ud-dev.conllu", "sa_vedic-ud-test.conllu"},
		},
		{
			Name: "ud-ufal", Title: "UD Sanskrit-UFAL", Licence: "CC BY-SA 4.0",
			Credit:     "The contributors to UD Sanskrit-UFAL, Universal Dependencies",
			repository: "UniversalDependencies/UD_Sanskrit-UFAL", paths: []string{"sa_ufal-ud-test.conllu"},
		},
		gretilCited(),
		{
			Name: "iecor", Title: "IE-CoR, Indo-European Cognate Relationships", Licence: "CC BY 4.0",
			Credit:     "Heggarty, Anderson, Scarborough and others, IE-CoR",
			repository: "lexibank/iecor",
			paths: []string{"cldf/languages.csv", "cldf/parameters.csv", "cldf/forms.csv", "cldf/cognates.csv",
				"cldf/cognatesets.csv"},
		},
	}
	return append(sources, otherCologne()...)
}

// A File is one download.
type File struct {
	Name string
	URLs []string // tried in order while the answer is "not found"
}

// Files lists the source's downloads: from its home, or from under mirror if that is not empty. A
// mirror can hold a file at its path in the repository, by its name alone, or at its path at home.
func (s Source) Files(mirror string) []File {
	var files []File
	add := func(inRepository, atHome string) {
		f := File{Name: path.Base(inRepository), URLs: []string{home + atHome}}
		if base := strings.TrimRight(mirror, "/"); base != "" {
			f.URLs = []string{base + "/" + inRepository}
			if f.Name != inRepository {
				f.URLs = append(f.URLs, base+"/"+f.Name)
			}
			f.URLs = append(f.URLs, base+atHome)
		}
		files = append(files, f)
	}
	for _, p := range s.paths {
		add(p, "/"+s.repository+"/raw/"+cmp.Or(s.revision, "HEAD")+"/"+p)
	}
	if s.commit != "" {
		add(s.Name+".tar.gz", "/"+s.repository+"/archive/"+s.commit+".tar.gz")
	}
	return files
}

// CheckMirror refuses a mirror that is neither empty nor the address of a folder on the web.
func CheckMirror(mirror string) error {
	u, err := url.Parse(mirror)
	if mirror != "" && (err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" ||
		u.RawQuery != "" || u.Fragment != "") {
		return fmt.Errorf("the mirror %q is not an address such as https://example.org/sanskrit; files on this machine are read by `nirukta import`", mirror)
	}
	return nil
}

// Advice says how to get the source without fetch.
func (s Source) Advice() string {
	var urls, names []string
	for _, f := range s.Files("") {
		urls, names = append(urls, f.URLs[0]), append(names, f.Name)
	}
	if s.commit != "" {
		urls[0] += "\n  (save it as " + names[0] + ")"
	}
	return fmt.Sprintf("On a machine with a connection, download\n  %s\nand then run here\n  nirukta import --as %s %s",
		strings.Join(urls, "\n  "), s.Name, strings.Join(names, " "))
}
