// The legend, redrawn compactly from GetLegendGraphic's JSON. A style that it cannot read keeps GeoServer's picture.

import { byId, html, replace, svg } from "./dom.js";
import { address, getJson } from "./ows.js";

/** More figures than this do not fit under the bar. */
const MOST_TICKS = 7;
/** A class as Cotidal's styles label it: "under 1 m", "1 to 2 m", "over 2 m", or "2 m" on a ramp. */
const CLASS = /^(?:under |over |-?[\d.]+ to )?(-?[\d.]+) ?([^\d:]*)$/;

let shown = "";

export async function showLegend(choice) {
  const legend = byId("legend");
  const request = choice && { SERVICE: "WMS", VERSION: "1.1.1", REQUEST: "GetLegendGraphic",
    LAYER: choice.parameters.LAYERS, STYLE: choice.parameters.STYLES };
  const asked = (shown = request ? address({ ...request, FORMAT: "application/json" }) : "");
  if (!request) {
    legend.hidden = true;
    return;
  }
  const content = await getJson(asked).then(({ Legend }) => draw(Legend[0].rules)).catch(() => null);
  if (asked === shown) {
    legend.hidden = false;
    replace(legend, content ?? html("img", {
      src: address({ ...request, FORMAT: "image/png" }), alt: "Legend", onerror: () => (legend.hidden = true),
    }));
  }
}

function draw(rules) {
  const symbols = rules.flatMap((rule) => rule.symbolizers.map((symbol) => ({ title: rule.title, ...symbol })));
  const colourMap = symbols.find((symbol) => symbol.Raster?.colormap)?.Raster.colormap;
  const swatches = symbols.filter((symbol) => symbol.Polygon)
    .map(({ title, Polygon }) => ({ label: title, color: Polygon.fill, opacity: Polygon["fill-opacity"] }));
  const entries = swatches.length > 0 ? swatches : colourMap.entries;
  // Entries that are all but transparent hold the title.
  const headings = entries.filter(({ opacity }) => Number(opacity) < 0.05);
  const classes = entries.slice(headings.length);
  if (headings[0] !== entries[0]) {
    return null;
  }
  const numeric = classes.every(({ label }) => CLASS.test(label));
  const unit = numeric && CLASS.exec(classes[0].label)[2];
  return [
    html("figcaption", {}, headings.map(({ label }) => label.replace(/:$/, "")).join(" · "), unit && ` (${unit})`),
    numeric ? bar(classes, colourMap?.type === "ramp") : classes.map(({ color, label }) => key(swatch(color), label)),
    symbols.filter(({ Line, title }) => Line && title).map(({ Line, title }) => key(stroke(Line), title)),
    symbols.some(({ Point }) => Point) && key(html("b", {}, "↺"), "Amphidrome, with its sense of rotation"),
  ];
}

/** Classes side by side, with their upper limits between them; or the colours of a ramp, blended, at their values. */
function bar(classes, blended) {
  const count = classes.length;
  const at = (index) => `${(100 * index) / (blended ? count - 1 : count)}%`;
  const stops = classes.map(({ color }, index) => `${color} ${at(index)} ${blended ? "" : at(index + 1)}`);
  const ticks = classes.slice(0, blended ? count : -1)
    .map(({ label }, index) => ({ text: CLASS.exec(label)[1].replace("-", "−"), x: at(blended ? index : index + 1) }));
  const every = Math.ceil(ticks.length / MOST_TICKS);
  const anchor = Math.max(0, ticks.findIndex(({ text }) => Number(text) === 0));
  const colours = html("div", { class: "colours" });
  colours.style.background = `linear-gradient(90deg, ${stops})`;
  return [
    colours,
    svg("svg", { class: "ticks" }, ticks.filter((_, index) => (index - anchor) % every === 0).map(({ text, x }) => [
      svg("line", { x1: x, x2: x, y2: 4 }),
      svg("text", { x, y: 15, "text-anchor": "middle" }, text),
    ])),
  ];
}

const key = (symbol, text) => html("p", {}, html("span", { class: "symbol", "aria-hidden": "true" }, symbol), text);

const swatch = (fill) => svg("svg", {}, svg("rect", { width: "100%", height: "100%", fill }));

const stroke = (line) => svg("svg", {}, svg("line", {
  x2: "100%", y1: "50%", y2: "50%", stroke: line.stroke, "stroke-width": 1.3,
  "stroke-dasharray": line["stroke-dasharray"]?.join(" "),
}));
