// The layer that paints the stream's arrows at one time. They look like those of a published layer of speed.

import { html, present } from "./dom.js";
import { wrapLongitude } from "./text.js";

/** The pixels between arrows, and between the places that are tried for one. */
const SPACING = 52;
const PROBE = 4;
const INK = "#1b2433";

/** @typedef {{east: Grid, north: Grid, cell: number, full: number}} Stream `full` is the speed of the longest arrow. */
/** @typedef {(x: number, y: number) => number} Cells The number of the cell under a pixel; −1 where it has no water. */

export class Arrows {
  #canvas = html("canvas", { class: "surface arrows" });
  layer = new ol.layer.Layer({ render: (state) => this.#paint(state) });
  /** @type {Stream | null} */
  #stream = null;
  /** Where the arrows stand, and for what view and grid. They stay put as the tide turns. */
  #placed = { view: "", stations: /** @type {number[][]} */ ([]) };

  /** @param {Stream | null} stream */
  show(stream) {
    this.#stream = stream;
    this.layer.changed();
  }

  /** @param {import("ol/Map.js").FrameState} state */
  #paint({ size: [width, height], pixelRatio, extent, viewState: { projection, resolution } }) {
    const canvas = this.#canvas;
    canvas.hidden = !this.#stream;
    if (!this.#stream) {
      return canvas;
    }
    const { east, north, cell, full } = this.#stream;
    const [left, , , top] = present(extent);
    /** @type {(x: number, y: number) => number[]} */
    const lonLat = (x, y) => ol.proj.transform([left + x * resolution, top - y * resolution], projection, "EPSG:4326");
    /** @type {(degrees: number, count: number) => number} */
    const index = (degrees, count) => (degrees > -cell / 2 && degrees < (count - 0.5) * cell ? Math.round(degrees / cell) : NaN);
    const columns = Array.from({ length: width }, (_, x) => index(wrapLongitude(lonLat(x, 0)[0]) - east.west, east.columns));
    const rows = Array.from({ length: height }, (_, y) => index(lonLat(0, y)[1] - east.south, east.rows));
    /** @type {Cells} */
    const cellAt = (x, y) => {
      const at = rows[Math.round(y)] * east.columns + columns[Math.round(x)];
      return east.wet?.[at] ? at : -1;
    };
    const view = [extent, east.west, east.south, cell].join();
    if (view !== this.#placed.view) {
      this.#placed = { view, stations: stations(cellAt, [left / resolution, -top / resolution], width, height) };
    }
    Object.assign(canvas, { width: width * pixelRatio, height: height * pixelRatio });
    const pen = present(canvas.getContext("2d"));
    Object.assign(pen, { strokeStyle: INK, fillStyle: INK, lineCap: "round", lineJoin: "round", font: "10px system-ui, sans-serif", textAlign: "center" });
    for (const [x, y] of this.#placed.stations) {
      const [u, v] = [east, north].map(({ values }) => values[cellAt(x, y)]);
      const squeeze = projection.getCode() === "EPSG:4326" ? Math.cos((lonLat(x, y)[1] * Math.PI) / 180) : 1;
      const angle = Math.atan2(-v * squeeze, u);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      pen.setTransform(pixelRatio * cos, pixelRatio * sin, -pixelRatio * sin, pixelRatio * cos, pixelRatio * x, pixelRatio * y);
      arrow(pen, Math.hypot(u, v), full, cos < 0, (ahead, aside) => cellAt(x + cos * ahead - sin * aside, y + sin * ahead + cos * aside) >= 0);
    }
    return canvas;
  }
}

/**
 * In each square of a pattern like brickwork, the pixel near its middle that has most water round it.
 * @param {Cells} cellAt
 * @param {number[]} corner the map's, in pixels from the origin of its coordinates
 * @param {number} width
 * @param {number} height
 */
function stations(cellAt, [left, top], width, height) {
  const ring = [4, 12].flatMap((reach) => [0, 1, 2, 3, 4, 5, 6, 7].map((k) =>
    [reach * Math.cos((k * Math.PI) / 4), reach * Math.sin((k * Math.PI) / 4)]));
  const found = [];
  for (let row = Math.floor(top / SPACING); row * SPACING < top + height; row++) {
    for (let column = Math.floor(left / SPACING) - 1; column * SPACING < left + width; column++) {
      let best = [0, 0, -1];
      for (let down = PROBE / 2; down < SPACING; down += PROBE) {
        for (let across = PROBE / 2; across < SPACING; across += PROBE) {
          const [x, y] = [(column + (row & 1) / 2) * SPACING + across - left, row * SPACING + down - top];
          const merit = cellAt(x, y) < 0 ? -1
            : ring.filter(([right, below]) => cellAt(x + right, y + below) >= 0).length / 8 - Math.hypot(across / SPACING - 0.5, down / SPACING - 0.5);
          best = merit > best[2] ? [x, y, merit] : best;
        }
      }
      found.push(best);
    }
  }
  const wet = found.filter(([, , merit]) => merit > -1).sort((first, second) => second[2] - first[2]);
  return wet.filter(([x, y], rank) => wet.slice(0, rank).every((other) => Math.hypot(other[0] - x, other[1] - y) > 0.75 * SPACING));
}

/**
 * Draws an arrow along the x axis, no longer than the water allows, and its speed if there is room.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} speed
 * @param {number} full
 * @param {boolean} leftward whether its figures would be upside down
 * @param {(ahead: number, aside: number) => boolean} isWet
 */
function arrow(pen, speed, full, leftward, isWet) {
  const share = Math.min(1, speed / full);
  let half = 0;
  while (half < Math.max(3, 0.46 * SPACING * Math.sqrt(share)) && isWet(half + 2, 0) && isWet(-half - 2, 0)) {
    half += 0.5;
  }
  const head = Math.min(half, 2.3 + 0.22 * half);
  pen.lineWidth = 0.7 + 2.1 * share;
  if (half >= 3) {
    pen.stroke(new Path2D(`M${-half} 0H${half}m${-head} ${head / 2}L${half} 0l${-head} ${-head / 2}`));
  }
  const decimals = Math.max(1, Math.ceil(1 - Math.log10(full)));
  if (half >= 3 && speed >= Math.max(full / 10, 10 ** -decimals) && [-10, 10].every((ahead) => isWet(ahead, leftward ? 13 : -13))) {
    pen.rotate(leftward ? Math.PI : 0);
    pen.fillText(speed.toFixed(decimals), 0, -6);
  }
}
