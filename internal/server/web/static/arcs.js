// Edits a dependency tree with the mouse, by filling in the table that the keyboard uses.
import { find, on } from "./dom.js";

const picked = () => document.querySelector("[data-arcs] .picked");

on("click", "[data-arcs] .word", SVGElement, (word) => {
  const dependent = picked();
  if (!(dependent instanceof SVGElement)) return word.classList.add("picked");
  dependent.classList.remove("picked");
  const head = find(`#head-${dependent.dataset.word}`, HTMLInputElement);
  head.value = dependent === word ? "0" : (word.dataset.word ?? "");
  head.dispatchEvent(new Event("change", { bubbles: true }));
});

on("click", "[data-arcs] .arc", SVGElement, (arc) => {
  const relation = find(`#relation-${arc.dataset.word}`, HTMLInputElement);
  relation.focus();
  relation.select();
});

on("keydown", "*", Element, (_, event) => event.key === "Escape" && picked()?.classList.remove("picked"));
