// Shrinks a wide drawing as far as it stays readable, and scrolls it to what is marked in it.

const smallestScale = 0.8;

function fit() {
  for (const svg of document.querySelectorAll(".drawing > svg")) {
    if (!(svg instanceof SVGSVGElement) || !svg.parentElement) continue;
    Object.assign(svg.style, { maxWidth: "100%", minWidth: `${smallestScale * svg.viewBox.baseVal.width}px`, height: "auto" });
    const frame = svg.parentElement.getBoundingClientRect();
    const marked = svg.querySelector(".match")?.getBoundingClientRect();
    if (marked && (marked.right > frame.right || marked.left < frame.left)) svg.parentElement.scrollBy(marked.left - frame.left - frame.width / 3, 0);
  }
}

document.addEventListener("patched", fit);
fit();
