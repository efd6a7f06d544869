// Heights against time, drawn as SVG at the width that the page gives them.

import { html, present, replace, svg } from "./dom.js";
import { DAY, HOUR, clock, dayOfMonth, fixed, instant, month, roundValues, timeZone } from "./text.js";

const MARGIN = { top: 8, right: 8, bottom: 22, left: 42 };
/** The least room for a label on the time axis, in pixels. */
const LABEL_WIDTH = 64;
/** A line is broken where a step is this many times longer than the usual one. */
const GAP = 5;
/** The pixels that a character of a fault's label takes, at most. */
const CHARACTER_WIDTH = 6;

/** The pixels that the time of a turn takes. */
const MARK = { width: 34, height: 13 };

/**
 * For each figure, what moves its cursor to a time.
 * @type {WeakMap<Element, (time: number) => void>}
 */
const pointers = new WeakMap();

/** @typedef {{name: string, kind: string, values: number[], error?: number}} Line `kind` is a CSS class, and the error is drawn as a band. */
/** @typedef {{time: number, height: number, above: boolean}} Mark A point that is labelled with its time. */
/**
 * @typedef {object} Faults What is wrong with a record.
 * @property {{from: number, to: number, label: string, level?: number}[]} spans Each is a band, a rule at one time, or with a level a rule at that height.
 * @property {{time: number, height: number}[]} points Bad heights. Those off the scale stand on its edge.
 */
/** @typedef {(value: number, rise: number) => string} State The words for the first line's value now. */
/**
 * @typedef {{times: number[], lines: Line[], marks?: Mark[], now?: number, faults?: Faults, period?: number[],
 *   unit?: string, state?: State, zone?: ReturnType<typeof timeZone>}} Figure
 */

/** @type {State} */
const stateOfTide = (height, rise) => `${fixed(height, 2)} m and ${rise < 0 ? "falling" : "rising"}`;

/**
 * A figure of lines over common times. Its `period` is by default that of the times.
 * @param {Figure & {title: string, height?: number}} figure
 */
export function plot({ title, height = 190, ...figure }) {
  const { lines, faults } = figure;
  const key = lines.length > 1 && [
    lines.map(({ name, kind }) => html("span", { class: `key ${kind}` }, name)),
    faults !== undefined && faults.spans.length > 0 && html("span", { class: "key fault" }, "Fault"),
  ];
  const reading = html("span", { class: "reading" });
  const picture = svg("svg", { role: "img", "aria-label": title, height });
  new ResizeObserver(() => draw(picture, reading, figure)).observe(picture);
  return html("figure", { class: "plot" }, html("figcaption", {}, html("b", {}, title), key), picture, reading);
}

/**
 * Moves the cursor of the figures under a node to a time.
 * @param {Element} node
 * @param {number} time
 */
export function pointAt(node, time) {
  node.querySelectorAll(".plot svg").forEach((picture) => pointers.get(picture)?.(time));
}

/**
 * @param {SVGSVGElement} picture
 * @param {Element} reading
 * @param {Figure} figure
 */
function draw(picture, reading, { times, lines, marks = [], now, faults, period, unit = "m", state = stateOfTide, zone = timeZone("UTC") }) {
  const { width, height } = picture.getBoundingClientRect();
  if (width <= MARGIN.left + MARGIN.right) {
    return;
  }
  const [start, end] = period ?? [times[0], Math.max(present(times.at(-1)), times[0] + 1)];
  const [low, high] = range(lines, marks.length > 0 || faults?.spans.length ? 0.2 : 0.06);
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  /** @param {number} time */
  const x = (time) => left + ((right - left) * (time - start)) / (end - start);
  /** @param {number} value */
  const y = (value) => bottom - ((bottom - top) * (value - low)) / (high - low);
  const cursor = svg("line", { class: "cursor", y1: top, y2: bottom, visibility: "hidden" });
  const ticks = roundTimes(zone.reading(start), zone.reading(end), (right - left) / LABEL_WIDTH)
    .map(({ time, label }) => ({ time: zone.time(time), label }))
    // An hour that the clocks skip gets no tick.
    .filter(({ time }, index, all) => time !== all[index + 1]?.time);

  replace(picture,
    roundValues(low, high).map(({ value, label }) => [
      svg("line", { class: value === 0 ? "zero" : "grid", x1: left, x2: right, y1: y(value), y2: y(value) }),
      svg("text", { x: left - 6, y: y(value) + 4, "text-anchor": "end" }, label),
    ]),
    ticks.map(({ time, label }) => [
      svg("line", { class: "grid", x1: x(time), x2: x(time), y1: top, y2: bottom + 4 }),
      x(time) < width - 24 && svg("text", { x: x(time), y: height - 5, "text-anchor": "middle" }, label),
    ]),
    lines.map(({ kind, values, error }) => {
      const d = trace(times, values, x, y);
      return [
        kind === "tide" && svg("path", { class: "water", d: `${d}V${bottom}H${left}Z` }),
        error !== undefined && svg("polygon", { class: `band ${kind}`, points: [
          ...times.map((time, index) => [x(time), y(values[index] + error)]),
          ...times.map((time, index) => [x(time), y(values[index] - error)]).reverse(),
        ].join(" ") }),
        svg("path", { class: `line ${kind}`, d }),
      ];
    }),
    now !== undefined && now > start && now < end && svg("line", { class: "now", x1: x(now), x2: x(now), y1: top, y2: bottom }),
    faults !== undefined && faultMarks(faults, x, y, { left, right, top, bottom }),
    turnMarks(marks, x, y, { left, right, top, bottom }, (time) => clock(zone.reading(time))),
    cursor);

  const leave = () => {
    cursor.setAttribute("visibility", "hidden");
    replace(reading, now !== undefined && now > start && now < end && atNow(times, lines[0].values, now, clock(zone.reading(now)), state));
  };
  leave();
  /** @param {number} time */
  const point = (time) => {
    const index = times.reduce((best, other, at) => (Math.abs(other - time) < Math.abs(times[best] - time) ? at : best), 0);
    ["x1", "x2"].forEach((name) => cursor.setAttribute(name, String(x(times[index]))));
    cursor.setAttribute("visibility", "visible");
    const when = instant(zone.reading(times[index]), zone.name);
    replace(reading, `${when}: ${lines.map((line) => `${fixed(line.values[index], 2)} ${unit}`).join(", ")}`);
  };
  pointers.set(picture, (time) => (time >= start && time <= end ? point(time) : leave()));
  picture.onpointermove = ({ clientX }) =>
    point(start + ((end - start) * (clientX - picture.getBoundingClientRect().left - left)) / (right - left));
  picture.onpointerleave = leave;
}

/**
 * The value at the dashed line of the present, and which way it is going.
 * @param {number[]} times
 * @param {number[]} values
 * @param {number} now
 * @param {string} label
 * @param {State} state
 */
function atNow(times, values, now, label, state) {
  const next = times.findIndex((time) => time >= now);
  const rise = values[next] - values[next - 1];
  const height = values[next] - (rise * (times[next] - now)) / (times[next] - times[next - 1]);
  return html("span", { class: "key present" }, `Now, ${label}: `, html("b", {}, state(height, rise)));
}

/**
 * A label that would run into another moves aside, or further from the curve. With no room there it is left out.
 * @param {Mark[]} marks
 * @param {(time: number) => number} x
 * @param {(value: number) => number} y
 * @param {{left: number, right: number, top: number, bottom: number}} box
 * @param {(time: number) => string} text
 */
function turnMarks(marks, x, y, { left, right, top, bottom }, text) {
  const half = MARK.width / 2;
  /** @type {{x: number, y: number}[]} */
  const taken = [];
  return marks.map(({ time, height, above }) => {
    const spot = [0, 1, 2].flatMap((row) => [0, half].map((aside) => ({
      x: Math.min(right - half + 4, Math.max(left + half, x(time) + aside)),
      y: y(height) + (above ? -7 - row * MARK.height : 15 + row * MARK.height),
    }))).find((free) => free.y > top && free.y <= bottom + 4
      && taken.every((other) => Math.abs(other.x - free.x) >= MARK.width || Math.abs(other.y - free.y) >= MARK.height));
    if (spot) {
      taken.push(spot);
    }
    return [
      svg("circle", { class: "mark", cx: x(time), cy: y(height), r: 3 }),
      spot && svg("text", { class: "mark-label", ...spot, "text-anchor": "middle" }, text(time)),
    ];
  });
}

/**
 * A label that would run into the one before goes to the bottom, or else is left out.
 * @param {Faults} faults
 * @param {(time: number) => number} x
 * @param {(value: number) => number} y
 * @param {{left: number, right: number, top: number, bottom: number}} box
 */
function faultMarks({ spans, points }, x, y, { left, right, top, bottom }) {
  /** @param {number} value */
  const within = (value) => Math.min(bottom, Math.max(top, y(value)));
  const dots = points.filter(({ time }) => x(time) >= left && x(time) <= right)
    .map(({ time, height }) => `M${x(time).toFixed(1)} ${within(height).toFixed(1)}h0`);
  const free = [-Infinity, -Infinity];
  return [
    spans.filter(({ from, to }) => x(to) >= left && x(from) <= right).map(({ from, to, label, level }) => {
      const [x1, x2] = [Math.max(left, x(from)), Math.min(right, x(to))];
      const room = CHARACTER_WIDTH * label.length;
      const at = x1 + 4 + room > right ? x1 - 4 - room : x1 + 4;
      const row = level === undefined ? free.findIndex((edge) => at >= edge) : 0;
      if (level === undefined && row >= 0) {
        free[row] = at + room;
      }
      const baseline = level === undefined ? [top + 9, bottom - 4][row] : Math.min(bottom - 4, within(level) + 13);
      return svg("g", { class: "finding" },
        level !== undefined ? svg("line", { x1, x2, y1: within(level), y2: within(level) })
          : x2 - x1 < 2 ? svg("line", { x1, x2: x1, y1: top, y2: bottom })
            : svg("rect", { x: x1, y: top, width: x2 - x1, height: bottom - top }),
        row >= 0 && svg("text", { x: at, y: baseline }, label));
    }),
    dots.length > 0 && svg("path", { class: "faulty", d: dots.join("") }),
  ];
}

/**
 * The least and greatest height, widened by a share of their difference, and by a millimetre in case that is nil.
 * @param {Line[]} lines
 * @param {number} padding
 */
function range(lines, padding) {
  let [low, high] = [Infinity, -Infinity];
  for (const { values, error = 0 } of lines) {
    values.forEach((value) => ([low, high] = [Math.min(low, value - error), Math.max(high, value + error)]));
  }
  const margin = padding * (high - low) + 0.001;
  return [low - margin, high + margin];
}

/**
 * Path data. Of many samples in one column of pixels only the lowest and highest are kept, so peaks survive.
 * @param {number[]} times
 * @param {number[]} values
 * @param {(time: number) => number} x
 * @param {(value: number) => number} y
 */
function trace(times, values, x, y) {
  const steps = Float64Array.from(times.slice(1), (time, index) => time - times[index]).sort();
  const gap = GAP * steps[steps.length >> 1];
  let path = "";
  for (let from = 0, to = 1; from < times.length; from = to++) {
    let [lowest, highest] = [from, from];
    for (; to < times.length && x(times[to]) - x(times[from]) < 1; to++) {
      lowest = values[to] < values[lowest] ? to : lowest;
      highest = values[to] > values[highest] ? to : highest;
    }
    const [first, second] = [Math.min(lowest, highest), Math.max(lowest, highest)]
      .map((index) => `${x(times[index]).toFixed(1)} ${y(values[index]).toFixed(1)}`);
    path += `${from === 0 || times[from] - times[from - 1] > gap ? "M" : "L"}${first}L${second}`;
  }
  return path;
}

/**
 * At most so many round hours, days or months.
 * @param {number} start
 * @param {number} end
 * @param {number} most
 */
function roundTimes(start, end, most) {
  const rough = (end - start) / most;
  const step = [1, 3, 6, 12, 24, 48, 96, 168, 336].map((hours) => hours * HOUR).find((length) => length >= rough);
  const ticks = [];
  if (step) {
    for (let time = Math.ceil(start / step) * step; time <= end; time += step) {
      ticks.push({ time, label: time % DAY === 0 ? dayOfMonth(time) : clock(time) });
    }
    return ticks;
  }
  const months = [1, 2, 3, 6, 12, 24, 60, 120, 240].find((count) => count * 30.4 * DAY >= rough) ?? 600;
  const year = new Date(start).getUTCFullYear();
  for (let count = 0; Date.UTC(year, count) <= end; count += months) {
    const time = Date.UTC(year, count);
    if (time >= start) {
      ticks.push({ time, label: months < 12 ? month(time) : String(year + count / 12) });
    }
  }
  return ticks;
}
