/** Time: where a generation lies on the slider and the charts, and how fast playback passes it. */

import { clamp } from "../lib/maths.js";

// The axis is log(1 + generation / 3), which leaves the first generations a fair width and no more.
const KNEE = 3;

export class Timeline {
  /**
   * @param {number} last The last generation.
   * @param {boolean} logarithmic
   */
  constructor(last, logarithmic) {
    this.last = last;
    this.logarithmic = logarithmic;
  }

  /**
   * From 0 at the first generation to 1 at the last.
   * @param {number} generation
   */
  place(generation) {
    if (this.last === 0) return 0;
    return this.logarithmic
      ? Math.log1p(generation / KNEE) / Math.log1p(this.last / KNEE)
      : generation / this.last;
  }

  /** @param {number} place */
  generationAt(place) {
    const exact = this.logarithmic
      ? KNEE * Math.expm1(place * Math.log1p(this.last / KNEE))
      : place * this.last;
    return clamp(Math.round(exact), 0, this.last);
  }

  /** Round generations to label, the most wanted first. */
  landmarks() {
    const decades = [1, 10, 100, 1_000, 10_000];
    const step = roundStep(this.last / 6);
    const candidates = this.logarithmic
      ? [...decades.slice(1), ...decades.map((n) => 5 * n), ...decades.map((n) => 2 * n)]
      : [1, 2, 3, 4, 5].map((n) => n * step);
    return [...new Set([0, this.last, ...candidates.filter((generation) => generation < this.last)])];
  }
}

/**
 * The least of 1, 2, 5, 10, 20 and so on that is no smaller than the value.
 * @param {number} value
 */
export function roundStep(value) {
  const decade = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return decade * ([1, 2, 5].find((digit) => digit * decade >= value) ?? 10);
}

/**
 * Generations a second. Nearly all the learning is in the first 100, which take about 15 seconds.
 * @param {number} generation
 */
export function pace(generation) {
  return generation < 100 ? 3 + 0.09 * generation : 12 * (generation / 100) ** 1.6;
}
