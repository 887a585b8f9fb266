/** What the figures of a comparison share: each variant's look, and the scale of costs. */

/** @import { Palette } from "../../lib/drawing/palette.js" */
/** @import { Scale } from "../charts/scales.js" */
import { figure } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { costScale } from "../charts/scales.js";

// These hold up on a light ground and on a dark one, and are none of the rules' colours.
const FURTHER_COLOURS = ["#12939a", "#d0641f", "#6f9a2e", "#d1479c", "#3d86d9"];
const DASHES = [[], [7, 4], [2, 4], [10, 4, 2, 4]];
const WIDE = 60;

/**
 * Colour is never the only cue.
 * @param {number} variant
 * @param {Palette} colours
 */
export function lookOf(variant, { ink, versus }) {
  const all = [ink, versus, ...FURTHER_COLOURS];
  return { colour: all[variant % all.length], dash: DASHES[variant % DASHES.length] };
}

/**
 * Even, unless the costs range so widely that the last small gains would be lost.
 * @param {number} floor
 * @param {number} peak
 * @returns {Scale}
 */
export function scaleBetween(floor, peak) {
  const span = peak - floor || 1;
  if (span > WIDE) return costScale(floor, peak);
  const decade = 10 ** Math.floor(Math.log10(span / 6));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= span / 6) ?? 10);
  const [first, last] = [Math.floor(floor / step) + 1, Math.ceil((floor + span) / step)];
  return {
    place: (value) => Math.max(value - floor, 0) / (last * step - floor),
    landmarks: [floor, ...range(last - first + 1).map((place) => (first + place) * step)],
    label: (value) => figure(value),
  };
}
