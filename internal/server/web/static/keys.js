// Shortcuts. An element with data-key is clicked by that key, unless the user is typing.
import { find, on } from "./dom.js";

const takesKeys = "input:not([type=radio], [type=checkbox]), textarea, select";
const takesArrows = "input, .drawing, .scroll, .chunk";

on("keydown", "*", Element, (target, event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && target instanceof HTMLTextAreaElement) {
    event.preventDefault();
    return target.form?.requestSubmit();
  }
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
    chosen.click();
  }
});
