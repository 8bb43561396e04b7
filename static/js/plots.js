// <plot-figure figure="…"> draws a Plotly figure, in the page's own colours and type.

const CONFIG = { displayModeBar: false, showTips: false };
const PRINTED = { width: 320, height: 210 };

let printing = false;

class PlotFigure extends HTMLElement {
  static observedAttributes = ["figure"];
  resizes = new ResizeObserver(() => this.draw());

  attributeChangedCallback() {
    queueMicrotask(() => this.draw());
  }

  connectedCallback() {
    this.resizes.observe(this);
  }

  disconnectedCallback() {
    this.resizes.disconnect();
    queueMicrotask(() => this.isConnected || Plotly.purge(this.firstElementChild));
  }

  draw() {
    const text = this.getAttribute("figure");
    if (!text || !this.isConnected || !this.clientWidth) return;
    const { fontFamily, fontSize } = getComputedStyle(this);
    const [size, coloured] = [parseFloat(fontSize), withColours(text)];
    const box = printing ? PRINTED : { width: this.clientWidth, height: this.clientHeight };
    const drawn = JSON.stringify([box, size]) + coloured;
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    const { data, layout } = JSON.parse(coloured);
    Object.assign(layout, box, { margin: { autoexpand: false, l: 3.2 * size, r: 1.6 * size, t: 0.6 * size, b: 2 * size } });
    Object.assign(layout.font, { family: fontFamily, size });
    Plotly.react(this.firstElementChild, data, layout, CONFIG);
  }
}

let palette = new Map();

/** Plotly knows no CSS variables, so each is replaced by the colour that it now has. */
function withColours(text) {
  return text.replace(/var\(--[a-z-]+\)/g, (variable) => {
    if (!palette.has(variable)) {
      const probe = document.body.appendChild(document.createElement("span"));
      Object.assign(probe.style, { color: variable, colorScheme: printing ? "light" : "" });
      palette.set(variable, printing && variable === "var(--paper)" ? "#fff" : getComputedStyle(probe).color);
      probe.remove();
    }
    return palette.get(variable);
  });
}

export function redrawPlots() {
  palette = new Map();
  for (const figure of document.querySelectorAll("plot-figure")) figure.draw();
}

export function savePlot(name, format) {
  const options = { format, filename: name, width: 800, height: 400, scale: format === "png" ? 2 : 1 };
  Plotly.downloadImage(`plot-${name}`, options);
}

customElements.define("plot-figure", PlotFigure);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redrawPlots);
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    printing = event === "beforeprint";
    redrawPlots();
  });
}
