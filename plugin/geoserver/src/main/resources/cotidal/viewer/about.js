// What a model was made from and how accurate it is, and the list of its gauges.

import { speedLayer } from "./catalog.js";
import { button, byId, html, replace, table } from "./dom.js";
import { openPanel } from "./panel.js";
import { centimetres, counted, fixed, listed } from "./text.js";

/** So many gauges are listed at once. */
const LISTED = 200;

/** @param {Model} model */
export function origin({ origin: made }) {
  if (!made) {
    return "What this model was made from, and how accurate it is, are not recorded.";
  }
  if (made.process === "ImportModel") {
    return "Imported from a finished model. Its accuracy has not been measured here.";
  }
  const { gauges, stations, heights, depths, prior, accuracy } = made;
  const sources = [
    gauges > 0 && counted(gauges, "tide gauge"),
    (gauges === 0 || accuracy?.withheld === "passes") && stations > gauges && `the constants of ${counted(stations - gauges, "place")}`,
    heights > 0 && counted(heights, "measured sea level"),
  ].flatMap((source) => source || []);
  const aids = [depths && "local depths", prior && "an earlier model"].flatMap((aid) => aid || []);
  return `Fitted to ${listed(sources) || "observations"}${aids.length > 0 ? `, with ${listed(aids)}` : ""}. ${accuracy
    ? `At ${accuracy.withheld === "gauges" ? "gauges" : "satellite passes"} left out of the fit, its error is ${centimetres(accuracy.rms)} (RMS).`
    : "Its accuracy has not been measured."}`;
}

/**
 * The lines under the choices.
 * @param {Choice | null} choice
 * @param {Gauge[]} gauges
 * @param {{onPick: (place: LonLat) => void, onPlay: (layer: Live) => void}} listeners
 */
export function showAbout(choice, gauges, { onPick, onPlay }) {
  replace(byId("about"), choice && [
    choice.model.stale && html("p", { class: "warning" },
      "This map shows an earlier version of the model. Tides at places come from the new one."),
    html("p", {}, origin(choice.model)),
    html("div", { class: "actions" },
      !choice.live && !choice.title && button("Play the tide", () => onPlay("tide"), { id: "play-tide" }),
      !choice.live && speedLayer(choice.model) && button("Play the stream", () => onPlay("stream"), { id: "play-stream" }),
      gauges.length > 0 && button("Find a gauge", () => showGauges(choice, gauges, onPick), { id: "find-gauge" })),
  ]);
}

/**
 * @param {Choice} choice
 * @param {Gauge[]} gauges
 * @param {(place: LonLat) => void} onPick
 */
function showGauges({ model, layer }, gauges, onPick) {
  const wave = model.constituents.includes(layer.quantity) ? layer.quantity : "M2";
  const sorted = [...gauges].sort((first, second) => first.name.localeCompare(second.name));
  const search = html("input", { type: "search", autocapitalize: "off", spellcheck: "false" });
  const list = html("div", { class: "gauges" });
  const draw = () => {
    const found = sorted.filter(({ name }) => name.toLowerCase().includes(search.value.trim().toLowerCase()));
    replace(list,
      table(counted(found.length, "gauge"), ["Gauge", `${wave} (m)`, "Phase (°)", "Misfit (cm)"], found.slice(0, LISTED).map((gauge) => {
        const own = gauge.constituents.find(({ name }) => name === wave);
        return [
          [button(gauge.name, () => onPick(gauge.at), { class: "link" }),
            gauge.doubted && html("span", { class: "tag bad" }, gauge.use === "used" ? "in doubt" : gauge.use)],
          fixed(own?.amplitude, 2), fixed(own?.phase, 0), fixed(own?.misfit && 100 * own.misfit, 1),
        ];
      })),
      found.length > LISTED && html("p", { class: "note" }, `These are the first ${LISTED}. Type a name for the others.`));
  };
  search.addEventListener("input", draw);
  draw();
  openPanel(`Gauges of ${model.name}`, html("label", {}, "Name", search), list,
    html("p", { class: "note" }, `A gauge’s misfit is how far a fit without it lies from its own ${wave}, as an RMS.`));
}
