// A link with data-excerpt opens in place: the part of its page that has data-excerpted appears
// under the link's own paragraph.
import { complain, fetchPage, isPlain, make, on } from "./dom.js";

/** @type {WeakMap<Element, HTMLAnchorElement>} */
const openers = new WeakMap();

/** @param {Element} excerpt @param {boolean} [refocus] */
function close(excerpt, refocus = true) {
  const link = openers.get(excerpt);
  link?.setAttribute("aria-expanded", "false");
  if (refocus) link?.focus({ preventScroll: true });
  excerpt.remove();
}

/** Returns the excerpt that is open at a block. @param {Element} block */
function excerptAt(block) {
  const next = block.matches("li") ? block.lastElementChild : block.nextElementSibling;
  return next?.matches(".excerpt") ? next : null;
}

on("click", "a[data-excerpt]", HTMLAnchorElement, async (link, event) => {
  const block = link.closest("p, li");
  if (!isPlain(event) || !block) return;
  event.preventDefault();
  const before = excerptAt(block);
  if (before && openers.get(before) === link) return close(before);
  try {
    const { page } = await fetchPage(link.href);
    const excerpt = make("div", { class: "excerpt", tabindex: "-1", role: "group", lang: "en", "aria-label": link.text },
      page.querySelector("[data-excerpted]") ?? "", make("button", { type: "button", "aria-label": "Close" }, "✕"));
    const open = excerptAt(block);
    if (open) close(open, false);
    openers.set(excerpt, link);
    link.setAttribute("aria-expanded", "true");
    block.insertAdjacentElement(block.matches("li") ? "beforeend" : "afterend", excerpt);
    excerpt.focus({ preventScroll: true });
    excerpt.scrollIntoView({ block: "nearest" });
  } catch (error) {
    complain(error);
  }
});

on("click", ".excerpt > button", HTMLElement, (button) => button.parentElement && close(button.parentElement));
on("keydown", ".excerpt", HTMLElement, (excerpt, event) => event.key === "Escape" && close(excerpt));
