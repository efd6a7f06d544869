// The land that frames the sea: Natural Earth's 1:50 million polygons.

import { present } from "./dom.js";
import { getJson } from "./ows.js";

export const coast = new ol.layer.VectorImage({
  source: new ol.source.Vector({ attributions: "Coasts: Natural Earth" }),
  style: { "fill-color": "#d2cec2", "stroke-color": "#6b675c", "stroke-width": 0.7 },
  imageRatio: 1.5,
});

export async function loadCoast() {
  const [land] = new ol.format.TopoJSON().readFeatures(await getJson(new URL("land-50m.json", import.meta.url)));
  const polygons = /** @type {import("ol/geom.js").MultiPolygon} */ (land.getGeometry()).getCoordinates().flatMap(flatten);
  present(coast.getSource()).addFeatures(polygons.map((rings) => new ol.Feature(new ol.geom.Polygon(rings))));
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
    return [[[...outline.slice(0, -1), [180, outline[0][1]], [180, -91], [-180, -91], outline[0]]]];
  }
  const eastern = [outline.map(([lon, lat]) => [lon < -90 ? lon + 360 : lon, lat]), ...holes];
  return [eastern, eastern.map((ring) => ring.map(([lon, lat]) => [lon - 360, lat]))];
}
