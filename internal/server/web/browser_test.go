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
		{"Library", walkLibrary},
		{"Sources", walkSources}, {"Console", walkConsole}, {"Phone", walkPhone},
	} {
		t.Run(walk.name, func(t *testing.T) { walk.walk(newTab(t, browser)) })
	}
}

func walkHome(b *tab) {
	for example, shows := range map[string]string{"word": "gait", "sentence": "doubtful word", "reference": "karmaṇy", "tree": "Draw and edit"} {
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
	b.sees(".line", "फलेषु")
}

func walkReader(b *tab) {
	b.open("/read")
	b.fill("#text", maxim)
	b.click("#input button")
	b.click("#to-lattice")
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
	b.open("/read", "text", "rāmo ḍhumbharaṅkeṇa saha xq gacchati", "from", "iast", "view", "lattice")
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
	b.fill("#title", "xq")
	b.sees("#works", "No title has")
	b.fill("#title", "gita")
	b.click(".works a")
	b.click(".chapters a")
	b.click(".cited-by a")
	b.sees(".excerpt", "verified")
	b.click(".verse .number")
	b.sees("h1", "BhG, 1, 1")
	b.press(kb.ArrowRight)
	b.sees("h1", "BhG, 1, 2")
	b.click(".token")
	b.click("#panel .lemma")
	b.sees(".headword h1", "√dṛś")
}

func walkSources(b *tab) {
	b.open("/sources")
	b.attach("#import [type=file]", markedName+".txt", strings.ReplaceAll(markedDictionary, "āgneya", "āgneyaṭimbha"))
	b.click("#import .primary")
	b.sees("#summary", "Imported "+markedName+": 2 entries")
	b.fill("#q", "āgneyaṭ")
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
		"/", at("/read", "text", maxim), at("/read", "text", maxim, "view", "lattice"), at("/library/passage", "ref", "BhG 2.47", "at", "15.2"),
		"/library", at("/entry", "word", "gati", "view", "edit", "open", "edge-1"), at("/dictionary", "q", "kara"),
		at("/entry", "word", "gati"), at("/entry", "word", "kṛ", "view", "forms"),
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
