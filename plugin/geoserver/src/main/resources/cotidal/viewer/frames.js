// The tide's height or its stream over an area at any time. The server gives a grid for each hour, and those between are interpolated.

import { present } from "./dom.js";
import { readGrid } from "./netcdf.js";
import { executeGrid } from "./ows.js";
import { HOUR } from "./text.js";

/** So many hours are kept: a day, and those round it. */
const KEPT = 36;
/** Values are carried so many cells into the land, so that the coast cuts the colours and not the cells' edges. */
const SPREAD = 2;

export class Frames {
  /** @type {Map<number, Promise<Grid[]>>} */
  #hours = new Map();
  #closed = new AbortController();
  #inputs;
  #bands;

  /**
   * @param {string} model
   * @param {boolean} stream whether the bands are the eastward and northward current, and not the height
   * @param {number[]} box west, south, east and north
   * @param {number} cell degrees
   */
  constructor(model, stream, box, cell) {
    this.cell = cell;
    this.#inputs = { model, quantity: stream ? "speed" : "tide_height", bbox: box.join(), resolution: cell };
    this.#bands = stream ? ["east", "north"] : ["tide_height"];
  }

  /**
   * The cubic through the four nearest hours, which misses a semidiurnal wave by under 0.2% of its amplitude.
   * @param {number} time
   * @returns {Promise<Grid[]>} one for each band
   */
  async at(time) {
    const hour = Math.floor(time / HOUR);
    const t = time / HOUR - hour;
    const grids = await Promise.all([-1, 0, 1, 2].map((offset) => this.#hour(hour + offset)));
    // Asked for early, so that playing need not wait. A failure shows when that hour is needed.
    this.#hour(hour + 3).catch(() => undefined);
    const [wa, wb, wc, wd] = [
      (-t * (t - 1) * (t - 2)) / 6, ((t + 1) * (t - 1) * (t - 2)) / 2, (-(t + 1) * t * (t - 2)) / 2, ((t + 1) * t * (t - 1)) / 6,
    ];
    return grids[0].map((grid, band) => {
      const [a, b, c, d] = grids.map((bands) => bands[band].values);
      return { ...grid, values: a.map((value, index) => wa * value + wb * b[index] + wc * c[index] + wd * d[index]) };
    });
  }

  close() {
    this.#closed.abort();
  }

  /** @param {number} hour since 1970 */
  #hour(hour) {
    if (!this.#hours.has(hour)) {
      const time = new Date(hour * HOUR).toISOString();
      const grid = executeGrid("Grid", { ...this.#inputs, time }, this.#closed.signal)
        .then((bytes) => this.#bands.map((band) => spread(readGrid(bytes, band))));
      grid.catch(() => this.#hours.delete(hour));
      this.#hours.set(hour, grid);
      [...this.#hours.keys()].filter((other) => Math.abs(other - hour) > KEPT).forEach((other) => this.#hours.delete(other));
    }
    return present(this.#hours.get(hour));
  }
}

/**
 * Gives each empty cell the mean of its neighbours, if they have values, and notes which cells had their own.
 * @param {Grid} grid
 */
function spread(grid) {
  const { columns, values } = grid;
  grid.wet = Uint8Array.from(values, (value) => Number(!Number.isNaN(value)));
  for (let pass = 0; pass < SPREAD; pass++) {
    const before = values.slice();
    before.forEach((value, index) => {
      if (Number.isNaN(value)) {
        const column = index % columns;
        const near = [before[index - columns], before[index + columns],
          column > 0 ? before[index - 1] : NaN, column < columns - 1 ? before[index + 1] : NaN].filter(Number.isFinite);
        values[index] = near.reduce((sum, other) => sum + other, 0) / near.length;
      }
    });
  }
  return grid;
}
