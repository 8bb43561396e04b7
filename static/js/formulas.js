// <tex-math tex="…"> typesets itself whenever its attribute changes.

const SIZES = [1, 0.93, 0.86, 0.79, 0.72];
const SMALLEST_FOR_A_LINE = 0.86;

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
    const style = this.closest(".echo, td") ? "" : "\\displaystyle ";
    katex.render(style + tex, this, { throwOnError: false, trust: false, maxExpand: Infinity });
    scheduleFit();
  }
}

let fitting = false;

function scheduleFit() {
  if (fitting) return;
  fitting = true;
  requestAnimationFrame(() => {
    fitting = false;
    document.querySelectorAll(".panel .typeset").forEach(fit);
  });
}

/** Shrink a panel's formulas a little if that saves a line break, and further to save scrolling. */
function fit(box) {
  const tried = [];
  for (const size of SIZES) {
    box.style.setProperty("--fit", size);
    const fits = box.scrollWidth <= box.clientWidth + 1 && box.scrollHeight <= box.clientHeight + 1;
    if (fits) tried.push({ size, breaks: lineBreaks(box) });
    if (tried.at(-1)?.breaks === 0 || (fits && size <= SMALLEST_FOR_A_LINE)) break;
  }
  const [best] = tried.sort((a, b) => a.breaks - b.breaks);
  box.style.setProperty("--fit", best?.size ?? SIZES.at(-1));
}

function lineBreaks(box) {
  const pieces = [...box.querySelectorAll(".katex-html > * + *")];
  return pieces.filter((piece) => piece.offsetLeft <= piece.previousElementSibling.offsetLeft).length;
}

customElements.define("tex-math", TexMath);
document.addEventListener("htmx:after:swap", scheduleFit);
document.fonts.addEventListener("loadingdone", scheduleFit);
new ResizeObserver(scheduleFit).observe(document.body);
