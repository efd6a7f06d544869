// The table of harmonic constants, for a place or a gauge.

import { html, table } from "./dom.js";
import { csvLink } from "./save.js";
import { fixed } from "./text.js";

/** So many waves are listed before the rest are folded away. */
const MAIN = 10;

/**
 * The largest first. Each of `errors` is a heading, and a function that gives a wave's cell under it.
 * @param {Wave[]} waves
 * @param {[string, (wave: Wave) => Content][]} errors
 */
export function constantsTable(waves, errors) {
  const sorted = [...waves].sort((first, second) => second.amplitude - first.amplitude);
  const headings = ["Wave", "Amplitude (cm)", "Phase (°)", ...errors.map(([heading]) => heading)];
  const rows = sorted.map((wave) => {
    const bar = html("span", { class: "bar" });
    bar.style.width = `${(56 * wave.amplitude) / sorted[0].amplitude}px`;
    return [
      wave.inferred ? `${wave.name} (inferred)` : wave.name,
      [bar, html("span", { class: "amplitude" }, fixed(100 * wave.amplitude, 1))],
      fixed(wave.phase, 1),
      ...errors.map(([, cell]) => cell(wave)),
    ];
  });
  const folded = rows.length > MAIN + 2;
  return [
    table("Harmonic constants", headings, folded ? rows.slice(0, MAIN) : rows),
    folded && html("details", {},
      html("summary", {}, `${rows.length - MAIN} smaller waves`), table("Smaller waves", headings, rows.slice(MAIN))),
  ];
}

/**
 * A link to the constants of a place, as a table that Predict reads.
 * @param {string} name
 * @param {LonLat | null} place
 * @param {Wave[]} waves
 * @param {[string, (wave: Wave) => number | undefined][]} errors
 */
export function constantsLink(name, place, waves, errors) {
  /** @type {(value: number | undefined, digits: number) => number | undefined} */
  const rounded = (value, digits) => (value == null ? undefined : Number(value.toFixed(digits)));
  return csvLink("Save the constants (CSV)", [name, "constants"], [
    ["name", ...(place ? ["lon", "lat"] : []), "constituent", "amplitude (m)", "phase (deg UTC)", ...errors.map(([heading]) => heading)],
    ...waves.map((wave) => [name, ...(place ?? []), wave.name, rounded(wave.amplitude, 5), rounded(wave.phase, 2),
      ...errors.map(([, cell]) => rounded(cell(wave), 5))]),
  ]);
}
