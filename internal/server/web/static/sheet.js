// The tree that is being edited, and the steps that change it.
//
// The server makes each step: it gets the tree's text and the step, and answers with the whole page.
// Steps wait their turn, so keys can be typed ahead of the answers. Undoing sends an earlier text.
import { complain, fetchPage, find } from "./dom.js";
import { record, show } from "./navigate.js";

/**
 * @typedef {{ form: string, lemma: string, upos: string, features: string[], head: number, relation: string,
 *   likely: string[] | null }} Word
 * @typedef {{ words: Word[], labels: [label: string, meaning: string][] }} Facts
 */

const longestAddress = 200_000; // the server takes a little more

/** Returns the editor, unless the page has none or its text has a fault. */
export function editor() {
  const element = document.querySelector("#drawings[data-state]");
  return element instanceof HTMLElement ? element : null;
}

/** @returns {Facts} */
export const facts = () => JSON.parse(editor()?.dataset.facts ?? "");

const source = () => find("#tree", HTMLTextAreaElement);

let queue = Promise.resolve();
let waiting = 0;
/** Counts the sentences that were shown, so that a late answer is not shown over another sentence. */
let visit = 0;
let sentence = editor()?.dataset.sentence;
/** The texts that the sentence has had, and the place of the present one among them. */
let texts = editor() ? [source().defaultValue] : [];
let place = 0;
/** Whether a tree that is stored nowhere was changed in its drawing. */
let drawnOn = false;
/** Whether the last step was made, and whether a save that waited for it is now being sent. */
let made = true;
let saving = false;

export const isStepping = () => waiting > 0;

/** The steps after which each key still stands for the same word, and how many others are waiting. */
const keepsKeys = ["attach", "label", "detach", "retag", "relabel"];
let renumbering = 0;

/** Reports whether the drawing's keys are about to change, so that none can be typed ahead. */
export const isRenumbering = () => renumbering > 0;

/** Counts the step that was just sent as one that changes the keys. */
function renumber() {
  renumbering++;
  afterSteps(() => renumbering--);
}

/** Runs an action once the steps before it are made. @param {() => unknown} action */
export function afterSteps(action) {
  queue = queue.then(action).then(() => {}, complain);
}

/** Waits until no dialog is open, since showing a page would empty it. */
async function dialogsClosed() {
  for (let open; (open = document.querySelector("#drawings dialog[open]")); ) {
    await new Promise((resolve) => open.addEventListener("close", resolve, { once: true }));
  }
}

/** @param {() => Iterable<string[]> | null} parameters called when it is the step's turn */
function send(parameters) {
  const mine = visit;
  waiting++;
  document.documentElement.setAttribute("aria-busy", "true");
  afterSteps(async () => {
    made = false;
    try {
      const state = editor()?.dataset.state;
      const given = mine === visit && state ? parameters() : null;
      if (!given || !state) return;
      const url = new URL(state, location.href);
      const step = new URLSearchParams([...given]);
      url.searchParams.set("tree", step.get("tree") ?? source().value);
      step.delete("tree");
      for (const [name, value] of step) url.searchParams.append(name, value);
      if (url.href.length > longestAddress) throw new Error("This text is too long to edit here. Upload it as a treebank.");
      const { page } = await fetchPage(url);
      await dialogsClosed();
      if (mine !== visit) return;
      show(page, false);
      made = Boolean(editor()) && !document.querySelector("#refusal");
      record(editor()?.dataset.state ?? url, true);
    } finally {
      if (--waiting === 0) document.documentElement.removeAttribute("aria-busy");
    }
  });
}

/**
 * Makes a step. Package draft lists the actions.
 * @param {string} action @param {number} item @param {Iterable<string[]>} [more]
 */
export function step(action, item, more = []) {
  drawnOn = true;
  send(() => [["do", action], ["item", String(item)], ...more]);
  if (!keepsKeys.includes(action)) renumber();
}

/** Goes to an earlier text, or with 1 to a later one. @param {-1 | 1} direction */
export function travel(direction) {
  send(() => {
    if (!(place + direction in texts)) return null;
    place += direction;
    return [["tree", texts[place]]];
  });
  renumber();
}

document.addEventListener("patched", () => {
  if (document.querySelector("#drawings[inert]")) return;
  const now = editor()?.dataset.sentence;
  if (now !== sentence || now === undefined) {
    const arrived = now !== sentence;
    [sentence, texts, place] = [now, [], -1];
    drawnOn &&= Boolean(editor()) && !document.querySelector("#stored");
    if (arrived) visit++;
    if (arrived) document.dispatchEvent(new Event("sentence"));
  }
  if (now !== undefined && source().defaultValue !== texts[place]) {
    texts = [...texts.slice(0, place + 1), source().defaultValue];
    place++;
  }
});

/** Reports whether leaving would lose a change. */
function isUnsaved() {
  const note = document.querySelector("#note");
  if (note instanceof HTMLInputElement && note.value !== note.dataset.stored) return true;
  if (isStepping() || document.querySelector("#drawings[data-unsaved]")) return true;
  return drawnOn && place > 0 && !document.querySelector("#stored");
}

addEventListener("beforeunload", (event) => {
  if (isUnsaved()) event.preventDefault();
});

// A link that only patches the page unloads nothing, so it is asked about here.
document.addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("#stored [data-soft] a[href]");
  if (link && isUnsaved() && !confirm("This sentence has changes that are not saved. Leave it and lose them?")) {
    event.preventDefault();
  }
}, true);

// Saving waits for the steps and for what was just typed, which bring the form's address up to date. It is
// dropped if the last of them failed, since the user has not seen what would be saved.
document.addEventListener("submit", (event) => {
  if (!(event.target instanceof HTMLFormElement) || event.target.id !== "save" || saving) return;
  if (source().value !== source().defaultValue) send(() => []);
  if (!isStepping()) return;
  event.preventDefault();
  const id = event.submitter?.id ?? "keep";
  afterSteps(() => {
    saving = true;
    if (made) document.getElementById(id)?.click();
    saving = false;
  });
}, true);
