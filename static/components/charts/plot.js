/** A chart of values by generation, as shapes. */

/** @import { Palette } from "../../lib/drawing/palette.js" */
/** @import { Shape, Size, Style } from "../../lib/drawing/shapes.js" */
/** @import { Timeline } from "../../state/timeline.js" */
/** @import { Scale } from "./scales.js" */
import { circle, line, text } from "../../lib/drawing/shapes.js";
import { roomForLabels, thinOut } from "./scales.js";

/**
 * @typedef {object} Series
 * @property {number} length How many generations have arrived.
 * @property {(generation: number) => number} at NaN leaves a gap.
 * @property {Style} style
 * @property {boolean} [steps] The value holds until it changes.
 */

/**
 * Run B's line: dashed as well as coloured.
 * @param {Palette} colours
 * @param {number} width
 */
export const versusStyle = ({ versus }, width) => ({
  stroke: versus,
  width,
  dash: [2 * width, 2 * width + 1],
});

export class Plot {
  /**
   * @param {Size} size
   * @param {Timeline} timeline
   * @param {Scale} scale
   * @param {Palette} colours
   */
  constructor({ width, height }, timeline, scale, colours) {
    this.timeline = timeline;
    this.scale = scale;
    this.colours = colours;
    this.left = roomForLabels(scale);
    this.right = width - 18;
    this.top = 10;
    this.bottom = height - 26;
  }

  /** @param {number} generation */
  x(generation) {
    return this.left + this.timeline.place(generation) * (this.right - this.left);
  }

  /** @param {number} value */
  y(value) {
    return this.bottom - this.scale.place(value) * (this.bottom - this.top);
  }

  /** @param {number} x */
  generationAt(x) {
    return this.timeline.generationAt((x - this.left) / (this.right - this.left));
  }

  axes() {
    const { left, right, bottom, colours, scale } = this;
    const small = { fill: colours.muted, size: 11 };
    const values = thinOut(scale.landmarks, (value) => this.y(value), 24);
    const generations = thinOut(this.timeline.landmarks(), (generation) => this.x(generation), 38);
    return [
      ...values.flatMap((value) => [
        line([left, this.y(value), right, this.y(value)], { stroke: colours.grid }),
        text(left - 8, this.y(value), scale.label(value), { ...small, align: "end" }),
      ]),
      ...generations.flatMap((generation) => [
        line([this.x(generation), bottom + 3, this.x(generation), bottom + 7], { stroke: colours.faint }),
        text(this.x(generation), bottom + 17, String(generation), { ...small, align: "middle" }),
      ]),
    ];
  }

  /** @param {number} generation */
  playhead(generation) {
    const x = this.x(generation);
    return line([x, this.top, x, this.bottom], { stroke: this.colours.faint, opacity: 0.55 });
  }

  /**
   * The line up to now, with a dot at its end.
   * @param {Series} series
   * @param {number} now
   * @param {boolean} showsAhead Whether the rest is drawn too, faintly.
   * @returns {Shape[]}
   */
  trace(series, now, showsAhead) {
    const last = series.length - 1;
    const end = Math.min(now, last);
    if (end < 0) return [];
    const dot = { fill: series.style.stroke, stroke: this.colours.ground, width: 1.5 };
    const ahead = showsAhead ? this.#stretches(series, end, last) : [];
    const y = this.y(series.at(end));
    return [
      ...ahead.map((points) => line(points, { ...series.style, opacity: 0.2 })),
      ...this.#stretches(series, 0, end).map((points) => line(points, series.style)),
      ...(Number.isNaN(y) ? [] : [circle(this.x(end), y, 2.5 + (series.style.width ?? 1), dot)]),
    ];
  }

  /**
   * At most a point a pixel, so that a long run draws as fast as a short one.
   * @param {Series} series
   * @param {number} from
   * @param {number} to
   */
  #stretches({ at, steps }, from, to) {
    /** @type {number[][]} */
    const stretches = [[]];
    for (let generation = from; generation <= to; ) {
      const [x, y] = [this.x(generation), this.y(at(generation))];
      const points = stretches[stretches.length - 1];
      if (Number.isNaN(y)) stretches.push([]);
      else points.push(...(steps && points.length ? [x, points[points.length - 1]] : []), x, y);
      generation = Math.max(generation + 1, Math.min(to, this.generationAt(x + 1)));
    }
    return stretches.filter((points) => points.length);
  }
}
