// Numbers, places and times as the page shows them. Times are milliseconds since 1970, and shown in UTC, unless
// a zone has first turned them into the readings of its own clocks.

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
/** @type {(time: number, zone?: string) => string} */
export const instant = (time, zone = "UTC") => `${date(time)} ${clock(time)} ${zone}`;

/**
 * The clocks of a time zone. `reading` gives the time at which UTC shows what they show, and `time` undoes that.
 * @param {string} name
 */
export function timeZone(name) {
  const format = new Intl.DateTimeFormat("en-GB", {
    timeZone: name, hourCycle: "h23",
    year: "numeric", month: "numeric", day: "numeric", hour: "numeric", minute: "numeric", second: "numeric",
  });
  /** @param {number} time */
  const offset = (time) => {
    const parts = Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, Number(value)]));
    const shown = Date.UTC(parts.year, parts.month - 1, parts.day, parts.hour, parts.minute, parts.second);
    return shown - 1000 * Math.floor(time / 1000);
  };
  return {
    name,
    reading: (/** @type {number} */ time) => time + offset(time),
    time: (/** @type {number} */ reading) => {
      const [early, late] = [reading - offset(reading - DAY), reading - offset(reading + DAY)];
      // A reading that the clocks skip is taken as if they had not yet gone forward.
      return early + offset(early) !== reading && late + offset(late) === reading ? late : early;
    },
  };
}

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
