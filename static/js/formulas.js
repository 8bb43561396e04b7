// <tex-math tex="…"> typesets itself whenever its attribute changes.

const SIZES = [1, 0.88, 0.8, 0.72];
const SMALLEST_FOR_A_LINE = 0.88;

class TexMath extends HTMLElement {
  static observedAttributes = ["tex"];

  attributeChangedCallback() {
    this.typeset();
  }

  connectedCallback() {
    this.typeset();
  }

  typeset() {
    const tex = this.getAttribute("tex");
    if (!this.isConnected || tex === this.shown) return;
    this.shown = tex;
    const style = this.closest("td") ? "" : "\\displaystyle ";
    katex.render(style + tex, this, { throwOnError: false, trust: false, maxExpand: Infinity });
    scheduleFit();
  }
}

const shapes = new WeakMap();
let fitting = false;

function scheduleFit() {
  if (fitting) return;
  fitting = true;
  requestAnimationFrame(() => {
    fitting = false;
    fit([...document.querySelectorAll(".panel .typeset")].filter(hasChangedShape));
  });
}

/** Digits are all of one width, so a nudge seldom needs a new fit. */
function hasChangedShape(box) {
  const formulas = [...box.querySelectorAll("tex-math")].map((math) => math.shown.replace(/\d/g, "0"));
  const shape = [formulas, box.offsetWidth, box.offsetHeight, box.childElementCount, document.fonts.status].join();
  return shape !== shapes.get(box) && shapes.set(box, shape);
}

/** Shrink each panel's formulas a little if that saves a line break, and further to save scrolling. */
function fit(boxes) {
  const best = new Map();
  let unsettled = boxes;
  for (const size of SIZES) {
    // All boxes are set and then all are measured, which costs one layout for each size.
    for (const box of unsettled) box.style.setProperty("--fit", size);
    unsettled = unsettled.filter((box) => {
      if (box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1) return true;
      const breaks = lineBreaks(box);
      if (!best.has(box) || breaks < best.get(box).breaks) best.set(box, { size, breaks });
      return breaks > 0 && size > SMALLEST_FOR_A_LINE;
    });
  }
  for (const [box, { size }] of best) box.style.setProperty("--fit", size);
}

function lineBreaks(box) {
  const pieces = [...box.querySelectorAll(".katex-html > * + *")];
  return pieces.filter((piece) => piece.offsetLeft <= piece.previousElementSibling.offsetLeft).length;
}

customElements.define("tex-math", TexMath);
document.addEventListener("htmx:after:swap", scheduleFit);
document.fonts.addEventListener("loadingdone", scheduleFit);
new ResizeObserver(scheduleFit).observe(document.body);
