// The form controls: passing on what the user does in them, and showing the draft in them.

import { SPELLINGS, TEXTS } from "./address.js";
import * as edits from "./edits.js";
import * as gestures from "./gestures.js";
import * as session from "./session.js";
import { reply, status } from "./updates.js";

const NEW_EDIT = 4000; // milliseconds of rest on a model, after which typing is a new step
const DROPPED = { first: "first values", rho: "formula", sigma: "σ", sigma2: "σ²", V: "V", mean: "mean" };

const byId = (id) => document.getElementById(id);
const panels = [...document.querySelectorAll("[data-panel]")];

let sizeMenus = {}; // the user's choice, by panel
let edit = null; // the typing that is going on: its field, the time of its last key, and `at` before it
let isWhole = true; // whether the key that is coming in replaces all of the field's text

document.addEventListener("beforeinput", ({ target: { value, selectionStart, selectionEnd } }) => {
  isWhole = !value.slice(0, selectionStart).trim() && !value.slice(selectionEnd).trim();
});

document.addEventListener("input", ({ target: field, inputType }) => {
  if (!field.matches(".fields :is(textarea, input), #lags")) return;
  gestures.end();
  const hasRested = edit && performance.now() - edit.time > NEW_EDIT && status === "ok";
  const isTypedOver = isWhole && Boolean(field.value.trim());
  if (edit?.field !== field || hasRested) edit = { field, at: session.draft.model.at };
  edit.time = performance.now();
  const isPasted = inputType === "insertFromPaste";
  field.toggleAttribute("data-pasted", isPasted);
  enter(field, { step: edit, isTyped: !isPasted }, isTypedOver);
  isWhole = true;
  gestures.keepRoom();
});

document.addEventListener("focusout", () => (edit = null));

// A field stays folded after a paste, or it would cover the answer, until the user goes on in it.
for (const type of ["keydown", "pointerdown", "focusin"]) {
  document.addEventListener(type, ({ target }) => target.removeAttribute("data-pasted"));
}

/** Pass on a field's new text. */
export function enter(field, how, isTypedOver = false) {
  const { id, name: key, value: text } = field;
  if (id === "lags") return session.change({ lags: text.trim() }, how);
  const draft = edits.withValuesFrom(session.draft, how.step.at);
  if (!TEXTS.includes(key)) return session.commit(edits.resized(draft, reply, { id, key, text }), how);
  const panel = field.closest("[data-panel]").id;
  const menus = { scale: byId(`${panel}-scale`)?.value, size: byId(`${panel}-size-key`).value };
  session.commit(edits.typed(draft, reply, { key, text, isWhole: isTypedOver, menus }), how);
}

document.addEventListener("change", ({ target: menu }) => {
  if (!menu.matches(".fields select")) return;
  const { draft, view } = session;
  const panel = menu.closest("[data-panel]").id;
  if (menu.name !== "scale") sizeMenus[panel] = menu.value;
  const next =
    menu.name === "scale"
      ? edits.scaleMenuChanged(draft, view, { panel, scale: menu.value })
      : edits.sizeMenuChanged(draft, reply, { id: `${panel}-size`, key: menu.value });
  if (next === draft) fill();
  else if (next.model) session.commit(next);
  else if (!next.needsRewriting) session.change(next.view);
  else session.change(next.view, { move: `${session.query()}&panel=${panel}&to=${next.view.units || "unit"}` });
});

function fill() {
  const { model, own } = session.draft;
  const source = edits.panelOf(model);
  for (const [spelling, keys] of Object.entries(SPELLINGS)) {
    const texts = keys.some((key) => key in model) ? model : reply.spellings[spelling];
    for (const key of keys) fillText(byId(key), own.includes(key) ? model[key] : texts?.[key]);
  }
  fillNumber(byId("mean"), "0");
  show(byId("lags"), session.view.lags);
  for (const panel of panels) {
    panel.toggleAttribute("data-source", panel.id === source);
    panel.toggleAttribute("data-blank", panel.id === source && edits.isBlank(model));
    fillSize(panel.id);
    if (panel.id !== "coefficients") assign(byId(`${panel.id}-scale`), "value", scaleOf(panel.id));
    offerDropped(panel, panel.id === source ? session.draft.dropped : {});
  }
}

function fillText(field, text = "") {
  const isFromLagZero = field.id === "first" && scaleOf("correlogram") !== "unit";
  show(field, text, isFromLagZero ? "at lags 0, 1, …" : undefined);
  const rows = text.trim().split("\n").length;
  assign(field.nextElementSibling, "textContent", rows > 1 ? `${rows} lines` : "");
}

function fillSize(panel) {
  const { model, own } = session.draft;
  const field = byId(`${panel}-size`);
  const isOwn = own.includes(field.id);
  const key = (isOwn && edits.sizeKeyOf(model)) || sizeMenus[panel] || (isOwn ? field.name : reply.size_keys[panel]);
  assign(byId(`${panel}-size-key`), "value", key);
  assign(field, "name", key);
  fillNumber(field, reply.sizes[key] ?? "");
}

function fillNumber(field, hint) {
  const { model, own } = session.draft;
  const isOwn = own.includes(field.id);
  show(field, isOwn ? model[field.name] : reply.sizes[field.name], hint);
  const glimpse = isOwn ? "" : (reply.glimpses[field.name] ?? "");
  assign(field.nextElementSibling, "textContent", glimpse);
  field.nextElementSibling.style.setProperty("--length", glimpse.length || 1);
}

/** How the text beside the menu is scaled. Until the server has converted ours, as it was asked to. */
function scaleOf(panel) {
  const { draft, view } = session;
  const ours = reply.units === (view.units ?? "unit") && reply.spellings[panel];
  const texts = edits.panelOf(draft.model) === panel ? draft.model : ours || { scale: view.units };
  const scale = ["variance", "2pi"].includes(texts.scale) ? texts.scale : "unit";
  return panel === "correlogram" && scale === "2pi" ? "variance" : scale;
}

/** Writing a control, even with what it holds, would move its caret and cost a layout. */
function assign(element, property, value) {
  if (element[property] !== value) element[property] = value;
}

function show(field, text = "", hint = field.parentElement.dataset.hint) {
  const isBeingTyped = field === edit?.field && field.value.trim() === text.trim();
  if (!isBeingTyped) assign(field, "value", text);
  assign(field, "placeholder", hint);
  const isOwn = session.draft.own.includes(field.id);
  const isBlamed = field.name === reply.field && (isOwn || field.id === "lags" || field.name in session.draft.model);
  if (field.getAttribute("aria-invalid") !== String(isBlamed)) field.setAttribute("aria-invalid", isBlamed);
  field.parentElement.toggleAttribute("data-own", isOwn);
}

function offerDropped(panel, dropped = {}) {
  const names = Object.keys(DROPPED).filter((key) => key in dropped).map((key) => DROPPED[key]);
  const offer = panel.querySelector("[data-action=bring-back]");
  assign(offer, "hidden", !names.length);
  assign(offer, "textContent", `Bring back the ${names.join(" and ")}`);
}

document.addEventListener("arma:change", fill);
addEventListener("popstate", () => (sizeMenus = {}));
