// Suggestions under the one box, and the search of the library’s titles.
import { complain, fetchPage, find, make, on } from "./dom.js";

/** @typedef {{ word: string, gloss: string, url: string }} Suggestion */

let latest = new AbortController();

/** @param {Suggestion[]} suggestions */
function offer(suggestions) {
  latest.abort();
  const list = find("#suggestions", HTMLElement);
  const chosen = list.querySelector('[aria-selected="true"]')?.getAttribute("data-url");
  list.replaceChildren(...suggestions.map(({ word, gloss, url }, i) =>
    make("li", { id: `suggestion-${i}`, role: "option", "data-url": url }, word, make("span", { class: "quiet", lang: "en" }, gloss))));
  list.hidden = suggestions.length === 0;
  const box = find("#q", HTMLInputElement);
  box.setAttribute("aria-expanded", String(!list.hidden));
  list.removeAttribute("aria-busy");
  // A late answer must not undo a choice that was made while it was on its way.
  highlight([...list.children].find((option) => option.getAttribute("data-url") === chosen));
}

/** @param {Element | undefined} chosen */
function highlight(chosen) {
  for (const option of find("#suggestions", HTMLElement).children) option.ariaSelected = String(option === chosen);
  find("#q", HTMLInputElement).setAttribute("aria-activedescendant", chosen?.id ?? "");
}

/** @param {HTMLElement} option */
const choose = (option) => location.assign(option.dataset.url ?? "");

on("input", "#q", HTMLInputElement, async (box) => {
  const q = box.value.trim();
  if (!q || /\s/.test(q)) return offer([]);
  latest.abort();
  latest = new AbortController();
  find("#suggestions", HTMLElement).ariaBusy = "true";
  try {
    const query = new URLSearchParams({ q, script: new URLSearchParams(location.search).get("script") ?? "" });
    const { signal } = latest;
    const response = await fetch(`/suggest?${query}`, { signal });
    const suggestions = response.ok ? await response.json() : [];
    if (!signal.aborted) offer(suggestions);
  } catch (error) {
    complain(error);
  }
});

on("keydown", "#q", HTMLInputElement, (_, event) => {
  const options = [...find("#suggestions", HTMLElement).querySelectorAll("li")];
  const at = options.findIndex((option) => option.ariaSelected === "true");
  if (options.length === 0 || event.isComposing) return;
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    highlight(options.at(event.key === "ArrowDown" ? (at + 1) % options.length : Math.max(at, 0) - 1));
  } else if (event.key === "Escape") {
    offer([]);
  } else {
    return;
  }
  event.preventDefault();
});

on("submit", "form:has(#q)", HTMLFormElement, (_, event) => {
  const chosen = document.querySelector('#suggestions [aria-selected="true"]');
  if (!(chosen instanceof HTMLElement)) return;
  event.preventDefault();
  choose(chosen);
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

let narrowing = new AbortController();

// The library is narrowed as a title is typed. A line of text is looked for only when the form is sent.
on("input", "#title", HTMLInputElement, async ({ value }) => {
  narrowing.abort();
  narrowing = new AbortController();
  const url = new URL(location.href);
  url.searchParams.delete("page");
  url.searchParams.set("q", value);
  url.searchParams.set("in", "titles");
  try {
    const works = (await fetchPage(url, { signal: narrowing.signal })).page.querySelector("#works");
    if (works) find("#works", HTMLElement).replaceWith(works);
  } catch (error) {
    complain(error);
  }
});

if (location.pathname === "/") find("#q", HTMLInputElement).focus();
