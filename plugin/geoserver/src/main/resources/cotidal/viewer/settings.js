// How the visitor wants times and heights given. The map's clock, a place and its tide table share these.

import { bookmark } from "./bookmark.js";
import { html, select } from "./dom.js";
import { isoDay, timeZone } from "./text.js";

export const LENGTHS = ["1", "2", "7", "15", "30"];
export const DATUMS = {
  msl: "mean sea level", cd: "chart datum", land: "land datum",
  lat: "lowest astronomical tide", mllw: "mean lower low water", mlws: "mean low water springs", mlw: "mean low water",
  mtl: "mean tide level", mhw: "mean high water", mhws: "mean high water springs", mhhw: "mean higher high water",
  hat: "highest astronomical tide",
};
/** Each in metres. */
export const UNITS = { m: 1, ft: 0.3048 };
/** The years that Predict covers, less one at each end for the zones' sake. */
export const YEARS = { min: 1601, max: 2398 };

const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
/** An empty `from` is today. */
const STANDARD = { zone: OWN_ZONE, from: "", days: "2", datum: "msl", unit: "m" };

export const settings = {
  zone: isZone(bookmark.zone) ? bookmark.zone : STANDARD.zone,
  from: isDay(bookmark.from) ? bookmark.from : STANDARD.from,
  days: LENGTHS.includes(bookmark.days) ? bookmark.days : STANDARD.days,
  datum: /** @type {keyof DATUMS} */ (Object.hasOwn(DATUMS, bookmark.datum) ? bookmark.datum : STANDARD.datum),
  unit: /** @type {keyof UNITS} */ (Object.hasOwn(UNITS, bookmark.unit) ? bookmark.unit : STANDARD.unit),
};

const changes = new EventTarget();

/** @param {Partial<Record<keyof settings, string>>} values */
export function change(values) {
  Object.assign(settings, values);
  changes.dispatchEvent(new Event("change"));
}

/** @type {(listener: () => void, signal?: AbortSignal) => void} */
export const onChange = (listener, signal) => changes.addEventListener("change", listener, { signal });

/** What an address needs to show the same elsewhere, where the browser's own zone may be another. */
export const settingsToKeep = () => Object.fromEntries(Object.entries(settings)
  .filter(([name, value]) => name === "zone" || value !== STANDARD[/** @type {keyof STANDARD} */ (name)]));

/** The first day to show: the one chosen, or else today in the chosen zone. */
export const firstDay = () => settings.from || isoDay(timeZone(settings.zone).reading(Date.now()));

/** UTC, the browser's own zone, the chosen one, and then every other. */
export const zones = () => [...new Set(["UTC", OWN_ZONE, settings.zone, ...Intl.supportedValuesOf("timeZone")])];

/**
 * A field that changes a setting, and follows it until the signal fires. A value that it lacks shows as its first.
 * @param {string} label
 * @param {keyof settings} name
 * @param {string[][]} options
 * @param {AbortSignal} [signal]
 */
export function settingField(label, name, options, signal) {
  const list = select(name, options, settings[name]);
  list.addEventListener("change", () => change({ [name]: list.value }));
  onChange(() => (list.selectedIndex = Math.max(0, options.findIndex(([value]) => value === settings[name]))), signal);
  return html("label", { class: name }, html("span", {}, label), list);
}

/** @param {AbortSignal} [signal] */
export const zoneField = (signal) => settingField("Time zone", "zone", zones().map((zone) => [zone]), signal);

/** @param {Attributes} attributes */
export const dayInput = (attributes) =>
  html("input", { type: "date", required: true, min: `${YEARS.min}-01-01`, max: `${YEARS.max}-12-01`, ...attributes });

/** @param {string | undefined} name */
function isZone(name) {
  try {
    return Boolean(name && timeZone(name));
  } catch {
    return false;
  }
}

/** @param {string | undefined} day */
export function isDay(day = "") {
  const time = Date.parse(day);
  const year = Number(day.slice(0, 4));
  return year >= YEARS.min && year <= YEARS.max && Number.isFinite(time) && isoDay(time) === day;
}
