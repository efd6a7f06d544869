// The card that shows a job: its progress and Cancel, then its outcome and what stands.

import { homesOf, modelNamed } from "./catalog.js";
import { button, byId, html, replace, warnings } from "./dom.js";
import { cancel, job, onJob, putAway } from "./job.js";
import { root } from "./ows.js";
import { openPanel } from "./panel.js";
import { counted } from "./text.js";

/** @type {Record<string, string>} */
const DOING = { FitModel: "Fitting", ImportModel: "Importing", EstimateGeoid: "Adding the geoid to" };

/** @type {Record<Standing, (name: string) => string>} */
const STANDS = {
  absent: (name) => `No model named ${name} is stored.`,
  unchanged: (name) => `The model ${name} and its layers are as they were.`,
  unpublished: (name) => `The model ${name} is stored but not published, so only editors can use it.`,
  stale: (name) => `The model ${name} has been replaced, but its layers still show the earlier one.`,
  published: (name) => `The model ${name} is published, and its layers are up to date.`,
  unknown: (name) => `Sign in and open Models to see what became of ${name}.`,
};

const card = byId("job");

/**
 * Keeps the card in step with the job.
 * @param {{onPublish: (model: string) => void, retry: (job: Job) => Retry | null}} actions
 */
export function showProgress(actions) {
  const [heading, task] = [html("b"), html("p", { class: "waiting" })];
  const bar = html("progress", { max: 100, "aria-label": "Progress" });
  const stop = button("Cancel", () => {
    card.focus();
    cancel();
  });
  const why = html("p", { class: "note" });
  const running = html("div", {}, html("div", { class: "heading", role: "status" }, heading, stop), bar, task, why);
  /** @type {Job["outcome"]} */
  let told;

  onJob(() => {
    const focused = card.contains(document.activeElement);
    card.hidden = !job;
    card.dataset.state = job?.outcome?.kind ?? "running";
    if (job && !job.outcome) {
      heading.textContent = `${job.storing ? DOING[job.process] : "Publishing"} ${job.model}`;
      task.textContent = job.cancelled ? "Cancelling…" : `${job.task.replace(/[.…]+$/, "")}…`;
      bar.value = job.percent;
      stop.hidden = Boolean(job.bound || job.cancelled);
      why.hidden = !job.bound;
      why.textContent = "The model has changed, so its layers must follow. This cannot be cancelled.";
      if (!card.contains(running)) {
        replace(card, running);
      }
    } else if (job?.outcome && job.outcome !== told) {
      told = job.outcome;
      replace(card, ended(job, job.outcome, actions));
    }
    if (focused && (stop.hidden || !card.contains(document.activeElement))) {
      (job ? card : byId("open-models")).focus();
    }
  });
}

/**
 * @param {Job} current
 * @param {NonNullable<Job["outcome"]>} outcome
 * @param {Parameters<typeof showProgress>[0]} actions
 */
function ended(current, { kind, error, stands }, { onPublish, retry }) {
  const again = kind !== "done" && (stands === "absent" || stands === "unchanged") ? retry(current) : null;
  const doubts = current.reports.flatMap(({ report }) => report.warnings ?? []);
  return [
    html("div", { class: "heading" },
      html("b", {}, { done: "Done", cancelled: "Cancelled", failed: "Failed" }[kind]),
      button("×", putAway, { class: "close", "aria-label": "Dismiss" })),
    html("div", { role: kind === "failed" ? "alert" : "status" },
      error !== null && html("p", { class: "problem" }, again?.explain(error) ?? error),
      html("p", {}, current.late && "It was too late to cancel. ", STANDS[stands](current.model))),
    html("div", { class: "actions" },
      again && button("Change and try again", again.open, { class: "primary" }),
      (stands === "unpublished" || stands === "stale")
        && button(stands === "stale" ? "Redraw its layers" : "Publish it", () => onPublish(current.model), { class: kind !== "done" && "primary" }),
      current.reports.length > 0
        && button(doubts.length > 0 ? `Read ${counted(doubts.length, "warning")}` : "Details", () => showReport(current, doubts, retry(current)), { class: doubts.length > 0 && "warned" })),
  ];
}

/**
 * @param {Job} current
 * @param {string[]} doubts
 * @param {Retry | null} form
 */
function showReport({ model, reports }, doubts, form) {
  openPanel(`Report on ${model}`,
    warnings(doubts.map((doubt) => form?.reword(doubt) ?? doubt)),
    form && doubts.length > 0 && html("p", { class: "actions" }, button("Change and run again", form.open)),
    homesOf(modelNamed(model)).map((workspace) => html("p", { class: "done" },
      "The WMS address for QGIS is ", html("code", {}, new URL(`${encodeURIComponent(workspace)}/wms`, root).href))),
    reports.map(({ process, report }) =>
      html("details", {}, html("summary", {}, `Report of ${process}`), html("pre", {}, JSON.stringify(report, null, 2)))));
}
