// The GraphQL console: runs a query, and shows the schema's own documentation.
import { complain, find, isPlain, make, on } from "./dom.js";
import { record } from "./navigate.js";

/**
 * @typedef {{ kind: string, name: string | null, ofType?: TypeRef | null }} TypeRef
 * @typedef {{ name: string, description: string | null, type?: TypeRef, defaultValue?: string | null, args?: Member[] }} Member
 * @typedef {{ name: string, description: string | null, fields: Member[] | null, inputFields: Member[] | null, enumValues: Member[] | null }} Type
 */

const introspection = `query ($name: String!) { __type(name: $name) { name description
  fields { name description type { ...ref } args { ...input } } inputFields { ...input } enumValues { name description } } }
fragment input on __InputValue { name description defaultValue type { ...ref } }
fragment ref on __Type { kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name } } } } } }`;

/** @param {string} query @param {unknown} variables */
async function ask(query, variables) {
  const headers = { "Content-Type": "application/json" };
  return (await fetch("/graphql", { method: "POST", headers, body: JSON.stringify({ query, variables }) })).json();
}

/** Returns this page's address with one parameter changed. @param {string} name @param {string} value */
function here(name, value) {
  const url = new URL(location.href);
  if (value) url.searchParams.set(name, value);
  else url.searchParams.delete(name);
  return url;
}

/** @param {string} name */
const typeLink = (name) => make("a", { href: String(here("type", name)), "data-type": name }, name);

/** @param {TypeRef | null | undefined} type @returns {(Node | string)[]} */
function spell(type) {
  if (!type) return [];
  if (type.name) return [typeLink(type.name)];
  return type.kind === "LIST" ? ["[", ...spell(type.ofType), "]"] : [...spell(type.ofType), "!"];
}

/** @param {Member} member @returns {(Node | string)[]} */
function signature({ name, args, type, defaultValue }) {
  const list = (args ?? []).flatMap((arg, i) => [i ? ", " : "(", ...signature(arg)]);
  return [args ? make("b", {}, name) : name, ...list, list.length ? ")" : "", type ? ": " : "", ...spell(type), defaultValue ? ` = ${defaultValue}` : ""];
}

/** @param {Member} member */
function describe(member) {
  const notes = [member.description, ...(member.args ?? []).map((arg) => arg.description && `${arg.name}: ${arg.description}`)];
  return [make("dt", {}, ...signature(member)), ...notes.flatMap((note) => (note ? [make("dd", { class: "quiet" }, note)] : []))];
}

async function showSchema() {
  const panel = document.getElementById("schema");
  if (!panel) return;
  const name = new URLSearchParams(location.search).get("type") ?? "Query";
  /** @type {Type | undefined} */
  const type = (await ask(introspection, { name })).data?.__type;
  const members = [type?.fields, type?.inputFields, type?.enumValues].flatMap((some) => some ?? []);
  panel.replaceChildren(
    make("nav", { class: "steps", "aria-label": "Roots of the schema" }, make("span", { class: "label" }, "Schema"), typeLink("Query"), typeLink("Mutation")),
    make("h2", {}, name),
    make("p", { class: "quiet" }, type ? (type.description ?? "") : "The schema has no such type."),
    make("dl", {}, ...members.flatMap(describe)));
  panel.scrollTo(0, 0);
}

/** @param {string} text */
function parseVariables(text) {
  try {
    return JSON.parse(text.trim() || "{}");
  } catch (cause) {
    throw new Error(`The variables are not JSON: ${cause}`, { cause });
  }
}

/** Keeps what a box holds in the address. @param {HTMLTextAreaElement} box */
const keep = ({ name, value }) => record(here(name, value), true);

on("submit", "#console", HTMLFormElement, async (form, event) => {
  event.preventDefault();
  form.querySelectorAll("textarea").forEach(keep);
  const started = performance.now();
  find("#alerts", HTMLElement).replaceChildren();
  try {
    const answer = await ask(find("#graphql", HTMLTextAreaElement).value, parseVariables(find("#variables", HTMLTextAreaElement).value));
    find("#answer", HTMLElement).textContent = JSON.stringify(answer, null, 2);
    find("#timing", HTMLElement).textContent = `${answer.errors ? "Failed" : "Answered"} in ${Math.round(performance.now() - started)} ms`;
  } catch (error) {
    complain(error);
  }
});

on("change", "#console textarea", HTMLTextAreaElement, keep);

on("click", "#schema a", HTMLAnchorElement, (link, event) => {
  if (!isPlain(event)) return;
  event.preventDefault();
  record(here("type", link.dataset.type ?? ""), false);
  showSchema().then(() => document.getElementById("schema")?.focus({ preventScroll: true }), complain);
});

document.addEventListener("patched", () => showSchema().catch(complain));
showSchema().catch(complain);
