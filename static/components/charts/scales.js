/** The charts' vertical scales. */

import { figure, percent, whole } from "../../lib/format.js";
import { roundStep } from "../../state/timeline.js";

/**
 * @typedef {object} Scale
 * @property {(value: number) => number} place From 0 at the bottom to 1 at the top.
 * @property {number[]} landmarks Values to label, the most wanted first.
 * @property {(value: number) => string} label
 */

// Gaps smaller than this are drawn nearly in proportion; larger ones logarithmically.
const KNEE = 4;

/**
 * Early costs are a hundred times the late ones, so the axis is the logarithm of the gap to the floor.
 * @param {number} floor The optimum, or 0 while it is unknown.
 * @param {number} peak
 * @returns {Scale}
 */
export function costScale(floor, peak) {
  const span = roundStep(Math.max(peak - floor, 10));
  const gaps = [10, 100, 1_000, 1e4, 1e5, 1e6, 1e7].flatMap((decade) => [decade, 3 * decade]);
  const roundValues = gaps.map((gap) => {
    const step = 10 ** Math.floor(Math.log10(gap));
    return Math.round((floor + gap) / step) * step;
  });
  return {
    place: (value) => Math.log1p(Math.max(value - floor, 0) / KNEE) / Math.log1p(span / KNEE),
    landmarks: [floor, ...roundValues.filter((value) => value <= floor + span)],
    label: whole,
  };
}

/**
 * For costs of any size and sign. It too is stretched near the floor.
 * @param {number} floor
 * @param {number} peak
 * @returns {Scale}
 */
export function anyCostScale(floor, peak) {
  const span = peak - floor || Math.abs(floor) || 1;
  const knee = span / 10;
  /** @param {number} gap */
  function unitOf(gap) {
    const decade = 10 ** Math.floor(Math.log10(gap));
    return decade * ([5, 2].find((digit) => digit * decade <= gap) ?? 1);
  }
  const gaps = [0.4, 1, 0.1, 0.2].map((part) => part * span).filter((gap) => gap >= 1 || span < 5);
  const roundValues = gaps.map((gap) => Math.floor((floor + gap) / unitOf(gap)) * unitOf(gap));
  // Enough digits to tell the labels apart.
  const digits = Math.log10(Math.max(Math.abs(floor), Math.abs(peak), span) / unitOf(knee)) + 1;
  return {
    place: (value) => Math.log1p(Math.max(value - floor, 0) / knee) / Math.log1p(span / knee),
    landmarks: [floor, ...roundValues],
    label: (value) => figure(value, Math.min(Math.ceil(digits), 15)),
  };
}

/**
 * @param {number} rules Even chances for this many are the top of the scale.
 * @returns {Scale}
 */
export const bitsScale = (rules) => ({
  place: (bits) => bits / Math.log2(Math.max(rules, 4)),
  landmarks: [0, 4, 3, 2, 1].filter((bits) => 2 ** bits <= Math.max(rules, 4)),
  label: String,
});

/**
 * The margin that a scale's longest label needs.
 * @param {Scale} scale
 */
export const roomForLabels = ({ landmarks, label }) =>
  Math.max(48, ...landmarks.map((value) => 12 + 6.5 * label(value).length));

/** @type {Scale} */
export const SHARE = { place: (share) => share, landmarks: [0, 1], label: percent };

/**
 * Keeps each value that lies far enough from all those kept before it.
 * @param {number[]} values
 * @param {(value: number) => number} toPixels
 * @param {number} room
 */
export function thinOut(values, toPixels, room) {
  /** @type {number[]} */
  const kept = [];
  for (const value of values) {
    if (kept.every((other) => Math.abs(toPixels(other) - toPixels(value)) >= room)) kept.push(value);
  }
  return kept;
}
