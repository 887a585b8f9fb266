/** Numbers as the page writes them. */

export const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/**
 * With commas. Intl.NumberFormat would do, but loading its tables delays the first frame.
 * @param {number} value
 */
export const whole = (value) => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");

/**
 * A cost of any size. Whole numbers are given in full, and others to that many significant digits.
 * @param {number} value
 */
export function figure(value, digits = 6) {
  const size = Math.abs(value);
  const rounded = Number(size.toPrecision(digits));
  const isExtreme = size >= 1e15 || (size > 0 && size < 1e-4);
  const [units, decimals] = String(
    Number.isInteger(size) || size >= 10 ** digits ? Math.round(size) : rounded,
  ).split(".");
  const plain = whole(Number(units)) + (decimals ? `.${decimals}` : "");
  return (value < 0 ? "−" : "") + (isExtreme ? rounded.toExponential().replace("+", "") : plain);
}

/** @param {string} words */
export const capitalised = (words) => words.replace(/^./, (first) => first.toUpperCase());

/**
 * Never rounds a possible thing to 0%, or an uncertain one to 100%.
 * @param {number} share
 */
export function percent(share) {
  if (share > 0 && share < 0.005) return "<1%";
  if (share >= 0.995 && share < 0.9999) return ">99%";
  return `${Math.round(100 * share)}%`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Demand counts nurses of a grade or higher.
 * @param {number} grade
 * @param {number} grades
 */
export function gradesUpTo(grade, grades) {
  if (grade === grades) return "any grade";
  return grade === 1 ? "grade 1" : `grades 1–${grade}`;
}

/**
 * With a true minus sign, and one decimal place if it is no whole number.
 * @param {number} value
 * @param {string} plus What to put before a value above 0.
 */
export function signed(value, plus = "") {
  const size = Number.isInteger(value) ? whole(Math.abs(value)) : Math.abs(value).toFixed(1);
  return (value < 0 && size !== "0.0" ? "−" : value !== 0 ? plus : "") + size;
}

/**
 * "Mon night is 2 short (grade 1)"
 * @param {import("../protocol.js").Shortage} shortage
 * @param {Record<string, string>} names Of the shifts.
 * @param {number} grades
 */
export function shortageWords({ shift, grade, day, missing }, names, grades) {
  const who = grades > 1 ? ` (${gradesUpTo(grade, grades)})` : "";
  return `${DAYS[day]} ${names[shift].replace(/^./, (first) => first.toLowerCase())} is ${missing} short${who}`;
}

/**
 * "a, b and c"
 * @param {string[]} words
 */
export const listed = (words) =>
  [words.slice(0, -1).join(", "), ...words.slice(-1)].filter(Boolean).join(" and ");

/**
 * Breaks words into lines, for a canvas. A word longer than a line keeps a line to itself.
 * @param {string} words
 * @param {number} most Characters in a line.
 */
export function wrapped(words, most) {
  /** @type {string[]} */
  const lines = [];
  for (const word of words.split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length && joined.length <= most) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}
