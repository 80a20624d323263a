// What the tree editor asks: a label, a word's tags, or the forms of new words.
// Each answer is handed on at once, so that the next key already finds the dialog closed.
import { find, make, on } from "./dom.js";

/** The digits that pick the first labels of the list. */
const digits = "1234567890";

/** Opens a dialog under an item of the drawing, or over it if there is no room. @param {string} id @param {Element} item */
function open(id, item) {
  const dialog = find(id, HTMLDialogElement);
  dialog.showModal();
  const { left, width, top, bottom } = item.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = dialog;
  const gap = 6;
  const within = (/** @type {number} */ at, /** @type {number} */ room) => `${Math.max(gap, Math.min(at, room - gap))}px`;
  const fits = bottom + gap + offsetHeight < innerHeight || top < offsetHeight;
  dialog.style.left = within(left + width / 2 - offsetWidth / 2, document.documentElement.clientWidth - offsetWidth);
  dialog.style.top = within(fits ? bottom + gap : top - gap - offsetHeight, innerHeight - offsetHeight);
  return dialog;
}

on("click", "#drawings dialog, #drawings [data-cancel]", HTMLElement, (element, event) => {
  const box = element.getBoundingClientRect();
  const outside = event.clientX < box.left || event.clientX > box.right || event.clientY < box.top || event.clientY > box.bottom;
  if (!(element instanceof HTMLDialogElement) || (event.target === element && outside)) element.closest("dialog")?.close();
});

/** @param {string} text */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Ranks a label for what was typed, or returns -1. After the label itself come the plain labels that
 * begin so, then those with these initials (ot for obl:tmod), then subtypes, then any that hold it.
 * @param {string} label @param {string} typed
 */
function rank(label, typed) {
  const [text, query] = [plain(label), plain(typed)];
  const [, subtype = ""] = text.split(":");
  return [
    label === typed,
    text.startsWith(query) && !subtype,
    query.length > 1 && subtype && (text[0] + subtype).startsWith(query),
    text.startsWith(query),
    query.length > 1 && text.includes(query),
  ].findIndex(Boolean);
}

/** @type {{ labels: Map<string, string>, shown: string[], at: number, answer: (label: string) => void }} */
let picker = { labels: new Map(), shown: [], at: 0, answer() {} };

/** Reports whether a digit goes on with a label, as in NP2, and so picks none. @param {string} digit */
function continuesLabel(digit) {
  const typed = find("#label", HTMLInputElement).value;
  return typed !== "" && [...picker.labels.keys()].some((label) => plain(label).startsWith(plain(typed) + digit));
}

function listLabels() {
  const typed = find("#label", HTMLInputElement).value.trim();
  const ranked = [...picker.labels.keys()].map((label) => ({ label, rank: typed ? rank(label, typed) : 0 }));
  picker.shown = ranked.filter((item) => item.rank >= 0).sort((a, b) => a.rank - b.rank).map((item) => item.label);
  if (typed && !picker.labels.has(typed)) picker.shown.push(typed);
  find("#label-list", HTMLElement).replaceChildren(...picker.shown.map((label, i) => {
    const known = picker.labels.has(label);
    return make("li", { id: `label-${i}`, role: "option", "data-label": label },
      make("kbd", {}, known && i < digits.length && !continuesLabel(digits[i]) ? digits[i] : ""),
      make("b", {}, label), make("span", {}, known ? (picker.labels.get(label) ?? "") : "not in the label set"));
  }));
  highlight(0);
}

/** @param {number} at */
function highlight(at) {
  picker.at = (at + picker.shown.length) % picker.shown.length;
  document.querySelector("#label-list [aria-selected]")?.removeAttribute("aria-selected");
  const option = document.getElementById(`label-${picker.at}`);
  option?.setAttribute("aria-selected", "true");
  option?.scrollIntoView({ block: "nearest" });
  find("#label", HTMLInputElement).setAttribute("aria-activedescendant", option?.id ?? "");
}

/** @param {string | undefined} label */
function pick(label) {
  if (!label) return;
  find("#picker", HTMLDialogElement).close();
  picker.answer(label);
}

/**
 * @param {Element} item @param {string} title
 * @param {[string, string][]} labels with their meanings @param {string[]} first those to offer first
 * @param {(label: string) => void} answer
 */
export function askLabel(item, title, labels, first, answer) {
  const meanings = new Map(labels);
  const order = [...first.filter((label) => meanings.has(label)), ...meanings.keys()];
  picker = { labels: new Map(order.map((label) => [label, meanings.get(label) ?? ""])), shown: [], at: 0, answer };
  find("#picker-title", HTMLElement).textContent = title;
  find("#label", HTMLInputElement).value = "";
  listLabels();
  open("#picker", item);
  highlight(0);
}

on("input", "#label", HTMLInputElement, listLabels);
on("click", "#label-list li", HTMLElement, (option) => pick(option.dataset.label));
on("keydown", "#label", HTMLInputElement, (_, event) => {
  const numbered = event.key.length === 1 && !continuesLabel(event.key) ? picker.shown[digits.indexOf(event.key)] : "";
  if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "ArrowDown" || event.key === "ArrowUp") highlight(picker.at + (event.key === "ArrowUp" ? -1 : 1));
  else if (event.key === "Enter") pick(picker.shown[picker.at]);
  else if (picker.labels.has(numbered)) pick(numbered);
  else return;
  event.preventDefault();
});

/** @type {(fields: string[][]) => void} */
let answerForm = () => {};

on("submit", "#drawings dialog form", HTMLFormElement, (form, event) => {
  event.preventDefault();
  form.closest("dialog")?.close();
  answerForm([...new FormData(form)].map(([name, value]) => [name, String(value)]));
});

/** @param {Element} item @param {import("./sheet.js").Word} word @param {(fields: string[][]) => void} answer */
export function askTags(item, word, answer) {
  const form = find("#word-tags form", HTMLFormElement);
  const others = new Set(word.features);
  for (const select of form.querySelectorAll("select")) {
    const { feature } = select.dataset;
    const value = feature ? (word.features.find((f) => f.startsWith(`${feature}=`)) ?? "") : word.upos;
    if (![...select.options].some((option) => option.value === value)) select.add(new Option(value.split("=").at(-1), value));
    select.value = value;
    others.delete(value);
  }
  find("[name=form]", HTMLInputElement, form).value = word.form;
  find("[name=lemma]", HTMLInputElement, form).value = word.lemma;
  find("input[name=feature]", HTMLInputElement, form).value = [...others].join("|");
  answerForm = answer;
  open("#word-tags", item);
  find("[name=lemma]", HTMLInputElement, form).select();
}

/** @param {Element} item @param {string} title @param {string} text @param {(fields: string[][]) => void} answer */
export function askForms(item, title, text, answer) {
  find("#word-forms-title", HTMLElement).textContent = title;
  find("#word-forms input", HTMLInputElement).value = text;
  answerForm = answer;
  open("#word-forms", item);
}
