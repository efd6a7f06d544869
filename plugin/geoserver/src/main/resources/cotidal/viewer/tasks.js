// What the forms that change a model share: the need to be an editor, the choice of workspace, and starting the job.

import { listing, onListing, refresh } from "./catalog.js";
import { button, byId, html, replace } from "./dom.js";
import { isRunning, onJob, start } from "./job.js";
import { root } from "./ows.js";
import { closePanel, notify } from "./panel.js";

export const STANDARD_WORKSPACE = "tides";

/**
 * The way back to the form of each job that this page has started.
 * @type {{model: string, retry: Retry} | null}
 */
let latest = null;

/** @param {Job} job */
export const retryOf = (job) => (latest?.model === job.model ? latest.retry : null);

/**
 * Starts a job, and gives its card the panel's room and the keyboard's focus.
 * @param {Parameters<typeof start>[0]} task
 * @param {Retry} [retry]
 */
export function run(task, retry) {
  latest = retry ? { model: task.model, retry } : null;
  start(task);
  closePanel();
  byId("job").focus();
}

/**
 * Says why nothing can be changed now, while that is so, and disables the buttons that would. The server decides who
 * may; the page asks it again when its window regains the focus.
 * @param {AbortSignal} closed
 * @param {(blocked: boolean) => void} onChange
 */
export function hindrance(closed, onChange) {
  const holder = html("div");
  let shown = "";
  const update = () => {
    const reason = !listing.editor ? "rights" : isRunning() ? "job" : "none";
    if (reason !== shown) {
      shown = reason;
      replace(holder,
        reason === "job" && html("p", { class: "warning" }, "Other changes wait until the work in hand has ended."),
        reason === "rights" && html("p", { class: "warning sign-in" },
          "To add or change models, ", html("a", { href: new URL("web/", root), target: "_blank" }, "sign in to GeoServer"),
          " as an administrator or an editor, and come back to this page. ",
          button("Check again", () => refresh().catch(notify), { class: "link" })));
      onChange(reason !== "none");
    }
  };
  onListing(update, closed);
  onJob(update, closed);
  update();
  return holder;
}

/**
 * @param {string} value
 * @param {string} more
 */
export function workspaceField(value, more) {
  const input = html("input", { name: "workspace", value, autocapitalize: "off", spellcheck: "false" });
  const label = html("label", {},
    html("span", {}, html("b", {}, "Workspace"), ` Its security rules decide who may read the model: by default, anyone. ${more}`), input);
  return { input, label };
}
