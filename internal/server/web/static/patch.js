// Makes the page like a newly fetched one by changing only what differs, so that focus, the caret,
// scrolling and open details stay as they are.

/**
 * @param {Element} old
 * @param {Element} next
 * @param {boolean} reset whether fields that the user changed also take the new page's values
 */
export function patch(old, next, reset) {
  const changed = stateOf(old) !== stateOf(next);
  const wanted = next instanceof HTMLSelectElement ? next.value : "";
  patchAttributes(old, next);
  if (next.hasAttribute("data-kept") && !reset) return; // such as the last drawing, while its text has a fault
  patchChildren(old, next, reset);
  if (!changed && !reset) return;
  if (old instanceof HTMLSelectElement) {
    old.value = wanted;
  } else if (old instanceof HTMLInputElement && (old.type === "checkbox" || old.type === "radio")) {
    old.checked = old.defaultChecked;
  } else if ((old instanceof HTMLInputElement || old instanceof HTMLTextAreaElement) && old.value !== old.defaultValue) {
    old.value = old.defaultValue;
  }
}

/** Returns what the server put in a field. @param {Element} field */
function stateOf(field) {
  if (field instanceof HTMLSelectElement) return field.querySelector("[selected]")?.outerHTML;
  if (field instanceof HTMLTextAreaElement) return field.defaultValue;
  return field instanceof HTMLInputElement ? `${field.defaultChecked} ${field.defaultValue}` : "";
}

/** @param {Element} old @param {Element} next */
function patchAttributes(old, next) {
  for (const name of old.getAttributeNames()) {
    if (name !== "open" && !next.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of next.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}

/** @param {Node} node */
const idOf = (node) => (node instanceof Element && node.getAttribute("id")) || "";

/**
 * Pairs children by id, and those without one by their order. No kept node is moved.
 * @param {Element} old @param {Element} next @param {boolean} reset
 */
function patchChildren(old, next, reset) {
  const before = [...old.childNodes];
  const places = new Map(before.map((node, i) => [idOf(node), i]));
  let at = 0;
  for (const child of [...next.childNodes]) {
    const place = idOf(child) ? (places.get(idOf(child)) ?? -1) : at;
    const twin = before[place];
    if (place < at || twin?.nodeName !== child.nodeName || idOf(twin) !== idOf(child)) {
      old.insertBefore(child, before[at] ?? null);
      continue;
    }
    for (; at < place; at++) before[at].remove();
    at++;
    if (twin instanceof Element && child instanceof Element) patch(twin, child, reset);
    else if (twin.nodeValue !== child.nodeValue) twin.nodeValue = child.nodeValue;
  }
  for (; at < before.length; at++) before[at].remove();
}
