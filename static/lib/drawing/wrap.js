/** Breaking words into lines that fit, for a picture, which has no layout of its own. */

import { FONT } from "./shapes.js";

// An SVG may be opened where the type is a little wider.
const SPARE = 1.08;

/** @type {OffscreenCanvasRenderingContext2D | null} */
let ruler = null;

/**
 * @param {string} words
 * @param {number} width
 * @param {{size: number, bold?: boolean}} type
 * @returns {string[]}
 */
export function wrap(words, width, { size, bold }) {
  ruler ??= new OffscreenCanvas(1, 1).getContext("2d");
  if (ruler) ruler.font = `${bold ? 600 : 400} ${size}px ${FONT}`;
  const fits = (/** @type {string} */ line) =>
    SPARE * (ruler?.measureText(line.trimEnd()).width ?? size * line.length) <= width;
  const lines = [""];
  for (const word of words.match(/\S+\s*/g) ?? []) {
    // A word that is longer than a line breaks anywhere.
    for (const piece of fits(word) ? [word] : [...word]) {
      if (fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trim());
}
