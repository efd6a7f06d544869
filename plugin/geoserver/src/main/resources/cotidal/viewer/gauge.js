// The panel that analyses a gauge's file: its constants, the fit and the residuals.

import { constantsTable } from "./constants.js";
import { facts, html, present, problem, replace, table, warnings } from "./dom.js";
import { folded, values } from "./inputs.js";
import { describe, execute } from "./ows.js";
import { filler, openPanel } from "./panel.js";
import { plot } from "./plot.js";
import { DAY, date, fixed } from "./text.js";

/** Inputs that the panel sets itself, or that concern altimetry alone. */
const NOT_OFFERED = new Set(["source", "series", "bbox", "lonColumn", "latColumn", "tideColumn", "anomalies",
  "fromRange", "qualityFlags", "ellipsoid", "tideSystem", "tideKind"]);

/** More findings than this are folded away. */
const FINDINGS_SHOWN = 6;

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
    "Times and heights, or high and low waters: a table, or a file as an agency or a logger gives it."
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
  const { heights } = analysis;
  // The warnings on faults come first, one for each kind, and are not to be missed.
  const leading = new Set(analysis.findings.map(({ kind }) => kind)).size;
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
    analysis.warnings.slice(0, leading).map((sentence) => warnings([sentence])),
    plots(analysis),
    findingsTable(analysis.findings),
    constantsTable(analysis.constituents, [
      ["± cm", (wave) => fixed(wave.amplitudeError && 100 * wave.amplitudeError, 1)],
      ["± °", (wave) => fixed(wave.phaseError, 1)],
    ]),
    warnings(analysis.warnings.slice(leading)),
    html("p", { class: "note" }, "Phases are Greenwich lags for UTC, and ± gives 95% intervals. ", download(analysis)),
  ];
}

/** @param {Finding} finding */
function size({ size: value, unit, count, kind }) {
  if (unit === "times") {
    return `×\u00a0${Number(Number(value).toPrecision(3))}`;
  }
  const sign = count === 0 && kind !== "dry" && Number(value) > 0 ? "+" : "";
  return value === null ? "" : `${sign}${fixed(value, unit === "m" ? 2 : 0)}\u00a0${unit}`;
}

/** @param {Finding[]} findings */
function findingsTable(findings) {
  const rows = findings.map((finding) => {
    const days = new Set([finding.start, finding.end].map((time) => date(Date.parse(time))));
    return [finding.kind, [...days].join(" – "), size(finding), finding.action];
  });
  const list = table("Findings", ["Fault", "When", "Size", "Done"], rows);
  return rows.length > FINDINGS_SHOWN ? html("details", {}, html("summary", {}, `${rows.length} findings`), list) : rows.length > 0 && list;
}

/**
 * A floor, a ceiling or a fill value recurs through the record, so it is drawn at its height and not as a band.
 * @param {Finding} finding
 */
function mark(finding) {
  const level = ["dry", "clipped", "fill value"].includes(finding.kind) ? finding.size ?? undefined : undefined;
  return { from: Date.parse(finding.start), to: Date.parse(finding.end), label: `${finding.kind} ${size(finding)}`.trim(), level };
}

/**
 * The fit and the residuals, for the whole record or a stretch of it. A thinned record has no detail to show.
 * @param {Analysis} analysis
 */
function plots({ series, findings }) {
  const times = series.time.map(Date.parse);
  const spans = findings.map(mark);
  const points = series.faulty.map(({ time, height }) => ({ time: Date.parse(time), height }));
  const first = Math.min(times[0], ...spans.map(({ from }) => from));
  const span = Math.max(present(times.at(-1)), ...spans.map(({ to }) => to)) - first;
  const lengths = series.thinned ? [] : STRETCHES.filter((days) => days * DAY < span);
  const length = html("select", {},
    html("option", { value: span / DAY }, "Whole record"),
    lengths.map((days) => html("option", { value: days }, `${days} days`)));
  const start = html("input", { type: "range", min: 0, max: 100, value: 0 });
  const figures = html("div");
  const draw = () => {
    const shown = Math.round(Number(length.value) * DAY);
    const from = first + ((span - shown) * start.valueAsNumber) / 100;
    /** @param {number[]} values */
    const cut = (values) => values.filter((_, index) => times[index] >= from && times[index] <= from + shown);
    /** @type {(name: string, kind: "observed" | "fitted" | "residual") => import("./plot.js").Line} */
    const line = (name, kind) => ({ name, kind, values: cut(series[kind]) });
    const common = { times: cut(times), period: [from, from + shown] };
    const inTime = spans.filter(({ level }) => level === undefined).map((band) => ({ ...band, label: "" }));
    start.disabled = shown === span;
    replace(figures, cut(times).length < 2 ? html("p", { class: "note" }, "Too few heights lie in this stretch.") : [
      plot({ ...common, title: "Heights (m), UTC", lines: [line("Observed", "observed"), line("Fitted", "fitted")],
        faults: { spans, points } }),
      plot({ ...common, title: "Residuals (m)", lines: [line("Residual", "residual")], height: 120,
        faults: { spans: inTime, points: [] } }),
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
