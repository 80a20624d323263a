package document

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxPlaces is how many jumps, and how many repeats, a report names.
const maxPlaces = 20

// A Report says how a document was read.
type Report struct {
	File   string `json:"file"`
	Format Format `json:"format"`
	Work   string `json:"work"`
	Script string `json:"script"`
	// Numbering says where the numbers were found, or what is counted instead.
	Numbering string `json:"numbering"`
	Counted   bool   `json:"counted"`
	First     string `json:"first"`
	Last      string `json:"last"`
	Chapters  int    `json:"chapters"`
	Verses    int    `json:"verses"` // and paragraphs that have a number
	Sentences int    `json:"sentences"`
	// Unnumbered counts the sentences that stand between the verses.
	Unnumbered int     `json:"unnumbered"`
	SetAside   []Count `json:"setAside"`
	// Jumps and Repeats name the first places where numbers are left out or come again.
	Jumps       []string `json:"jumps"`
	JumpCount   int      `json:"jumpCount"`
	Repeats     []string `json:"repeats"`
	RepeatCount int      `json:"repeatCount"`
}

// A Count is how many blocks of a kind there are.
type Count struct {
	Kind  Kind `json:"kind"`
	Count int  `json:"count"`
}

func (d *draft) report(name string, format Format) Report {
	r := Report{File: name, Format: format, Work: d.Title, Script: d.script.Title(), Numbering: d.numbering}
	r.Counted = strings.HasPrefix(d.numbering, "none")
	kinds, chapters := map[Kind]int{}, map[string]bool{}
	var last, whole Block
	for _, b := range d.Blocks {
		kinds[b.Kind]++
		if b.Kind != Text && b.Kind != Prakrit {
			continue
		}
		chapters[b.Chapter] = true
		if b.Number == "" && b.Kind == Text {
			r.Unnumbered++
		}
		if b.Number == "" || b.Number == last.Number && b.Chapter == last.Chapter {
			continue
		}
		r.Verses++
		r.First, r.Last, last = cmp.Or(r.First, b.place()), b.place(), b
		if strings.Trim(strings.Split(b.Number, repeated)[0], "0123456789-") == "" {
			r.checkStep(whole, b)
			whole = b
		}
	}
	r.Chapters, r.Sentences = len(chapters), kinds[Text]+kinds[Commentary]
	r.Jumps = r.Jumps[:min(len(r.Jumps), maxPlaces)]
	r.Repeats, r.RepeatCount = d.repeats[:min(len(d.repeats), maxPlaces)], len(d.repeats)
	delete(kinds, Text)
	for kind, n := range kinds {
		r.SetAside = append(r.SetAside, Count{kind, n})
	}
	slices.SortFunc(r.SetAside, func(a, b Count) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Kind, b.Kind)) })
	return r
}

func (b Block) place() string { return strings.ReplaceAll(b.Chapter, ", ", ".") + "." + b.Number }

// checkStep notes a verse that is neither the next after the one before nor the first of a chapter.
func (r *Report) checkStep(before, b Block) {
	ends := strings.Split(before.Number, "-")
	step := leadingNumber(b.Number) - leadingNumber(ends[len(ends)-1])
	if before.Number == "" || step == 1 || step == 0 || b.Chapter != before.Chapter && leadingNumber(b.Number) <= 1 {
		return
	}
	r.JumpCount++
	r.Jumps = append(r.Jumps, before.place()+" to "+b.place())
}

// Lines returns the report for people.
func (r Report) Lines() []string {
	lines := []string{
		fmt.Sprintf("%s: %s (%s, %s)", r.File, r.Work, r.Format, r.Script),
		fmt.Sprintf("  Numbering: %s. %s in %s, from %s to %s.", r.Numbering,
			plural(r.Verses, "verse or paragraph", "verses or paragraphs"), plural(r.Chapters, "chapter", "chapters"),
			r.First, r.Last),
	}
	if r.Unnumbered > 0 {
		lines = append(lines, "  Without a number: "+plural(r.Unnumbered, "sentence", "sentences")+".")
	}
	var kinds []string
	for _, c := range r.SetAside {
		kinds = append(kinds, fmt.Sprintf("%s %d", c.Kind, c.Count))
	}
	lines = appendList(lines, "Set aside", kinds, len(kinds), len(kinds))
	lines = appendList(lines, "Jumps", r.Jumps, r.JumpCount, 5)
	return appendList(lines, "Repeats", r.Repeats, r.RepeatCount, 5)
}

func appendList(lines []string, name string, items []string, total, most int) []string {
	if total == 0 {
		return lines
	}
	list := strings.Join(items[:min(len(items), most)], ", ")
	if total > most {
		list += fmt.Sprintf(" and %d more", total-most)
	}
	return append(lines, "  "+name+": "+list+".")
}

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
