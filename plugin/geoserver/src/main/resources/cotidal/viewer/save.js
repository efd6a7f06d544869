// Links that save what the page shows as a file.

import { html } from "./dom.js";

const TYPES = { csv: "text/csv", json: "application/json" };

/**
 * The file is named by `words`, less what a file system might refuse.
 * @param {string} label
 * @param {string[]} words
 * @param {keyof TYPES} extension
 * @param {string} text
 */
export function link(label, words, extension, text) {
  const name = words.join(" ").replace(/[^\p{L}\p{N}.]+/gu, "-").replace(/^[-.]+/, "").slice(-120);
  const href = `data:${TYPES[extension]};charset=utf-8,${encodeURIComponent(text)}`;
  return html("a", { class: "button", href, download: `${name}.${extension}` }, label);
}

/**
 * The mark at its start tells a spreadsheet that the file is in UTF-8.
 * @param {string} label
 * @param {string[]} words
 * @param {(string | number | undefined)[][]} rows
 */
export const csvLink = (label, words, rows) =>
  link(label, words, "csv", `\ufeff${rows.map((row) => `${row.map(cell).join()}\r\n`).join("")}`);

/**
 * Text that a spreadsheet would run as a formula gets a leading apostrophe.
 * @param {string | number | undefined} value
 */
function cell(value) {
  if (typeof value !== "string") {
    return String(value ?? "");
  }
  const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
