package library

import (
	"regexp"
	"strings"

	"nirukta/internal/grammar/script"
)

// titleKey is what the ways of spelling a title share: Raghuvaṃśam, raghuvamsha and Raghuvaṃśa.
func titleKey(title string) string {
	key := script.Decode(strings.ToLower(title), script.IAST).Fold()
	return strings.TrimRight(strings.NewReplacer("mb", "nb", "mv", "nv").Replace(key), "amhn")
}

var (
	// remark is what catalogues add to a title: "(= Bhaṭṭikāvya)", "-kashm", ", 1-6".
	remark     = regexp.MustCompile(`\s*\((?:=|or )?\s*([^()]*)\)`)
	extentOrEd = regexp.MustCompile(`(?:[ ,-]+(?:[\d.,-]+|alt|crit|kashm|ed\.? ?\S+))+$`)
	honorific  = regexp.MustCompile(`(?i)^(?:śrīma[dt]|śrī|shrimad|shri) ?`)
)

// Recognize returns the usual title of the work that a text's own title or file name stands for, and
// whether that is a known work. If not, it returns the title less the remarks on it.
func Recognize(title string) (name string, known bool) {
	const shortest = 5 // letters; a shorter name may be an abbreviation of anything
	if script.HasBrahmic(title) {
		title = script.Convert(title, script.Devanagari, script.IAST)
	}
	name = strings.TrimSpace(extentOrEd.ReplaceAllString(remark.ReplaceAllString(title, ""), ""))
	tries := []string{title, name, honorific.ReplaceAllString(name, "")}
	if match := remark.FindStringSubmatch(title); match != nil {
		tries = append(tries, match[1])
	}
	for _, try := range tries {
		if key := titleKey(try); len(key) >= shortest && knownWorks().titles[key] != "" {
			return knownWorks().titles[key], true
		}
	}
	if name == "" || isDigit(name[0]) {
		return title, false
	}
	return name, false
}
