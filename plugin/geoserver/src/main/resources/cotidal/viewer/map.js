// The map: the sea's layer, the model's own land and gauges over it, and a marker on the chosen place.

import { Coast } from "./coast.js";
import { byId, html, messageOf, present, replace } from "./dom.js";
import { address, request } from "./ows.js";
import { GaugeLayer, summary } from "./stations.js";
import { Surface } from "./surface.js";
import { wrapLongitude } from "./text.js";
import { forVisitor } from "./wording.js";

/** Large tiles keep down the number of labels that are repeated or cut. */
const TILE = 512;
/** The tiles round the world at each zoom, down to about a metre a pixel. The view keeps to them, so labels stay sharp. */
const ZOOMS = [2, ...Array.from({ length: 14 }, (_, power) => [4 << power, 6 << power]).flat(), 4 << 14];
/** An ocean is drawn in longitude and latitude. A sea or a harbour keeps its shape, as on a chart. */
const [WORLD, MERCATOR] = ["EPSG:4326", "EPSG:3857"];
/** The widest model, and the highest latitude, that Mercator's projection is used for. */
const REGION = { width: 100, latitude: 80 };
/** The pixels at the foot of a phone's map that the legend covers. */
const LEGEND_HEIGHT = 120;

/** @param {string} projection */
const worldOf = (projection) => present(ol.proj.get(projection)).getExtent();
/** @param {string} projection */
const unitsPerDegree = (projection) => ol.extent.getWidth(worldOf(projection)) / 360;
/** @param {string} projection */
const resolutions = (projection) => ZOOMS.map((tiles) => (360 * unitsPerDegree(projection)) / TILE / tiles);

/** @param {string} projection */
const viewIn = (projection) => new ol.View({
  projection,
  center: ol.proj.fromLonLat([-30, 5], projection),
  zoom: 1,
  resolutions: resolutions(projection),
  constrainResolution: true,
  enableRotation: false,
});

function graticule() {
  /** @param {import("ol/style/Text.js").Options} placement */
  const label = (placement) => new ol.style.Text({
    font: "11px system-ui, sans-serif",
    fill: new ol.style.Fill({ color: "#3d4c55" }),
    stroke: new ol.style.Stroke({ color: "rgb(255 255 255 / 0.7)", width: 2.5 }),
    ...placement,
  });
  return new ol.layer.Graticule({
    strokeStyle: new ol.style.Stroke({ color: "rgb(27 42 51 / 0.13)", width: 1 }),
    targetSize: 170,
    showLabels: true,
    intervals: [90, 45, 30, 20, 10, 5, 2, 1, ...[30, 20, 10, 5, 2, 1, 1 / 2, 1 / 6].map((minutes) => minutes / 60)],
    lonLabelStyle: label({ textBaseline: "bottom", offsetY: -2 }),
    latLabelStyle: label({ textAlign: "end", offsetX: -4 }),
  });
}

export class TideMap {
  #target = byId("map");
  #coast = new Coast();
  /** @type {import("ol/layer/Tile.js").default<import("ol/source/TileWMS.js").default>} */
  #sea = new ol.layer.Tile();
  #surface = new Surface();
  /** @type {import("ol/layer/Tile.js").default<import("ol/source/TileWMS.js").default>} */
  #land = new ol.layer.Tile({ preload: 6 });
  #gauges = new GaugeLayer();
  #marker = new ol.Overlay({ element: html("div", { class: "marker" }), positioning: "center-center", stopEvent: false });
  #map = new ol.Map({
    target: this.#target,
    view: viewIn(WORLD),
    layers: [this.#coast.layer, this.#sea, this.#surface.layer, this.#surface.arrows.layer, this.#land, graticule(), this.#gauges.layer],
    overlays: [this.#marker],
    controls: [new ol.control.Zoom({ delta: 2 }), new ol.control.ScaleLine(), new ol.control.Attribution({ collapsible: false })],
    // By default a map that can take the focus ignores the pointer until it has it.
    interactions: ol.interaction.defaults.defaults({ onFocusOnly: false, zoomDelta: 2 }),
  });
  /** @type {{choice: Choice, time: number | null} | null} */
  #shown = null;
  /** The pictures of the tide that are on their way. */
  #awaited = 0;
  #onError;

  /** @param {{onPick: (place: LonLat) => void, onMove: () => void, onError: (error: Error) => void}} listeners */
  constructor({ onPick, onMove, onError }) {
    this.#onError = onError;
    /** @param {number[]} coordinate */
    const pick = (coordinate) => {
      const [lon, lat] = ol.proj.transform(coordinate, this.#projection, WORLD);
      const gauge = this.#gaugeAt(this.#map.getPixelFromCoordinate(coordinate));
      if (Math.abs(lat) <= 90) {
        onPick(gauge?.at ?? [Number(wrapLongitude(lon).toFixed(6)), Number(lat.toFixed(6))]);
      }
    };
    this.#map.on("singleclick", (event) => pick(event.coordinate));
    this.#target.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && event.target === this.#target) {
        pick(present(this.#view.getCenter()));
      }
    });
    this.#map.on("pointermove", ({ pixel, dragging }) => this.#tip(dragging ? undefined : this.#gaugeAt(pixel), pixel));
    this.#target.addEventListener("pointerleave", () => (byId("tip").hidden = true));
    this.#map.on("moveend", () => {
      onMove();
      if (this.#shown?.choice.live) {
        this.showTime(present(this.#shown.time));
      }
    });
    this.#map.on("loadstart", () => this.#busy(1));
    this.#map.on("loadend", () => this.#busy(-1));
    this.#coast.load().catch(onError);
  }

  get #view() {
    return this.#map.getView();
  }

  get #projection() {
    return this.#view.getProjection().getCode();
  }

  /**
   * Shows a choice at a time; with none, only the world's coast. `frame` says where to look, if not at the same place.
   * @param {Choice | null} choice
   * @param {Gauge[]} gauges
   * @param {number | null} time
   * @param {{view: number[]} | {extent: number[]}} [frame] a view as `view` gives it, or west, south, east and north
   */
  show(choice, gauges, time, frame) {
    this.#shown = choice && { choice, time };
    this.#project(choice?.layer.bbox);
    if (frame && "view" in frame) {
      this.#look(frame.view);
    } else if (frame) {
      this.#fit(frame.extent);
    }
    const land = choice?.model.land;
    this.#coast.leaveOut(land && ol.proj.transformExtent(charted(choice.layer.bbox, land.bbox), WORLD, this.#projection));
    const landParameters = land && { LAYERS: land.name, STYLES: "", REVISION: choice.parameters.REVISION };
    // The ground rises and falls inland too.
    this.#land.setOpacity(choice?.layer.quantity.endsWith("_load") ? 0.35 : 1);
    const drawn = this.#land.getSource();
    if (drawn?.get("subject") !== JSON.stringify([landParameters, this.#projection])) {
      this.#load(this.#land, landParameters && land && { parameters: landParameters, bbox: land.bbox });
    }
    this.#gauges.show(gauges, choice?.layer.quantity ?? "", this.#projection);
    this.#surface.clear();
    this.#load(this.#sea, choice && !choice.live && { parameters: { ...choice.parameters, ...timeOf(time) }, bbox: choice.layer.bbox });
    if (choice?.live) {
      this.showTime(present(time));
    }
  }

  /**
   * Moves what is on show to another time. The earlier picture stays until then, which is when this returns.
   * @param {number} time
   * @returns {Promise<boolean>} whether it could be drawn
   */
  async showTime(time) {
    if (!this.#shown) {
      return false;
    }
    this.#shown.time = time;
    if (!this.#shown.choice.live) {
      present(this.#sea.getSource()).updateParams(timeOf(time));
      await new Promise((resume) => this.#map.once("rendercomplete", resume));
      return !this.#sea.getSource()?.get("failed");
    }
    const seen = ol.proj.transformExtent(this.#view.calculateExtent(), this.#projection, WORLD);
    this.#busy(1);
    return this.#surface.show(this.#shown.choice, time, seen).then(() => true, (error) => {
      this.#onError(new Error(`The tide cannot be drawn. ${forVisitor(messageOf(error))}`));
      return false;
    }).finally(() => this.#busy(-1));
  }

  /** The longitude and latitude of the centre, and the degrees of longitude in a pixel. */
  get view() {
    const [lon, lat] = ol.proj.transform(present(this.#view.getCenter()), this.#projection, WORLD);
    return [wrapLongitude(lon), lat, present(this.#view.getResolution()) / unitsPerDegree(this.#projection)];
  }

  /**
   * Marks a place, in the copy of the world that is on show, and moves the map if something has covered it.
   * @param {LonLat} place
   */
  mark([lon, lat]) {
    const [centre] = ol.proj.transform(present(this.#view.getCenter()), this.#projection, WORLD);
    const place = ol.proj.fromLonLat([centre + wrapLongitude(lon - centre), lat], this.#projection);
    this.#marker.setPosition(place);
    this.#map.updateSize();
    this.#map.renderSync();
    const [x, y] = this.#map.getPixelFromCoordinate(place) ?? [-1, -1];
    const frame = this.#target.getBoundingClientRect();
    if (!this.#target.contains(document.elementFromPoint(frame.left + x, frame.top + y))) {
      const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
      this.#view.animate({ center: place, duration: still ? 0 : 400 });
    }
  }

  unmark() {
    this.#marker.setPosition(undefined);
  }

  /** @param {number[]} [area] */
  #project(area) {
    const regional = area && area[2] - area[0] <= REGION.width && Math.max(-area[1], area[3]) <= REGION.latitude;
    const projection = regional ? MERCATOR : WORLD;
    if (projection !== this.#projection) {
      const { view } = this;
      this.#map.setView(viewIn(projection));
      this.#coast.project(projection);
      this.#look(view);
    }
  }

  /** @param {number[]} view */
  #look([lon, lat, resolution]) {
    this.#view.setResolution(resolution * unitsPerDegree(this.#projection));
    this.#view.setCenter(ol.proj.fromLonLat([lon, lat], this.#projection));
  }

  /**
   * A harbour or a sea is kept clear of the controls where they float beside it, and of the legend on a phone.
   * @param {number[]} extent
   */
  #fit(extent) {
    this.#map.updateSize();
    const [controls, frame] = [byId("side"), this.#target].map((node) => node.getBoundingClientRect());
    const beside = this.#projection === MERCATOR && controls.right < frame.width / 2;
    const above = controls.bottom <= frame.top + 1;
    // On a phone a job's card has taken room that the map will get back.
    const size = [frame.width, frame.height + (above ? byId("job").offsetHeight : 0)];
    const padding = [0, 0, above && size[1] > 3 * LEGEND_HEIGHT ? LEGEND_HEIGHT : 0, beside ? controls.right : 0];
    this.#view.fit(ol.proj.transformExtent(extent, WORLD, this.#projection), { size, padding });
  }

  /**
   * Gives a layer of the map a WMS layer to draw, or none.
   * @param {import("ol/layer/Tile.js").default<import("ol/source/TileWMS.js").default>} layer
   * @param {{parameters: WmsParameters, bbox: number[]} | false | null | undefined} subject
   */
  #load(layer, subject) {
    if (!subject) {
      layer.setSource(null);
      return;
    }
    const projection = this.#projection;
    const source = new ol.source.TileWMS({
      url: address({}),
      params: { SERVICE: "WMS", VERSION: "1.1.1", ...subject.parameters },
      serverType: "geoserver",
      projection,
      // A tile that faded in would show the empty sea through it.
      transition: 0,
      tileGrid: new ol.tilegrid.TileGrid({
        origin: ol.extent.getTopLeft(worldOf(projection)),
        extent: ol.proj.transformExtent(subject.bbox, WORLD, projection),
        resolutions: resolutions(projection),
        tileSize: TILE,
      }),
    });
    source.set("subject", JSON.stringify([subject.parameters, projection]));
    // An image does not say why it failed, so ask again for the words.
    source.once("tileloaderror", ({ tile }) => {
      source.set("failed", true);
      request(present(source.getTileUrlFunction()(tile.getTileCoord(), 1, present(source.getProjection()))))
        .then(() => Promise.reject(new Error("GeoServer did not send a part of it.")))
        .catch((error) => source === layer.getSource() && this.#onError(new Error(`The map cannot be drawn. ${error.message}`)));
    });
    layer.setSource(source);
  }

  /**
   * @param {number[]} pixel
   * @returns {Gauge | undefined}
   */
  #gaugeAt(pixel) {
    return this.#gauges.near(this.#map.getCoordinateFromPixel(pixel), present(this.#view.getResolution()), this.#projection);
  }

  /**
   * @param {Gauge | undefined} gauge
   * @param {number[]} pixel
   */
  #tip(gauge, [x, y]) {
    const tip = byId("tip");
    tip.hidden = !gauge;
    this.#target.style.cursor = gauge ? "pointer" : "";
    if (gauge) {
      replace(tip, html("b", {}, gauge.name), summary(gauge, this.#gauges.wave).map((line) => html("div", {}, line)));
      Object.assign(tip.style, { left: `${Math.min(x + 12, this.#target.clientWidth - tip.offsetWidth)}px`, top: `${y + 14}px` });
    }
  }

  /** @param {number} change */
  #busy(change) {
    this.#awaited += change;
    byId("loading").hidden = this.#awaited === 0;
  }
}

/**
 * A model's area. A grid ends at a whole cell, a little beyond the line at which the land is cut, so there the land's edge counts.
 * @param {number[]} grid
 * @param {number[]} land
 */
const charted = (grid, land) =>
  grid.map((edge, side) => (Math.abs(edge - land[side]) < 0.01 * ol.extent.getWidth(grid) ? land[side] : edge));

/** @param {number | null} time */
const timeOf = (time) => (time === null ? {} : { TIME: new Date(time).toISOString() });
