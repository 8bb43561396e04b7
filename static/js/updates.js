// Keeping the page, the server and the address bar in step.
//
// At most one request is ever awaited, so replies cannot arrive out of order. A newer request
// waits briefly for the one under way, which lets a held key animate, and then replaces it.

import { fill, markSource, markStale, modelOf, sourceControls } from "./fields.js";
import { redrawPlots } from "./plots.js";

const TYPING_DELAY = 15; // all in milliseconds
const PATIENCE = 200;
const SLOW = 400;
const RETRY = 1000;
const NEW_HISTORY_ENTRY = 1500;

const root = document.documentElement;
const state = () => document.getElementById("state").dataset;

let query = ""; // of the latest thing asked for
let underWay = null;
let waiting = null;
let edited = null; // the panel or field that was typed in since `underWay` was sent
let timer, slowTimer, noticeTimer, addressTimer;
let lastEdit = { control: null, time: 0 };
let addressWrites = [];

export const currentQuery = () => query;

export function notify(text, duration) {
  clearTimeout(noticeTimer);
  document.getElementById("notice").textContent = text;
  if (duration) noticeTimer = setTimeout(notify, duration, "");
}

/** Change some keys of the query. An empty value removes its key. */
export function change(changes, options = {}) {
  const params = new URLSearchParams(query);
  for (const [key, value] of Object.entries(changes)) {
    if (value) params.set(key, value);
    else params.delete(key);
  }
  const ofView = !Object.keys(changes).some((key) => modelKeys().includes(key));
  ask(encode(params), { push: true, kept: ofView ? (waiting ?? underWay)?.kept : [], ...options });
}

export function replaceModel(model) {
  ask(encode(withModel(model)), { push: true });
}

/** Ask the server to move a root of the model that `from` gives. */
export function moveRoot(from, place, push) {
  ask(query, { address: `move?${from}&${new URLSearchParams(place)}`, push });
}

const modelKeys = () => state().modelKeys.split(" ");

function withModel(model) {
  const view = [...new URLSearchParams(query)].filter(([key]) => !modelKeys().includes(key));
  return new URLSearchParams([...Object.entries(model), ...view]);
}

// A + in an address may be a space or a slip, and the server remarks on it.
const encode = (params) => params.toString().replaceAll("+", "%20");

function onEdit({ target: control }) {
  const push = control !== lastEdit.control || performance.now() - lastEdit.time > NEW_HISTORY_ENTRY;
  lastEdit = { control, time: performance.now() };
  const params = new URLSearchParams(query);
  if (control.id === "lags") {
    edited = control;
    return change({ lags: control.value.trim() }, { push, kept: [control] });
  }
  const panel = control.closest("[data-panel]");
  if (!panel) return;
  const controls = sourceControls(control, params);
  const model = modelOf(controls);
  edited = panel;
  markSource(panel.id);
  if (!model) return askForText(panel);
  if (params.has("mirror") && panel.id !== "coefficients") model.mirror = params.get("mirror");
  const kept = controls.filter((other) => other.name in model || other.matches("textarea, select") || other === control);
  ask(encode(withModel(model)), { push, kept, delay: TYPING_DELAY });
}

function askForText(panel) {
  clearTimeout(timer);
  waiting = underWay = null;
  htmx.trigger(document.body, "htmx:abort");
  showWorking(false);
  const message = Object.assign(document.createElement("p"), { textContent: "Type a formula, or see Help." });
  panel.querySelector(".problem").replaceChildren(message);
  document.getElementById("verdict").textContent = "No result";
  markStale(true);
}

function ask(next, { address = `./?${next}`, push = false, kept = [], delay = 0 } = {}) {
  query = next;
  writeAddress(push);
  applyView();
  const scheduled = waiting && !waiting.retry;
  waiting = { address, kept };
  if (!scheduled) schedule(underWay ? Math.max(delay, underWay.sent + PATIENCE - performance.now()) : delay);
}

function schedule(delay) {
  clearTimeout(timer);
  timer = setTimeout(send, delay);
}

async function send() {
  const request = { ...waiting, sent: performance.now() };
  if (underWay) htmx.trigger(document.body, "htmx:abort");
  else slowTimer = setTimeout(showWorking, SLOW, true);
  [underWay, waiting, edited] = [request, null, null];
  await htmx.ajax("GET", request.address, { target: "#app", swap: "outerMorph", ticket: request });
  if (underWay !== request) return;
  underWay = null;
  showWorking(false);
  if (waiting) schedule(0);
  else if (!request.answered) retry(request, "The server cannot be reached. Your text is kept, and will be sent again.");
  else if (state().status === "busy") retry(request, "The server is busy. Trying again…");
}

function retry(request, reason) {
  markStale(true);
  notify(reason);
  waiting = { address: request.address, kept: request.kept, retry: true };
  schedule(RETRY * (1 + Math.random())); // so that a whole class does not return at once
}

function showWorking(on) {
  clearTimeout(slowTimer);
  root.toggleAttribute("data-working", on);
}

function onReply(event) {
  const { ticket, text, response } = event.detail.ctx;
  if (ticket !== underWay) return event.preventDefault();
  if (text.includes('id="state"')) return;
  event.preventDefault(); // it is a proxy's error page, and none of ours
  if ([400, 414, 431].includes(response.status)) {
    ticket.answered = true;
    markStale(true);
    notify("This text is too long for the server to accept.");
  }
}

function onSwap(event) {
  const { ticket } = event.detail.ctx;
  ticket.answered = true;
  const isKept = (control) => ticket.kept.includes(control) || edited?.contains(control);
  fill(state(), isKept);
  if (!waiting) {
    query = state().query;
    writeAddress(false);
  }
  showState();
  if (document.getElementById("notice").textContent.match(/server/)) notify("");
}

function showState() {
  document.title = state().title;
  markSource(edited?.dataset.panel ?? state().source);
  markStale(!["ok", "illegitimate"].includes(state().status));
}

/** These two need no reply, so they work while the input is unreadable too. */
function applyView() {
  const params = new URLSearchParams(query);
  const theme = ["light", "dark"].includes(params.get("theme")) ? params.get("theme") : "system";
  const present = params.get("present") === "1" ? "1" : "0";
  if (root.dataset.theme === theme && root.dataset.present === present) return;
  Object.assign(root.dataset, { theme, present });
  redrawPlots();
}

/** Browsers ignore a page that rewrites its address too often, as a held key would. */
function writeAddress(push) {
  clearTimeout(addressTimer);
  if (location.search === `?${query}` && !push) return;
  addressWrites = addressWrites.filter((time) => performance.now() - time < 10_000);
  if (addressWrites.length > 30 && !push) {
    addressTimer = setTimeout(() => history.replaceState(null, "", `?${query}`), 350);
    return;
  }
  addressWrites.push(performance.now());
  history[push ? "pushState" : "replaceState"](null, "", `?${query}`);
}

export function start() {
  query = state().query;
  if (!location.search) writeAddress(false);
  fill(state(), () => true);
  showState();
  document.addEventListener("input", onEdit);
  document.addEventListener("htmx:after:request", onReply);
  document.addEventListener("htmx:after:swap", onSwap);
  addEventListener("popstate", () => {
    lastEdit = { control: null, time: 0 };
    ask(location.search.slice(1));
  });
  if (state().status === "busy") retry({ address: `./?${query}`, kept: [] }, "The server is busy. Trying again…");
}
