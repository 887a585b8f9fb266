/** Final costs as rows of dots, on one scale that starts at the optimum. */

import { LIGHT } from "../../lib/drawing/palette.js";
import { circle, line, text } from "../../lib/drawing/shapes.js";
import { whole } from "../../lib/format.js";
/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { Estimate, Outcome } from "../../protocol.js" */
import { costScale, thinOut } from "./scales.js";

const SIDE = 14;

/**
 * From 0 to 1. The golden ratio spreads equal costs apart evenly.
 * @param {Outcome} outcome
 */
export const scatter = ({ seed }) => (seed * 0.618) % 1;

export class CostStrip {
  #optimum;
  #scale;

  /**
   * @param {Outcome} optimum
   * @param {Outcome[]} outcomes Every one that any row will show.
   */
  constructor(optimum, outcomes) {
    this.#optimum = optimum;
    this.#scale = costScale(
      optimum.fitness,
      Math.max(optimum.fitness, ...outcomes.map(({ fitness }) => fitness)),
    );
  }

  /**
   * @param {Size} size
   * @param {Outcome[]} outcomes
   * @param {Estimate | null} estimate
   */
  row({ width, height }, outcomes, estimate) {
    const x = (/** @type {number} */ cost) => Math.min(this.#x(cost, width), width - 2);
    const spread = Math.min(64, height * 0.42);
    const [top, bar] = [height / 2 - 0.8 * spread, height / 2 + 0.66 * spread];
    const { ink, ground, grid, faint } = LIGHT;
    return [
      ...this.#landmarks(width).map((cost, place) =>
        line([x(cost), 0, x(cost), height], place ? { stroke: grid } : { stroke: ink, dash: [1, 4] }),
      ),
      ...outcomes.map((outcome) => {
        const style = { fill: outcome.shortfall ? ground : faint, stroke: faint, opacity: 0.8 };
        return circle(x(outcome.fitness), top + spread * scatter(outcome), height > 100 ? 4.5 : 3.2, style);
      }),
      ...(estimate
        ? [
            line([x(estimate.low), bar, x(estimate.high), bar], { stroke: ink, width: 2.5 }),
            line([x(estimate.mean), bar - 6, x(estimate.mean), bar + 6], { stroke: ink, width: 2.5 }),
          ]
        : []),
    ];
  }

  /** @param {Size} size */
  axis({ width }) {
    const small = { fill: LIGHT.muted, size: 11 };
    const [floor, ...others] = this.#landmarks(width);
    return [
      text(SIDE - 5, 10, `${whole(floor)}, ${this.#optimum.proven ? "optimum" : "best known"}`, small),
      ...others.map((cost) => text(this.#x(cost, width), 10, whole(cost), { ...small, align: "middle" })),
    ];
  }

  /**
   * @param {number} cost
   * @param {number} width
   */
  #x(cost, width) {
    return SIDE + this.#scale.place(cost) * (width - 3 * SIDE);
  }

  /** @param {number} width */
  #landmarks(width) {
    const { fitness } = this.#optimum;
    return thinOut(this.#scale.landmarks, (cost) => this.#x(cost, width) + (cost === fitness ? 44 : 0), 40);
  }
}
