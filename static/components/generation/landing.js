/** A generation's network while its drawn strings land on it, one at a time. */

import { clamp, range, sum } from "../../lib/maths.js";
import { rowsOf, rulesInUse } from "../../state/rules.js";
/** @import { Inside, Start } from "../../protocol.js" */
/** @import { Frame, Interim } from "../../state/types.js" */
import { pinsOf } from "../inspect/pinning.js";
import { edgeIndex, evidenceIn } from "../network/edges.js";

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
    /** @type {number[]} The rank of each draw's string, from 0, in the order of the spins. */
    this.draws = [];
    for (const [place, draw] of bySpin.entries()) this.draws[draw] = ranks[place];
    this.paths = strings.map(({ rules }) => rowsOf(start.rules, rules));
  }

  /**
   * The frame with only that many draws counted.
   * @param {number} landed
   * @returns {Frame}
   */
  frameAfter(landed) {
    if (landed >= this.draws.length) return this.#frame;
    const size = this.#start.rules.length;
    const counts = new Uint16Array(this.#frame.counts.length);
    for (const path of this.draws.slice(0, landed).map((rank) => this.paths[rank]))
      for (const [nurse, to] of path.entries()) counts[edgeIndex(size, nurse, path[nurse - 1] ?? 0, to)]++;
    const partial = { ...this.#frame, counts };
    return { ...partial, probabilities: this.#chances(partial, landed / this.draws.length) };
  }

  /**
   * @param {number} landed
   * @returns {Interim | null} Null once every string has landed.
   */
  interim(landed) {
    if (landed >= this.draws.length) return null;
    return {
      probabilities: this.frameAfter(landed).probabilities,
      path: landed ? this.paths[this.draws[landed - 1]] : null,
      note: `So far, ${landed} of the ${this.draws.length} drawn strings are counted. The inspector gives the finished count.`,
    };
  }

  /**
   * A string that has yet to land is shared evenly among the edges that it could take. What counts do not
   * explain, such as a prior, or a node that no string reaches, fades in with the progress.
   * @param {Frame} partial
   * @param {number} progress
   */
  #chances(partial, progress) {
    const [frame, start] = [this.#frame, this.#start];
    const [rows, pins] = [range(start.rules.length), pinsOf(start)];
    const [soFar, inAll] = [evidenceIn(partial, start), evidenceIn(frame, start)];
    const isOpen = (/** @type {number} */ nurse, /** @type {number} */ row) =>
      pins.has(nurse) ? pins.get(nurse) === row : start.rules[row].in_use;
    const chances = new Float32Array(frame.probabilities.length);
    for (const nurse of range(start.ward.nurses.length)) {
      for (const from of nurse ? rows.filter((row) => isOpen(nurse - 1, row)) : [0]) {
        const [landed, total] = [soFar, inAll].map((count) => sum(rows.map((to) => count(nurse, from, to))));
        for (const to of rows.filter((row) => isOpen(nurse, row))) {
          const [edge, even] = [
            edgeIndex(rows.length, nurse, from, to),
            pins.has(nurse) ? 1 : 1 / rulesInUse(start),
          ];
          const now = total ? (soFar(nurse, from, to) + (total - landed) * even) / total : even;
          const atEnd = total ? inAll(nurse, from, to) / total : even;
          chances[edge] = clamp(now + progress * (frame.probabilities[edge] - atEnd), 0, 1);
        }
      }
    }
    return chances;
  }
}
