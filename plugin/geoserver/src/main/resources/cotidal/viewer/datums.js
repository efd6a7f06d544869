// The levels that a model's heights can be counted from, and the tables of a place's and a record's datums.

import { html, table } from "./dom.js";
import { DATUMS, settingField, settings } from "./settings.js";
import { fixed, listed } from "./text.js";

/** @typedef {keyof DATUMS} Datum */

/** @param {Model} model */
const datumsOf = ({ constituents, tiedTo }) => /** @type {Datum[]} */ (Object.keys(DATUMS)).filter((datum) =>
  datum === "cd" || datum === "land" ? tiedTo.includes(datum)
    : !["mlws", "mhws"].includes(datum) || ["M2", "S2"].every((wave) => constituents.includes(wave)));

/**
 * The chosen datum, or mean sea level if this model lacks it.
 * @param {Model} model
 */
export const datumOf = (model) => (datumsOf(model).includes(settings.datum) ? settings.datum : "msl");

/**
 * @param {Model} model
 * @param {AbortSignal} signal
 */
export const datumField = (model, signal) =>
  settingField("Heights above", "datum", datumsOf(model).map((datum) => [datum, DATUMS[datum]]), signal);

/** @param {Datum} datum */
const nameOf = (datum) => DATUMS[datum].charAt(0).toUpperCase() + DATUMS[datum].slice(1);

/** @type {(metres: number, error: number) => string} */
const withError = (metres, error) => (error > 0 ? `${fixed(metres, 2)}\u00a0±\u00a0${fixed(Math.max(error, 0.01), 2)}` : fixed(metres, 2));

/**
 * The highest first.
 * @param {Model} model
 * @param {Prediction} prediction
 */
export function placeDatums(model, { relativeTo, epoch, points: [{ datums, datumErrors }] }) {
  const known = datumsOf(model).filter((datum) => Number.isFinite(datums[datum])).sort((first, second) => datums[second] - datums[first]);
  const tied = known.filter((datum) => model.tiedTo.includes(datum)).map((datum) => DATUMS[datum]);
  return [
    table(`Datums above ${DATUMS[relativeTo]}`, ["Datum", "Height (m)"],
      known.map((datum) => [nameOf(datum), withError(datums[datum], datumErrors[datum])])),
    html("p", { class: "note" }, `The epoch is ${epoch}. `,
      tied.length > 0 ? `Tied to official values: ${listed(tied)}.` : "None is tied to official values."),
  ];
}

/** @param {RecordDatums} datums */
export const recordDatums = (datums) => [
  table("Datums", ["Datum", "Observed (m)", `${datums.epoch} (m)`], /** @type {const} */ (["mhhw", "mhw", "mtl", "msl", "mlw", "mllw"])
    .map((datum) => [nameOf(datum), withError(datums[datum], datums.errors[datum]),
      withError(datums.reduced[datum] ?? 0, datums.reducedErrors[datum])])),
  html("p", { class: "note" }, `From ${datums.highs} high and ${datums.lows} low waters, with standard errors.`,
    ` Observed datums are above the record’s zero, and those for ${datums.epoch} above mean sea level.`),
];
