//go:build browser

package web

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// TestBrowser walks the main task of each page.
func TestBrowser(t *testing.T) {
	browser := startChromium(t)
	for _, walk := range []struct {
		name string
		walk func(*tab)
	}{
		{"Home", walkHome}, {"Reader", walkReader}, {"UnknownStretch", walkUnknownStretch}, {"Entry", walkEntry},
		{"Library", walkLibrary}, {"Trees", walkTrees}, {"Search", walkSearch}, {"Compare", walkCompare},
		{"Sources", walkSources}, {"Console", walkConsole}, {"Phone", walkPhone},
	} {
		t.Run(walk.name, func(t *testing.T) { walk.walk(newTab(t, browser)) })
	}
}

func walkHome(b *tab) {
	for example, shows := range map[string]string{"word": "going, gait", "sentence": "solution", "reference": "karmaṇy", "tree": "Constituency"} {
		b.open("/")
		b.click("#example-" + example)
		b.sees("main:not(.page-home)", shows)
	}
	b.open("/")
	b.fill("#q", "jnana")
	b.sees("#suggestions:not([aria-busy]) li:first-child", "jñāna")
	b.press(kb.ArrowDown + kb.Enter)
	b.sees("h1", "jñāna")

	b.choose("#script", "Devanagari")
	b.sees("h1", "ज्ञान")
	b.until(`location.search.includes("script=devanagari")`)
	b.open("/library/passage", "ref", "BhG 2.47") // the browser remembers it
	b.sees(".lines", "फलेषु")
}

func walkReader(b *tab) {
	b.open("/read")
	b.fill("#text", maxim)
	b.click("#input button")
	b.click("#every")
	b.sees("#every[aria-current]", "All")
	all := b.text("#count")

	b.click(".segment:not(.best) .discard")
	b.until(`document.querySelector("#count").textContent !== $1`, all)
	b.press("u")
	b.sees("#count", all)

	for clicks := 1; !strings.HasPrefix(b.text("#count"), "1 solution"); clicks++ {
		if clicks > len(strings.Fields(maximWords)) {
			b.Fatalf("there are still %s", b.text("#count"))
		}
		if left, _ := b.value(`document.querySelector(".segment.best .select")`); left != "null" {
			b.click(".segment.best .select")
		} else {
			b.click(".segment .discard") // an ā that may hide in a long vowel
		}
		b.until(`new URLSearchParams(location.search).getAll("choice").length === $1`, clicks)
	}
	if got := b.text("#reading b"); got != maximWords {
		b.Errorf("the one solution is %s", got)
	}
	b.back()
	b.sees("#count", "solutions")
	b.click("#accept")
	b.sees("#count", "1 solution ")

	b.choose("#tags select", "nom. sg. n.")
	b.sees("#reading li:first-child", "nom. sg. n.")
	b.click("#save button")
	b.click("#saved a")
	b.until(`/^1\tsatyam\t.*Case=Nom/m.test(document.querySelector("#tree").value)`)
}

func walkUnknownStretch(b *tab) {
	b.open("/read", "text", "rāmo ḍhumbharaṅkeṇa saha xq gacchati", "from", "iast")
	b.click(".segment.unknown button")
	b.click(`#respell [name="omit"]`)
	b.sees("#text", "saha gacchati")
	b.click(`.segment[data-form="ḍhumbharaṅkeṇa"] button`)
	b.click(`#guesses [value="ḍhumbharaṅka m"]`)
	b.until(`!document.querySelector("#focus, #reading .unknown, .segment.best.guessed")`)
	b.sees("#reading a", "ḍhumbharaṅka")
}

func walkEntry(b *tab) {
	b.open("/entry", "word", "gati")
	b.sees("svg.ancestry .edge", "stated")
	b.click("a.cite")
	b.sees(".excerpt mark", "gatiḥ")
	b.press(kb.Escape)
	b.until(`!document.querySelector(".excerpt") && document.activeElement.matches("a.cite")`)
	b.click(".role a")
	b.click(".paradigm .attested")
	b.sees(".kwic mark", "gatiḥ")
	b.sees(".chart", "Bhagavadgītā")
	b.open("/entry", "word", "gati")
	b.click("svg.ancestry .root a")
	b.sees("h1", "√gam")
}

func walkLibrary(b *tab) {
	b.open("/library")
	b.click(".works a")
	b.click(".chapters a")
	b.click(".verse .quiet a")
	b.sees(".excerpt", "verified")
	b.click(".verse .number")
	b.sees("h1", "BhG, 1, 1")
	b.press(kb.ArrowRight)
	b.sees("h1", "BhG, 1, 2")
	b.click(".lines a")
	b.click(".excerpt .readings a")
	b.sees(".headword h1", "√dṛś")
}

func walkTrees(b *tab) {
	b.open("/trees")
	b.fill("#tree", strings.TrimSuffix(smallTree, "]"))
	b.sees("#problems", "Line 1")
	b.until(`document.querySelector(".mirror mark")`)
	b.press("]")
	b.sees("#constituency svg", "NP7")
	b.press(kb.Backspace)
	b.sees("#drawings[inert]", "NP7") // the last drawing stays while the text has a fault
	b.press("]")
	b.fill(`#save [name="id"]`, "mine"+kb.Enter)
	b.sees("#stored", "Saved as revision 1")

	b.click(`#dependency .word[data-word="2"] text`)
	b.click(`#dependency .word[data-word="1"] text`)
	b.until(`document.querySelector('.arc[data-word="2"][data-head="1"]')`)
	b.click(`#dependency .arc[data-word="2"] text`)
	b.press("place" + kb.Tab)
	b.fill(`#save [name="comment"]`, "where"+kb.Enter)
	b.sees("#stored", "Saved as revision 2")

	b.back()
	b.sees("#stored", "not saved")
	b.back()
	b.sees(`.arc[data-word="2"][data-head="1"]`, "NP7")
	b.sees("#relation-2", "NP7")

	b.open("/settings") // a page that asks for nothing more while the server is away
	b.stop()
	b.serve()
	b.open("/trees", "treebank", "local", "id", "mine")
	b.sees(`.arc[data-word="2"][data-head="1"]`, "place")
	b.sees("#history", "where")
	b.click(`#history [name="revision"]`)
	b.sees("#stored", "Saved as revision 3")

	b.open("/trees")
	b.attach("#open", "two.txt", "Example{1}\nParse\n"+smallTree+"\nExample{2}\nParse\n[S [NP1s aśvaḥ] [VP dhāvati]]\n")
	b.click(`#source [data-key="ArrowRight"]`)
	b.sees("#dependency", "dhāvati")
}

func walkSearch(b *tab) {
	b.open("/search", "in", "starter-karaka")
	b.fill("#pattern", "pattern { e: X -> Y }")
	b.fill(`[name="key"]`, "e.label"+kb.Enter)
	b.sees(".clusters", "kartā")
	b.click(".clusters a")
	b.until(`document.querySelector(".clusters [aria-current]") && document.querySelector(".hits .word.match")`)
	b.open("/search")
	examples, _ := b.value(`document.querySelectorAll(".samples li").length`)
	for i := 1; fmt.Sprint(i-1) != examples; i++ {
		b.open("/search")
		b.click(fmt.Sprintf(".samples li:nth-child(%d) a", i))
		b.until(`document.querySelector(".hits .match")`)
	}
}

func walkCompare(b *tab) {
	b.open("/compare")
	b.click("#example")
	b.sees(".confusion", "kartā")
	b.click("#step")
	b.sees("#position", "Difference 1 of")
	b.press(kb.ArrowRight)
	b.sees("#position", "Difference 2 of")
	below := b.text(`#pair .arc[data-side="b"] text`)
	b.press("b")
	b.sees("#position", "Difference 3 of")
	b.click("#decided .good a")
	b.sees("#history", "adjudicated by choice")
	if got, want := strings.Fields(b.text("#dependency .arc text")), strings.Fields(strings.ReplaceAll(below, "×", "")); fmt.Sprint(got) != fmt.Sprint(want) {
		b.Errorf("the decided tree has %v, want %v", got, want)
	}

	b.open("/compare", "treebank", "starter-gillon")
	b.attach("#upload [type=file]", "mine.txt", "[S [NP1s bālakaḥ] [VP [NP2 pustakam] paṭhati]]")
	b.click("#upload button")
	b.sees("#uas", "100.0%")
}

func walkSources(b *tab) {
	b.open("/sources")
	b.attach("#import [type=file]", markedName+".txt", markedDictionary)
	b.click("#import .primary")
	b.sees("#summary", "Imported "+markedName+": 2 entries")
	b.fill("#q", "āgney")
	b.sees("#suggestions:not([aria-busy]) li:first-child", "<img")
	b.click("#suggestions li")
	b.sees(".dictionary li", markup)
	b.until(`!document.querySelector("img")`)
}

func walkConsole(b *tab) {
	b.open("/console")
	b.click(`#schema [data-type="Lexeme"]`)
	b.sees("#schema h2", "Lexeme")
	b.back()
	b.sees("#schema h2", "Query")
	examples, _ := b.value(`document.querySelectorAll("#samples a").length`)
	for i := 1; fmt.Sprint(i-1) != examples; i++ {
		b.open("/console")
		b.click(fmt.Sprintf("#samples a:nth-child(%d)", i))
		b.until(`location.search && document.querySelector("#schema dt")`)
		b.click("#console button")
		if answer := b.text("#answer:not(:empty)"); strings.Contains(answer, `"errors"`) || strings.Contains(answer, "[]") {
			b.Errorf("example %d: %s", i, answer)
		}
	}
}

// walkPhone checks that no page is wider than the narrowest screen that WCAG asks for.
func walkPhone(b *tab) {
	b.do(chromedp.EmulateViewport(320, 640))
	for _, address := range []string{
		"/", at("/read", "text", maxim), at("/entry", "word", "gati"), at("/entry", "word", "kṛ", "view", "forms"),
		at("/entry", "word", "karman", "view", "corpus"), at("/library/passage", "ref", "BhG 2.47"), at("/trees", "tree", smallTree),
		at("/search", "pattern", "pattern { e: X -> Y }", "key", "e.label"), at("/compare", "treebank", starters(), "labels", "karaka"),
		at("/compare/difference", "treebank", starters()), "/sources", "/console", "/settings",
	} {
		b.open(address)
		if width, err := b.value(`Math.max(320, document.documentElement.scrollWidth)`); width != "320" {
			b.Errorf("%s is %s pixels wide (%v)", address, width, err)
		}
	}
}
