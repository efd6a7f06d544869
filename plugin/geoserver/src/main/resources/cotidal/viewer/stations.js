// The gauges that a model was fitted to: reading their layer, and drawing them on the map.

import { isGauges } from "./catalog.js";
import { address, getJson } from "./ows.js";
import { centimetres, fixed, position } from "./text.js";

/** Names show once gauges lie about so many pixels apart, and constants too at the second. */
const NAMES_FROM = 40;
const CONSTANTS_FROM = 100;
const LONGEST_NAME = 24;
/** A pointer within so many pixels of a gauge is on it. */
const REACH = matchMedia("(pointer: coarse)").matches ? 16 : 9;

/** @type {(first: number[], second: number[]) => number} */
const distance = ([x1, y1], [x2, y2]) => Math.hypot(x2 - x1, y2 - y1);

/**
 * The gauges of a model; none if it has no layer of them, or WFS is closed to this caller.
 * @param {Model} model
 * @returns {Promise<Gauge[]>}
 */
export async function loadGauges({ layers }) {
  const layer = layers.find(isGauges);
  /** @type {{features?: {geometry: {coordinates: LonLat}, properties: Record<string, any>}[]}} */
  const { features = [] } = !layer ? {} : await getJson(address({
    service: "WFS", version: "1.0.0", request: "GetFeature", typeName: layer.name, outputFormat: "application/json",
  }), { cache: "no-store" }).catch(() => ({}));
  return features.map(({ geometry: { coordinates: [lon, lat] }, properties }) => {
    const constituents = Object.keys(properties).filter((key) => key.endsWith("_amplitude") && properties[key] != null)
      .map((key) => key.slice(0, -"_amplitude".length))
      .map((wave) => ({
        // An attribute that would start with a digit has gained an underscore.
        name: wave.replace(/^_/, ""),
        amplitude: properties[`${wave}_amplitude`],
        phase: properties[`${wave}_phase`],
        misfit: properties[`${wave}_misfit`] ?? undefined,
      }));
    const misfits = constituents.flatMap(({ misfit }) => misfit ?? []);
    return {
      name: properties.name || position(lon, lat),
      at: [lon, lat],
      use: properties.use,
      doubted: properties.use !== "used" || Boolean(properties.warnings),
      warnings: properties.warnings || "",
      misfit: misfits.length > 0 ? Math.hypot(...misfits) : undefined,
      constituents,
    };
  });
}

/**
 * A gauge's constants and misfit of one wave, each as a line. Without that wave, the misfit is of its whole tide.
 * @param {Gauge} gauge
 * @param {string} wave
 */
export function summary(gauge, wave) {
  const own = gauge.constituents.find(({ name }) => name === wave);
  const { misfit } = own ?? gauge;
  return [
    ...(own ? [`${wave} ${fixed(own.amplitude, 2)} m, ${fixed(own.phase, 0)}°`] : []),
    ...(misfit === undefined ? [] : [`misfit ${centimetres(misfit)}`]),
    ...(gauge.use === "used" ? [] : [gauge.use]),
  ];
}

export class GaugeLayer {
  /** @type {import("ol/source/Vector.js").default} */
  #source = new ol.source.Vector();
  layer = new ol.layer.Vector({
    source: this.#source, declutter: true, style: (feature, resolution) => this.#style(feature, resolution),
  });
  /** The wave whose constants the labels give. */
  wave = "";
  /** The median distance from a gauge to its nearest, in the map's units. */
  #spacing = 0;

  /**
   * @param {Gauge[]} gauges
   * @param {string} wave
   * @param {string} projection
   */
  show(gauges, wave, projection) {
    const points = gauges.map(({ at }) => ol.proj.fromLonLat(at, projection));
    const features = gauges.map((gauge, index) => new ol.Feature({ gauge, geometry: new ol.geom.Point(points[index]) }));
    this.wave = wave;
    this.#source.clear();
    this.#source.addFeatures(features);
    const nearest = features.map((feature, index) => {
      const other = this.#source.getClosestFeatureToCoordinate(points[index], (candidate) => candidate !== feature);
      const neighbour = other ? ol.proj.fromLonLat(other.get("gauge").at, projection) : [-Infinity, 0];
      // A label stands on the side away from the nearest gauge.
      feature.set("side", neighbour[0] > points[index][0] ? -1 : 1, true);
      return distance(points[index], neighbour);
    }).sort((first, second) => first - second);
    this.#spacing = nearest[nearest.length >> 1];
  }

  /**
   * The gauge under a pointer, in whichever copy of the world.
   * @param {number[] | null} coordinate
   * @param {number} resolution
   * @param {string} projection
   * @returns {Gauge | undefined}
   */
  near(coordinate, resolution, projection) {
    const point = coordinate && ol.proj.fromLonLat(ol.proj.toLonLat(coordinate, projection), projection);
    const gauge = point && this.#source.getClosestFeatureToCoordinate(point)?.get("gauge");
    return point && gauge && distance(point, ol.proj.fromLonLat(gauge.at, projection)) <= REACH * resolution ? gauge : undefined;
  }

  /**
   * @param {import("ol/Feature.js").FeatureLike} feature
   * @param {number} resolution
   */
  #style(feature, resolution) {
    const { gauge, side } = feature.getProperties();
    const apart = this.#spacing / resolution;
    const dot = new ol.style.Style({
      image: new ol.style.Circle({
        radius: apart < NAMES_FROM / 3 ? 3.5 : 5,
        fill: new ol.style.Fill({ color: gauge.doubted ? "#d6336c" : "#fff" }),
        stroke: new ol.style.Stroke({ color: "#1b2a33", width: 1.6 }),
        declutterMode: "obstacle",
      }),
    });
    if (apart < NAMES_FROM) {
      return dot;
    }
    const name = gauge.name.length > LONGEST_NAME ? `${gauge.name.slice(0, LONGEST_NAME - 1)}…` : gauge.name;
    const details = apart < CONSTANTS_FROM ? [] : summary(gauge, this.wave);
    return [dot, new ol.style.Style({
      text: new ol.style.Text({
        text: [name, "600 11.5px system-ui, sans-serif", ...details.flatMap((line) => ["\n", "", line, "11px system-ui, sans-serif"])],
        textAlign: side > 0 ? "left" : "right",
        // The box of a label that is set to the right reaches 5 px past its text, and would be dropped for touching its dot.
        offsetX: side > 0 ? 11 : -14,
        fill: new ol.style.Fill({ color: "#1b2a33" }),
        stroke: new ol.style.Stroke({ color: "rgb(255 255 255 / 0.85)", width: 3 }),
      }),
    })];
  }
}
