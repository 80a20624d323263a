package fetch

import (
	"fmt"
	"regexp"
	"strings"

	"nirukta/internal/corpus/library"
)

const (
	gretilName       = "gretil"
	gretilRepository = "ambuda-org/gretil"
	gretilCommit     = "96e96220c686c9083d1646f85d5289cf0ab9e9ff"
)

// citedTexts are GRETIL's files of the works that Apte and Monier-Williams cite by verse, each with the
// work's title. A file is 1_sanskr/tei/sa_NAME.xml.
var citedTexts = [][2]string{
	{"kAlidAsa-raghuvaMza", "Raghuvaṃśa"},
	{"kAlidAsa-kumArasaMbhava", "Kumārasaṃbhava"},
	{"kAlidAsa-meghadUta-edkale", "Meghadūta"},
	{"kAlidAsa-RtusaMhAra", "Ṛtusaṃhāra"},
	{"kAlidAsa-abhijJAnazakuntala", "Abhijñānaśākuntala"},
	{"mAgha-zizupAlavadha", "Śiśupālavadha"},
	{"bhAravi-kirAtArjunIya", "Kirātārjunīya"},
	{"bhaTTi-rAvaNavadha", "Bhaṭṭikāvya"},
	{"bhatRhari-zatakatraya", "Śatakatraya"},
	{"amaru-amaruzataka", "Amaruśataka"},
	{"bilhaNa-caurapaJcAzikA", "Caurapañcaśikā"},
	{"jayadeva-gItagovinda", "Gītagovinda"},
	{"rUpagosvAmin-haMsadUta", "Haṃsadūta"},
	{"bhaTTanArAyaNa-veNIsaMhAra", "Veṇīsaṃhāra"},
	{"harSadeva-nAgAnanda", "Nāgānanda"},
	{"viSNuzarman-paJcatantra", "Pañcatantra"},
	{"nArAyaNa-hitopadeza", "Hitopadeśa"},
	{"yAjJavalkyasmRti", "Yājñavalkyasmṛti"},
	{"pANini-aSTAdhyAyI", "Aṣṭādhyāyī"},
	{"bhAgavatapurANa", "Bhāgavatapurāṇa"},
	{"viSNupurANa-crit", "Viṣṇupurāṇa"},
}

func gretilSource(name, title string, files ...string) Source {
	s := Source{
		Name: name, Title: title, Licence: "CC BY-NC-SA 4.0", Format: "tei",
		Credit:     "Göttingen Register of Electronic Texts in Indian Languages (GRETIL), SUB Göttingen, and its contributors",
		repository: gretilRepository, revision: gretilCommit, partial: len(files) > 1,
	}
	for _, file := range files {
		s.paths = append(s.paths, "1_sanskr/tei/sa_"+file+".xml")
	}
	return s
}

func gretilCited() Source {
	var files []string
	for _, text := range citedTexts {
		files = append(files, text[0])
	}
	return gretilSource(gretilName, "GRETIL: the works that the dictionaries cite; gretil:NAME is any other", files...)
}

var gretilFile = regexp.MustCompile(`^[A-Za-z\d][\w,.+-]{0,90}$`)

// gretilText returns the source of one text, by its file's name or, if it is a cited work, its title.
func gretilText(name string) (Source, error) {
	file := strings.TrimSuffix(strings.TrimPrefix(name, "sa_"), ".xml")
	title, _ := library.Recognize(name)
	for _, text := range citedTexts {
		if text[1] == title || text[1] == library.WorkName(name) {
			file = text[0]
		}
	}
	if !gretilFile.MatchString(file) {
		return Source{}, fmt.Errorf("%q is not the name of a GRETIL file, such as gretil:bhAsa-dUtavAkya; they are listed at %s",
			name, home+"/"+gretilRepository+"/tree/"+gretilCommit+"/1_sanskr/tei")
	}
	return gretilSource(gretilName+"-"+file, "GRETIL: "+file, file), nil
}
