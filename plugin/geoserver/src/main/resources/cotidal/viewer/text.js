// Numbers, places and times as the page shows them. Times are milliseconds since 1970, and always shown in UTC.

export const HOUR = 3600_000;
export const DAY = 24 * HOUR;

/**
 * With a true minus sign, never on a zero; a dash when there is no value.
 * @param {number | null | undefined} value
 * @param {number} digits
 */
export function fixed(value, digits) {
  if (value == null || !Number.isFinite(value)) {
    return "–";
  }
  const text = Math.abs(value).toFixed(digits);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

/** @param {number} lon */
export const wrapLongitude = (lon) => ((((lon + 180) % 360) + 360) % 360) - 180;

/**
 * @param {number} lon
 * @param {number} lat
 */
export function position(lon, lat) {
  return `${Math.abs(lat).toFixed(2)}° ${lat < 0 ? "S" : "N"}, ${Math.abs(lon).toFixed(2)}° ${lon < 0 ? "W" : "E"}`;
}

/**
 * @param {Intl.DateTimeFormatOptions} options
 * @returns {(time: number) => string}
 */
function utc(options) {
  const format = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", ...options });
  return (time) => format.format(time);
}

export const clock = utc({ hour: "2-digit", minute: "2-digit" });
export const weekday = utc({ weekday: "short", day: "numeric", month: "short" });
export const dayOfMonth = utc({ day: "numeric", month: "short" });
export const month = utc({ month: "short", year: "numeric" });
export const date = utc({ day: "numeric", month: "short", year: "numeric" });
/** @param {number} time */
export const instant = (time) => `${date(time)} ${clock(time)} UTC`;

/**
 * Two to seven round values that lie between two others.
 * @param {number} low
 * @param {number} high
 */
export function roundValues(low, high) {
  const rough = (high - low) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const values = [];
  for (let index = Math.ceil(low / step - 1e-9); index * step <= high + step * 1e-9; index++) {
    values.push({ value: index * step, label: fixed(index * step, digits) });
  }
  return values;
}
