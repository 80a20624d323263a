// Small helpers over the DOM.

/**
 * Calls handle for each event that starts in an element that fits the selector.
 * @template {keyof DocumentEventMap} K
 * @template {Element} E
 * @param {K} type
 * @param {string} selector
 * @param {new () => E} kind
 * @param {(element: E, event: DocumentEventMap[K]) => unknown} handle
 */
export function on(type, selector, kind, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target instanceof Element && event.target.closest(selector);
    if (element instanceof kind && !event.defaultPrevented) handle(element, event);
  });
}

/**
 * Returns an element that the page is known to have.
 * @template {Element} E
 * @param {string} selector
 * @param {new () => E} kind
 * @param {ParentNode} [within]
 */
export function find(selector, kind, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * Makes an element. Strings among its children are text, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Reports whether a click asks for no new tab or window. @param {MouseEvent} event */
export function isPlain(event) {
  return !(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
}

/** Shows an error at the top of the page, unless it is only a cancellation. @param {unknown} error */
export function complain(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  const message = error instanceof TypeError ? "The server does not answer. Is nirukta serve still running?"
    : error instanceof Error ? error.message : String(error);
  find("#alerts", HTMLElement).replaceChildren(make("p", { class: "notice bad" }, message));
}

/**
 * Fetches a page of the workbench, which may be one that shows an error.
 * @param {string | URL} url
 * @param {RequestInit} [options]
 */
export async function fetchPage(url, options) {
  const response = await fetch(url, options);
  const text = await response.text();
  if (!response.headers.get("Content-Type")?.startsWith("text/html")) throw new Error(text);
  return { response, page: new DOMParser().parseFromString(text, "text/html") };
}
