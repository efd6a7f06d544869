// The panel that analyses a gauge's file: its constants, the fit and the residuals.

import { constantsTable } from "./constants.js";
import { facts, html, present, problem, replace, warnings } from "./dom.js";
import { folded, values } from "./inputs.js";
import { describe, execute } from "./ows.js";
import { filler, openPanel } from "./panel.js";
import { plot } from "./plot.js";
import { DAY, date, fixed } from "./text.js";

/** Inputs that the panel sets itself, or that concern altimetry alone. */
const NOT_OFFERED = new Set(["source", "series", "bbox", "lonColumn", "latColumn", "tideColumn", "anomalies",
  "fromRange", "qualityFlags", "ellipsoid", "tideSystem", "tideKind"]);

/** Days of a record that can be plotted alone. */
const STRETCHES = [30, 7, 2];

/**
 * Opens the panel; with dropped files, analyses the first at once.
 * @param {FileList} [files]
 */
export function showGauge(files) {
  const picker = html("input", { type: "file", name: "data", required: true });
  const options = html("div");
  const result = html("div", {}, html("p", { class: "note" },
    "A CSV of times and heights, or a file as NOAA, UHSLC, GESLA, MEDS or Rijkswaterstaat give it."
    + " It is sent to this GeoServer, which analyses it and does not keep it."));
  const form = html("form", {},
    html("div", { class: "row" },
      html("label", {}, "Gauge file", picker), html("button", { class: "primary" }, "Analyse")),
    options);
  const fill = filler(result, openPanel("Analyse a gauge", form, result));

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    options.querySelector("details")?.removeAttribute("open");
    fill(`Analysing ${picker.files?.[0].name}…`, async (signal) =>
      report(await execute("AnalyzeSeries", { ...values(form), series: true }, signal)));
  });
  picker.addEventListener("change", () => picker.files?.length && form.requestSubmit());
  describe("AnalyzeSeries")
    .then((inputs) => folded("Time zone, units and other options", inputs.filter(({ name }) => !NOT_OFFERED.has(name))))
    .catch(problem)
    .then((content) => options.append(content));
  if (files) {
    picker.files = files;
    form.requestSubmit();
  }
}

/** @param {Analysis} analysis */
function report(analysis) {
  const { series, heights } = analysis;
  const skipped = Object.entries(heights.dropped).map(([cause, count]) => `${count} (${cause})`);
  return [
    html("p", {},
      analysis.name && html("b", {}, `${analysis.name}: `),
      `${heights.used.toLocaleString("en-GB")} heights, from ${date(Date.parse(heights.start))}`,
      ` to ${date(Date.parse(heights.end))}.`,
      analysis.tideType && ` The tide is ${analysis.tideType}.`,
      skipped.length > 0 && ` Left out: ${skipped.join(", ")}.`),
    facts([
      ["Mean", `${fixed(analysis.mean, 3)} m`],
      ["Variance explained", `${fixed(100 * analysis.varianceExplained, 1)}%`],
      ["Residual RMS", `${fixed(100 * analysis.residualRms, 1)} cm`],
    ]),
    plots(series),
    constantsTable(analysis.constituents, [
      ["± cm", (wave) => fixed(wave.amplitudeError && 100 * wave.amplitudeError, 1)],
      ["± °", (wave) => fixed(wave.phaseError, 1)],
    ]),
    warnings(analysis.warnings),
    html("p", { class: "note" }, "Phases are Greenwich lags for UTC, and ± gives 95% intervals. ", download(analysis)),
  ];
}

/**
 * The fit and the residuals, for the whole record or a stretch of it. A thinned record has no detail to show.
 * @param {Analysis["series"]} series
 */
function plots(series) {
  const times = series.time.map(Date.parse);
  const span = present(times.at(-1)) - times[0];
  const lengths = series.thinned ? [] : STRETCHES.filter((days) => days * DAY < span);
  const length = html("select", {},
    html("option", { value: span / DAY }, "Whole record"),
    lengths.map((days) => html("option", { value: days }, `${days} days`)));
  const start = html("input", { type: "range", min: 0, max: 100, value: 0 });
  const figures = html("div");
  const draw = () => {
    const shown = Math.round(Number(length.value) * DAY);
    const from = times[0] + ((span - shown) * start.valueAsNumber) / 100;
    /** @param {number[]} values */
    const cut = (values) => values.filter((_, index) => times[index] >= from && times[index] <= from + shown);
    /** @type {(name: string, kind: "observed" | "fitted" | "residual") => import("./plot.js").Line} */
    const line = (name, kind) => ({ name, kind, values: cut(series[kind]) });
    start.disabled = shown === span;
    replace(figures, cut(times).length < 2 ? html("p", { class: "note" }, "Too few heights lie in this stretch.") : [
      plot({ title: "Heights (m), UTC", times: cut(times), lines: [line("Observed", "observed"), line("Fitted", "fitted")] }),
      plot({ title: "Residuals (m)", times: cut(times), lines: [line("Residual", "residual")], height: 120 }),
    ]);
  };
  draw();
  const controls = html("div", { class: "stretch", oninput: draw, onchange: draw },
    html("label", {}, "Show", length), html("label", {}, "Starting", start));
  return [lengths.length > 0 && controls, figures];
}

/**
 * The analysis as a file that Predict and Validate take.
 * @param {Analysis} analysis
 */
function download(analysis) {
  const json = JSON.stringify({ ...analysis, series: undefined }, null, 2);
  const href = `data:application/json;charset=utf-8,${encodeURIComponent(json)}`;
  return html("a", { href, download: "constants.json" }, "Save the constants");
}
