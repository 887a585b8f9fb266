/** The node or edge being inspected: how a link writes it, and how a pointer and the arrow keys find it. */

/** @import { Layout } from "../network/layout.js" */
/** @import { Rule } from "../../protocol.js" */
import { clamp, range } from "../../lib/maths.js";
import { rowOf } from "../../state/rules.js";
import { edgeIndex } from "../network/edges.js";

/**
 * A node if `from` is null. A target holds rules' numbers, so two runs can share it. A place holds the rows
 * of one run's network. A target under the pointer says which run's network that is over.
 * @typedef {{nurse: number, from: number | null, to: number}} Place
 * @typedef {{nurse: number, before: number | null, rule: number, run?: string}} Target
 */

const REACH = 7;

/**
 * @param {number} nurse
 * @param {number} to
 * @returns {Place}
 */
const node = (nurse, to) => ({ nurse, from: null, to });

/**
 * Null if the run lacks one of the rules.
 * @param {Target | null} target
 * @param {Rule[]} rules
 * @returns {Place | null}
 */
export function placeOf(target, rules) {
  if (!target) return null;
  const [from, to] = [target.before === null ? null : rowOf(rules, target.before), rowOf(rules, target.rule)];
  return from === -1 || to === -1 ? null : { nurse: target.nurse, from, to };
}

/**
 * @param {Place} place
 * @param {Rule[]} rules
 * @returns {Target}
 */
export const targetOf = ({ nurse, from, to }, rules) => ({
  nurse,
  before: from === null ? null : rules[from].number,
  rule: rules[to].number,
});

/**
 * @param {string} text
 * @param {number} nurses
 * @returns {Target | null}
 */
export function parseTarget(text, nurses) {
  const match = /^([1-9]\d*):(?:([1-9]?\d)-)?([1-9]?\d)$/.exec(text);
  if (!match || Number(match[1]) > nurses) return null;
  const [nurse, before, rule] = match.slice(1).map(Number);
  return { nurse: nurse - 1, before: Number.isNaN(before) ? null : before, rule };
}

/** @param {Target | null} target */
export function formatTarget(target) {
  if (!target) return "";
  return `${target.nurse + 1}:${target.before === null ? "" : `${target.before}-`}${target.rule}`;
}

/**
 * The node under the point, or else the nearest edge that is drawn, or else the nearest node.
 * @param {{x: number, y: number}} point
 * @param {Layout} layout
 * @param {Float32Array} chances
 * @returns {Place}
 */
export function placeAt({ x, y }, layout, chances) {
  const nearest = node(layout.nurseAt(x), layout.ruleAt(y));
  const away = Math.hypot(x - layout.x(nearest.nurse), y - layout.y(nearest.to));
  const nurse = nearest.nurse + (x > layout.x(nearest.nurse) ? 1 : 0);
  if (away <= layout.largestRadius || layout.hasHubs || nurse === layout.nurses || layout.parentOf(nurse) < 0)
    return nearest;
  const size = layout.rules.length;
  const [closest] = range(size * size)
    .map((edge) => ({ nurse, from: Math.floor(edge / size), to: edge % size }))
    .map((edge) => ({ edge, chance: chances[edgeIndex(size, nurse, edge.from, edge.to)] }))
    .filter(({ chance }) => chance > 0)
    // Where edges cross, the darker one is on top.
    .map(({ edge, chance }) => ({
      edge,
      gap: distance(x, y, layout.edge(nurse, edge.from, edge.to)) - chance,
    }))
    .sort((a, b) => a.gap - b.gap);
  return closest && closest.gap <= REACH ? closest.edge : nearest;
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number[]} ends
 */
function distance(x, y, [x1, y1, x2, y2]) {
  const [across, down] = [x2 - x1, y2 - y1];
  // An edge stops at its nodes, so a point beyond one is not on it.
  const along = clamp(((x - x1) * across + (y - y1) * down) / (across ** 2 + down ** 2), 0, 1);
  return Math.hypot(x - x1 - along * across, y - y1 - along * down);
}

/**
 * Left and right walk along the likeliest path: node, edge, node. Up and down try the others in that column.
 * @param {Place | null} place
 * @param {string} key
 * @param {Float32Array} paths Each edge's share of all paths.
 * @param {Layout} layout
 * @returns {Place | undefined} Nothing, for a key that does not move.
 */
export function move(place, key, paths, layout) {
  const { rules, nurses, hasHubs } = layout;
  const hasEdges = (/** @type {number} */ nurse) => !hasHubs && layout.parentOf(nurse) >= 0;
  const [size, last] = [rules.length, nurses - 1];
  /** @param {(row: number) => number} edge */
  const likeliest = (edge) => range(size).sort((a, b) => paths[edge(b)] - paths[edge(a)])[0];
  if (key === "Home" || (!place && key.startsWith("Arrow"))) return node(0, likeliest(Number));
  if (key === "End") return node(last, place?.to ?? 0);
  if (!place) return undefined;
  const { nurse, from, to } = place;
  if (key === "ArrowUp" || key === "ArrowDown") {
    const edge = (size * (from ?? 0) + to + (key === "ArrowUp" ? -1 : 1) + size * size) % (size * size);
    return { nurse, from: from === null ? null : Math.floor(edge / size), to: edge % size };
  }
  if (key === "ArrowRight") {
    if (from !== null || nurse === last) return node(nurse, to);
    if (!hasEdges(nurse + 1)) return node(nurse + 1, to);
    return { nurse: nurse + 1, from: to, to: likeliest((row) => edgeIndex(size, nurse + 1, to, row)) };
  }
  if (key !== "ArrowLeft") return undefined;
  if (from !== null) return node(Math.max(nurse - 1, 0), from);
  if (!hasEdges(nurse)) return node(Math.max(nurse - 1, 0), to);
  return { nurse, from: likeliest((row) => edgeIndex(size, nurse, row, to)), to };
}
