// The form controls: reading the edited panel's, and writing the server's text into the others.

const byId = (id) => document.getElementById(id);
const LISTS = ["alpha", "gamma"];

/** The controls that make up the model when `control` has just been edited. */
export function sourceControls(control, query) {
  const panel = control.closest("[data-panel]");
  const equation = control.id === "model" || (!LISTS.includes(control.id) && query.has("model"));
  const unused = equation ? LISTS : ["model"];
  const scale = panel.querySelector("[name=scale]");
  if (scale && control.closest(".size")) scale.value = "unit"; // any other scale would fix V itself
  if (control.id === "correlogram-scale" && !panel.hasAttribute("data-source")) {
    // Our own list starts at lag 1, and one of autocovariances starts at lag 0.
    byId("first").value = ["1", byId("first").value].filter(Boolean).join(", ");
  }
  byId(`${panel.id}-size`).name = byId(`${panel.id}-size-key`).value;
  return [...panel.querySelectorAll(".fields [name]")].filter((other) => !unused.includes(other.id));
}

/** Their part of the query, or null if they are too empty to be a model. */
export function modelOf(controls) {
  const filled = controls.filter((control) => control.value.trim());
  const fixesSize = filled.some(({ name, value }) => name === "scale" && value !== "unit");
  const sent = filled.filter((control) => (fixesSize ? !control.closest(".size") : control.name !== "scale"));
  const model = Object.fromEntries(sent.map(({ name, value }) => [name, value]));
  if (sent.some((control) => control.matches("textarea"))) return model;
  const names = controls.map((control) => control.name);
  if (names.includes("alpha")) return { ...model, alpha: "" };
  return names.includes("rho") ? { ...model, rho: "0" } : null;
}

export function markSource(name) {
  for (const panel of document.querySelectorAll("[data-panel]")) {
    panel.toggleAttribute("data-source", panel.id === name);
  }
}

/** A stale result is dimmed, and can be neither used nor read out. */
export function markStale(stale) {
  document.documentElement.toggleAttribute("data-stale", stale);
  for (const result of document.querySelectorAll(".result")) result.inert = stale;
}

/** Write a reply's values into every control but those that `isKept`. */
export function fill(state, isKept) {
  const lags = new URLSearchParams(state.query).get("lags") ?? "";
  byId("lags").setAttribute("aria-invalid", state.field === "lags");
  for (const [id, value] of Object.entries({ ...JSON.parse(state.controls), lags })) {
    const control = byId(id);
    if (control && !isKept(control) && control.value !== value) control.value = value;
  }
  for (const box of document.querySelectorAll("[data-hint]")) box.firstElementChild.placeholder = box.dataset.hint;
  for (const panel of document.querySelectorAll("[data-panel]")) {
    byId(`${panel.id}-size`).name = byId(`${panel.id}-size-key`).value;
    const blamed = panel.querySelector(".problem p");
    for (const control of panel.querySelectorAll("textarea, input")) {
      control.setAttribute("aria-invalid", Boolean(blamed) && control.name === state.field);
    }
  }
}
