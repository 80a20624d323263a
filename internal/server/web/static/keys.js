// Shortcuts. An element with data-key is clicked by that key, unless the user is typing.
// J and K go through those with data-stop. Enter sends a text box with data-enter.
import { find, on } from "./dom.js";

const takesKeys = "input:not([type=radio], [type=checkbox]), textarea, select";
const takesArrows = "input, .drawing, .scroll, .chunk";

/** Returns the element with data-stop after or before another. @param {Element} from @param {boolean} forward */
function nextStop(from, forward) {
  const side = forward ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const stop = [...document.querySelectorAll("[data-stop]")].filter((e) => from.compareDocumentPosition(e) & side).at(forward ? 0 : -1);
  return stop instanceof HTMLElement ? stop : undefined;
}

on("keydown", "*", Element, (target, event) => {
  const sends = event.ctrlKey || event.metaKey || (target.hasAttribute("data-enter") && !event.isComposing);
  if (event.key === "Enter" && sends && target instanceof HTMLTextAreaElement) {
    event.preventDefault();
    const button = target.form?.querySelector("button.primary[name]");
    return target.form?.requestSubmit(button instanceof HTMLElement ? button : null);
  }
  const cancel = event.key === "Escape" && target.closest("form")?.querySelector("[data-cancel]");
  if (cancel instanceof HTMLElement) return cancel.click();
  const isArrow = event.key.startsWith("Arrow");
  if (event.ctrlKey || event.metaKey || event.altKey || document.documentElement.dataset.keys === "off") return;
  if (target.closest(takesKeys) || (isArrow ? event.shiftKey || target.closest(takesArrows) : event.repeat)) return;
  if (event.key === "/") {
    event.preventDefault();
    return find("#q", HTMLInputElement).select();
  }
  const chosen = document.querySelector(`[data-key="${CSS.escape(event.key)}" i]`);
  if (chosen instanceof HTMLElement) {
    event.preventDefault();
    if (chosen instanceof HTMLInputElement && chosen.type === "text") chosen.select();
    else chosen.click();
  } else if (event.key === "j" || event.key === "k") {
    nextStop(target, event.key === "j")?.focus();
  }
});
