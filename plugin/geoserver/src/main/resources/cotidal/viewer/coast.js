// The land beyond a model's own coast: Natural Earth's 1:50 million polygons.

import { present } from "./dom.js";
import { getJson } from "./ows.js";

/** The colours of the style that Publish gives a model's land, and of the page's empty sea. */
const LAND = new ol.style.Style({
  fill: new ol.style.Fill({ color: "#dedcd6" }), stroke: new ol.style.Stroke({ color: "#8f8c85", width: 0.7 }),
});
/** Round a model's area the land is paler, as it is coarser, and a line frames the area as on a chart. */
const BEYOND = new ol.style.Style({
  fill: new ol.style.Fill({ color: "#eeede9" }), stroke: new ol.style.Stroke({ color: "#cfcdc7", width: 0.7 }),
});
const BLANK = new ol.style.Style({ fill: new ol.style.Fill({ color: "#f7fafb" }), zIndex: 2 });
const FRAME = new ol.style.Style({ stroke: new ol.style.Stroke({ color: "#66645f", width: 2.5, lineJoin: "miter" }), zIndex: 1 });

export class Coast {
  layer = new ol.layer.VectorImage({ style: LAND, imageRatio: 1.5 });
  /** @type {number[][][][]} */
  #polygons = [];
  #projection = "EPSG:4326";
  #blank = new ol.Feature();

  async load() {
    const [land] = new ol.format.TopoJSON().readFeatures(await getJson(new URL("land-50m.json", import.meta.url)));
    this.#polygons = /** @type {import("ol/geom.js").MultiPolygon} */ (land.getGeometry()).getCoordinates().flatMap(flatten);
    this.project(this.#projection);
  }

  /** @param {string} projection */
  project(projection) {
    this.#projection = projection;
    const land = this.#polygons.map((rings) => new ol.Feature(new ol.geom.Polygon(rings).transform("EPSG:4326", projection)));
    this.layer.setSource(new ol.source.Vector({ features: [...land, this.#blank], attributions: "World coast: Natural Earth" }));
  }

  /**
   * Leaves out an extent of the map, which has a coast of its own; with none, draws all.
   * @param {number[]} [extent]
   */
  leaveOut(extent) {
    const corners = [[0, 1], [2, 1], [2, 3], [0, 3], [0, 1]];
    const world = present(ol.proj.get(this.#projection)).getExtent();
    const framed = extent && ol.extent.getWidth(extent) < 0.99 * ol.extent.getWidth(world);
    this.layer.setStyle(framed ? BEYOND : LAND);
    this.#blank.setStyle(framed ? [FRAME, BLANK] : BLANK);
    this.#blank.setGeometry(extent && new ol.geom.Polygon([corners.map(([x, y]) => [extent[x], extent[y]])]));
  }
}

/**
 * The file's polygons lie on a sphere. On a plane, one that crosses the antimeridian is needed at both ends.
 * @param {number[][][]} polygon
 */
function flatten(polygon) {
  const [outline, ...holes] = polygon;
  if (outline.every(([lon], index) => index === 0 || Math.abs(lon - outline[index - 1][0]) < 180)) {
    return [polygon];
  }
  if (outline[0][1] < -60) {
    // Antarctica's coast runs once round the pole, from 180 W.
    return [[[...outline.slice(0, -1), [180, outline[0][1]], [180, -90], [-180, -90], outline[0]]]];
  }
  const eastern = [outline.map(([lon, lat]) => [lon < -90 ? lon + 360 : lon, lat]), ...holes];
  return [eastern, eastern.map((ring) => ring.map(([lon, lat]) => [lon - 360, lat]))];
}
