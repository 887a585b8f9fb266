/** Reading a generation's tables. An edge goes from a rule for one nurse to a rule for the next. */

export const RULE_COUNT = 4;
export const EDGES_A_NURSE = RULE_COUNT * RULE_COUNT;

/**
 * @param {number} nurse The nurse that the edge leads to. The first has no parent, and uses `from` 0.
 * @param {number} from
 * @param {number} to
 */
export const edgeIndex = (nurse, from, to) => EDGES_A_NURSE * nurse + RULE_COUNT * from + to;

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
  for (let edge = 0; edge < next.length; edge++) {
    const nurse = Math.floor(edge / EDGES_A_NURSE);
    const parent = nurse ? nodes[Math.floor(edge / RULE_COUNT) - RULE_COUNT] : 1;
    paths[edge] = parent * next[edge];
    nodes[RULE_COUNT * nurse + (edge % RULE_COUNT)] += paths[edge];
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
