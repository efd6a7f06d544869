// The panel that imports, fits and publishes models. The server decides who may; the page only passes on its answer.

import { html, present, problem, replace, warnings } from "./dom.js";
import { field, folded, values } from "./inputs.js";
import { describe, execute, executeLong, root } from "./ows.js";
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

const STANDARD_WORKSPACE = "tides";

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
  const place = workspaceField(process === "Publish");
  const form = html("form", {},
    main.map((name, index) => [
      field(named(name), { required: index === 0 }),
      upload && name === "source" && html("label", {},
        html("span", {}, html("b", {}, "data"), " Or a file or zip from this computer."),
        html("input", { type: "file", name: "data" })),
    ]),
    place.label,
    folded("More options", inputs.filter(({ name }) => ![...main, "workspace"].includes(name))),
    button);
  const modelField = present(form.querySelector("input"));
  // A failure here shows again when the form is sent.
  modelField.addEventListener("change", () => void place.suggest(modelField.value.trim()).catch(() => undefined));

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const given = { ...values(form), workspace: null };
    const model = modelField.value.trim();
    button.disabled = true;
    const progress = progressBar(outcome);
    /** @type {Record<string, ProcessReport>} */
    const reports = {};
    try {
      await place.suggest(model);
      if (process !== "Publish") {
        reports[process] = await executeLong(process, given, progress.signal, progress.report);
      }
      const workspaces = await place.workspaces(model);
      const publications = [];
      for (const workspace of workspaces) {
        const publishInputs = { ...(process === "Publish" && given), model, workspace };
        const report = await executeLong("Publish", publishInputs, progress.signal, progress.report);
        reports[`Publish in ${workspace}`] = report;
        publications.push(published(report));
      }
      replace(outcome, workspaces.length > 0 ? publications : unpublished(), details(reports));
      if (workspaces.length > 0) {
        await onPublished(model);
      }
    } catch (error) {
      replace(outcome, problem(progress.signal.aborted ? new Error("Cancelled.") : error), details(reports));
    }
    button.disabled = false;
    outcome.scrollIntoView({ block: "nearest" });
  });
  return [form, outcome];
}

/**
 * The workspaces in which a stored model has layers; undefined if there is no such model.
 * @param {string} model
 */
async function homesOf(model) {
  /** @type {{models: Model[]}} */
  const { models } = await execute("ListModels", {});
  const layers = models.find(({ name }) => name === model)?.layers;
  return layers && [...new Set(layers.map(({ name }) => name.slice(0, name.indexOf(":"))))];
}

/**
 * The choice of workspace, which decides who may read a model. A published model stays where it is, unless the task is
 * to publish it and another workspace is typed. One that was kept unpublished stays so, unless a workspace is typed.
 * @param {boolean} publishing
 */
function workspaceField(publishing) {
  const input = html("input", { name: "workspace", value: STANDARD_WORKSPACE, autocapitalize: "off", spellcheck: "false" });
  let typed = false;
  input.addEventListener("input", () => (typed = true));
  return {
    label: html("label", {},
      html("span", {}, html("b", {}, "workspace"), " Where to publish the model. Its security rules decide who may",
        " read it: by default, anyone.", !publishing && " Leave it empty to keep the model for editors only."),
      input),

    /**
     * Shows what will happen to this model.
     * @param {string} model
     */
    async suggest(model) {
      const homes = await homesOf(model);
      const hasLayers = homes !== undefined && homes.length > 0;
      input.disabled = hasLayers && !publishing;
      input.placeholder = hasLayers ? `It stays in ${homes.join(", ")}` : "";
      typed &&= !input.disabled;
      if (!typed) {
        input.value = hasLayers || (homes && !publishing) ? "" : STANDARD_WORKSPACE;
      }
    },

    /**
     * Asks the server again, since layers can outlive a model and be found once it is stored anew.
     * @param {string} model
     */
    async workspaces(model) {
      const chosen = input.value.trim();
      const homes = (await homesOf(model)) ?? [];
      return chosen && (homes.length === 0 || (publishing && typed)) ? [chosen] : homes;
    },
  };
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

const unpublished = () =>
  html("p", { class: "done", role: "status" }, "No workspace was chosen, so the model is not published. Only editors can use it.");

/** @param {Record<string, ProcessReport>} reports */
const details = (reports) => Object.entries(reports).map(([process, report]) => [
  warnings(report.warnings),
  html("details", {}, html("summary", {}, `Report of ${process}`), html("pre", {}, JSON.stringify(report, null, 2))),
]);
