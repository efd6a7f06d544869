// The map: one WMS layer under the coast, and a marker on the chosen place.

import { coast } from "./coast.js";
import { byId, html, present } from "./dom.js";
import { address, request } from "./ows.js";
import { wrapLongitude } from "./text.js";

/** Large tiles keep down the number of labels that are repeated or cut. */
const TILE = 512;
/** Degrees a pixel at which whole tiles cover the world. The view keeps to them, so that labels stay sharp. */
const RESOLUTIONS = [2, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 256, 512].map((tiles) => 360 / TILE / tiles);

const graticule = new ol.layer.Graticule({
  strokeStyle: new ol.style.Stroke({ color: "rgb(27 42 51 / 0.13)", width: 1 }),
  targetSize: 170,
  showLabels: true,
  lonLabelStyle: gridLabel({ textBaseline: "bottom", offsetY: -2 }),
  latLabelStyle: gridLabel({ textAlign: "end", offsetX: -4 }),
});

/** @param {import("ol/style/Text.js").Options} placement */
function gridLabel(placement) {
  return new ol.style.Text({
    font: "11px system-ui, sans-serif",
    fill: new ol.style.Fill({ color: "#3d4c55" }),
    stroke: new ol.style.Stroke({ color: "rgb(255 255 255 / 0.7)", width: 2.5 }),
    ...placement,
  });
}

export class TideMap {
  #target = byId("map");
  #sea = new ol.layer.Tile();
  #marker = new ol.Overlay({ element: html("div", { class: "marker" }), positioning: "center-center", stopEvent: false });
  #view = new ol.View({
    projection: "EPSG:4326",
    center: [-30, 5],
    zoom: 1,
    resolutions: RESOLUTIONS,
    constrainResolution: true,
    enableRotation: false,
  });
  #map = new ol.Map({
    target: this.#target,
    view: this.#view,
    layers: [this.#sea, coast, graticule],
    overlays: [this.#marker],
    controls: [new ol.control.Zoom(), new ol.control.Attribution({ collapsible: false })],
    // By default a map that can take the focus ignores the pointer until it has it.
    interactions: ol.interaction.defaults.defaults({ onFocusOnly: false }),
  });
  #onError;

  /** @param {{onPick: (lon: number, lat: number) => void, onMove: () => void, onError: (error: Error) => void}} listeners */
  constructor({ onPick, onMove, onError }) {
    this.#onError = onError;
    /** @param {number[]} coordinate */
    const pick = ([lon, lat]) => Math.abs(lat) <= 90 && onPick(wrapLongitude(lon), lat);
    this.#map.on("singleclick", (event) => pick(event.coordinate));
    this.#target.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && event.target === this.#target) {
        pick(present(this.#view.getCenter()));
      }
    });
    this.#map.on("moveend", onMove);
    this.#map.on("loadstart", () => (byId("loading").hidden = false));
    this.#map.on("loadend", () => (byId("loading").hidden = true));
  }

  /**
   * Shows the layer that these WMS parameters name; with none, only the coast.
   * @param {WmsParameters} [parameters]
   */
  show(parameters) {
    if (!parameters) {
      this.#sea.setSource(null);
      return;
    }
    const source = new ol.source.TileWMS({
      url: address({}),
      params: { SERVICE: "WMS", VERSION: "1.1.1", ...parameters },
      serverType: "geoserver",
      tileGrid: new ol.tilegrid.TileGrid({ extent: [-180, -90, 180, 90], resolutions: RESOLUTIONS, tileSize: TILE }),
    });
    // An image does not say why it failed, so ask again for the words.
    source.once("tileloaderror", ({ tile }) =>
      request(present(source.getTileUrlFunction()(tile.getTileCoord(), 1, this.#view.getProjection())))
        .then(() => Promise.reject(new Error("GeoServer did not send a part of it.")))
        .catch((error) => {
          if (source === this.#sea.getSource()) {
            this.#onError(new Error(`The map cannot be drawn. ${error.message}`));
          }
        }));
    this.#sea.setSource(source);
  }

  /**
   * Brings west, south, east and north into view.
   * @param {number[]} extent
   */
  fit(extent) {
    this.#map.updateSize();
    this.#view.fit(extent, { size: this.#map.getSize() });
  }

  /** The longitude and latitude of the centre, and the degrees in a pixel. */
  get view() {
    const [lon, lat] = present(this.#view.getCenter());
    return [wrapLongitude(lon), lat, present(this.#view.getResolution())];
  }

  set view([lon, lat, resolution]) {
    this.#view.setResolution(resolution);
    this.#view.setCenter([lon, lat]);
  }

  /**
   * Marks a place, in the copy of the world that is on show, and moves the map if the panel has covered it.
   * @param {number} lon
   * @param {number} lat
   */
  mark(lon, lat) {
    const [centre] = present(this.#view.getCenter());
    const place = [centre + wrapLongitude(lon - centre), lat];
    this.#marker.setPosition(place);
    this.#map.updateSize();
    this.#map.renderSync();
    const [x, y] = this.#map.getPixelFromCoordinate(place);
    const frame = this.#target.getBoundingClientRect();
    if (!this.#target.contains(document.elementFromPoint(frame.left + x, frame.top + y))) {
      const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
      this.#view.animate({ center: place, duration: still ? 0 : 400 });
    }
  }

  unmark() {
    this.#marker.setPosition(undefined);
  }
}
