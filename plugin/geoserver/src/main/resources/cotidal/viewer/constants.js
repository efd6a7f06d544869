// The table of harmonic constants, for a place or a gauge.

import { html, table } from "./dom.js";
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
