// Suggestions under the one box, and the filter of a long list.
import { complain, find, make, on } from "./dom.js";

/** @typedef {{ word: string, gloss: string, url: string }} Suggestion */

let latest = new AbortController();

/** @param {Suggestion[]} suggestions */
function offer(suggestions) {
  latest.abort();
  const list = find("#suggestions", HTMLElement);
  list.replaceChildren(...suggestions.map(({ word, gloss, url }, i) =>
    make("li", { id: `suggestion-${i}`, role: "option", "data-url": url }, word, make("span", { class: "quiet", lang: "en" }, gloss))));
  list.hidden = suggestions.length === 0;
  const box = find("#q", HTMLInputElement);
  box.setAttribute("aria-expanded", String(!list.hidden));
  box.removeAttribute("aria-activedescendant");
}

/** @param {HTMLElement} option */
const choose = (option) => location.assign(option.dataset.url ?? "");

on("input", "#q", HTMLInputElement, async (box) => {
  const q = box.value.trim();
  if (!q || /\s/.test(q)) return offer([]);
  latest.abort();
  latest = new AbortController();
  try {
    const query = new URLSearchParams({ q, script: new URLSearchParams(location.search).get("script") ?? "" });
    const response = await fetch(`/suggest?${query}`, { signal: latest.signal });
    offer(response.ok ? await response.json() : []);
  } catch (error) {
    complain(error);
  }
});

on("keydown", "#q", HTMLInputElement, (box, event) => {
  const options = [...find("#suggestions", HTMLElement).querySelectorAll("li")];
  const at = options.findIndex((option) => option.ariaSelected === "true");
  if (options.length === 0 || event.isComposing) return;
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    const next = options.at(event.key === "ArrowDown" ? (at + 1) % options.length : Math.max(at, 0) - 1);
    for (const option of options) option.ariaSelected = String(option === next);
    box.setAttribute("aria-activedescendant", next?.id ?? "");
  } else if (event.key === "Enter" && at >= 0) {
    choose(options[at]);
  } else if (event.key === "Escape") {
    offer([]);
  } else {
    return;
  }
  event.preventDefault();
});

on("mousedown", "#suggestions li", HTMLElement, (_, event) => event.preventDefault()); // keeps the focus in the box
on("click", "#suggestions li", HTMLElement, choose);
on("focusout", "#q", HTMLInputElement, () => offer([]));

// A box of one line would join the lines of a pasted file, or of a verse.
on("paste", "#q", HTMLInputElement, (box, event) => {
  const text = event.clipboardData?.getData("text") ?? "";
  if (box.value || !text.trim().includes("\n")) return;
  event.preventDefault();
  location.assign(`/go?${new URLSearchParams({ q: text })}`);
});

/** @param {string} text */
const withoutMarks = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

on("input", "[data-filter]", HTMLInputElement, (box) => {
  const wanted = withoutMarks(box.value.trim());
  for (const item of find(`#${box.dataset.filter}`, HTMLElement).querySelectorAll("li")) {
    item.hidden = !withoutMarks(item.textContent ?? "").includes(wanted);
  }
});

if (location.pathname === "/") find("#q", HTMLInputElement).focus();
