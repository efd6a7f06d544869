// A place's tidal stream in its panel: the curve with its error, and the times of slack water and of greatest flood and ebb.

import { html, table, warnings } from "./dom.js";
import { plot } from "./plot.js";
import { clock, fixed, weekday } from "./text.js";
import { forVisitor } from "./wording.js";

const KNOT = 1852 / 3600;
/** A stream whose least speed is over this share of its greatest goes round, and its curve along one axis does not tell all. */
const ROTARY = 0.15;

/** @type {Record<string, string>} */
const TURNS = { slack: "Slack", flood: "Flood", ebb: "Ebb" };

/** @param {number} degrees */
const bearing = (degrees) => `${String(Math.round(degrees) % 360).padStart(3, "0")}°`;

/**
 * The figure, and the table that goes with it.
 * @param {CurrentPrediction} prediction
 * @param {ReturnType<typeof import("./text.js").timeZone>} zone
 * @param {boolean} brief whether the period is short enough for the times of the turns to be shown
 * @returns {Content[]}
 */
export function current({ points: [{ currents, extremes, error, floodDirection }], warnings: doubts }, zone, brief) {
  const axis = (floodDirection * Math.PI) / 180;
  /** @param {CurrentSample} sample */
  const along = ({ east, north }) => east * Math.sin(axis) + north * Math.cos(axis);
  const speeds = currents.map(({ speed }) => speed);
  const rotary = extremes.some(({ type, speed }) => type === "slack" && speed > ROTARY * Math.max(...speeds));
  const days = extremes.map(({ time }) => weekday(zone.reading(Date.parse(time))));
  return [
    html("div", { class: "current" }, plot({
      title: "Stream (m/s), flood upward",
      times: currents.map(({ time }) => Date.parse(time)),
      lines: [
        { name: `Toward ${bearing(floodDirection)}`, kind: "stream", values: currents.map(along), error: error ?? undefined },
        ...(rotary ? [{ name: "Speed", kind: "speed", values: speeds }] : []),
      ],
      marks: brief ? extremes.map((turn) => ({ time: Date.parse(turn.time), height: along(turn), above: turn.type !== "ebb" })) : [],
      now: Date.now(),
      unit: "m/s",
      state: (value) => `${fixed(Math.abs(value), 2)} m/s and ${value < 0 ? "ebbing" : "flooding"}`,
      zone,
    })),
    html("details", { id: "turns", open: brief },
      html("summary", {}, "Slack water, and greatest flood and ebb"),
      table("Turns of the stream", ["Day", "Stream", `Time (${zone.name})`, "m/s", "Knots", "Toward"],
        extremes.map(({ time, type, speed, direction }, index) => [
          html("span", { class: days[index] === days[index - 1] && "unseen" }, days[index]),
          TURNS[type], clock(zone.reading(Date.parse(time))), fixed(speed, 2), fixed(speed / KNOT, 1),
          type === "slack" && !rotary ? "" : bearing(direction),
        ])),
      html("p", { class: "note" }, `The stream is the mean over the depth, and floods toward ${bearing(floodDirection)} true.`,
        error !== null && ` The band is its standard error, ${fixed(error, 2)} m/s.`),
      warnings(doubts.map(forVisitor))),
  ];
}
