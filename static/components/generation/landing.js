/** A generation's network while its drawn strings land on it, one at a time. */

import { clamp, range, sum } from "../../lib/maths.js";
import { rowsOf, rulesInUse } from "../../state/rules.js";
/** @import { Inside, Start } from "../../protocol.js" */
/** @import { Frame, Interim } from "../../state/types.js" */
import { pinsOf } from "../inspect/pinning.js";
import { edgeIndex, ownChances } from "../network/edges.js";

/**
 * Milliseconds until the next string lands. The first are slow enough to follow, and 140 take ten seconds.
 * @param {number} landed
 */
export const landingPace = (landed) => Math.max(16, 900 * 0.9 ** landed);

export class Landing {
  #frame;
  #start;

  /**
   * @param {Inside} inside
   * @param {Frame} frame
   * @param {Start} start
   */
  constructor({ strings, spins }, frame, start) {
    this.#frame = frame;
    this.#start = start;
    // The wheel's slices are in rank order, so the lowest spins drew the best strings.
    const ranks = strings.flatMap(({ drawn }, rank) => Array(drawn).fill(rank));
    const bySpin = range(spins.length).sort((a, b) => spins[a] - spins[b]);
    /** @type {number[]} The rank of each draw's string, from 0, in the order of the spins if there are any. */
    this.draws = [...ranks];
    for (const [place, draw] of bySpin.entries()) this.draws[draw] = ranks[place];
    // Chances that are not these strings' counts cannot be built up from them.
    if (!frame.isCounted) this.draws = [];
    this.paths = strings.map(({ rules }) => rowsOf(start.rules, rules));
  }

  /**
   * The frame with only that many draws counted.
   * @param {number} landed
   * @returns {Frame}
   */
  frameAfter(landed) {
    if (landed >= this.draws.length) return this.#frame;
    const counts = this.#countsAfter(landed);
    const probabilities = this.#chances(counts, landed / this.draws.length);
    return { ...this.#frame, counts, evidence: counts, probabilities };
  }

  /**
   * Each nurse's own. One who has no parent has hers in her first row.
   * @param {number} landed
   */
  #countsAfter(landed) {
    const [size, { parents }] = [this.#start.rules.length, this.#frame];
    const counts = new Uint32Array(this.#frame.counts.length);
    for (const path of this.draws.slice(0, landed).map((rank) => this.paths[rank]))
      for (const [nurse, to] of path.entries())
        counts[edgeIndex(size, nurse, path[parents[nurse]] ?? 0, to)]++;
    return counts;
  }

  /**
   * @param {number} landed
   * @param {string} where Which run this is, if there are two.
   * @returns {Interim | null} Null once every string has landed.
   */
  interim(landed, where = "") {
    if (landed >= this.draws.length) return null;
    return {
      probabilities: this.frameAfter(landed).probabilities,
      path: landed ? this.paths[this.draws[landed - 1]] : null,
      note: `So far, ${landed} of the ${this.draws.length} drawn strings are counted${where}. The inspector gives the finished count.`,
    };
  }

  /**
   * A string that has yet to land is shared evenly among the edges that it could take. What counts do not
   * explain, such as a prior, pooling, or a node that no string reaches, fades in with the progress.
   * @param {Uint32Array} soFar
   * @param {number} progress
   */
  #chances(soFar, progress) {
    const [frame, start] = [this.#frame, this.#start];
    const [rows, pins] = [range(start.rules.length), pinsOf(start)];
    const inAll = this.#countsAfter(this.draws.length);
    const isOpen = (/** @type {number} */ nurse, /** @type {number} */ row) =>
      pins.has(nurse) ? pins.get(nurse) === row : start.rules[row].in_use;
    const chances = new Float32Array(frame.probabilities.length);
    for (const [nurse, parent] of frame.parents.entries()) {
      const even = pins.has(nurse) ? 1 : 1 / rulesInUse(start);
      for (const from of parent < 0 ? [0] : rows.filter((row) => isOpen(parent, row))) {
        const first = edgeIndex(rows.length, nurse, from, 0);
        const [landed, total] = [soFar, inAll].map((counts) =>
          sum(counts.subarray(first, first + rows.length)),
        );
        const goal =
          parent < 0
            ? ownChances(frame.probabilities, rows.length, nurse)
            : frame.probabilities.subarray(first);
        for (const to of rows.filter((row) => isOpen(nurse, row))) {
          const now = total ? (soFar[first + to] + (total - landed) * even) / total : even;
          const atEnd = total ? inAll[first + to] / total : even;
          chances[first + to] = clamp(now + progress * (goal[to] - atEnd), 0, 1);
        }
      }
    }
    return chances;
  }
}
