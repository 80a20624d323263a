// Shrinks a wide drawing as far as it stays readable, and scrolls it to what is marked in it.


function fit() {
  for (const svg of document.querySelectorAll(".drawing > svg")) {
    if (!(svg instanceof SVGSVGElement) || !svg.parentElement) continue;
    const smallestScale = svg.parentElement.id === "sheet" ? 0.9 : 0.8; // the editor has small print
    Object.assign(svg.style, { maxWidth: "100%", minWidth: `${smallestScale * svg.viewBox.baseVal.width}px`, height: "auto" });
    const frame = svg.parentElement.getBoundingClientRect();
    const marked = svg.querySelector(".match")?.getBoundingClientRect();
    if (marked && (marked.right > frame.right || marked.left < frame.left)) svg.parentElement.scrollBy(marked.left - frame.left - frame.width / 3, 0);
  }
}

document.addEventListener("patched", fit);
document.addEventListener("drawn", fit);
document.addEventListener("toggle", fit, true);
fit();
