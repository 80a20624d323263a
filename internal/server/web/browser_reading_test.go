//go:build browser

package web

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// TestBrowserReading does a reader's and a lexicographer's tasks, by keyboard alone and by mouse.
func TestBrowserReading(t *testing.T) {
	browser := startChromium(t)
	for _, walk := range []struct {
		name string
		walk func(*tab)
	}{
		{"ChapterByKeyboard", readByKeyboard}, {"ChapterByMouse", readByMouse}, {"PastedText", readPastedText},
		{"EntryByKeyboard", editEntryByKeyboard}, {"EntryByMouse", editEntryByMouse},
		{"DoubtfulCitations", stepThroughCitations}, {"Fetch", fetchByName},
	} {
		t.Run(walk.name, func(t *testing.T) {
			b := newTab(t, browser)
			b.do(chromedp.EmulateViewport(1366, 768))
			walk.walk(b)
		})
	}
}

func (b *tab) importFile(name, content string) {
	b.Helper()
	b.open("/sources")
	b.attach("#import [type=file]", name, content)
	b.click("#import .primary")
	b.sees("#summary", "Imported")
}

func (b *tab) restart() {
	b.Helper()
	b.open("/settings") // a page that asks for nothing more while the server is away
	b.stop()
	b.serve()
}

// goTo types in the box, and uses no mouse.
func (b *tab) goTo(typed, heading string) {
	b.Helper()
	b.open("/settings")
	b.press("/" + typed + kb.Enter)
	b.sees("h1", heading)
}

// tabTo presses Tab until an element has the focus, and fails if that takes too many.
func (b *tab) tabTo(selector string, most int) {
	b.Helper()
	for range most {
		b.press(kb.Tab)
		if there, _ := b.value(`document.activeElement.matches($1)`, selector); there == "true" {
			return
		}
	}
	b.Fatalf("%d Tabs do not reach %s", most, selector)
}

// onScreen waits until an element lies within the window.
func (b *tab) onScreen(selector string) {
	b.Helper()
	b.until(`((box) => box.top >= 0 && box.bottom <= innerHeight && box.height > 0)(document.querySelector($1).getBoundingClientRect())`, selector)
}

func token(sentence, place int) string { return fmt.Sprintf(`[id="at-%d.%d"]`, sentence, place) }

func readByKeyboard(b *tab) {
	b.importFile("garden.conllu", garden("Vana", 70))
	b.goTo("Vana 1", "Vana, 1")
	b.tabTo(".token", 20)
	b.press(kb.Enter)
	for verse := range 20 {
		if verse > 0 {
			b.press("j")
		}
		b.until(`document.querySelector("#panel").dataset.at === $1`, fmt.Sprint(verse, ".1"))
		b.onScreen(".token[aria-current]")
	}
	b.press("g")
	b.onScreen(".token[aria-current] .under")
	b.sees("#doubts", "3 doubtful words")
	b.press("nn") // the second is on another page of verses
	b.sees(`#panel[data-at="39.2"]`, "40% sure")
	b.press("c")
	b.until(`document.activeElement.matches("#division")`)
	b.press(kb.Tab + kb.Tab + "acc sg x" + kb.Enter)
	b.sees("#state", "not a whole tag")
	b.press(kb.Backspace + "n" + kb.Tab + "a fig" + kb.Enter)
	b.sees("#state", "Saved by local")
	b.onScreen("#state")
	b.sees(token(39, 2)+".corrected:focus", "acc. sg. n. a fig")
	b.sees("#doubts", "2 doubtful words")

	b.press("ny" + kb.ArrowRight) // typed ahead of the server
	b.until(`document.querySelector("#panel").dataset.at === "59.3" && document.querySelector($1)`, token(59, 2)+".corrected")
	b.press(kb.ArrowLeft + "u")
	b.until(`document.querySelector($1)`, token(59, 2)+".doubtful")
	b.press("t")
	b.sees("#verse-59 .syntax svg", "khādati")

	b.restart()
	b.goTo("Vana 1", "Vana, 1")
	b.sees(token(39, 2)+".corrected", "acc. sg. n. a fig")
	b.until(`document.querySelectorAll(".corrected").length === 1`)
}

func readByMouse(b *tab) {
	b.importFile("garden.conllu", garden("Vana", 70))
	chapter := func() {
		b.click(`.masthead a[href^="/library"]`)
		b.click(`.works a[href$="Vana"]`)
		b.click(".chapters a")
		b.until(`document.querySelectorAll(".verse").length === 70`)
	}
	chapter()
	for verse := range 20 {
		b.click(token(verse, 2))
		b.until(`document.querySelector("#panel").dataset.at === $1`, fmt.Sprint(verse, ".2"))
	}
	b.click("#panel .entries a")
	b.sees("#panel .excerpt", "fruit")
	b.click(`#readings [value*="Case=Acc|Gender=Neut"]`)
	b.sees(token(19, 2)+".corrected", "acc. sg. n.")
	b.click("#panel .senses summary")
	sense := b.text("#panel .senses li:first-child")
	b.click("#panel .senses button")
	b.sees("#panel .sense", sense)
	b.click("#in-work")
	b.until(`document.querySelectorAll(".corrected").length === 70`)
	b.click("#show-tree")
	b.sees("#verse-19 .anvaya", "phalam khādati")

	b.restart()
	chapter()
	b.click(token(69, 2) + ".corrected")
	b.sees("#panel .part", "acc. sg. n.")
	b.sees("#panel .sense", sense)
	b.click("#undo")
	b.until(`!document.querySelector(".corrected")`)
}

func readPastedText(b *tab) {
	b.open("/read")
	b.fill("#text", "rājapuruṣo ḍhumbharaṅkeṇa saha gacchati || 1 ||")
	b.click("#input button")
	b.click(token(0, 1))
	b.click("#editor summary")
	b.fill("#division", "rājapuruṣaḥ"+kb.Enter)
	b.sees(token(0, 1)+".corrected .under", "rājapuruṣaḥ nom. sg. m.")
	b.choose("#script", "Devanagari")
	b.sees("#panel h2", "राजपुरुषो")
	b.click("#doubts")
	b.sees("#panel .doubt", "guessed")
	b.press("t")
	b.sees(".syntax .anvaya", "गच्छति")
	b.press(kb.Escape)
	b.until(`document.querySelector("#panel.idle")`)
}

const smallDictionary = "dictionary: Small\n\n√ṭimbh\n  verb 1P\n    - to hop\n\nṭimbharu\n  m.\n    - a hopper\n    - a frog [Bhag. ii, 47]\n\n" +
	"gati\n  f.\n    - course [Bhag. i, 1]\n\nphala\n  n.\n    - fruit [Bhag. i, 1]\n"

func editEntryByKeyboard(b *tab) {
	b.importFile("small.txt", smallDictionary)
	b.goTo("ṭimbharu", "ṭimbharu")
	b.press("e")
	b.sees("#history", "")
	b.press("jjj" + kb.Enter) // past the derivation and the gender
	b.sees("#part textarea:focus", "a hopper")
	b.press(", a flea" + kb.Enter)
	b.sees("#row-sense-1", "a hopper, a flea")
	b.onScreen("#saved .notice")
	b.press("k" + kb.Enter)
	b.sees("#part input:focus", "m.")
	b.press(" n." + kb.Enter)
	b.sees("#history ins", "m. n.")

	b.press("u")
	b.sees("#saved", "revision 3")
	b.until(`document.querySelector(".role").textContent.trim() === "m."`)
	b.tabTo("#restore-0", 20)
	b.press(kb.Enter)
	b.sees("#saved", "revision 4")
	b.until(`!document.querySelector("#row-sense-1").textContent.includes("flea")`)
}

func editEntryByMouse(b *tab) {
	b.importFile("small.txt", smallDictionary)
	b.open("/entry", "word", "ṭimbharu")
	b.click(".dictionary .pencil")
	b.click("#edge-0")
	b.fill(`#part [name="text"]`, "√ṭimbh")
	b.choose("#part select", "primary")
	b.click("#part .primary")
	b.sees("#row-edge-1", "primary √ṭimbh")
	b.click("#citation-1")
	b.fill(`#part [name="text"]`, "Bhag. ii, 48")
	b.click("#part .primary")
	b.sees("#history ins", "Bhag. ii, 48")
	b.click(".tabs a")
	b.sees("svg.ancestry", "ṭimbh")

	b.click("#edit")
	b.click("#restore-0")
	b.sees("#saved", "revision 3")
	b.until(`!document.querySelector("#row-edge-1") && document.querySelector("#citation-1").text === "Bhag. ii, 47"`)
}

func stepThroughCitations(b *tab) {
	b.importFile("small.txt", smallDictionary)
	b.open("/dictionary/citations", "source", "small")
	b.sees("#position", "1 of 3")
	b.press(kb.ArrowRight)
	b.sees("#doubt h3", "gati")
	b.press("cBhag. iv, 17" + kb.Enter)
	b.sees("#saved", "is now ✓ verified")
	b.sees("#position", "2 of 2")
	b.sees("#doubt h3", "phala")
	b.press(kb.ArrowLeft)
	b.sees("#doubt mark", "Bhag. ii, 47")
}

func fetchByName(b *tab) {
	mirror(b.T)
	b.open("/sources")
	b.click("#fetch-lan")
	b.sees("#summary", "Imported lan")
	if got := b.text("#sources"); !strings.Contains(got, "Lanman") {
		b.Errorf("the sources are %s", got)
	}
}
