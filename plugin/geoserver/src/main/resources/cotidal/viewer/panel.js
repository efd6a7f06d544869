// The panel beside the map, which shows one thing at a time, and the notice for errors that belong to none.

import { byId, present, problem, replace, waiting } from "./dom.js";

const panel = byId("panel");
let shown = new AbortController();
/** @type {HTMLElement | null} */
let opener = null;

/**
 * Shows new content. The signal that is returned fires when it is closed or replaced.
 * @param {Content} title
 * @param {Content[]} content
 */
export function openPanel(title, ...content) {
  shown.abort();
  shown = new AbortController();
  if (!panel.contains(document.activeElement)) {
    opener = /** @type {HTMLElement | null} */ (document.activeElement);
  }
  replace(byId("panel-title"), title);
  replace(byId("panel-body"), content).scrollTop = 0;
  panel.hidden = false;
  byId("panel-title").focus();
  return shown.signal;
}

export function closePanel() {
  if (!panel.hidden) {
    shown.abort();
    panel.hidden = true;
    opener?.focus();
  }
}

/**
 * A function that fills a node with what some work returns, or with its error. A later call cancels an earlier.
 * @param {Element} node
 * @param {AbortSignal} closed
 * @returns {(message: string, work: (signal: AbortSignal) => Promise<Content>) => Promise<void>}
 */
export function filler(node, closed) {
  let latest = new AbortController();
  closed.addEventListener("abort", () => latest.abort());
  return async (message, work) => {
    latest.abort();
    latest = new AbortController();
    const { signal } = latest;
    replace(node, message !== "" && waiting(message));
    const content = await work(signal).catch(problem);
    if (!signal.aborted) {
      replace(node, content);
    }
  };
}

/**
 * Shows an error over the map; with none, clears it.
 * @param {Error} [error]
 */
export function notify(error) {
  byId("notice").hidden = !error;
  replace(present(byId("notice").querySelector("p")), error?.message);
}

present(panel.querySelector(".close")).addEventListener("click", closePanel);
present(byId("notice").querySelector(".close")).addEventListener("click", () => notify());
addEventListener("keydown", (event) => event.key === "Escape" && !panel.inert && closePanel());
