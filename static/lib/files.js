/** Handing a file to the user. */

import { create } from "./dom.js";

/** What one sheet of Excel holds. */
export const SHEET = { rows: 1_048_576, columns: 16_384 };
const LINES_A_PIECE = 1_000;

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
 * A CSV file that Excel opens whole, and as UTF-8, which takes a byte-order mark. A larger table is refused.
 * @param {Iterable<(string | number)[]>} rows
 */
export function csvFile(rows) {
  const pieces = ["\ufeff"];
  let lines = [];
  let count = 0;
  for (const cells of rows) {
    if (++count > SHEET.rows) throw new Error("The table has more rows than Excel opens.");
    if (cells.length > SHEET.columns) throw new Error("The table has more columns than Excel opens.");
    lines.push(`${cells.map(csvCell).join()}\r\n`);
    // A million short strings would take far more memory than their text.
    if (lines.length < LINES_A_PIECE) continue;
    pieces.push(lines.join(""));
    lines = [];
  }
  return new Blob([...pieces, lines.join("")], { type: "text/csv" });
}

/**
 * An apostrophe stops a spreadsheet from running a user's text.
 * @param {string | number} value
 */
function csvCell(value) {
  if (typeof value === "number") return value;
  const safe = value.replace(/^(?='*[=+@\t\r-])/, "'");
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
