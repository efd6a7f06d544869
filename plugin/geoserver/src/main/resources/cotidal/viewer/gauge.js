// The panel that analyses a gauge's file: its constants, the fit and the residuals.

import { constantsLink, constantsTable } from "./constants.js";
import { recordDatums } from "./datums.js";
import { facts, fileList, html, messageOf, present, problem, replace, select, table, warnings } from "./dom.js";
import { Options, values } from "./inputs.js";
import { describe, execute } from "./ows.js";
import { filler, openPanel } from "./panel.js";
import { plot } from "./plot.js";
import { link } from "./save.js";
import { zones } from "./settings.js";
import { DAY, counted, date, fixed } from "./text.js";

/** Inputs that the panel sets itself, or has fields of its own for. */
const OWN = ["source", "series", "datums", "units", "timeZone"];

/** The notes that put all the constants in doubt, as every warning with a code does. */
const GRAVE = /sign was turned|months apart/;

/** More findings than this are folded away. */
const FINDINGS_SHOWN = 6;

/** Days of a record that can be plotted alone. */
const STRETCHES = [30, 7, 2];

/**
 * Opens the panel; with a dropped file, analyses it at once.
 * @param {File} [file]
 */
export function showGauge(file) {
  const picker = html("input", { type: "file", name: "data", required: true });
  const options = new Options({ units: "Unit", timeZone: "Time zone" });
  const result = html("div", { tabindex: -1 }, html("p", { class: "note" },
    "Times and heights, or high and low waters: a table, or a file as an agency or a logger gives it."
    + " It is sent to this GeoServer, which analyses it and does not keep it."));
  const unstated = ["", "As the file says"];
  const offsets = Array.from({ length: 27 }, (_, index) => index - 12)
    .filter((hours) => hours !== 0).map((hours) => `UTC${hours > 0 ? "+" : ""}${hours}`);
  const stated = html("div", { class: "pair" },
    html("label", {}, "Unit", select("units", [unstated, ["m"], ["cm"], ["mm"], ["ft"]])),
    html("label", {}, "Time zone", select("timeZone", [unstated, ...[...zones(), ...offsets].map((zone) => [zone])])));
  const form = html("form", {},
    html("div", { class: "row" },
      html("label", {}, "Gauge file", picker), html("button", { class: "primary" }, "Analyse")),
    stated, options.element);
  const fill = filler(result, openPanel("Analyse a gauge", form, result));
  const described = describe("AnalyzeSeries")
    .then((inputs) => options.offer(inputs.filter(({ name }) => !OWN.includes(name))))
    .catch((error) => options.element.append(problem(error)));

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const { name } = present(picker.files)[0];
    if (options.fold()) {
      result.focus();
    }
    fill(`Analysing ${name}…`, async (signal) => {
      await described;
      /** @param {string} message */
      const explain = (message) => options.explain(message, name);
      return execute("AnalyzeSeries", { ...values(form), series: true, datums: true }, signal).then(
        (analysis) => report(analysis, name, explain), (error) => problem(explain(messageOf(error))));
    });
  });
  [picker, stated].forEach((field) => field.addEventListener("change", () => picker.files?.length && form.requestSubmit()));
  if (file) {
    picker.files = fileList(file);
    form.requestSubmit();
  }
}

/**
 * @param {Analysis} analysis
 * @param {string} file
 * @param {(message: string) => string} explain
 */
function report(analysis, file, explain) {
  const { heights, lon, lat } = analysis;
  const name = analysis.name || file.replace(/(\.\w+)+$/, "");
  const coded = new Set(analysis.codedWarnings.map(({ message }) => message));
  const grave = analysis.warnings.filter((sentence) => coded.has(sentence) || GRAVE.test(sentence));
  const lesser = analysis.warnings.filter((sentence) => !grave.includes(sentence));
  const skipped = Object.entries(heights.dropped).map(([cause, count]) => `${count} (${cause})`);
  return [
    warnings(grave.map(explain)),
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
    lesser.length > 0 && html("details", {}, html("summary", {}, counted(lesser.length, "note")), warnings(lesser.map(explain))),
    plots(analysis),
    findingsTable(analysis.findings),
    analysis.datums && recordDatums(analysis.datums),
    constantsTable(analysis.constituents, [
      ["± cm", (wave) => fixed(wave.amplitudeError && 100 * wave.amplitudeError, 1)],
      ["± °", (wave) => fixed(wave.phaseError, 1)],
    ]),
    html("p", { class: "actions" },
      constantsLink(name, lon == null || lat == null ? null : [lon, lat], analysis.constituents, [
        ["amplitude 95% (m)", (wave) => wave.amplitudeError], ["phase 95% (deg)", (wave) => wave.phaseError],
      ]),
      link("Save the analysis (JSON)", [name, "constants"], "json", JSON.stringify({ ...analysis, series: undefined }, null, 2))),
    html("p", { class: "note" }, "Phases are Greenwich lags for UTC, and ± gives 95% intervals."),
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
