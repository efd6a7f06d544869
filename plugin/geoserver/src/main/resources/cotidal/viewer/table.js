// A month's or a year's tide table, over the whole page: to read, to print a month to a sheet, and to save as CSV.

import { origin } from "./about.js";
import { datumField, datumOf } from "./datums.js";
import { button, byId, html, messageOf, problem, replace, select, warnings } from "./dom.js";
import { execute } from "./ows.js";
import { filler } from "./panel.js";
import { csvLink } from "./save.js";
import { DATUMS, UNITS, YEARS, firstDay, isDay, onChange, settingField, settings, zoneField } from "./settings.js";
import { DAY, MINUTE, clock, dayName, fixed, isoDay, monthName, nearestMinute, position, timeZone } from "./text.js";
import { forVisitor } from "./wording.js";

/** @typedef {{time: number, reading: number, high: boolean, height: number}} Turn Its `reading` is the local clock's. */

const sheet = byId("sheet");

export class TideTable {
  #closed = new AbortController();
  #name;
  #month;
  #year;
  #save = html("span");
  #print = button("Print", () => print(), { class: "primary" });
  #pages = html("div", { class: "pages" });
  #fill = filler(this.#pages, this.#closed.signal);
  #model;
  #at;
  #standardName;
  /** @type {{turns: Turn[], doubts: string[], months: number[]} | null} */
  #predicted = null;

  /**
   * Opens the table. `onChanged` is told when its period or name changes, and `onClosed` when it has gone.
   * @param {{model: Model, at: LonLat, name: string}} place
   * @param {{period?: string, name?: string}} wanted a period is such as 2027 or 2027-03
   * @param {{onChanged: () => void, onClosed: () => void}} listeners
   */
  constructor({ model, at, name }, wanted, { onChanged, onClosed }) {
    this.#model = model;
    this.#at = at;
    this.#standardName = name;
    const { signal } = this.#closed;
    const known = isDay(`${wanted.period}-01`) || isDay(`${wanted.period}-01-01`);
    const [year, month = ""] = (known ? String(wanted.period) : firstDay()).split("-");
    const months = Array.from({ length: 12 }, (_, index) => [String(index + 1).padStart(2, "0"), monthName(Date.UTC(2000, index))]);
    this.#name = html("input", { name: "name", value: wanted.name ?? "", placeholder: name, maxlength: 80 });
    this.#month = select("month", [["", "Whole year"], ...months], month);
    this.#year = html("input", { name: "year", type: "number", required: true, ...YEARS, value: year });

    const title = document.title;
    const others = [...document.body.children].filter((node) => node !== sheet && node instanceof HTMLElement);
    signal.addEventListener("abort", () => {
      others.forEach((node) => node.toggleAttribute("inert", false));
      replace(sheet).hidden = true;
      document.title = title;
      onClosed();
    });
    // In the capture phase, and stopped, so that it does not close the panel beneath too.
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        event.stopPropagation();
        this.close();
      }
    }, { signal, capture: true });
    onChange(() => this.#predict(), signal);
    [this.#month, this.#year].forEach((field) => field.addEventListener("change", () => {
      if (this.#year.reportValidity()) {
        this.#predict();
        onChanged();
      }
    }));
    this.#name.addEventListener("input", () => this.#predicted && replace(this.#pages, this.#draw()));
    this.#name.addEventListener("change", onChanged);

    replace(sheet,
      html("form", { class: "tools", onsubmit: (event) => event.preventDefault() },
        html("div", { class: "actions" }, button("← Map", () => this.close(), { class: "back" }), this.#save, this.#print),
        html("label", { class: "name" }, "Name of the place", this.#name),
        html("label", { class: "month" }, "Month", this.#month), html("label", { class: "year" }, "Year", this.#year),
        zoneField(signal),
        datumField(model, signal),
        settingField("Unit", "unit", Object.keys(UNITS).map((unit) => [unit]), signal)),
      this.#pages).hidden = false;
    others.forEach((node) => node.toggleAttribute("inert", true));
    sheet.focus();
    this.#predict();
  }

  /** As the constructor takes them. */
  get state() {
    return { period: [this.#year.value, this.#month.value].filter(Boolean).join("-"), name: this.#name.value.trim() };
  }

  close() {
    this.#closed.abort();
  }

  #predict() {
    const zone = timeZone(settings.zone);
    const [year, month] = [this.#year.valueAsNumber, Number(this.#month.value)];
    const [first, count] = month ? [month - 1, 1] : [0, 12];
    const months = Array.from({ length: count }, (_, index) => Date.UTC(year, first + index));
    const [start, end] = [zone.time(months[0]), zone.time(Date.UTC(year, first + count))];
    this.#predicted = null;
    this.#print.disabled = true;
    replace(this.#save);
    this.#fill("Predicting…", (signal) => execute("Predict", {
      model: this.#model.name,
      points: this.#at.map((degrees) => degrees.toFixed(7)).join(),
      // A turn in the last seconds of a day is rounded into the next.
      start: new Date(start - MINUTE).toISOString(),
      end: new Date(end).toISOString(),
      output: "extremes",
      relativeTo: datumOf(this.#model),
    }, signal).then((/** @type {Prediction} */ { points: [{ extremes }], warnings: doubts }) => {
      const turns = extremes
        .map(({ time, height, type }) => ({ time: nearestMinute(Date.parse(time)), high: type === "high", height }))
        .filter(({ time }) => time >= start && time < end)
        .map((turn) => ({ ...turn, reading: zone.reading(turn.time), height: turn.height / UNITS[settings.unit] }));
      this.#predicted = { turns, doubts: doubts.map(forVisitor), months };
      this.#print.disabled = false;
      return this.#draw();
    }, (error) => problem(forVisitor(messageOf(error)))));
  }

  /** Names the page and the file after the place, and returns the months. */
  #draw() {
    if (!this.#predicted) {
      return null;
    }
    const { turns, doubts, months } = this.#predicted;
    const name = this.state.name || this.#standardName;
    const datum = datumOf(this.#model);
    const official = this.#model.tiedTo.includes(datum) ? "is tied to official values at stations" : "is not an official one";
    // A browser names a printed file by the title.
    document.title = `${name} tides ${this.state.period}`;
    replace(this.#save, csvLink("Save as CSV", [document.title], rows(name, this.#at, turns, DATUMS[datum])));
    return months.map((month) => html("article", {},
      html("h2", {}, html("span", {}, name), html("span", {}, `${monthName(month)} ${new Date(month).getUTCFullYear()}`)),
      html("p", {}, name !== position(...this.#at) && `${position(...this.#at)}. `,
        `Times are ${zoneOf(month, turns)}. Heights are in ${settings.unit === "m" ? "metres" : "feet"} above ${DATUMS[datum]}`,
        datum === "msl" || datum === "land" ? "." : ` (epoch ${this.#model.epoch}).`),
      monthTable(month, turns),
      warnings(doubts),
      html("p", { class: "note" }, `Predicted by Cotidal from the model ${this.#model.name}. ${origin(this.#model)}`,
        ` Weather is left out, and the datum ${official}. Not for navigation.`)));
  }
}

/**
 * Such as -08:00.
 * @param {Turn} turn
 */
const offsetOf = ({ time, reading }) => `${reading < time ? "-" : "+"}${clock(Math.abs(reading - time))}`;

/** @type {(month: number, turns: Turn[]) => Turn[]} */
const inMonth = (month, turns) => turns.filter(({ reading }) => isoDay(reading).startsWith(isoDay(month).slice(0, 8)));

/**
 * The zone with its offset, or both offsets in a month when the clocks change.
 * @param {number} month
 * @param {Turn[]} turns
 */
function zoneOf(month, turns) {
  const offsets = [...new Set(inMonth(month, turns).map(offsetOf))].map((offset) => `UTC${offset.replace("-", "−")}`);
  return settings.zone === "UTC" ? "in UTC" : `by the clocks of ${settings.zone.replaceAll("_", " ")} (${offsets.join(", then ")})`;
}

/**
 * A row for each day, with its turns in order.
 * @param {number} month
 * @param {Turn[]} turns
 */
function monthTable(month, turns) {
  const own = inMonth(month, turns);
  const days = Array.from({ length: 31 }, (_, index) => month + index * DAY)
    .filter((day) => monthName(day) === monthName(month))
    .map((day) => ({ day, turns: own.filter(({ reading }) => reading >= day && reading < day + DAY) }));
  const columns = Math.max(1, ...days.map((row) => row.turns.length));
  return html("table", { class: columns > 4 && "crowded" },
    html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "Day"),
      html("th", { scope: "colgroup", colspan: columns }, html("b", {}, "▲ High water"), " and ▽ low water: time and height"))),
    html("tbody", {}, days.map((row) => html("tr", { class: new Date(row.day).getUTCDay() % 6 === 0 && "weekend" },
      html("th", { scope: "row" }, html("b", {}, String(new Date(row.day).getUTCDate())), " ", dayName(row.day)),
      Array.from({ length: columns }, (_, index) => cell(row.turns[index]))))));
}

/** @param {Turn} [turn] */
const cell = (turn) => html("td", { class: turn?.high && "high" }, turn && [
  html("i", { role: "img", "aria-label": turn.high ? "High" : "Low" }, turn.high ? "▲" : "▽"), " ",
  html("time", {}, clock(turn.reading)), " ", html("span", {}, fixed(turn.height, settings.unit === "m" ? 2 : 1)),
]);

/**
 * @param {string} name
 * @param {LonLat} at
 * @param {Turn[]} turns
 * @param {string} above
 */
const rows = (name, at, turns, above) => [
  ["name", "lon", "lat", "date", "time", "zone", "type", `height (${settings.unit})`, "above"],
  ...turns.map((turn) => [name, ...at, isoDay(turn.reading), clock(turn.reading), `UTC${offsetOf(turn)}`,
    turn.high ? "high" : "low", Number(turn.height.toFixed(2)), above]),
];
