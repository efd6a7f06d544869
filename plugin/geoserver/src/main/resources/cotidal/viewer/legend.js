// The legend, redrawn compactly from GetLegendGraphic's JSON. A style that it cannot read keeps GeoServer's picture.

import { classesOf, legendAddress, rulesOf } from "./classes.js";
import { byId, html, replace, svg } from "./dom.js";
import { ramp } from "./surface.js";

/** The pixels of the bar at its narrowest, and of a character under it. */
const BAR_WIDTH = 290;
const CHARACTER_WIDTH = 6.5;

/**
 * The marks of currents, by the names of their rules.
 * @type {Record<string, string>}
 */
const MARKS = { arrow: "→", clockwise: "↻", anticlockwise: "↺", rectilinear: "—" };

/** @type {Choice | null} */
let shown = null;

/**
 * @param {Choice | null} choice
 * @param {Gauge[]} gauges
 */
export async function showLegend(choice, gauges) {
  shown = choice;
  const content = choice && (choice.live === "tide" ? ofTide(choice.model) : await ofStyle(choice));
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
  const content = await rulesOf(choice.parameters)
    .then((rules) => (choice.live ? ofStream(rules) : draw(rules, unitOf(choice)))).catch(() => null);
  return content ?? html("img", {
    src: legendAddress(choice.parameters, "image/png"), alt: "Legend", onerror: () => (byId("legend").hidden = true),
  });
}

/** @param {LegendRule[]} rules */
const ofStream = (rules) => [
  html("figcaption", {}, "Tidal stream, mean over the depth (m/s)"), bar(classesOf(rules).classes, false),
  html("div", { class: "keys" }, key(html("b", {}, MARKS.arrow), "Stream, with its speed in m/s")),
];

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
  const { symbols, headings, classes, blended } = classesOf(rules);
  if (classes.length === 0 || classes.some(({ limit }) => Number.isNaN(limit))) {
    return null;
  }
  // The classes of a pure number, such as the form factor, have names, which a bar cannot show.
  const named = unit === "1";
  return [
    html("figcaption", {}, headings.map(({ label }) => label.replace(/:$/, "")).join(" · "),
      !named && ` (${unit === "degree" ? "°" : unit})`),
    named ? classes.map(({ color, label }) => key(swatch(color), label)) : bar(classes, blended),
    html("div", { class: "keys" },
      symbols.map(({ Line, title }) => Line && title && key(stroke(Line), title)),
      symbols.map(({ name = "", title = "", Point }) =>
        name in MARKS && key(html("b", { style: `color: ${Point?.graphics?.[0].stroke}` }, MARKS[name]), title)),
      symbols.some(({ name = "", Point }) => Point && !(name in MARKS)) && key(html("b", {}, "↺"), "Amphidrome")),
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
