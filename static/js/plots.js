// <plot-figure figure="…"> draws a Plotly figure, in the page's own colours and type.

const CONFIG = { displayModeBar: false, showTips: false };
const PRINTED = { width: 230, height: 190, size: 10 };
const SAVED = { width: 800, height: 400, size: 16 };
const NARROW = 300; // in a narrower plot the markers shrink, or they would run together
const MARGINS = { l: 2.9, r: 1.4, t: 0.5, b: 1.9 }; // in ems; the stems' grips in pictures.css have the same

let isPrinting = false;
let palette = new Map();

const figures = () => document.querySelectorAll("plot-figure");

class PlotFigure extends HTMLElement {
  static observedAttributes = ["figure"];

  held = null;

  // Measured only when it changes, so that drawing forces no layout of the page.
  resizes = new ResizeObserver(([{ contentRect }]) => {
    const size = parseFloat(getComputedStyle(this).fontSize);
    this.box = { width: Math.round(contentRect.width), height: Math.round(contentRect.height), size };
    this.draw();
  });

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
    if (!text || !this.isConnected || !this.box?.width) return;
    const box = isPrinting ? PRINTED : this.box;
    const drawn = [text, box, palette, this.held];
    if (drawn.every((part, i) => part === this.drawn?.[i])) return;
    this.drawn = drawn;
    const { data, layout } = styled(text, box, isPrinting ? onWhite : onScreen);
    if (this.held) for (const axis of ["xaxis", "yaxis"]) Object.assign(layout[axis], this.held[axis]);
    Plotly.react(this.firstElementChild, data, layout, CONFIG);
  }

  /** Keep the axes as they are, if there are any. */
  hold() {
    const { data, layout } = this.firstElementChild;
    const kept = (axis) => ({ range: [...layout[axis].range], autorange: false });
    this.held = data?.length ? { xaxis: kept("xaxis"), yaxis: kept("yaxis") } : null;
    if (this.drawn) this.drawn[3] = this.held;
  }
}

/** Plotly knows no CSS variables, so each is replaced by its `colour`. */
function styled(text, { width, height, size }, colour) {
  const { data, layout } = JSON.parse(text.replace(/var\((--[\w-]+)\)/g, (_, name) => colour(name)));
  const margins = Object.entries(MARGINS).map(([side, ems]) => [side, Math.round(ems * size)]);
  Object.assign(layout, { width, height, margin: { autoexpand: false, ...Object.fromEntries(margins) } });
  if (width < NARROW) for (const { marker } of data) if (marker) marker.size *= width / NARROW;
  Object.assign(layout.font, { family: onScreen("--serif"), size });
  return { data, layout };
}

const variable = (element, name) => getComputedStyle(element).getPropertyValue(name).trim();
const onWhite = (name) => variable(document.getElementById("on-white"), name);

function onScreen(name) {
  if (!palette.has(name)) palette.set(name, variable(document.documentElement, name));
  return palette.get(name);
}

export function recolourPlots() {
  palette = new Map();
  for (const figure of figures()) figure.draw();
}

export function savePlot(name, format) {
  const figure = styled(document.getElementById(`figure-${name}`).getAttribute("figure"), SAVED, onWhite);
  const { width, height } = SAVED;
  Plotly.downloadImage(figure, { format, filename: name, width, height, scale: format === "png" ? 2 : 1 });
}

customElements.define("plot-figure", PlotFigure);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", recolourPlots);

document.addEventListener("htmx:before:swap", ({ detail: { tasks } }) => {
  for (const coming of tasks[0].fragment.querySelectorAll(".picture plot-figure")) {
    const figure = document.getElementById(coming.id);
    figure.setAttribute("figure", coming.getAttribute("figure"));
    figure.draw();
  }
});

document.addEventListener("arma:hold", () => figures().forEach((figure) => figure.hold()));
document.addEventListener("arma:release", () => {
  for (const figure of figures()) {
    figure.held = null;
    figure.draw();
  }
});

for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    isPrinting = event === "beforeprint";
    recolourPlots();
  });
}
