// Edits a tree in its drawing, by keys and by mouse.
//
// An item is a word, or in a constituency tree any node. The user takes one in hand, and then names
// another, which becomes its head or its parent. A command works on the item in hand.
import { askForms, askLabel, askTags } from "./dialogs.js";
import { find, on } from "./dom.js";
import { afterSteps, editor, facts, isRenumbering, isStepping, step, travel } from "./sheet.js";

const none = -1;
const root = 0;
const dragDistance = 6; // pixels that tell a drag from a click

let held = none;
/** The item that the arrows or a drag point at, and the one that was last in hand. */
let aimed = none;
let last = 0;

const onPhrases = () => editor()?.dataset.kind === "phrases";
const sheet = () => find("#sheet", HTMLElement);
const count = () => document.querySelectorAll("#sheet .item:not(.root)").length;

/** @param {number} number */
const item = (number) => find(`#sheet [data-item="${number}"]`, SVGElement);

/** @param {number} number */
function nameOf(number) {
  if (number === root) return "the root";
  return onPhrases() ? (item(number).dataset.name ?? "") : facts().words[number - 1].form;
}

/** Says what is in hand, for those who do not see the drawing too. */
function describe() {
  if (held === none) return "";
  if (onPhrases()) return `${nameOf(held)}: choose the phrase to move it into${aimed > 0 ? `, or Space for ${nameOf(aimed)}` : ""}.`;
  const { head, relation } = facts().words[held - 1];
  const known = head > 0 && head <= count();
  const now = head === root ? "is the root" : known ? `is ${relation || "a dependent"} of ${nameOf(head)}` : "has no head";
  const offer = aimed !== none && aimed !== held ? `Space takes ${nameOf(aimed)}.` : "Choose its head, or Space for its label.";
  return `${nameOf(held)} ${now}. ${offer}`;
}

/** Shows in the drawing what is in hand and what is aimed at. */
function mark() {
  if (!editor()) return;
  if (held > count() || aimed > count()) held = aimed = none;
  for (const element of document.querySelectorAll("#sheet :is(.item, .arc)")) {
    const number = Number(element.getAttribute("data-item") ?? element.getAttribute("data-word"));
    element.classList.toggle("held", number === held);
    element.classList.toggle("aimed", number === aimed && number !== held && element.matches(".item"));
  }
  find("#at-rest", HTMLElement).hidden = held !== none;
  find("#in-hand", HTMLElement).textContent = describe();
}

/** Scrolls the drawing sideways until an item shows. @param {number} number */
function reveal(number) {
  const [frame, box] = [sheet().getBoundingClientRect(), item(number).getBoundingClientRect()];
  if (box.left < frame.left || box.right > frame.right) sheet().scrollBy(box.left - frame.left - frame.width / 2, 0);
}

/** @param {number} number an item, or none to let go */
function hold(number) {
  [held, aimed] = [number, none];
  sheet().focus({ preventScroll: true });
  mark();
  if (number === none) return;
  last = number;
  reveal(number);
}

/** Makes a step on the item in hand, and lets go of it. @param {string} action @param {string[][]} [more] */
function act(action, more) {
  const number = held;
  hold(none);
  step(action, number, more);
}

/** Asks for the label of the arc from a head to the word in hand. @param {number} head @param {"attach" | "label"} action */
function labelArc(head, action) {
  const { words, labels } = facts();
  const { relation, likely } = words[held - 1];
  const attach = (/** @type {string} */ label) => act(action, [["target", String(head)], ["label", label]]);
  if (head === root) return attach("root");
  aimed = head;
  mark();
  const first = [...relation.replace(/^\?/, "").split("/"), ...(likely ?? [])];
  askLabel(item(held), `${nameOf(held)} is … of ${nameOf(head)}`, labels, first, attach);
}

/** @param {"relabel" | "wrap"} action */
function labelPhrase(action) {
  const title = action === "wrap" ? `A new phrase around ${nameOf(held)}` : `The label of ${nameOf(held)}`;
  const first = action === "wrap" ? [] : [item(held).dataset.label ?? ""];
  askLabel(item(held), title, facts().labels, first, (label) => act(action, [["label", label]]));
}

/** Takes an item in hand, or makes it the head of the one that is. @param {number} number */
function choose(number) {
  if (isRenumbering()) return;
  if (held === none) return number === root ? undefined : hold(number);
  if (number === held) return withItem.label();
  if (onPhrases()) return act("move", [["target", String(number)]]);
  labelArc(number, "attach");
}

/** The commands that need an item in hand. @type {Record<string, () => void>} */
const withItem = {
  label() {
    if (onPhrases()) return labelPhrase(item(held).matches(".of-phrase") ? "relabel" : "wrap");
    const { head } = facts().words[held - 1];
    if (head >= root && head <= count()) labelArc(head, "label");
  },
  tags: () => askTags(item(held), facts().words[held - 1], (fields) => act("retag", fields)),
  split: () => askForms(item(held), "Its parts, with spaces between them", nameOf(held), (fields) => act("split", fields)),
  supply: () => askForms(item(held), `A word to supply after ${nameOf(held)}`, "", (fields) => act("supply", fields)),
  join: () => act("join"),
  delete: () => act(onPhrases() ? "dissolve" : item(held).matches(".covert.loose") ? "remove" : "detach"),
  wrap: () => labelPhrase("wrap"),
  copula: () => act("copula"),
  "empty-head": () => act("empty-head"),
};

/** @param {string} command */
function run(command) {
  if (command === "undo" || command === "redo") {
    hold(none);
    return travel(command === "undo" ? -1 : 1);
  }
  if (held !== none) return withItem[command]();
  find("#at-rest", HTMLElement).hidden = true;
  find("#in-hand", HTMLElement).textContent = `Choose a ${onPhrases() ? "word or a phrase" : "word"} first.`;
}

/** Takes the next word whose arc is doubtful, faulty or missing. */
function holdNextDoubt() {
  const doubts = [...document.querySelectorAll("#sheet :is(.unsure, .faulty, .loose)")]
    .map((element) => Number(element.getAttribute("data-word")))
    .sort((a, b) => a - b);
  hold(doubts.find((number) => number > last) ?? doubts[0] ?? none);
}

/** @param {-1 | 1} direction */
function aim(direction) {
  const lowest = onPhrases() ? 1 : root;
  aimed = Math.min(Math.max((aimed === none ? held : aimed) + direction, lowest), count());
  mark();
  reveal(aimed);
}

/** Returns what clicks an element, or nothing if the page lacks it. @param {string} selector */
function clicker(selector) {
  const element = document.querySelector(selector);
  return element instanceof HTMLElement ? () => element.click() : undefined;
}

/**
 * Returns what a key without Ctrl does, if anything.
 * @param {string} key @param {Element} target @returns {(() => void) | undefined}
 */
function actionOf(key, target) {
  const inSheet = target === sheet();
  const free = inSheet || !target.closest("a, button, summary, .drawing, .scroll"); // they have their own use for these keys
  const direction = key === "ArrowLeft" || key === "ArrowUp" ? -1 : 1;
  const named = document.querySelector(`#sheet [data-shortcut="${CSS.escape(key)}"]`);
  if (named) return () => choose(Number(named.getAttribute("data-item")));
  switch (key) {
    case "ArrowLeft":
    case "ArrowRight":
      if (held !== none) return () => aim(direction);
      if (!inSheet && target.closest(".drawing, .scroll")) return;
      return clicker(direction < 0 ? "#previous[href], #source [rel=prev]" : "#next[href], #source [rel=next]");
    case "ArrowUp":
    case "ArrowDown":
      return inSheet ? () => hold(held === none ? Math.min(last || 1, count()) : ((held - 1 + direction + count()) % count()) + 1) : undefined;
    case "Enter":
    case " ":
      if (free && held !== none) return () => choose(aimed === none ? held : aimed);
      return free && key === "Enter" ? clicker("#accept") : undefined;
    case "Escape":
      return () => hold(none);
    case ".":
      return holdNextDoubt;
    case "Backspace":
    case "Delete":
      return () => run("delete");
    case "D":
      return clicker("#doubt");
    case "N":
      return () => document.getElementById("note")?.focus();
  }
  return clicker(`#tree-tools [aria-keyshortcuts="Shift+${CSS.escape(key)}"]`);
}

/** Reports whether another page is on its way, which a key must not reach unseen. */
const isLeaving = () => document.documentElement.ariaBusy === "true" && !isStepping();

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (!editor() || !(target instanceof Element) || target.closest("dialog") || event.altKey || event.isComposing) return;
  const typing = target.closest("input, textarea, select");
  let action;
  if (event.ctrlKey || event.metaKey) {
    const redo = key.toLowerCase() === "y" || event.shiftKey;
    if (key === "s") action = clicker("#keep");
    else if ("zyZ".includes(key) && !typing) action = () => run(redo ? "redo" : "undo");
  } else if (typing) {
    if (target.id === "note" && (key === "Escape" || key === "Enter")) action = () => hold(none);
  } else if (document.documentElement.dataset.keys !== "off" || target === sheet()) {
    action = actionOf(key, target);
  }
  if (!action) return;
  event.preventDefault();
  if (isLeaving() || (event.repeat && !key.startsWith("Arrow"))) return;
  if (held === none && key.startsWith("Arrow")) afterSteps(action);
  else action();
}, true);

on("click", "#tree-tools [data-command]", HTMLElement, ({ dataset }) => run(dataset.command ?? ""));

/** @type {{ from: number, x: number, y: number, line?: SVGLineElement } | null} */
let drag = null;
/** The click that ends a drag chooses nothing. */
let dragged = false;

/** @param {PointerEvent} event */
function itemAt(event) {
  const found = document.elementFromPoint(event.clientX, event.clientY)?.closest("#sheet .item");
  return found ? Number(found.getAttribute("data-item")) : none;
}

// A finger scrolls the drawing, and taps.
on("pointerdown", "#sheet", HTMLElement, (_, event) => {
  const from = itemAt(event);
  dragged = false;
  drag = event.pointerType !== "touch" && event.button === 0 && from > root ? { from, x: event.clientX, y: event.clientY } : null;
});

document.addEventListener("pointermove", (event) => {
  if (!drag || !editor() || (!drag.line && Math.hypot(event.clientX - drag.x, event.clientY - drag.y) < dragDistance)) return;
  const svg = find("#sheet > svg", SVGSVGElement);
  const inDrawing = (/** @type {number} */ x, /** @type {number} */ y) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM()?.inverse());
  if (!drag.line) {
    const start = inDrawing(drag.x, drag.y);
    drag.line = document.createElementNS("http://www.w3.org/2000/svg", "line");
    drag.line.classList.add("thread");
    [drag.line.x1.baseVal.value, drag.line.y1.baseVal.value] = [start.x, start.y];
    hold(drag.from);
  }
  const frame = sheet().getBoundingClientRect();
  const edge = 30; // pixels within which the drawing scrolls on
  sheet().scrollBy(Math.max(event.clientX - frame.right + edge, 0) + Math.min(event.clientX - frame.left - edge, 0), 0);
  const end = inDrawing(event.clientX, event.clientY);
  [drag.line.x2.baseVal.value, drag.line.y2.baseVal.value] = [end.x, end.y];
  svg.append(drag.line);
  aimed = itemAt(event);
  mark();
});

for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
  document.addEventListener(type, (event) => {
    const line = drag?.line;
    drag = null;
    if (!line || !editor()) return;
    line.remove();
    dragged = true;
    const to = type === "pointerup" ? itemAt(event) : none;
    if (to === none) hold(none);
    else if (to !== held) choose(to);
  });
}

on("click", "#sheet", HTMLElement, (_, { target }) => {
  if (dragged || isLeaving() || !editor() || !(target instanceof Element)) return;
  const [chosen, arc] = [target.closest(".item"), target.closest(".arc")];
  if (chosen) return choose(Number(chosen.getAttribute("data-item")));
  hold(arc ? Number(arc.getAttribute("data-word")) : none);
  if (arc) withItem.label();
});

// A dialog that is dismissed leaves the item in hand, and the aim is dropped.
document.addEventListener("close", () => {
  if (document.querySelector("dialog[open]")) return;
  aimed = none;
  mark();
}, true);

document.addEventListener("sentence", () => {
  [held, aimed, last] = [none, none, 0];
  if (document.querySelector("#stored, #headway")) scrollTo(0, 0);
  document.querySelector("#sheet")?.scrollTo(0, 0);
  if (editor() && document.querySelector("#stored")) hold(none);
});
document.addEventListener("patched", mark);
