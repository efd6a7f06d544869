// The panel for a place at sea: the value of the layer on show, the tide curve, high and low waters, the stream, datums and constants.

import { speedLayer } from "./catalog.js";
import { constantsLink, constantsTable } from "./constants.js";
import { current } from "./current.js";
import { datumField, datumOf, placeDatums } from "./datums.js";
import { button, facts, html, messageOf, problem, replace, table, warnings } from "./dom.js";
import { execute, featureInfo } from "./ows.js";
import { filler, openPanel } from "./panel.js";
import { plot, pointAt } from "./plot.js";
import { DATUMS, LENGTHS, change, dayInput, firstDay, onChange, settingField, settings, zoneField } from "./settings.js";
import { DAY, centimetres, clock, fixed, instant, position, timeZone, weekday, wrapLongitude } from "./text.js";
import { forVisitor } from "./wording.js";

/** Beyond so many days, the times of high and low water no longer fit on the curve. */
const LABELLED_DAYS = 2;

const USES = { downweighted: "The other gauges contradict this one, so the fit gave it little weight.", "left out": "The fit left this gauge out." };

/** @param {unknown} error */
const refusal = (error) => problem(forVisitor(messageOf(error)));

/** @typedef {{choice: Choice, gauges: Gauge[], time: number | null}} Scene What the map shows. */

export class PlacePanel {
  #title = html("span");
  #datum = html("div", { class: "datum" });
  #value = html("div");
  #result = html("div");
  /** It fires when the panel is closed or replaced. */
  closed;
  #fillValue;
  #fillResult;
  #scene;
  #onTable;

  /**
   * Opens the panel. `onMove` is told when other coordinates are typed.
   * @param {LonLat} at
   * @param {Scene} scene
   * @param {{onMove: () => void, onTable: () => void}} listeners
   */
  constructor(at, scene, { onMove, onTable }) {
    /** @type {LonLat} */
    this.at = at;
    this.#scene = scene;
    this.#onTable = onTable;
    const form = html("form", { class: "place", onsubmit: (event) => event.preventDefault() });
    this.closed = openPanel(this.#title, form, this.#value, this.#result);
    this.#fillValue = filler(this.#value, this.closed);
    this.#fillResult = filler(this.#result, this.closed);

    const [lon, lat] = [["lon", 360], ["lat", 90]].map(([name, limit], index) =>
      html("input", { name, type: "number", step: "any", min: -limit, max: limit, required: true, value: at[index] }));
    const from = dayInput({ name: "from", value: firstDay() });
    replace(form,
      html("label", { class: "lon" }, "Longitude", lon), html("label", { class: "lat" }, "Latitude", lat),
      html("label", { class: "from" }, "From", from),
      settingField("Days", "days", LENGTHS.map((days) => [days]), this.closed), zoneField(this.closed), this.#datum);
    [lon, lat].forEach((field) => field.addEventListener("change", () => {
      if (lon.reportValidity() && lat.reportValidity()) {
        this.at = [wrapLongitude(lon.valueAsNumber), lat.valueAsNumber];
        onMove();
        this.#showValue();
        this.#showTide();
      }
    }));
    // A year that is half typed is no error yet.
    from.addEventListener("change", () => from.validity.valid && change({ from: from.value }));
    from.addEventListener("blur", () => (from.value = firstDay()));
    onChange(() => {
      if (from.value !== firstDay()) {
        from.value = firstDay();
      }
      this.#showValue();
      this.#showTide();
    }, this.closed);
    this.#offerDatums();
    this.#showValue();
    this.#showTide();
  }

  /** The gauge that stands here, if one does. */
  get gauge() {
    return this.#scene.gauges.find(({ at }) => at.every((degrees, index) => Math.abs(degrees - this.at[index]) < 1e-6));
  }

  get name() {
    return this.gauge?.name ?? position(...this.at);
  }

  /**
   * Follows the map. The tide is the model's, so another wave or layer leaves it as it is.
   * @param {Scene} scene
   */
  follow(scene) {
    const [before, now] = [this.#scene, scene].map(({ choice }) => [choice.model.name, choice.parameters.REVISION].join());
    this.#scene = scene;
    this.#showValue();
    if (now !== before) {
      this.#offerDatums();
      this.#showTide();
    }
  }

  /**
   * Shows the map's time on the curve.
   * @param {number} time
   */
  point(time) {
    pointAt(this.#result, time);
  }

  #offerDatums() {
    const { model } = this.#scene.choice;
    replace(this.#datum, model.constituents.length > 0 && datumField(model, this.closed));
  }

  #showValue() {
    const { choice, time } = this.#scene;
    this.#fillValue("", async (signal) => choice.title && layerValue(choice, time, this.at, signal).catch(refusal));
  }

  #showTide() {
    const { gauge, name, at } = this;
    const { model } = this.#scene.choice;
    this.#title.textContent = name;
    this.#fillResult("Predicting…", async (signal) => {
      const [predicted, stream] = await Promise.all([
        model.constituents.length > 0 && predict(model, at, signal).catch(refusal),
        speedLayer(model) ? streamAt(model, at, signal) : [],
      ]);
      const prediction = predicted && !(predicted instanceof Element) ? predicted : null;
      return [
        gauge && warnings([USES[/** @type {keyof USES} */ (gauge.use)], gauge.warnings].filter(Boolean).map(forVisitor)),
        prediction ? [tide(prediction, stream, this.#onTable), placeDatums(model, prediction)] : /** @type {Content} */ (predicted),
        gauge ? ownConstants(gauge) : prediction && modelConstants(prediction, name, at),
        prediction && note(model, prediction),
      ];
    });
  }
}

/**
 * @param {Choice} choice
 * @param {number | null} time
 * @param {LonLat} place
 * @param {AbortSignal} signal
 */
async function layerValue({ layer, title, parameters }, time, [lon, lat], signal) {
  const bands = await featureInfo({ ...parameters, ...(time !== null && { TIME: new Date(time).toISOString() }) }, lon, lat, signal);
  const [{ name, unit }] = layer.bands;
  const [value, error] = [bands[name], bands.standard_error];
  const digits = layer.quantity.endsWith("_load") ? 4 : 2;
  const text = `${fixed(value, digits)}${Number.isFinite(error) ? ` ± ${fixed(error, digits)}` : ""} ${unit === "1" ? "" : unit}`;
  const zone = timeZone(settings.zone);
  const label = time === null ? title : `${title}, ${instant(zone.reading(time), zone.name)}`;
  return facts([[label, Number.isFinite(value) ? text : "No value here"]]);
}

/**
 * What the tide and the stream are both asked for.
 * @param {Model} model
 * @param {LonLat} place
 */
function inputsOf(model, place) {
  const zone = timeZone(settings.zone);
  const [midnight, days] = [Date.parse(firstDay()), Number(settings.days)];
  return {
    model: model.name,
    points: place.map((degrees) => degrees.toFixed(7)).join(),
    start: new Date(zone.time(midnight)).toISOString(),
    end: new Date(zone.time(midnight + days * DAY)).toISOString(),
    step: days > 7 ? 20 : 10,
    output: "both",
  };
}

/** @type {(model: Model, place: LonLat, signal: AbortSignal) => Promise<Prediction>} */
const predict = (model, place, signal) =>
  execute("Predict", { ...inputsOf(model, place), relativeTo: datumOf(model), constants: true, datums: true }, signal);

/**
 * A tide reaches further ashore than a stream does, so a place may well have the one without the other.
 * @type {(model: Model, place: LonLat, signal: AbortSignal) => Promise<Content[]>}
 */
const streamAt = (model, place, signal) => execute("PredictCurrents", inputsOf(model, place), signal)
  .then((prediction) => current(prediction, timeZone(settings.zone), Number(settings.days) <= LABELLED_DAYS))
  .catch((error) => [html("p", { class: "note current" }, forVisitor(messageOf(error)))]);

/**
 * @param {Prediction} prediction
 * @param {Content[]} stream its figure and its table
 * @param {() => void} onTable
 */
function tide({ relativeTo, points: [{ heights, extremes, datums }], warnings: doubts }, [streamFigure, streamTable], onTable) {
  const zone = timeZone(settings.zone);
  const brief = Number(settings.days) <= LABELLED_DAYS;
  const turns = extremes.map(({ time, height, type }) => ({ time: Date.parse(time), height, above: type === "high" }));
  const days = turns.map(({ time }) => weekday(zone.reading(time)));
  return [
    plot({
      title: `Tide above ${DATUMS[relativeTo]} (m)`,
      times: heights.map(({ time }) => Date.parse(time)),
      lines: [{ name: "Tide", kind: "tide", values: heights.map(({ height }) => height) }],
      marks: brief ? turns : [],
      now: Date.now(),
      zone,
    }),
    streamFigure,
    button("Tide table for a month or a year", onTable, { id: "open-table", class: "primary wide" }),
    warnings(doubts.map(forVisitor)),
    facts([
      ["Spring range", `${fixed(datums.springRange, 2)} m`],
      ["Highest tide", `${fixed(datums.hat, 2)} m`],
      ["Lowest tide", `${fixed(datums.lat, 2)} m`],
      ["Form factor", fixed(datums.formFactor, 2)],
    ]),
    html("details", { open: brief },
      html("summary", {}, "High and low waters"),
      table("High and low waters", ["Day", "Water", `Time (${zone.name})`, "Height (m)"], turns.map(({ time, height, above }, index) => [
        html("span", { class: days[index] === days[index - 1] && "unseen" }, days[index]),
        above ? "High" : "Low", clock(zone.reading(time)), fixed(height, 2),
      ]))),
    streamTable,
  ];
}

/**
 * @param {Prediction} prediction
 * @param {string} name
 * @param {LonLat} place
 */
function modelConstants({ points: [{ constituents }] }, name, place) {
  const waves = constituents.filter((wave) => !wave.inferred);
  return [
    constantsTable(waves, [["Error (cm)", ({ error }) => fixed(error && 100 * error, 1)]]),
    html("p", { class: "actions" }, constantsLink(name, place, waves, [["error (m)", ({ error }) => error]])),
  ];
}

/** @param {Gauge} gauge */
const ownConstants = ({ name, at, constituents, misfit }) => [
  html("h3", {}, "The gauge"),
  html("p", {}, "These are the gauge’s own constants.",
    misfit !== undefined && [" A fit without it misses its whole tide by ", html("b", {}, centimetres(misfit)), " (RMS)."]),
  constantsTable(constituents, [["Misfit (cm)", (wave) => fixed(wave.misfit && 100 * wave.misfit, 1)]]),
  html("p", { class: "actions" }, constantsLink(name, at, constituents, [["misfit (m)", (wave) => wave.misfit]])),
];

/**
 * @param {Model} model
 * @param {Prediction} prediction
 */
function note(model, { points: [{ constituents }] }) {
  const inferred = constituents.filter((wave) => wave.inferred).length;
  return html("p", { class: "note" },
    `The tide is from the model ${model.name}, with `, inferred > 0 && `${inferred} minor waves inferred and `,
    "the long-period equilibrium tide added. Phases are Greenwich lags for UTC, and errors are standard errors.",
    " Weather is left out. Not for navigation.");
}
