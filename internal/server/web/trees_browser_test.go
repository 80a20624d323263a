//go:build browser

package web

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"nirukta/internal/trees/labels"
)

func TestBrowserTrees(t *testing.T) {
	browser := startChromium(t)
	for _, walk := range []struct {
		name string
		walk func(*tab)
	}{
		{"ten sentences by keyboard", annotateByKeyboard},
		{"ten sentences by mouse", annotateByMouse},
		{"five keys for any label", reachEveryLabel},
		{"words", editWords},
		{"brackets", editBrackets},
		{"text", editTreeText},
		{"search", searchTrees},
		{"compare", adjudicateTrees},
		{"phone", fitTreesOnAPhone},
	} {
		t.Run(walk.name, func(t *testing.T) {
			b := newTab(t, browser)
			b.do(chromedp.EmulateViewport(1366, 768))
			walk.walk(b)
		})
	}
}

// tenSentences are each a subject, an object and a verb.
const tenSentences = "bālaḥ phalam khādati. rāmaḥ vanam gacchati. kanyā jalam pibati. guruḥ śiṣyam paśyati. " +
	"nṛpaḥ nagaram rakṣati. kaviḥ kāvyam likhati. aśvaḥ ratham vahati. sūdaḥ annam pacati. " +
	"muniḥ devam namati. putraḥ pitaram smarati."

// seesArc waits for an arc with a label.
func (b *tab) seesArc(word, head int, label string) {
	b.Helper()
	b.until(`document.querySelector($1)?.textContent === $2`,
		fmt.Sprintf(`#sheet .arc[data-word="%d"][data-head="%d"] title`, word, head), label)
}

func sheetItem(number int) string { return fmt.Sprintf(`#sheet [data-item="%d"] .area`, number) }

// middleOf returns where an element is on the screen.
func (b *tab) middleOf(selector string) (x, y float64) {
	b.Helper()
	b.until(`document.querySelector($1)`, selector)
	place, _ := b.value(`((box) => [box.x + box.width / 2, box.y + box.height / 2].join(" "))(
		document.querySelector($1).getBoundingClientRect())`, selector)
	if _, err := fmt.Sscan(place, &x, &y); err != nil {
		b.Fatalf("cannot find %s: %v", selector, err)
	}
	return x, y
}

func (b *tab) dragItem(from, to int) {
	b.Helper()
	x1, y1 := b.middleOf(sheetItem(from))
	x2, y2 := b.middleOf(sheetItem(to))
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, x1, y1, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, (x1+x2)/2, y1-20, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x2, y2, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, x2, y2, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// seesOnScreen waits for a text in an element that needs no scrolling to be seen.
func (b *tab) seesOnScreen(selector, text string) {
	b.Helper()
	b.sees(selector, text)
	b.onScreen(selector)
}

// exported returns a treebank as it is downloaded.
func (b *tab) exported(name string) string {
	b.Helper()
	b.until(`(fetch($1).then((r) => r.text()).then((text) => { window.exported = text; }), true)`, at("/sources/export", "name", name))
	b.until(`window.exported`)
	text, _ := b.value(`window.exported`)
	return text
}

// annotateByKeyboard corrects the parser's drafts. It accepts a tree with one key, and mends an arc with five.
func annotateByKeyboard(b *tab) {
	b.open("/treebanks/new")
	b.tabTo("#new-text", 20)
	b.press(tenSentences)
	b.tabTo("#new-name", 3)
	b.press("ten" + kb.Enter)
	for n := 1; n <= 10; n++ {
		b.sees("#position", fmt.Sprint(n, " of 10"))
		switch n {
		case 2:
			b.press("23og1") // the Enter that follows does not wait for the drawing
		case 4:
			b.press("N" + "who is seen?" + kb.Enter + "D")
			continue
		case 5:
			b.press(kb.ArrowLeft)
			b.sees("#note", "who is seen?")
			b.press(kb.ArrowRight)
			b.sees("#position", "5 of 10")
		}
		b.press(kb.Enter)
	}
	b.sees("#headway", "9 of 10 done, 1 doubtful")
	b.seesOnScreen(".toast", "Saved sentence 10")
	b.press("c")
	b.sees("#position", "4 of 10")
	b.press(kb.Enter)
	b.sees("#headway", "10 of 10 done")

	b.restart()
	text := b.exported("ten")
	if strings.Count(text, "annotation_state = done") != 10 || !strings.Contains(text, "\t3\tobl:goal\t") ||
		strings.Contains(text, "HeadConfidence") {
		b.Errorf("after a restart the treebank is\n%s", text)
	}
}

// annotateByMouse draws every arc of blank trees, by dragging and by clicking.
func annotateByMouse(b *tab) {
	b.open("/treebanks")
	b.click(`a[href="/treebanks/new"]`)
	b.fill("#new-text", tenSentences)
	b.fill("#new-name", "ten")
	b.click("#new-blank")
	b.click("#start")
	for n := 1; n <= 10; n++ {
		b.sees("#position", fmt.Sprint(n, " of 10"))
		b.until(`!document.querySelector("#sheet .arc")`)
		const verbOnPage = `((box) => [box.x + scrollX, box.y + scrollY])(document.querySelector($1).getBoundingClientRect())`
		before, _ := b.value(verbOnPage, sheetItem(3))
		b.dragItem(3, 0)
		b.seesArc(3, 0, "root")
		b.dragItem(1, 3)
		b.click(`#label-list [data-label="nsubj"]`)
		b.click(sheetItem(2))
		b.click(sheetItem(3))
		b.click(`#label-list [data-label="obj"]`)
		b.click(sheetItem(4))
		b.click(sheetItem(3))
		b.click(`#label-list [data-label="punct"]`)
		b.seesArc(4, 3, "punct")
		if now, err := b.value(verbOnPage, sheetItem(3)); err != nil || now != before {
			b.Errorf("the verb of sentence %d moved from %s to %s (%v)", n, before, now, err)
		}
		b.click("#accept")
		b.seesOnScreen(".toast", fmt.Sprint("Saved sentence ", n))
	}
	b.sees("#headway", "10 of 10 done")
	if text := b.exported("ten"); strings.Count(text, "\t3\tnsubj\t") != 10 || strings.Count(text, "\t3\tobj\t") != 10 {
		b.Errorf("the treebank is\n%s", text)
	}
}

// reachEveryLabel checks that at most two letters bring any standard label among those that one more key picks.
func reachEveryLabel(b *tab) {
	for _, name := range labels.Names() {
		set := labels.Standard(name)
		b.open("/trees", "tree", "1\tagniḥ\tagni\tNOUN\t_\tCase=Nom\t2\t"+set[0]+"\t_\t_\n2\tasti\tas\tVERB\t_\t_\t0\troot\t_\t_\n")
		b.press("12")
		b.until(`document.querySelector("#picker[open]")`)
		reached, err := b.value(`((box, letters) => {
			const found = new Set();
			for (const typed of ["", ...letters].flatMap((a) => ["", ...letters].map((c) => a + c))) {
				box.value = typed;
				box.dispatchEvent(new Event("input", { bubbles: true }));
				for (const option of document.querySelectorAll("#label-list li:is(:first-child, :has(kbd:not(:empty)))")) {
					found.add(option.dataset.label);
				}
			}
			return [...found].join(" ");
		})(document.querySelector("#label"), "abcdefghijklmnopqrstuvwxyz0123456789")`)
		for _, label := range set {
			if !slices.Contains(strings.Fields(reached), label) {
				b.Errorf("%s needs more than three keys (%v)", label, err)
			}
		}
	}
}

// copyTreebank opens the first sentence of a copy of a starter treebank.
func (b *tab) copyTreebank(name string) {
	b.Helper()
	b.open("/treebanks", "name", name)
	b.fill(`#copy [name="as"]`, "mine"+kb.Enter)
	b.click("#continue")
	b.sees("#position", "1 of 50")
}

func editWords(b *tab) {
	b.copyTreebank("starter-karaka") // bālakaḥ pustakam paṭhati
	b.press("1S")
	b.fill("#word-forms input", "bāla kaḥ"+kb.Enter)
	b.sees("#tree", "1-2\tbālakaḥ")
	b.seesArc(2, 4, "kartā")
	b.sees(`#sheet [data-item="2"] .lemma`, "ka")
	b.press("." + kb.ArrowRight + " " + "sama" + kb.Enter)
	b.seesArc(1, 2, "samāsāṅgam")
	b.press("3T" + "grantha")
	b.choose(`#word-tags [name="upos"]`, "NOUN")
	b.choose(`[data-feature="Case"]`, "Acc")
	b.click("#word-tags .primary")
	b.sees("#tree", "pustakam\tgrantha\tNOUN\t_\tCase=Acc")

	// The text takes up what was drawn, and the drawing what is typed.
	b.click("#text summary")
	b.until(`((box) => (box.focus(), box.setSelectionRange(0, 0), true))(document.querySelector("#tree"))`)
	b.press("# text_en = typed\r")
	b.sees("#drawings .gloss", "typed")
	b.seesArc(1, 2, "samāsāṅgam")

	b.until(`(window.confirm = () => { window.asked = true; return false; })`)
	b.click("#next")
	b.until(`window.asked && !dispatchEvent(new Event("beforeunload", { cancelable: true }))`)
	b.sees("#position", "1 of 50")

	b.click(sheetItem(1))
	b.click(`[data-command="join"]`)
	b.seesArc(1, 3, "kartā")
	b.press("U")
	b.seesArc(1, 2, "samāsāṅgam")
	b.press("R")
	b.seesArc(1, 3, "kartā")
	b.press("22nsubjj" + kb.Enter)
	b.sees("#fault", `"nsubjj", which is not in the label set`)
	b.press(kb.Enter)
	b.sees("#alerts", "cannot be marked done")
	b.click("#allow button")
	b.until(`!document.querySelector("#allow")`)
	b.click("#keep")
	b.seesOnScreen(".toast", "Saved as revision 2")
	b.until(`dispatchEvent(new Event("beforeunload", { cancelable: true }))`)
}

func editBrackets(b *tab) {
	b.open("/trees", "tree", "[S [NP6 vīrasya] [VP jayati] [NP1 senā]]")
	b.dragItem(2, 6)
	b.sees("#tree", "$1")
	b.until(`document.querySelector("#sheet .dislocation") && document.querySelector('#dependency .arc[data-word="1"][data-head="3"]')`)
	b.press("66np1s" + kb.Enter)
	b.sees("#tree", "[NP1s !1")
	b.press("7" + kb.Delete)
	b.until(`!document.querySelector("#sheet .dislocation")`)
	b.press("U")
	b.until(`document.querySelector("#sheet .dislocation")`)
	b.fill(`#save [name="id"]`, "moved"+kb.Enter)
	b.seesOnScreen(".toast", "Saved as revision 1")
	b.sees("#tree", "[NP1s !1")
	b.click("#switch")
	b.seesArc(1, 3, "NP6")
}

func editTreeText(b *tab) {
	b.open("/trees")
	b.fill("#tree", strings.TrimSuffix(smallTree, "]"))
	b.sees("#problems", "Line 1")
	b.until(`document.querySelector(".mirror mark")`)
	b.press("]")
	b.sees("#constituency svg", "NP7")
	b.press(kb.Backspace)
	b.sees("#drawings[inert]", "NP7") // the last drawing stays while the text has a fault
	b.press("]")
	b.sees("#drawings:not([inert])", "NP7")
	b.fill(`#save [name="id"]`, "mine"+kb.Enter)
	b.sees("#saved", "Saved as revision 1")

	b.click("#switch")
	b.seesArc(2, 3, "NP7")
	b.press("21" + kb.Enter)
	b.click("#history summary")
	b.fill("#comment", "where"+kb.Enter)
	b.sees("#saved", "Saved as revision 2")
	b.seesArc(2, 1, "NP7")
	b.sees("#history", "where")
	b.click(`#history [name="revision"]`)
	b.sees("#saved", "Saved as revision 3")

	b.open("/trees")
	b.attach("#open", "two.txt", "Example{1}\nParse\n"+smallTree+"\nExample{2}\nParse\n[S [NP1s aśvaḥ] [VP dhāvati]]\n")
	b.sees("#source .steps", "Tree 1 of 2")
	b.press(kb.ArrowRight)
	b.sees("#dependency", "dhāvati")
}

func searchTrees(b *tab) {
	b.open("/search", "in", "starter-karaka")
	b.fill("#pattern", "pattern { e: X -> Y }")
	b.fill(`[name="key"]`, "e.label"+kb.Enter)
	b.sees(".clusters", "kartā")
	b.click(".clusters a")
	b.until(`document.querySelector(".clusters [aria-current]") && document.querySelector(".hits .word.match")`)
	b.fill(`label + label + label + label > [name="key"]`, "X#Y"+kb.Enter)
	b.click(".crossed a")
	b.until(`document.querySelector(".crossed [aria-current]") && document.querySelector(".hits .word.match")`)
	b.open("/search")
	examples, _ := b.value(`document.querySelectorAll(".samples li").length`)
	for i := 1; strconv.Itoa(i-1) != examples; i++ {
		b.open("/search")
		b.click(fmt.Sprintf(".samples li:nth-child(%d) a", i))
		b.until(`document.querySelector(".hits .match")`)
	}
}

func adjudicateTrees(b *tab) {
	b.open("/compare")
	b.click("#example")
	b.sees(".confusion", "kartā")
	b.click("#step")
	b.sees("#position", "Difference 1 of")
	b.press(kb.ArrowRight)
	b.sees("#position", "Difference 2 of")
	below := strings.Fields(strings.ReplaceAll(b.text(`#pair .arc[data-side="b"] text`), "×", ""))
	b.press("b")
	b.sees("#position", "Difference 3 of")
	b.seesOnScreen("#decided .good", "Saved")
	b.press(kb.ArrowLeft)
	b.until(`document.querySelector('[name="take"][value="b"][aria-current]') && document.querySelector('[value="b"]:checked') &&
		!document.querySelector('[value="a"]:checked')`)
	b.click("#decided a")
	b.sees("#history", "adjudicated by choice")
	if got := strings.Fields(b.text("#sheet .arc title")); !slices.Equal(got, below) {
		b.Errorf("the decided tree has %v, want %v", got, below)
	}
	b.open("/compare")
	b.click("#example")
	b.click("#merge button")
	b.sees(".notice.good", "1 sentence that it already had is kept")

	b.open("/compare", "treebank", "starter-gillon")
	b.attach("#upload [type=file]", "mine.txt", "[S [NP1s bālakaḥ] [VP [NP2 pustakam] paṭhati]]")
	b.click("#upload button")
	b.sees("#uas", "100.0%")
}

// fitTreesOnAPhone checks that no page is wider than the narrowest screen that WCAG asks for.
func fitTreesOnAPhone(b *tab) {
	b.copyTreebank("starter-karaka")
	b.do(chromedp.EmulateViewport(320, 640))
	for _, address := range []string{
		"/treebanks", "/treebanks/new", at("/treebanks", "name", "mine"), at("/trees", "treebank", "mine", "id", 30),
		at("/trees", "tree", smallTree), at("/search", "pattern", "pattern { e: X -> Y }", "key", []string{"e.label", "X.form"}),
	} {
		b.open(address)
		if width, err := b.value(`Math.max(320, document.documentElement.scrollWidth)`); width != "320" {
			b.Errorf("%s is %s pixels wide (%v)", address, width, err)
		}
	}
}
