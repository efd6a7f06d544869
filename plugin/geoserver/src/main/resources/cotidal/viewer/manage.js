// The panel that imports, fits and publishes models. The server decides who may; the page only passes on its answer.

import { html, present, problem, replace, warnings } from "./dom.js";
import { field, folded, values } from "./inputs.js";
import { describe, executeLong, root } from "./ows.js";
import { filler, openPanel } from "./panel.js";

/**
 * For each process, the inputs that stand in plain view. The first names the model.
 * @type {Record<string, {label: string, main: string[], upload?: boolean}>}
 */
const TASKS = {
  ImportModel: { label: "Import a published model", main: ["name", "source"], upload: true },
  FitModel: { label: "Fit a model to observations", main: ["name", "source", "gravity"], upload: true },
  EstimateGeoid: { label: "Add the geoid to a model", main: ["model", "gravity"] },
  Publish: { label: "Publish a stored model", main: ["model", "quantities"] },
};

/**
 * Opens the panel. `onPublished` gets the name of each model that it publishes.
 * @param {(model: string) => Promise<unknown>} onPublished
 */
export function showManage(onPublished) {
  const tasks = html("select", {},
    Object.entries(TASKS).map(([process, { label }]) => html("option", { value: process }, label)));
  const holder = html("div");
  const fill = filler(holder, openPanel("Add a model",
    html("p", { class: "note" },
      "This needs an administrator or an editor: ",
      html("a", { href: new URL("web/", root), target: "_blank" }, "sign in to GeoServer"),
      " in this browser first."),
    html("label", { class: "task" }, "Task", tasks),
    holder));
  const show = () => fill("Loading…", async () => taskForm(tasks.value, await describe(tasks.value), onPublished));
  tasks.addEventListener("change", show);
  show();
}

/**
 * @param {string} process
 * @param {InputDescription[]} inputs
 * @param {(model: string) => Promise<unknown>} onPublished
 */
function taskForm(process, inputs, onPublished) {
  const { main, upload } = TASKS[process];
  /** @param {string} name */
  const named = (name) => present(inputs.find((input) => input.name === name));
  const button = html("button", { class: "primary" }, process === "Publish" ? "Publish" : "Run and publish");
  const outcome = html("div");
  const form = html("form", {},
    main.map((name, index) => [
      field(named(name), { required: index === 0 }),
      upload && name === "source" && html("label", {},
        html("span", {}, html("b", {}, "data"), " Or a file or zip from this computer."),
        html("input", { type: "file", name: "data" })),
    ]),
    folded("More options", inputs.filter(({ name }) => !main.includes(name))),
    button);

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const given = values(form);
    const model = String(given[main[0]]);
    button.disabled = true;
    const progress = progressBar(outcome);
    /** @type {Record<string, ProcessReport>} */
    const reports = {};
    try {
      /** @type {[string, Inputs][]} */
      const steps = process === "Publish" ? [[process, given]] : [[process, given], ["Publish", { model }]];
      for (const [step, stepInputs] of steps) {
        reports[step] = await executeLong(step, stepInputs, progress.signal, progress.report);
      }
      replace(outcome, published(reports.Publish), details(reports));
      await onPublished(model);
    } catch (error) {
      replace(outcome, problem(progress.signal.aborted ? new Error("Cancelled.") : error), details(reports));
    }
    button.disabled = false;
    outcome.scrollIntoView({ block: "nearest" });
  });
  return [form, outcome];
}

/**
 * Closing the panel leaves the work running; only the button stops it.
 * @param {Element} holder
 */
function progressBar(holder) {
  const cancel = new AbortController();
  const bar = html("progress", { max: 100, "aria-label": "Progress" });
  const task = html("p", { class: "waiting", role: "status" }, "Starting…");
  replace(holder, task, bar, html("button", { type: "button", onclick: () => cancel.abort() }, "Cancel"));
  holder.scrollIntoView({ block: "nearest" });
  return {
    signal: cancel.signal,
    /** @type {(percent: number, text: string) => void} */
    report(percent, text) {
      bar.value = percent;
      task.textContent = text;
    },
  };
}

/** @param {ProcessReport} report */
function published({ workspace, layers }) {
  return html("p", { class: "done", role: "status" },
    `Published ${layers.length} ${layers.length === 1 ? "layer" : "layers"}. The WMS address for QGIS is `,
    html("code", {}, new URL(`${encodeURIComponent(workspace)}/wms`, root).href));
}

/** @param {Record<string, ProcessReport>} reports */
const details = (reports) => Object.entries(reports).map(([process, report]) => [
  warnings(report.warnings),
  html("details", {}, html("summary", {}, `Report of ${process}`), html("pre", {}, JSON.stringify(report, null, 2))),
]);
