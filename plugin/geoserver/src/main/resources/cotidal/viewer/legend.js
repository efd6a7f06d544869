// The legend, redrawn compactly from GetLegendGraphic's JSON. A style that it cannot read keeps GeoServer's picture.

import { byId, html, replace, svg } from "./dom.js";
import { address, getJson } from "./ows.js";
import { ramp } from "./surface.js";

/** The pixels of the bar at its narrowest, and of a character under it. */
const BAR_WIDTH = 290;
const CHARACTER_WIDTH = 6.5;

/** @type {Choice | null} */
let shown = null;

/**
 * @param {Choice | null} choice
 * @param {Gauge[]} gauges
 */
export async function showLegend(choice, gauges) {
  shown = choice;
  const content = choice && (choice.live ? ofTide(choice.model) : await ofStyle(choice));
  if (choice === shown) {
    const legend = replace(byId("legend"), content);
    legend.querySelector(".keys")?.append(...gaugeKeys(gauges));
    legend.hidden = !choice;
  }
}

/** @param {Model} model */
const ofTide = (model) =>
  [html("figcaption", {}, "Tide above mean sea level (m)"), bar(ramp(model), true), html("div", { class: "keys" })];

/** @param {Choice} choice */
async function ofStyle(choice) {
  const { LAYERS, STYLES, REVISION } = choice.parameters;
  const request = { SERVICE: "WMS", VERSION: "1.1.1", REQUEST: "GetLegendGraphic", LAYER: LAYERS, STYLE: STYLES, REVISION };
  const content = await getJson(address({ ...request, FORMAT: "application/json" }))
    .then(({ Legend }) => draw(Legend[0].rules, unitOf(choice))).catch(() => null);
  return content ?? html("img", {
    src: address({ ...request, FORMAT: "image/png" }), alt: "Legend", onerror: () => (byId("legend").hidden = true),
  });
}

/** @param {Gauge[]} gauges */
const gaugeKeys = (gauges) => [
  ...(gauges.some(({ doubted }) => !doubted) ? [key(html("i", { class: "dot" }), "Gauge")] : []),
  ...(gauges.some(({ doubted }) => doubted) ? [key(html("i", { class: "dot doubted" }), "Gauge in doubt")] : []),
];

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
    html("div", { class: "keys" },
      symbols.map(({ Line, title }) => Line && title && key(stroke(Line), title)),
      symbols.some(({ Point }) => Point) && key(html("b", {}, "↺"), "Amphidrome")),
  ];
}

/**
 * Classes side by side, with their upper limits between them; or the colours of a ramp, blended, at their values.
 * Only an even scale can leave figures out. An uneven one has them all, in as many rows as they need.
 * @param {{color: string, limit: number}[]} classes
 * @param {boolean} blended
 */
function bar(classes, blended) {
  const count = classes.length;
  /** @param {number} index */
  const at = (index) => `${(100 * index) / (blended ? count - 1 : count)}%`;
  const stops = classes.map(({ color }, index) => `${color} ${at(index)} ${blended ? "" : at(index + 1)}`);
  const ticks = classes.slice(0, blended ? count : -1)
    .map(({ limit }, index) => ({ limit, label: String(limit).replace("-", "−"), x: at(blended ? index : index + 1) }));
  const steps = ticks.slice(1).map(({ limit }, index) => limit - ticks[index].limit);
  const even = steps.every((step) => Math.abs(step / steps[0] - 1) < 1e-6);
  const room = CHARACTER_WIDTH * (1 + Math.max(...ticks.map(({ label }) => label.length)));
  const every = Math.ceil((room * count) / BAR_WIDTH);
  const zero = ticks.findIndex(({ limit }) => limit === 0);
  const anchor = zero < 0 ? ticks.length - 1 : zero;
  const colours = html("div", { class: "colours" });
  colours.style.background = `linear-gradient(90deg, ${stops})`;
  return [
    colours,
    svg("svg", { class: "ticks", height: 7 + 12 * (even ? 1 : every) }, ticks.map(({ label, x }, index) => {
      const turn = Math.abs(anchor - index) % every;
      const row = even ? 0 : turn;
      return [
        svg("line", { x1: x, x2: x, y2: 4 + 12 * row }),
        (!even || turn === 0) && svg("text", { x, y: 15 + 12 * row, "text-anchor": "middle" }, label),
      ];
    })),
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
