// The legend, redrawn compactly from GetLegendGraphic's JSON. A style that it cannot read keeps GeoServer's picture.

import { byId, html, replace, svg } from "./dom.js";
import { address, getJson } from "./ows.js";

/** More figures than this do not fit under the bar. */
const MOST_TICKS = 7;

let shown = "";

/** @param {Choice | null} choice */
export async function showLegend(choice) {
  const legend = byId("legend");
  const request = choice && { SERVICE: "WMS", VERSION: "1.1.1", REQUEST: "GetLegendGraphic",
    LAYER: choice.parameters.LAYERS, STYLE: choice.parameters.STYLES };
  const asked = (shown = request ? address({ ...request, FORMAT: "application/json" }) : "");
  if (!choice || !request) {
    legend.hidden = true;
    return;
  }
  const content = await getJson(asked).then(({ Legend }) => draw(Legend[0].rules, unitOf(choice))).catch(() => null);
  if (asked === shown) {
    legend.hidden = false;
    replace(legend, content ?? html("img", {
      src: address({ ...request, FORMAT: "image/png" }), alt: "Legend", onerror: () => (legend.hidden = true),
    }));
  }
}

/**
 * The unit of the band that is drawn. A style that draws any but the first ends in that band's name.
 * @param {Choice} choice
 */
const unitOf = ({ layer: { bands }, parameters }) =>
  (bands.find(({ name }) => parameters.STYLES.endsWith(`_${name}`)) ?? bands[0]).unit;

/**
 * @param {LegendRule[]} rules
 * @param {string} unit
 */
function draw(rules, unit) {
  const symbols = rules.flatMap(({ name, title, symbolizers }) => symbolizers.map((symbol) => ({ name, title, ...symbol })));
  const colourMap = symbols.find((symbol) => symbol.Raster?.colormap)?.Raster?.colormap;
  // A swatch's rule is named for the upper limit of its class, which in a colour map is the entry's quantity.
  const swatches = symbols.flatMap(({ name, title, Polygon }) =>
    Polygon ? [{ label: title ?? "", color: Polygon.fill, quantity: name, opacity: Polygon["fill-opacity"] }] : []);
  const entries = (swatches.length > 0 ? swatches : colourMap?.entries ?? [])
    .map(({ quantity, ...entry }) => ({ ...entry, limit: Number(quantity) }));
  // Entries that are all but transparent hold the title.
  const headings = entries.filter(({ opacity }) => Number(opacity) < 0.05);
  const classes = entries.slice(headings.length);
  if (classes.length === 0 || headings[0] !== entries[0] || classes.some(({ limit }) => Number.isNaN(limit))) {
    return null;
  }
  // The classes of a pure number, such as the form factor, have names, which a bar cannot show.
  const named = unit === "1";
  return [
    html("figcaption", {}, headings.map(({ label }) => label.replace(/:$/, "")).join(" · "),
      !named && ` (${unit === "degree" ? "°" : unit})`),
    named ? classes.map(({ color, label }) => key(swatch(color), label)) : bar(classes, colourMap?.type === "ramp"),
    symbols.map(({ Line, title }) => Line && title && key(stroke(Line), title)),
    symbols.some(({ Point }) => Point) && key(html("b", {}, "↺"), "Amphidrome, with its sense of rotation"),
  ];
}

/**
 * Classes side by side, with their upper limits between them; or the colours of a ramp, blended, at their values.
 * @param {{color: string, limit: number}[]} classes
 * @param {boolean} blended
 */
function bar(classes, blended) {
  const count = classes.length;
  /** @param {number} index */
  const at = (index) => `${(100 * index) / (blended ? count - 1 : count)}%`;
  const stops = classes.map(({ color }, index) => `${color} ${at(index)} ${blended ? "" : at(index + 1)}`);
  const ticks = classes.slice(0, blended ? count : -1)
    .map(({ limit }, index) => ({ limit, x: at(blended ? index : index + 1) }));
  const every = Math.ceil(ticks.length / MOST_TICKS);
  const anchor = Math.max(0, ticks.findIndex(({ limit }) => limit === 0));
  const colours = html("div", { class: "colours" });
  colours.style.background = `linear-gradient(90deg, ${stops})`;
  return [
    colours,
    svg("svg", { class: "ticks" }, ticks.filter((_, index) => (index - anchor) % every === 0).map(({ limit, x }) => [
      svg("line", { x1: x, x2: x, y2: 4 }),
      svg("text", { x, y: 15, "text-anchor": "middle" }, String(limit).replace("-", "−")),
    ])),
  ];
}

/**
 * @param {Content} symbol
 * @param {string} text
 */
const key = (symbol, text) => html("p", {}, html("span", { class: "symbol", "aria-hidden": "true" }, symbol), text);

/** @param {string} fill */
const swatch = (fill) => svg("svg", {}, svg("rect", { width: "100%", height: "100%", fill }));

/** @param {{stroke: string, "stroke-dasharray"?: string[]}} line */
const stroke = (line) => svg("svg", {}, svg("line", {
  x2: "100%", y1: "50%", y2: "50%", stroke: line.stroke, "stroke-width": 1.3,
  "stroke-dasharray": line["stroke-dasharray"]?.join(" "),
}));
