// A text and the panel beside it: choosing words, correcting them, and the keys for both.
// The server sends a text a page of verses at a time, and this asks for the pages that follow.
import { complain, fetchPage, find, isPlain, make, on } from "./dom.js";
import { record } from "./navigate.js";
import { patch } from "./patch.js";

/** So many verses are fetched at once, so that the browser can search them. Later ones wait for the reader. */
const eagerVerses = 400;

let latest = new AbortController();
/** The work that the panel's keys wait for. */
let settled = Promise.resolve();
let waiting = 0;
/** @type {Promise<boolean> | null} */
let fetching = null;

/** @param {string} selector @param {ParentNode} [within] */
const all = (selector, within = document) => [...within.querySelectorAll(selector)].filter((e) => e instanceof HTMLElement);
/** @param {string} selector */
const first = (selector) => all(selector).at(0);
const chosen = () => first(".token[aria-current]");
/** @param {Element | undefined} within */
const pageOf = (within) => Number(within?.closest(".verse")?.getAttribute("data-page"));

/**
 * Returns this text's address at a page, and at a token if one is given.
 * @param {number} page @param {HTMLElement} [token] @param {string} [path]
 */
function address(page, token, path = location.pathname) {
  const url = new URL(path + location.search, location.href);
  for (const name of ["page", "at", "word"]) url.searchParams.delete(name);
  if (page > 1) url.searchParams.set("page", String(page));
  if (token) url.searchParams.set("at", token.id.slice("at-".length));
  return url;
}

/** Runs work after what is under way, with the page marked as busy. @param {() => unknown} work */
function inTurn(work) {
  waiting++;
  document.documentElement.ariaBusy = "true";
  settled = settled.then(work).then(() => {}, complain).finally(() => {
    if (--waiting === 0) document.documentElement.ariaBusy = null;
  });
}

/** Makes the whole text one stop for Tab, and counts its doubtful words. */
function tidy() {
  const stop = chosen() ?? document.querySelector(".token");
  for (const link of all("#verses :is(.token, .number, .cited-by a):not([tabindex='-1'])")) link.tabIndex = -1;
  stop?.setAttribute("tabindex", "0");
  if (first(".added")) first("#notes-switch")?.removeAttribute("hidden");
  const count = all(".token.doubtful").length;
  first("#doubts span")?.replaceChildren(`${count}${hasMore() ? "+" : ""} doubtful word${count === 1 ? "" : "s"}`);
}

const hasMore = () => pageOf(first(".verse:last-child")) < Number(first("#verses")?.dataset.pages);

/** Adds the next page of verses, and reports whether there was one. */
function fetchMore() {
  if (!hasMore()) return Promise.resolve(false);
  fetching ??= (async () => {
    const last = first(".verse:last-child");
    const { page } = await fetchPage(address(pageOf(last) + 1));
    const verses = all(".verse", page);
    if (verses.length === 0) throw new Error(page.querySelector(".notice.bad")?.textContent ?? "The text ends early.");
    if (last !== first(".verse:last-child") || pageOf(verses[0]) !== pageOf(last) + 1) return true; // the page was patched meanwhile
    last?.after(...verses);
    watchCitations();
    find("#more", HTMLElement).hidden = !hasMore();
    tidy();
    return true;
  })().finally(() => (fetching = null));
  return fetching;
}

/** @param {Document} page @param {boolean} reset */
function showPanel(page, reset) {
  const panel = find("#panel", HTMLElement);
  const next = page.querySelector("#panel");
  if (!next) throw new Error(page.querySelector(".notice.bad")?.textContent ?? "The word cannot be shown.");
  if (reset) panel.replaceWith(next);
  else patch(panel, next, false);
}

/** @param {HTMLElement | undefined} token */
function choose(token) {
  if (!token) return;
  chosen()?.removeAttribute("aria-current");
  token.ariaCurrent = "true";
  tidy();
  token.focus({ preventScroll: true });
  token.scrollIntoView({ block: "nearest" });
  latest.abort();
  const { signal } = (latest = new AbortController());
  inTurn(async () => {
    const { page } = await fetchPage(address(pageOf(token), token, "/read/word"), { signal });
    if (signal.aborted) return;
    showPanel(page, true);
    record(address(pageOf(token), token), true);
    token.scrollIntoView({ block: "nearest" }); // on a narrow screen the panel may have covered it
  });
}

function close() {
  const token = chosen();
  latest.abort();
  token?.removeAttribute("aria-current");
  token?.focus({ preventScroll: true });
  const url = address(pageOf(token));
  inTurn(async () => {
    showPanel((await fetchPage(url)).page, true);
    record(url, true);
  });
}

/** The word from which a key moves: the chosen one, or the one that has the focus. */
const origin = () => first(".token:focus") ?? chosen();

/**
 * Chooses the first word of the next or previous element that fits a selector. With no word to start
 * from, it takes the first that is in view.
 * @param {string} selector @param {1 | -1} direction
 */
async function step(selector, direction) {
  const from = origin();
  const side = direction > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  /** @param {HTMLElement} element */
  const isBeyond = (element) => from
    ? !element.contains(from) && Boolean(from.compareDocumentPosition(element) & side)
    : element.getBoundingClientRect().top > 0;
  for (let more = true; more; more = direction > 0 && (await fetchMore())) {
    const found = all(selector).filter(isBeyond).at(from && direction < 0 ? -1 : 0);
    if (found) return choose(found.matches(".token") ? found : all(".token", found)[0]);
  }
  if (selector === ".doubtful") choose(all(selector).at(direction > 0 ? 0 : -1));
}

/** Chooses the nearest word in the row above or below. @param {1 | -1} direction */
async function stepRow(direction) {
  const from = origin();
  if (!from) return;
  const here = from.getClientRects()[0];
  const tokens = all(".token");
  const beyond = direction > 0 ? tokens.slice(tokens.indexOf(from)) : tokens.slice(0, tokens.indexOf(from)).reverse();
  let [best, row, gap] = [from, NaN, Infinity];
  for (const token of beyond) {
    const box = token.getClientRects()[0];
    if (Math.abs(box.top - here.top) < 4) continue;
    if (Math.abs(box.top - row) >= 4) break;
    row = box.top;
    const distance = Math.abs(box.left + box.right - here.left - here.right);
    if (distance < gap) [best, gap] = [token, distance];
  }
  if (best === from) await step(".token", direction);
  else choose(best);
}

/** Shows the verses of a fetched page in the place of those here. @param {Document} page */
function showVerses(page) {
  for (const verse of all(".verse", page)) {
    const old = document.getElementById(verse.id);
    old?.querySelector(".syntax")?.remove();
    if (old) patch(find(".lines-of", Element, old), find(".lines-of", Element, verse), true);
  }
}

/** @param {HTMLFormElement} form @param {HTMLElement | null} button */
async function send(form, button) {
  const body = new URLSearchParams();
  for (const [name, value] of new FormData(form, button)) body.append(name, String(value));
  const { response, page } = await fetchPage(form.getAttribute("action") ?? "", { method: "POST", body });
  const shown = pageOf(all(".verse", page)[0]);
  const current = chosen();
  showPanel(page, response.ok);
  showVerses(page);
  for (const token of all(".token[aria-current]")) token.ariaCurrent = null;
  if (current) current.ariaCurrent = "true"; // the reader may have moved on
  find("#panel", HTMLElement).scrollTo(0, 0);
  if (response.ok) current?.focus({ preventScroll: true });
  if (button?.hasAttribute("data-wide")) {
    for (const other of new Set(all(".verse").map(pageOf))) {
      if (other !== shown) showVerses((await fetchPage(address(other))).page);
    }
  }
  tidy();
}

/** Shows the tree of a verse under it, or takes it away. @param {URL} [url] a tree to show instead */
async function toggleTree(url) {
  const token = origin() ?? all(".token").find((t) => t.getBoundingClientRect().top > 0);
  const old = token?.closest(".verse")?.querySelector(".syntax");
  if (!token || (old && !url)) return old?.remove();
  const { page } = await fetchPage(url ?? address(pageOf(token), token, "/read/tree"));
  const tree = page.querySelector(".syntax") ?? make("div", { class: "syntax" }, page.querySelector(".notice.bad") ?? "");
  for (const other of all(".syntax")) other.remove();
  token.closest(".verse")?.append(tree);
  document.dispatchEvent(new Event("drawn"));
  tree.scrollIntoView({ block: "nearest" });
}

/** Presses a button of the panel, once that is the panel of the word that is chosen now. @param {string} selector */
function press(selector) {
  const at = chosen()?.id;
  latest = new AbortController(); // so that moving on does not cancel that panel
  inTurn(() => {
    const button = first(`#panel ${selector}:enabled`);
    if (!(button instanceof HTMLButtonElement) || `at-${first("#panel")?.dataset.at}` !== at) return undefined;
    return button.form && send(button.form, button);
  });
}

function openEditor() {
  first("#editor")?.setAttribute("open", "");
  first("#correct button")?.scrollIntoView({ block: "nearest" });
  const field = document.querySelector("#division");
  if (field instanceof HTMLInputElement) field.select();
}

/** @type {Record<string, () => unknown>} */
const keys = {
  j: () => step(".verse:has(.token)", 1),
  k: () => step(".verse:has(.token)", -1),
  n: () => step(".doubtful", 1),
  p: () => step(".doubtful", -1),
  t: () => inTurn(() => toggleTree()),
  c: () => inTurn(openEditor),
  y: () => press("#confirm"),
  u: () => press("#undo"),
  "[": () => first("#before")?.click(),
  "]": () => first("#after")?.click(),
};

/** These work on a word that has the focus, even with the single keys turned off. @type {Record<string, () => unknown>} */
const wordKeys = {
  ArrowRight: () => step(".token", 1),
  ArrowLeft: () => step(".token", -1),
  ArrowDown: () => stepRow(1),
  ArrowUp: () => stepRow(-1),
  Enter: () => (origin() === chosen() ? inTurn(() => first("#panel")?.focus()) : choose(origin())),
  Escape: close,
};

on("keydown", "body:has(#verses), body:has(#verses) *", Element, (target, event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const typing = target.closest("input:not([type=checkbox]), textarea, select");
  let action = target.matches(".token") && !event.shiftKey ? wordKeys[event.key] : undefined;
  if (event.key === "Escape" && target.closest("#panel") && !target.closest(".excerpt")) action = () => chosen()?.focus();
  if (!typing && document.documentElement.dataset.keys !== "off") {
    action ??= /^[1-9]$/.test(event.key) ? () => press(`#reading-${event.key}`) : keys[event.key.toLowerCase()];
  }
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || !/^[1-9yut]$/i.test(event.key)) Promise.resolve(action()).catch(complain);
});

on("click", ".token", HTMLElement, (token, event) => {
  if (!isPlain(event)) return;
  event.preventDefault();
  if (getSelection()?.isCollapsed !== false || event.detail !== 1) choose(token); // not at the end of a drag over text
});

on("click", "#desk :is(#close, #show-tree, .syntax .chips a, .syntax .close)", HTMLAnchorElement, (link, event) => {
  if (!isPlain(event)) return;
  event.preventDefault();
  if (link.id === "close") close();
  else if (link.matches(".close")) link.closest(".syntax")?.remove();
  else inTurn(() => toggleTree(link.id ? undefined : new URL(link.href)));
});

on("click", "#doubts", HTMLElement, () => step(".doubtful", 1).catch(complain));

on("submit", "#desk #panel form", HTMLFormElement, (form, event) => {
  event.preventDefault();
  inTurn(() => form.isConnected && send(form, event.submitter)); // a second click finds its form gone
});

on("change", "#glosses", HTMLInputElement, ({ checked }) => {
  document.cookie = `nirukta_glosses=${checked ? "on" : "off"}; path=/; max-age=31536000; samesite=lax`;
  chosen()?.scrollIntoView({ block: "center" });
});

/** The pages whose citations have been asked for. @type {Set<number>} */
const counted = new Set();

/** Puts the counts of citations in the margin of a page of verses. @param {number} number */
async function showCitations(number) {
  if (counted.has(number)) return;
  counted.add(number);
  const { page } = await fetchPage(`${address(number)}&cited=1`);
  for (const count of all(".cited-by", page)) {
    const verse = document.getElementById(count.parentElement?.id ?? "");
    if (!verse?.querySelector(".cited-by")) verse?.querySelector(".lines-of")?.after(count);
  }
  tidy();
}

const inView = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) showCitations(pageOf(target)).catch(complain);
  }
});

function watchCitations() {
  for (const verse of all("[data-citable] .verse:not(.unnumbered)")) inView.observe(verse);
}

const nearTheEnd = new IntersectionObserver((entries) => {
  if (entries.some((entry) => entry.isIntersecting)) fetchMore().catch(complain);
}, { rootMargin: "200%" });

async function start() {
  if (!first("#verses")) return;
  tidy();
  chosen()?.scrollIntoView({ block: "center" });
  if (document.activeElement === document.body) chosen()?.focus({ preventScroll: true });
  counted.clear();
  inView.disconnect();
  watchCitations();
  nearTheEnd.observe(find("#more", HTMLElement));
  while (all(".verse").length < eagerVerses && (await fetchMore()));
}

document.addEventListener("patched", () => start().catch(complain));
start().catch(complain);
