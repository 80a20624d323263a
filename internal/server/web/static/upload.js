// Sends a file to be imported, or the name of a source to be fetched, and shows how far the import has come.
import { complain, fetchPage, find, on } from "./dom.js";
import { show } from "./navigate.js";

/** @typedef {{ stage: string, file: string, done: number, total: number }} Progress */

const askEvery = 300; // milliseconds

/** @param {HTMLElement} panel @param {Progress} progress */
function report(panel, { stage, file, done, total }) {
  const bar = find("progress", HTMLProgressElement, panel);
  const hasFile = stage === "reading" || stage === "downloading";
  if (hasFile && done < total) bar.value = done / total;
  else bar.removeAttribute("value");
  find("span", HTMLElement, panel).textContent = hasFile ? `${stage} ${file}` : stage;
}

/** @param {HTMLElement} panel @param {string} job @param {AbortSignal} over */
async function watch(panel, job, over) {
  while (!over.aborted) {
    const response = await fetch(`/sources/progress?job=${job}`, { signal: over });
    const progress = response.ok && (await response.json());
    if (progress) report(panel, progress);
    await new Promise((resolve) => setTimeout(resolve, askEvery));
  }
}

/** @param {Event} event */
const warnOfLeaving = (event) => event.preventDefault();

on("submit", "form[data-import]", HTMLFormElement, async (form, event) => {
  event.preventDefault();
  const panel = find("#progress", HTMLElement);
  if (!panel.hidden) return;
  const job = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const url = new URL(event.submitter?.getAttribute("formaction") ?? form.action, location.href);
  url.searchParams.set("job", job);
  const running = new AbortController();
  const { signal } = running;
  find("button", HTMLElement, panel).addEventListener("click", () => running.abort(), { signal });
  addEventListener("beforeunload", warnOfLeaving, { signal });
  panel.hidden = false;
  report(panel, { stage: "starting", file: "", done: 0, total: 0 });
  watch(panel, job, signal).catch(complain);
  try {
    const { page } = await fetchPage(url, { method: "POST", body: new FormData(form), signal });
    running.abort();
    show(page, true);
    scrollTo(0, 0);
  } catch (error) {
    complain(error);
  }
  running.abort();
  panel.hidden = true;
});
