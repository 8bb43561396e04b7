// The page's buttons and keys. All mathematics is the server's.

import "./formulas.js";
import "./nudge.js";
import "./roots.js";
import { savePlot } from "./plots.js";
import { change, currentQuery, notify, replaceModel, start } from "./updates.js";

const root = document.documentElement;

const actions = {
  print: () => print(),
  present: () => change({ present: root.dataset.present === "1" ? "" : "1" }),
  theme() {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const shown = root.dataset.theme === "system" ? system : root.dataset.theme;
    change({ theme: shown === "dark" ? "light" : "dark" });
  },
  "copy-link"() {
    const base = document.getElementById("state").dataset.base || location.origin + location.pathname;
    copy(`${base.replace(/\/$/, "")}/?${currentQuery()}`, "Link copied");
  },
};

async function copy(text, done = "Copied") {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page served over plain HTTP, as in most classrooms, has no clipboard API.
    const focused = document.activeElement;
    const scratch = Object.assign(document.createElement("textarea"), { value: text, className: "notice" });
    document.body.append(scratch);
    scratch.select();
    if (!document.execCommand("copy")) done = "The browser did not allow copying";
    scratch.remove();
    focused.focus();
  }
  notify(done, 1500);
}

const entries = (query) => Object.fromEntries(new URLSearchParams(query));

document.addEventListener("click", (event) => {
  if (!event.target.closest(".help")) document.querySelector(".help[open]")?.removeAttribute("open");
  const control = event.target.closest("button, a[data-model]");
  if (!control || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const data = control.dataset;
  if ("model" in data) {
    event.preventDefault();
    replaceModel(entries(control.search));
    if (control.closest(".examples")) scrollTo({ top: 0 });
  } else if ("mirror" in data) {
    replaceModel({ ...entries(control.closest("[data-base]").dataset.base), mirror: data.mirror });
  } else if ("set" in data) {
    change(entries(data.set));
    const reveal = () => document.getElementById("extras").scrollIntoView();
    if ("reveal" in data) document.addEventListener("htmx:after:swap", reveal, { once: true });
  } else if ("copy" in data) {
    copy(data.copy);
  } else if ("save" in data) {
    savePlot(data.save, data.format);
  } else {
    actions[data.action]();
  }
});

document.addEventListener("keydown", (event) => {
  const help = document.querySelector(".help[open]");
  const typing = event.target.closest("textarea, input, select");
  if (event.key === "Escape") {
    if (help) help.open = false;
    else if (root.dataset.present === "1") actions.present();
  } else if (event.key === "Enter" && !event.shiftKey && event.target.matches("textarea:not(#rho)")) {
    event.preventDefault(); // there is nothing to submit, and only cases need lines
  } else if (event.key.toLowerCase() === "p" && !(typing || event.ctrlKey || event.metaKey || event.altKey)) {
    actions.present();
  }
});

start();
