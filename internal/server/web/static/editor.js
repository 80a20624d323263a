// The text box in which faults are marked.
import { complain, find, on } from "./dom.js";

const largestFile = 64 * 1024; // bytes: the text has to fit in the page's address

on("input", ".editor textarea", HTMLTextAreaElement, (box) => {
  box.previousElementSibling?.replaceChildren(`${box.value} `); // the space gives a last, empty line its height
});

on("click", "[data-line]", HTMLElement, ({ dataset }) => {
  const box = find(".editor textarea", HTMLTextAreaElement);
  const lines = box.value.split("\n").slice(0, Number(dataset.line));
  const last = [...(lines.pop() ?? "")].slice(0, Math.max(Number(dataset.column) - 1, 0)).join("");
  const caret = [...lines, last].join("\n").length;
  box.focus();
  box.setSelectionRange(caret, caret);
  document.querySelector(".mirror mark")?.scrollIntoView({ block: "nearest" });
});

/** Reads a text file as people save it: UTF-8, or UTF-16 with its mark. @param {File} file */
async function textOf(file) {
  if (file.size > largestFile) throw new Error(`${file.name} is larger than 64 KB. Upload it under Sources, and open its trees from there.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error(`${file.name} is not Unicode text. Save it as UTF-8.`, { cause });
  }
}

on("change", "[data-open-into]", HTMLInputElement, async (chooser) => {
  const file = chooser.files?.[0];
  const box = find(`#${chooser.dataset.openInto}`, HTMLTextAreaElement);
  try {
    if (file) box.value = await textOf(file);
    box.dispatchEvent(new Event("input", { bubbles: true }));
  } catch (error) {
    complain(error);
  }
  chooser.value = "";
});
