// The layer that paints the tide's height or the stream's speed at one time. A picture stays until the next is ready, so none is ever blank.

import { Arrows } from "./arrows.js";
import { waveLayers } from "./chooser.js";
import { classesOf, rulesOf } from "./classes.js";
import { html, present } from "./dom.js";
import { Frames } from "./frames.js";
import { roundStep, wrapLongitude } from "./text.js";

/** From low water to high, each at a multiple of the model's usual tide. */
const STOPS = [-2, -1, -0.5, 0, 0.5, 1, 2];
const COLOURS = ["#7a3a12", "#d08a3e", "#eed391", "#c4e6cf", "#63b8cf", "#2a6fb0", "#182a63"];
/** The shades between two colours. Their edges show the wave's crest as it travels. */
const SHADES = 8;

/** The most cells of a grid, and pixels of a picture, and the finest cell that Grid draws in degrees. */
const CELLS = 70_000;
const PIXELS = 400_000;
const FINEST = 0.0001;

/** As the four bytes of a pixel. */
const PALETTE = new Uint32Array(Uint8ClampedArray.from({ length: 4 * SHADES * (COLOURS.length - 1) }, (_, index) => {
  const [place, channel] = [((index >> 2) + 0.5) / SHADES, index % 4];
  const [from, to] = [0, 1].map((next) => ol.color.asArray(COLOURS[Math.floor(place) + next])[channel]);
  return channel === 3 ? 255 : from + (place % 1) * (to - from);
}).buffer);

/**
 * The colours of a model's tide, and their heights in metres.
 * @param {Model} model
 */
export function ramp(model) {
  const sum = waveLayers(model).reduce((total, { meanAmplitude = 0 }) => total + meanAmplitude, 0);
  const usual = roundStep(Math.max(0.01, 0.55 * sum));
  return STOPS.map((stop, index) => ({ color: COLOURS[index], limit: Number((stop * usual).toPrecision(3)) }));
}

export class Surface {
  #canvas = html("canvas", { class: "surface" });
  layer = new ol.layer.Layer({ render: (state) => this.#paint(state) });
  arrows = new Arrows();
  /** @type {Frames | null} */
  #frames = null;
  /** What those frames are of. */
  #subject = "";
  /** @type {{grid: Grid, cell: number, colour: (value: number) => number} | null} */
  #picture = null;
  /** The number of the latest call, whose picture alone is painted. */
  #turn = 0;

  /**
   * Shows the tide of a time, and returns when it is ready.
   * @param {Choice} choice
   * @param {number} time
   * @param {number[]} seen the map's west, south, east and north
   */
  async show({ model, layer, live, parameters }, time, seen) {
    const turn = ++this.#turn;
    const box = within(seen, layer.bbox);
    if (!box) {
      return;
    }
    const subject = [model.name, live, parameters.REVISION, box].join();
    if (subject !== this.#subject) {
      const cell = Math.max(FINEST, Math.sqrt(ol.extent.getArea(box) / CELLS));
      this.#frames?.close();
      this.#frames = new Frames(model.name, live === "stream", box, 90 / Math.floor(90 / cell));
      this.#subject = subject;
    }
    const frames = present(this.#frames);
    try {
      const [grids, rules] = await Promise.all([frames.at(time), live === "stream" && rulesOf(parameters)]);
      if (turn === this.#turn) {
        this.#picture = { cell: frames.cell, ...(rules ? this.#stream(grids, frames.cell, classesOf(rules).classes) : ofTide(grids[0], model)) };
        this.layer.changed();
      }
    } catch (error) {
      if (turn === this.#turn) {
        throw error;
      }
    }
  }

  /**
   * Shows the arrows, and gives the speed in the classes of the model's published currents.
   * @param {Grid[]} parts
   * @param {number} cell
   * @param {{color: string, limit: number}[]} classes
   */
  #stream([east, north], cell, classes) {
    this.arrows.show({ east, north, cell, full: present(classes.at(-2)).limit });
    const colours = new Uint32Array(Uint8ClampedArray.from(classes.flatMap(({ color }) => ol.color.asArray(color).with(3, 255))).buffer);
    return {
      grid: { ...east, values: east.values.map((value, index) => Math.hypot(value, north.values[index])) },
      colour: (/** @type {number} */ speed) => colours[classes.findIndex(({ limit }) => speed < limit)],
    };
  }

  clear() {
    this.arrows.show(null);
    this.#turn++;
    this.#frames?.close();
    [this.#frames, this.#subject, this.#picture] = [null, "", null];
    this.layer.changed();
  }

  /** @param {import("ol/Map.js").FrameState} state */
  #paint({ size, extent, viewState: { projection } }) {
    const canvas = this.#canvas;
    canvas.hidden = !this.#picture;
    if (!this.#picture) {
      return canvas;
    }
    const { grid: { west, south, columns, rows, values }, cell, colour } = this.#picture;
    const [width, height] = size.map((length) => Math.ceil(length / Math.max(1, Math.sqrt((size[0] * size[1]) / PIXELS))));
    const [left, bottom, right, top] = present(extent);
    /** @type {(x: number, y: number) => number[]} */
    const lonLat = (x, y) => ol.proj.transform([x, y], projection, "EPSG:4326");
    const across = Float64Array.from({ length: width }, (_, x) =>
      inside((wrapLongitude(lonLat(left + ((right - left) * (x + 0.5)) / width, 0)[0]) - west) / cell, columns));
    const image = new ImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    for (let y = 0; y < height; y++) {
      const row = inside((lonLat(0, top - ((top - bottom) * (y + 0.5)) / height)[1] - south) / cell, rows);
      for (let x = 0; row >= 0 && x < width; x++) {
        const [u, v, corner] = [across[x] % 1, row % 1, Math.floor(row) * columns + Math.floor(across[x])];
        const value = across[x] < 0 ? NaN : (1 - v) * ((1 - u) * values[corner] + u * values[corner + 1])
          + v * ((1 - u) * values[corner + columns] + u * values[corner + columns + 1]);
        pixels[y * width + x] = Number.isNaN(value) ? 0 : colour(value);
      }
    }
    Object.assign(canvas, { width, height });
    present(canvas.getContext("2d")).putImageData(image, 0, 0);
    return canvas;
  }
}

/**
 * A position among so many cells, kept to where it has one on each side; −1 beyond their edges.
 * @type {(position: number, count: number) => number}
 */
const inside = (position, count) =>
  (position < -0.5 || position > count - 0.5 ? -1 : Math.max(0, Math.min(count - 1.001, position)));

/**
 * @param {Grid} grid
 * @param {Model} model
 */
function ofTide(grid, model) {
  const limits = ramp(model).map(({ limit }) => limit);
  return { grid, colour: (/** @type {number} */ height) => shade(height, limits) };
}

/**
 * @param {number} height
 * @param {number[]} limits
 */
function shade(height, limits) {
  let below = 0;
  while (below < limits.length - 2 && height > limits[below + 1]) {
    below++;
  }
  const place = below + (height - limits[below]) / (limits[below + 1] - limits[below]);
  return PALETTE[Math.max(0, Math.min(PALETTE.length - 1, Math.floor(SHADES * place)))];
}

/**
 * The part of a model's area that is seen; null if none is. A view across the antimeridian takes all its longitudes.
 * @param {number[]} seen
 * @param {number[]} area
 */
function within([west, south, east, north], area) {
  const from = wrapLongitude(west);
  const to = from + east - west;
  const box = ol.extent.getIntersection(to > 180 ? [-180, south, 180, north] : [from, south, to, north], area);
  return ol.extent.getArea(box) > 0 ? box.map((degrees) => Number(degrees.toFixed(6))) : null;
}
