// The classes of colour of a published style, from GetLegendGraphic's JSON.

import { address, getJson } from "./ows.js";

/** The latest that was asked for, which each picture of the stream needs again. */
let latest = { url: "", rules: Promise.resolve(/** @type {LegendRule[]} */ ([])) };

/** @type {(parameters: WmsParameters, format: string) => string} */
export const legendAddress = ({ LAYERS, STYLES, REVISION }, FORMAT) =>
  String(address({ SERVICE: "WMS", VERSION: "1.1.1", REQUEST: "GetLegendGraphic", LAYER: LAYERS, STYLE: STYLES, REVISION, FORMAT }));

/** @param {WmsParameters} parameters */
export function rulesOf(parameters) {
  const url = legendAddress(parameters, "application/json");
  if (url !== latest.url) {
    latest = { url, rules: getJson(url).then(({ Legend }) => Legend[0].rules) };
    latest.rules.catch(() => (latest.url = ""));
  }
  return latest.rules;
}

/**
 * A style's symbols, and its colours with their upper limits. Entries that are all but transparent hold the title.
 * @param {LegendRule[]} rules
 */
export function classesOf(rules) {
  const symbols = rules.flatMap(({ name, title, symbolizers }) => symbolizers.map((symbol) => ({ name, title, ...symbol })));
  const colourMap = symbols.find((symbol) => symbol.Raster?.colormap)?.Raster?.colormap;
  // A swatch's rule is named for the upper limit of its class, which in a colour map is the entry's quantity.
  const swatches = symbols.flatMap(({ name, title, Polygon }) =>
    Polygon ? [{ label: title ?? "", color: Polygon.fill, quantity: name, opacity: Polygon["fill-opacity"] }] : []);
  const entries = (swatches.length > 0 ? swatches : colourMap?.entries ?? [])
    .map(({ quantity, ...entry }) => ({ ...entry, limit: Number(quantity) }));
  const headings = entries.filter(({ opacity }) => Number(opacity) < 0.05);
  return { symbols, headings, classes: headings[0] === entries[0] ? entries.slice(headings.length) : [], blended: colourMap?.type === "ramp" };
}
