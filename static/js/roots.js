// Dragging a root, or moving it with the arrow keys. The server rewrites the model.

import { currentQuery, moveRoot } from "./updates.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const UNIT = 100;

// Every move of one gesture starts from the same model, since the roots' order changes on the way.
let gesture = null;

function begin(handle) {
  const { root, x, y } = handle.dataset;
  const drawing = handle.ownerSVGElement;
  gesture = { root, x: Number(x), y: Number(y), from: currentQuery(), drawing, view: drawing.getAttribute("viewBox") };
}

function moveTo(x, y) {
  const place = { root: gesture.root, x: x.toFixed(2), y: Math.abs(y).toFixed(2) };
  if (JSON.stringify(place) !== gesture.sent) moveRoot(gesture.from, place, !gesture.sent);
  gesture.sent = JSON.stringify(place);
}

document.addEventListener("pointerdown", (event) => {
  gesture = null;
  const handle = event.target.closest("[data-root]");
  if (!handle) return;
  event.preventDefault();
  begin(handle);
  gesture.dragging = true;
  gesture.drawing.setPointerCapture(event.pointerId);
});

document.addEventListener("pointermove", (event) => {
  if (!gesture?.dragging) return;
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(gesture.drawing.getScreenCTM().inverse());
  moveTo(point.x / UNIT, point.y / UNIT);
});

for (const type of ["pointerup", "pointercancel", "popstate", "input"]) addEventListener(type, () => (gesture = null));

document.addEventListener("keydown", (event) => {
  const arrow = ARROWS[event.key];
  if (!arrow || !event.target.matches("[data-root]")) {
    if (event.key !== "Shift") gesture = null;
    return;
  }
  event.preventDefault();
  if (!gesture) begin(event.target);
  const step = event.shiftKey ? 0.1 : 0.02;
  [gesture.x, gesture.y] = [gesture.x + step * arrow[0], gesture.y + step * arrow[1]];
  moveTo(gesture.x, gesture.y);
});

document.addEventListener("htmx:after:swap", () => {
  if (!gesture) return;
  // The drawing must not rescale under the pointer, and the focus must stay with the moving root.
  if (gesture.dragging) return gesture.drawing.setAttribute("viewBox", gesture.view);
  const distance = ({ dataset }) => Math.hypot(dataset.x - gesture.x, dataset.y - Math.abs(gesture.y));
  const handles = [...gesture.drawing.querySelectorAll(`.${gesture.root.slice(0, 2)}[tabindex]`)];
  handles.sort((a, b) => distance(a) - distance(b))[0]?.focus();
});
