/** Reading a generation's tables. An edge goes from a rule for a nurse's parent to a rule for that nurse. */

/** @import { Frame } from "../../state/types.js" */
import { clamp, range, sum } from "../../lib/maths.js";

const GREYS = range(256).map((level) => `rgb(${level},${level},${level})`);

/**
 * @param {number} size The network's rows.
 * @param {number} nurse The nurse that the edge leads to. The first has no parent, and uses `from` 0.
 * @param {number} from
 * @param {number} to
 */
export const edgeIndex = (size, nurse, from, to) => size * (size * nurse + from) + to;

/**
 * A floor can lead to a node that no selected string used. From there, every rule open to the nurse is
 * equally likely.
 * @param {Float32Array} next
 * @param {number} size
 * @param {number} nurse
 * @param {number} from
 */
export function chancesAfter(next, size, nurse, from) {
  const first = edgeIndex(size, nurse, from, 0);
  const row = next.subarray(first, first + size);
  if (row.some(Boolean)) return row;
  const rows = range(size);
  const open = rows.map((to) => Number(rows.some((other) => next[edgeIndex(size, nurse, other, to)])));
  return Float32Array.from(open, (isOpen) => isOpen / sum(open));
}

/**
 * The chances of a nurse who has no parent. Her rows are alike, but those that no path reaches are empty.
 * @param {Float32Array} next
 * @param {number} size
 * @param {number} nurse
 */
export function ownChances(next, size, nurse) {
  const first = edgeIndex(size, nurse, 0, 0);
  const used = next.subarray(first, first + size * size).findIndex(Boolean);
  return chancesAfter(next, size, nurse, Math.floor(Math.max(used, 0) / size));
}

/**
 * The count behind a chance, as the engine pooled it.
 * @param {Frame} frame
 * @param {number} size
 * @param {number} nurse
 * @param {number | null} from With none, after any rule.
 * @param {number} to
 */
export function countBehind({ counts, evidence, parents }, size, nurse, from, to) {
  if (evidence.length < counts.length) return evidence[size * nurse + to];
  if (parents[nurse] < 0) return evidence[edgeIndex(size, nurse, 0, to)];
  if (from !== null) return evidence[edgeIndex(size, nurse, from, to)];
  return sum(range(size).map((row) => counts[edgeIndex(size, nurse, row, to)]));
}

/**
 * @typedef {object} Flow
 * @property {Float32Array} next Each edge's chance, given its parent.
 * @property {Float32Array} paths Each edge's share of all paths.
 * @property {Float32Array} nodes Each node's share of all paths, at size × nurse + row.
 */

/**
 * @param {Float32Array} next
 * @param {number} size
 * @param {number[]} [parents] Left out, a chain.
 * @returns {Flow}
 */
export function flowOf(next, size, parents) {
  const paths = new Float32Array(next.length);
  const nodes = new Float32Array(next.length / size);
  const isDone = new Uint8Array(nodes.length / size);
  /** @param {number} nurse */
  function follow(nurse) {
    if (isDone[nurse]) return;
    isDone[nurse] = 1;
    const parent = parents?.[nurse] ?? nurse - 1;
    if (parent >= 0) follow(parent);
    for (let from = 0; from < (parent < 0 ? 1 : size); from++) {
      const share = parent < 0 ? 1 : nodes[size * parent + from];
      if (!share) continue;
      const chances = parent < 0 ? ownChances(next, size, nurse) : chancesAfter(next, size, nurse, from);
      for (let to = 0; to < size; to++) {
        paths[edgeIndex(size, nurse, from, to)] = share * chances[to];
        nodes[size * nurse + to] += share * chances[to];
      }
    }
  }
  for (let nurse = 0; nurse < isDone.length; nurse++) follow(nurse);
  return { next, paths, nodes };
}

/**
 * A cross-fade between two generations, for playback.
 * @param {Flow} before
 * @param {Flow} after
 * @param {number} amount
 * @returns {Flow}
 */
export function blend(before, after, amount) {
  /** @param {keyof Flow} table */
  const mix = (table) => {
    const [mixed, goal] = [before[table].slice(), after[table]];
    // Several times as quick as `map`, and this runs in every frame.
    for (let i = 0; i < mixed.length; i++) mixed[i] += amount * (goal[i] - mixed[i]);
    return mixed;
  };
  return { next: mix("next"), paths: mix("paths"), nodes: mix("nodes") };
}

/**
 * The paper's scale (§4.2): 50% is 128, and darker is likelier.
 * @param {number} probability
 */
export const grey = (probability) => GREYS[Math.round(255 * (1 - clamp(probability, 0, 1)))];
