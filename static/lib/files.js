/** Handing a file to the user. */

import { create } from "./dom.js";

/**
 * @param {Blob | File} content
 * @param {string} name
 * @returns {string} The name.
 */
export function save(content, name = content instanceof File ? content.name : "rotanet") {
  const address = URL.createObjectURL(content);
  create("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
  return name;
}

/**
 * A CSV file. The byte-order mark tells Excel that it is UTF-8.
 * @param {(string | number)[][]} rows
 */
export const csvFile = (rows) => csvOfLines(rows.map(csvLine));

/** @param {string[]} lines From `csvLine`. A large table is lighter as lines than as cells. */
export const csvOfLines = (lines) => new Blob(["\ufeff", ...lines], { type: "text/csv" });

/** @param {(string | number)[]} cells */
export const csvLine = (cells) => `${cells.map(csvCell).join()}\r\n`;

/**
 * An apostrophe stops a spreadsheet from running a user's text.
 * @param {string | number} value
 */
function csvCell(value) {
  if (typeof value === "number") return value;
  const safe = value.replace(/^(?='*[=+@\t\r-])/, "'");
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
