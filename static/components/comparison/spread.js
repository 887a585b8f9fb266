/** Where the runs ended: a row of dots for each variant, with its mean and that mean's interval. */

/** @import { Comparison } from "../../api/comparison.js" */
/** @import { Palette } from "../../lib/drawing/palette.js" */
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Surface } from "../../lib/drawing/surface.js" */
/** @import { Estimate, Floor } from "../../protocol.js" */
import { LIGHT, palette } from "../../lib/drawing/palette.js";
import { circle, line, text } from "../../lib/drawing/shapes.js";
import { figure } from "../../lib/format.js";
import { thinOut } from "../charts/scales.js";
import { lookOf, scaleBetween } from "./marks.js";

/**
 * @typedef {{name: string, dots: {value: number, isHollow: boolean}[], mean: Estimate | null}} Row
 * @typedef {{x: number, y: number, variant: number, place: number}} Dot `place` is among its row's.
 */

const [ROW, AXIS, SIDE, REACH] = [68, 24, 10, 14];

export class Spread {
  /** @type {Dot[]} */
  #dots = [];
  #surface;

  /** @param {Surface} surface */
  constructor(surface) {
    this.#surface = surface;
  }

  /**
   * On one problem a dot is a run. On several it is a mean, over the problems or over the seeds.
   * @param {Comparison} comparison
   * @param {{seeds?: number, names?: string[]}} options
   */
  show({ plan, runs, standing, result }, { seeds = Number.POSITIVE_INFINITY, names } = {}) {
    const { canvas } = this.#surface;
    const every = (plan?.variants ?? []).map((_, variant) =>
      plan?.problems.length === 1
        ? runs.map((run) => ({ value: run.costs[variant], isHollow: run.shortfalls[variant] > 0 }))
        : (standing?.values[variant] ?? []).map((value) => ({ value, isHollow: false })),
    );
    const rows = every.map((dots, variant) => ({
      name: names?.[variant] ?? plan?.variants[variant].name ?? "",
      dots: dots.slice(0, seeds),
      mean: result && seeds >= dots.length ? (standing?.means[variant] ?? null) : null,
    }));
    const described = rows.map(
      ({ name, dots }) => `${name}: ${dots.map(({ value }) => figure(value, 4)).join(", ")}.`,
    );
    canvas.setAttribute("aria-label", `Where the runs ended. ${described.join(" ")}`);
    canvas.style.height = `calc(${(rows.length || names?.length || 2) * ROW + AXIS}px * var(--magnify, 1))`;
    const peak = Math.max(...every.flat().map(({ value }) => value));
    const colours = canvas.closest(".on-white") ? LIGHT : palette();
    this.#dots = [];
    this.#surface.show((size) => this.#picture(size, rows, standing?.floor, peak, colours));
  }

  /** @param {MouseEvent} event */
  dotAt(event) {
    const point = this.#surface.locate(event);
    const away = (/** @type {Dot} */ { x, y }) => Math.hypot(x - point.x, y - point.y);
    return this.#dots
      .filter((dot) => away(dot) <= REACH)
      .sort((a, b) => away(a) - away(b))
      .at(0);
  }

  /**
   * @param {Size} size
   * @param {Row[]} rows
   * @param {Floor | undefined} floor
   * @param {number} peak
   * @param {Palette} colours
   * @returns {Shape[]}
   */
  #picture({ width, height }, rows, floor, peak, colours) {
    const { ink, muted, grid, ground } = colours;
    const row = (height - AXIS) / rows.length; // The page may stretch the canvas.
    const names = rows.map(({ name }, variant) =>
      text(SIDE + 8, variant * row + 11, name, {
        fill: lookOf(variant, colours).colour,
        halo: ground,
        size: 13,
        bold: true,
      }),
    );
    if (!floor) return names;
    const scale = scaleBetween(floor.value, Math.max(peak, floor.value));
    // Before any dot is shown, the scale would tell how the runs ended.
    // If every run is on the floor, there is nothing to measure.
    const hasScale = peak > floor.value && rows.some(({ dots }) => dots.length);
    const x = (/** @type {number} */ value) => SIDE + Math.min(scale.place(value), 1) * (width - 3 * SIDE);
    const bottom = height - AXIS;
    const [first, ...others] = thinOut(
      scale.landmarks,
      (value) => x(value) + (value === floor.value ? 52 : 0),
      44,
    );
    const small = { fill: muted, size: 11 };
    const axis = [
      line([x(first), 0, x(first), bottom], { stroke: ink, dash: [1, 4] }),
      text(2, bottom + 13, `${scale.label(first)}, ${floor.name}`, small),
      ...others
        .filter((value) => hasScale && x(value) > 96)
        .flatMap((value) => [
          line([x(value), 0, x(value), bottom], { stroke: grid }),
          text(x(value), bottom + 13, scale.label(value), { ...small, align: "middle" }),
        ]),
    ];
    const marks = rows.flatMap(({ dots, mean }, variant) => {
      const [{ colour }, top] = [lookOf(variant, colours), variant * row];
      const drawn = dots.map(({ value, isHollow }, place) => {
        // The golden ratio spreads equal costs apart evenly.
        const dot = { x: x(value), y: top + row * 0.38 + row * 0.3 * ((place * 0.618) % 1), variant, place };
        this.#dots.push(dot);
        return circle(dot.x, dot.y, 3.5, { fill: isHollow ? ground : colour, stroke: colour, opacity: 0.6 });
      });
      if (!mean) return drawn;
      const [bar, style] = [top + row * 0.84, { stroke: colour, width: 2.5 }];
      return [
        ...drawn,
        line([x(mean.low), bar, x(mean.high), bar], style),
        line([x(mean.mean), bar - 4, x(mean.mean), bar + 4], style),
      ];
    });
    return [...axis, ...names, ...marks];
  }
}
