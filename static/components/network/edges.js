/** Reading a generation's tables. An edge goes from a rule for one nurse to a rule for the next. */

/** @import { Start } from "../../protocol.js" */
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
 * The selected strings behind a rule's chance. A simpler model adds up those that it cannot tell apart.
 * @param {Frame} frame
 * @param {Start} start
 * @returns {(nurse: number, from: number | null, to: number) => number} With no `from`, after any rule.
 */
export function evidenceIn({ counts }, { rules, method, settings, ward }) {
  const rows = range(rules.length);
  /** @type {(nurse: number, to: number) => number} */
  const uses = (nurse, to) => sum(rows.map((from) => counts[edgeIndex(rows.length, nurse, from, to)]));
  if (method.by_nurse) {
    return (nurse, from, to) =>
      from === null || !method.by_previous
        ? uses(nurse, to)
        : counts[edgeIndex(rows.length, nurse, from, to)];
  }
  const pinned = new Set(settings.pins.map((pin) => Number.parseInt(pin, 10) - 1));
  const free = range(ward.nurses.length).filter((nurse) => !pinned.has(nurse));
  /** @type {number[]} */
  const shared = [];
  return (nurse, _, to) => {
    if (pinned.has(nurse)) return uses(nurse, to);
    shared[to] ??= sum(free.map((each) => uses(each, to)));
    return shared[to];
  };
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
 * @returns {Flow}
 */
export function flowOf(next, size) {
  const paths = new Float32Array(next.length);
  const nodes = new Float32Array(next.length / size);
  for (let nurse = 0; nurse < nodes.length / size; nurse++) {
    for (let from = 0; from < (nurse ? size : 1); from++) {
      const parent = nurse ? nodes[size * (nurse - 1) + from] : 1;
      if (!parent) continue;
      const chances = chancesAfter(next, size, nurse, from);
      for (let to = 0; to < size; to++) {
        paths[edgeIndex(size, nurse, from, to)] = parent * chances[to];
        nodes[size * nurse + to] += parent * chances[to];
      }
    }
  }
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
