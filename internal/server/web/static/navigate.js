// Goes from one state of a page to another without loading it anew.
//
//   data-soft           on or around links to the same page, and on forms
//   data-leave          on a form that gives the focus to data-focus once it is posted
//   data-live           on a form that is sent as it is typed in
//   data-live="change"  on a form that is sent when a field has been changed
import { complain, fetchPage, find, isPlain, on } from "./dom.js";
import { patch } from "./patch.js";

const typingPause = 120; // milliseconds
const longestAddress = 200_000; // the server takes a little more

let latest = new AbortController();
let pause = 0;
let shown = location.pathname + location.search;
/** The live form's request, which a form that is posted waits for. */
let drawing = Promise.resolve();
let posting = false;
let typing = false;

/** Gives the focus to what has just opened: to its first field, if it is a form. @param {HTMLElement} opened */
function enter(opened) {
  const field = opened instanceof HTMLFormElement && opened.querySelector("input:not([type=hidden]), textarea");
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return opened.focus({ preventScroll: true });
  field.focus({ preventScroll: true });
  field.setSelectionRange(field.value.length, field.value.length);
  opened.scrollIntoView({ block: "nearest" });
}

/** Shows a fetched page. @param {Document} page @param {boolean} reset */
export function show(page, reset) {
  const hadFocus = document.activeElement;
  document.title = page.title;
  const opened = document.querySelector("[data-opened]")?.getAttribute("data-opened");
  patch(document.body, page.body, reset);
  const panel = document.querySelector("[data-opened]");
  if (panel instanceof HTMLElement && panel.dataset.opened !== opened) {
    enter(panel);
    document.querySelector(".segment.open")?.scrollIntoView({ block: "nearest" });
  } else if (hadFocus && !hadFocus.isConnected) {
    const heir = document.getElementById(hadFocus.id || `segment-${opened}`) ?? document.getElementById(opened ?? "")
      ?? document.querySelector("[data-focus]");
    if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
  }
  document.dispatchEvent(new Event("patched"));
}

/** Puts a state in the address bar. @param {string | URL} url @param {boolean} replace */
export function record(url, replace) {
  if (replace || String(url) === location.href) history.replaceState(null, "", url);
  else history.pushState(null, "", url);
  shown = location.pathname + location.search;
}

/**
 * @param {string | URL} url
 * @param {{ body?: URLSearchParams, replace?: boolean, reset?: boolean }} [options]
 */
async function visit(url, { body, replace = false, reset = true } = {}) {
  latest.abort();
  const mine = (latest = new AbortController());
  document.documentElement.setAttribute("aria-busy", "true");
  try {
    if (String(url).length > longestAddress) throw new Error("This is too long for a page’s address. Upload it under Sources instead.");
    const { response, page } = await fetchPage(url, body ? { method: "POST", body } : { signal: mine.signal });
    if (mine !== latest) return;
    if (!body || response.redirected) record(response.url, replace);
    show(page, reset);
  } catch (error) {
    complain(error);
  } finally {
    if (mine === latest) document.documentElement.removeAttribute("aria-busy");
  }
}

/** @param {HTMLFormElement} form @param {HTMLElement | null} [button] */
function fieldsOf(form, button) {
  const fields = new URLSearchParams();
  for (const [name, value] of new FormData(form, button)) {
    if (typeof value === "string") fields.append(name, value);
  }
  return fields;
}

/**
 * Returns a form's address, less the fields that say nothing.
 * @param {HTMLFormElement} form @param {HTMLElement | null} [button]
 */
function addressOf(form, button) {
  const url = new URL(form.getAttribute("action") ?? "", location.href);
  const fields = [...fieldsOf(form, button)];
  const given = new Set(fields.filter(([, value]) => value).map(([name]) => name));
  url.search = String(new URLSearchParams(fields.filter(([name]) => given.has(name))));
  return url;
}

/** Drops the request that is on its way, and the one that waits for a pause in typing. */
function cancel() {
  latest.abort();
  clearTimeout(pause);
  pause = 0;
}

/** @param {HTMLFormElement} form @param {boolean} replace */
function redraw(form, replace) {
  cancel();
  drawing = visit(addressOf(form), { replace, reset: false });
}

on("click", "[data-soft] a, a[data-soft]", HTMLAnchorElement, (link, event) => {
  if (!isPlain(event) || link.pathname !== location.pathname) return;
  event.preventDefault();
  typing = false;
  visit(link.href);
});

on("submit", "form[data-soft], form[data-live]", HTMLFormElement, async (form, event) => {
  event.preventDefault();
  typing = false;
  if (form.getAttribute("method") !== "post") return visit(addressOf(form, event.submitter));
  if (posting) return;
  posting = true;
  const body = fieldsOf(form, event.submitter);
  await drawing; // which brings the form's address up to date
  await visit(form.getAttribute("action") ?? "", { body });
  posting = false;
  const failed = document.querySelector("#alerts .bad");
  if (form.hasAttribute("data-leave") && !failed) find("[data-focus]", HTMLElement).focus({ preventScroll: true });
});

// A run of typing is one step for the back button.
on("input", "form[data-live=''] textarea", HTMLTextAreaElement, ({ form, value }) => {
  cancel();
  if (!typing) history.pushState(null, "", location.href);
  typing = true;
  if (form && value.trim()) pause = setTimeout(() => redraw(form, true), typingPause);
});

on("change", "form[data-live]", HTMLFormElement, (form, { target }) => {
  if (target instanceof HTMLInputElement && target.type === "file") return;
  typing = false;
  if (!(target instanceof HTMLTextAreaElement)) redraw(form, false);
  else if (pause) redraw(form, true);
});

on("change", "#script", HTMLSelectElement, ({ value }) => {
  document.cookie = `nirukta_script=${value}; path=/; max-age=31536000; samesite=lax`;
  const url = addressOf(find("#script-switch", HTMLFormElement));
  if (url.pathname === location.pathname) url.search = location.search; // which a page may have changed itself
  url.searchParams.set("script", value);
  visit(url, { reset: false });
});

addEventListener("popstate", () => {
  typing = false;
  if (shown !== location.pathname + location.search) visit(location.href, { replace: true });
});

const openForm = document.querySelector("form[data-opened]");
if (openForm instanceof HTMLElement) enter(openForm);
