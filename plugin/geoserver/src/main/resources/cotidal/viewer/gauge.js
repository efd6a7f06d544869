// The panel that analyses a gauge's file: its constants, the fit and the residuals.

import { constantsTable } from "./constants.js";
import { facts, html, problem, warnings } from "./dom.js";
import { folded, values } from "./inputs.js";
import { describe, execute } from "./ows.js";
import { filler, openPanel } from "./panel.js";
import { plot } from "./plot.js";
import { date, fixed } from "./text.js";

/** Inputs that the panel sets itself, or that concern altimetry alone. */
const NOT_OFFERED = new Set(["source", "series", "bbox", "lonColumn", "latColumn", "tideColumn", "anomalies",
  "fromRange", "qualityFlags", "ellipsoid", "tideSystem", "tideKind"]);

/** Opens the panel; with dropped files, analyses the first at once. */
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
    fill(`Analysing ${picker.files[0].name}…`, async (signal) =>
      report(await execute("AnalyzeSeries", { ...values(form), series: true }, signal)));
  });
  picker.addEventListener("change", () => picker.files.length > 0 && form.requestSubmit());
  describe("AnalyzeSeries")
    .then((inputs) => folded("Time zone, units and other options", inputs.filter(({ name }) => !NOT_OFFERED.has(name))))
    .catch(problem)
    .then((content) => options.append(content));
  if (files) {
    picker.files = files;
    form.requestSubmit();
  }
}

function report(analysis) {
  const { series, heights } = analysis;
  const times = series.time.map(Date.parse);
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
    plot({
      title: "Heights (m), UTC",
      times,
      lines: [
        { name: "Observed", kind: "observed", values: series.observed },
        { name: "Fitted", kind: "fitted", values: series.fitted },
      ],
    }),
    plot({ title: "Residuals (m)", times, lines: [{ name: "Residual", kind: "residual", values: series.residual }], height: 120 }),
    constantsTable(analysis.constituents, [
      ["± cm", (wave) => fixed(wave.amplitudeError && 100 * wave.amplitudeError, 1)],
      ["± °", (wave) => fixed(wave.phaseError, 1)],
    ]),
    warnings(analysis.warnings),
    html("p", { class: "note" }, "Phases are Greenwich lags for UTC, and ± gives 95% intervals. ", download(analysis)),
  ];
}

/** The analysis as a file that Predict and Validate take. */
function download(analysis) {
  const json = JSON.stringify({ ...analysis, series: undefined }, null, 2);
  const href = `data:application/json;charset=utf-8,${encodeURIComponent(json)}`;
  return html("a", { href, download: "constants.json" }, "Save the constants");
}
