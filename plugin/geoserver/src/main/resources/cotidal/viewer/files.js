// Tells what a file holds from its first bytes. It is a guess, which the forms show and let their user correct.

/** @typedef {"constants" | "heights" | "datums" | "grid" | "model"} Kind A grid is of depths, or else a model in one file. */

const HEAD = 1 << 16;
/** How the files of a finished model are named, in an archive. */
const MODEL_FILE = /\.(tiff?|gtx|d)(?![a-z\d])|(?<![a-z\d])(m2|k1)(?![a-z\d])[^/]{0,40}\.nc|(?<![a-z\d])(h|grid)[._][a-z\d]/i;

/**
 * @param {File} file
 * @returns {Promise<Kind>}
 */
export async function kindOf(file) {
  // A folder cannot be read. Sending it says so.
  let head = await text(file.slice(0, HEAD)).catch(() => "");
  if (head.startsWith("\x1f‹")) {
    head = await inflated(file);
  }
  if (head.startsWith("PK")) {
    // A zip lists its files at its end. A workbook is a zip too.
    const end = await text(file.slice(-HEAD));
    const names = end.split("PK\x01\x02").slice(1).map((entry) => entry.slice(42, 42 + entry.charCodeAt(24)));
    return names.some((name) => MODEL_FILE.test(name)) ? "model" : "heights";
  }
  if (head.slice(257, 262) === "ustar") {
    return MODEL_FILE.test(head.slice(0, 2048)) ? "model" : "heights";
  }
  if (/^(II[*+]|MM.[*+]|\s*ncols\s)/is.test(head) || /\.(gtx|xyz)$/i.test(file.name)) {
    return "grid";
  }
  if (/^(CDF|‰HDF)/.test(head)) {
    return netcdf(head);
  }
  if (/\bdoodson\s+darw/i.test(head) || MODEL_FILE.test(file.name)) {
    return "model";
  }
  // Without its zeros, UTF-16 reads like any other text.
  const lines = head.replaceAll("\0", "").slice(0, 4096);
  if (/amp/i.test(lines) && /pha|lag/i.test(lines) && /(?<![a-z\d])m2(?![a-z\d])/i.test(lines)) {
    return "constants";
  }
  const [header] = lines.split(/[\r\n]/);
  return /\b(mllw|mhhw|mlw|mhw|hat|cd)\b/i.test(header) && /\blon/i.test(header) && !/time|date|year/i.test(header) ? "datums" : "heights";
}

/**
 * By the names of its variables and attributes.
 * @param {string} head
 * @returns {Kind}
 */
function netcdf(head) {
  if (/X-?TRACK/i.test(head) && /phase_lag/.test(head)) {
    return "constants";
  }
  if (/ssha|sla_|sea_surface_height_above_sea_level|pass_number|cycle_number|station_name/.test(head)) {
    return "heights";
  }
  return /amplitude|hRe|wave_real/i.test(head) ? "model" : /elevation|depth|bathymetry|mss|mean_sea|geoid|Band1/i.test(head) ? "grid" : "heights";
}

/**
 * A character for each byte.
 * @param {Blob} part
 */
const text = async (part) => new TextDecoder("windows-1252").decode(await part.arrayBuffer());

/**
 * The start of a gzipped file.
 * @param {File} file
 */
async function inflated(file) {
  const reader = file.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const first = await reader.read().catch(() => null);
  reader.cancel().catch(() => undefined);
  return first?.value ? text(new Blob([first.value])) : "";
}
