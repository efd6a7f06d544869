// Numbers, places and times as the page shows them. Times are milliseconds since 1970, and shown in UTC, unless
// a zone has first turned them into the readings of its own clocks.

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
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

/**
 * A length in metres as centimetres, with a decimal if there are few.
 * @param {number} metres
 */
export const centimetres = (metres) => `${fixed(100 * metres, metres < 0.0995 ? 1 : 0)}\u00a0cm`;

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en-GB")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string[]} items */
export const listed = (items) => new Intl.ListFormat("en-GB").format(items);

/**
 * One that needs no wrapping keeps every digit.
 * @param {number} lon
 */
export const wrapLongitude = (lon) =>
  (lon >= -180 && lon < 180 ? lon : Number((((((lon + 180) % 360) + 360) % 360) - 180).toFixed(9)));

/**
 * @param {number} lon
 * @param {number} lat
 */
export function position(lon, lat) {
  /** @param {number} degrees */
  const size = (degrees) => Math.abs(degrees).toFixed(4).replace(/0{1,2}$/, "");
  return `${size(lat)}° ${lat < 0 ? "S" : "N"}, ${size(lon)}° ${lon < 0 ? "W" : "E"}`;
}

/** @param {number} time */
export const nearestMinute = (time) => MINUTE * Math.round(time / MINUTE);

/**
 * Such as 2027-03-01, as date fields take it.
 * @param {number} time
 */
export const isoDay = (time) => new Date(time).toISOString().slice(0, 10);

/**
 * @param {Intl.DateTimeFormatOptions} options
 * @returns {(time: number) => string}
 */
function utc(options) {
  const format = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", ...options });
  return (time) => format.format(nearestMinute(time));
}

export const clock = utc({ hour: "2-digit", minute: "2-digit" });
export const weekday = utc({ weekday: "short", day: "numeric", month: "short" });
export const dayOfMonth = utc({ day: "numeric", month: "short" });
export const month = utc({ month: "short", year: "numeric" });
export const monthName = utc({ month: "long" });
export const dayName = utc({ weekday: "short" });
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
 * The first of 1, 2 or 5 times a power of ten that is no less than a number.
 * @param {number} rough
 */
export function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

/**
 * Two to seven round values that lie between two others.
 * @param {number} low
 * @param {number} high
 */
export function roundValues(low, high) {
  const step = roundStep((high - low) / 6);
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const values = [];
  for (let index = Math.ceil(low / step - 1e-9); index * step <= high + step * 1e-9; index++) {
    values.push({ value: index * step, label: fixed(index * step, digits) });
  }
  return values;
}
