/** Reading a generation's tables. An edge goes from a rule for one nurse to a rule for the next. */

import { range, sum } from "../maths.js";
import { RULES } from "../rules.js";

export const RULE_COUNT = RULES.length;
export const EDGES_A_NURSE = RULE_COUNT * RULE_COUNT;

/**
 * @param {number} nurse The nurse that the edge leads to. The first has no parent, and uses `from` 0.
 * @param {number} from
 * @param {number} to
 */
export const edgeIndex = (nurse, from, to) => EDGES_A_NURSE * nurse + RULE_COUNT * from + to;

const RULE_NUMBERS = range(RULE_COUNT);

/**
 * A floor can lead to a node that no selected string used. From there, every rule open to the nurse is
 * equally likely.
 * @param {Float32Array} next
 * @param {number} nurse
 * @param {number} from
 */
export function chancesAfter(next, nurse, from) {
  const row = RULE_NUMBERS.map((to) => next[edgeIndex(nurse, from, to)]);
  if (row.some(Boolean)) return row;
  const open = RULE_NUMBERS.map((to) =>
    Number(RULE_NUMBERS.some((other) => next[edgeIndex(nurse, other, to)])),
  );
  return open.map((isOpen) => isOpen / sum(open));
}

/**
 * @typedef {object} Flow
 * @property {Float32Array} next Each edge's chance, given its parent.
 * @property {Float32Array} paths Each edge's share of all paths.
 * @property {Float32Array} nodes Each node's share of all paths, at 4 × nurse + rule.
 */

/**
 * @param {Float32Array} next
 * @returns {Flow}
 */
export function flowOf(next) {
  const paths = new Float32Array(next.length);
  const nodes = new Float32Array(next.length / RULE_COUNT);
  for (let nurse = 0; nurse < next.length / EDGES_A_NURSE; nurse++) {
    for (let from = 0; from < (nurse ? RULE_COUNT : 1); from++) {
      const parent = nurse ? nodes[RULE_COUNT * (nurse - 1) + from] : 1;
      if (!parent) continue;
      chancesAfter(next, nurse, from).forEach((chance, to) => {
        paths[edgeIndex(nurse, from, to)] = parent * chance;
        nodes[RULE_COUNT * nurse + to] += parent * chance;
      });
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
  const mix = (table) => before[table].map((value, i) => value + amount * (after[table][i] - value));
  return { next: mix("next"), paths: mix("paths"), nodes: mix("nodes") };
}

/**
 * The paper's scale (§4.2): 50% is 128, and darker is likelier.
 * @param {number} probability
 */
export function grey(probability) {
  const level = Math.round(255 * (1 - Math.min(probability, 1)));
  return `rgb(${level},${level},${level})`;
}
