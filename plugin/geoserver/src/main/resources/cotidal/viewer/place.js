// The panel for a place at sea: the value of the layer on show, the tide curve, high and low waters, and constants.

import { constantsTable } from "./constants.js";
import { facts, html, problem, table, warnings } from "./dom.js";
import { values } from "./inputs.js";
import { execute, featureInfo } from "./ows.js";
import { filler, openPanel } from "./panel.js";
import { plot } from "./plot.js";
import { DAY, clock, fixed, instant, position, timeZone, weekday, wrapLongitude } from "./text.js";

const LENGTHS = [1, 2, 7, 15, 30];
/** Beyond so many days, the times of high and low water no longer fit on the curve. */
const LABELLED_DAYS = 2;

/** Kept from one place to the next. */
const period = { from: new Date().toISOString().slice(0, 10), days: 2, zone: "UTC" };
/** UTC, the browser's own zone, and then every other. */
const ZONES = [...new Set(["UTC", Intl.DateTimeFormat().resolvedOptions().timeZone, ...Intl.supportedValuesOf("timeZone")])];

/**
 * Opens the panel, and returns the signal of its closing. `onMove` is told when other coordinates are typed.
 * @param {Choice} choice
 * @param {number} lon
 * @param {number} lat
 * @param {(lon: number, lat: number) => void} onMove
 */
export function showPlace(choice, lon, lat, onMove) {
  const result = html("div");
  /** @type {(name: string, value: number, limit: number) => HTMLInputElement} */
  const number = (name, value, limit) =>
    html("input", { name, type: "number", step: "any", min: -limit, max: limit, required: true, value });
  const form = html("form", { class: "place", onsubmit: (event) => event.preventDefault() },
    html("label", {}, "Longitude", number("lon", +lon.toFixed(2), 360)),
    html("label", {}, "Latitude", number("lat", +lat.toFixed(2), 90)),
    html("label", {}, "From", html("input", { name: "from", type: "date", required: true, value: period.from })),
    html("label", {}, "Days", html("select", { name: "days" },
      LENGTHS.map((days) => html("option", { selected: days === period.days }, String(days))))),
    html("label", { class: "zone" }, "Time zone", html("select", { name: "zone" },
      ZONES.map((zone) => html("option", { selected: zone === period.zone }, zone)))));
  const title = html("span");
  const closed = openPanel(title, form, result);
  const fill = filler(result, closed);

  const update = () => {
    const fields = values(form);
    /** @type {LonLat} */
    const place = [wrapLongitude(Number(fields.lon)), Number(fields.lat)];
    Object.assign(period, { from: fields.from, days: Number(fields.days), zone: fields.zone });
    title.textContent = position(...place);
    onMove(...place);
    fill("Predicting…", (signal) => Promise.all([
      choice.title && layerValue(choice, place, signal).catch(problem),
      choice.model.constituents.length > 0 && tide(choice.model, place, signal).catch(problem),
    ]));
  };
  form.addEventListener("change", () => form.reportValidity() && update());
  update();
  return closed;
}

/**
 * @param {Choice} choice
 * @param {LonLat} place
 * @param {AbortSignal} signal
 */
async function layerValue({ layer, title, parameters }, [lon, lat], signal) {
  const bands = await featureInfo(parameters, lon, lat, signal);
  const [{ name, unit }] = layer.bands;
  const [value, error] = [bands[name], bands.standard_error];
  const text = `${fixed(value, 2)}${Number.isFinite(error) ? ` ± ${fixed(error, 2)}` : ""} ${unit === "1" ? "" : unit}`;
  const label = parameters.TIME ? `${title}, ${instant(Date.parse(parameters.TIME))}` : title;
  return facts([[label, Number.isFinite(value) ? text : "No value here"]]);
}

/**
 * @param {Model} model
 * @param {LonLat} place
 * @param {AbortSignal} signal
 */
async function tide(model, place, signal) {
  const zone = timeZone(period.zone);
  const midnight = Date.parse(period.from);
  /** @type {Prediction} */
  const prediction = await execute("Predict", {
    model: model.name,
    points: place.map((degrees) => degrees.toFixed(4)).join(),
    start: new Date(zone.time(midnight)).toISOString(),
    end: new Date(zone.time(midnight + period.days * DAY)).toISOString(),
    step: period.days > 7 ? 20 : 10,
    output: "both",
    constants: true,
    datums: true,
  }, signal);
  const [{ heights, extremes, constituents, datums }] = prediction.points;
  const turns = extremes.map(({ time, height, type }) => ({ time: Date.parse(time), height, above: type === "high" }));
  const inferred = constituents.filter((wave) => wave.inferred).length;
  return [
    plot({
      title: `Tide above mean sea level (m), ${zone.name}`,
      times: heights.map(({ time }) => Date.parse(time)),
      lines: [{ name: "Tide", kind: "tide", values: heights.map(({ height }) => height) }],
      marks: period.days <= LABELLED_DAYS ? turns : [],
      now: Date.now(),
      zone,
    }),
    facts([
      ["Spring range", `${fixed(datums.springRange, 2)} m`],
      ["Highest tide", `${fixed(datums.hat, 2)} m`],
      ["Lowest tide", `${fixed(datums.lat, 2)} m`],
      ["Form factor", fixed(datums.formFactor, 2)],
    ]),
    warnings(prediction.warnings),
    html("details", { open: period.days <= LABELLED_DAYS },
      html("summary", {}, "High and low waters"),
      table("High and low waters", ["Day", "Water", `Time (${zone.name})`, "Height (m)"], turns.map(({ time, height, above }) =>
        [weekday(zone.reading(time)), above ? "High" : "Low", clock(zone.reading(time)), fixed(height, 2)]))),
    constantsTable(constituents.filter((wave) => !wave.inferred), [["Error (cm)", ({ error }) => fixed(error && 100 * error, 1)]]),
    html("p", { class: "note" },
      `From the model ${model.name}`, ", with ", inferred > 0 && `${inferred} minor waves inferred and `,
      "the long-period equilibrium tide added",
      ". Phases are Greenwich lags for UTC, and errors are standard errors. Weather is left out. Not for navigation."),
  ];
}
