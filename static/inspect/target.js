/** The node or edge being inspected: how a link writes it, and how a pointer and the arrow keys find it. */

/** @import { Layout } from "../network/layout.js" */
import { range } from "../maths.js";
import { EDGES_A_NURSE, edgeIndex, RULE_COUNT } from "../network/edges.js";

/** @typedef {{nurse: number, from: number | null, to: number}} Target A node if `from` is null. */

const REACH = 7;

/**
 * @param {number} nurse
 * @param {number} to
 * @returns {Target}
 */
const node = (nurse, to) => ({ nurse, from: null, to });

/**
 * @param {string} text
 * @param {number} nurses
 * @returns {Target | null}
 */
export function parseTarget(text, nurses) {
  const match = /^([1-9]\d*):(?:([1-4])-)?([1-4])$/.exec(text);
  if (!match || Number(match[1]) > nurses) return null;
  const [nurse, from, to] = match.slice(1).map((digits) => Number(digits) - 1);
  return { nurse, from: nurse > 0 && from >= 0 ? from : null, to };
}

/** @param {Target | null} target */
export function formatTarget(target) {
  if (!target) return "";
  return `${target.nurse + 1}:${target.from === null ? "" : `${target.from + 1}-`}${target.to + 1}`;
}

/**
 * The node under the point, or else the nearest edge that is drawn, or else the nearest node.
 * @param {{x: number, y: number}} point
 * @param {Layout} layout
 * @param {Float32Array} chances
 * @returns {Target}
 */
export function targetAt({ x, y }, layout, chances) {
  const nearest = node(layout.nurseAt(x), layout.ruleAt(y));
  const away = Math.hypot(x - layout.x(nearest.nurse), y - layout.y(nearest.to));
  const nurse = nearest.nurse + (x > layout.x(nearest.nurse) ? 1 : 0);
  if (away <= layout.largestRadius || nurse === 0 || nurse === layout.nurses) return nearest;
  const [closest] = range(EDGES_A_NURSE)
    .map((edge) => ({ nurse, from: Math.floor(edge / RULE_COUNT), to: edge % RULE_COUNT }))
    .map((edge) => ({ edge, chance: chances[edgeIndex(nurse, edge.from, edge.to)] }))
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
  return Math.abs((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1)) / Math.hypot(x2 - x1, y2 - y1);
}

/**
 * Left and right walk along the likeliest path: node, edge, node. Up and down try the others in that column.
 * @param {Target | null} target
 * @param {string} key
 * @param {Float32Array} paths Each edge's share of all paths.
 * @returns {Target | undefined} Nothing, for a key that does not move.
 */
export function moveTarget(target, key, paths) {
  const last = paths.length / EDGES_A_NURSE - 1;
  /** @param {(rule: number) => number} edge */
  const likeliest = (edge) => range(RULE_COUNT).sort((a, b) => paths[edge(b)] - paths[edge(a)])[0];
  if (key === "Home" || (!target && key.startsWith("Arrow"))) return node(0, likeliest(Number));
  if (key === "End") return node(last, target?.to ?? 0);
  if (!target) return undefined;
  const { nurse, from, to } = target;
  if (key === "ArrowUp" || key === "ArrowDown") {
    const edge =
      (RULE_COUNT * (from ?? 0) + to + (key === "ArrowUp" ? -1 : 1) + EDGES_A_NURSE) % EDGES_A_NURSE;
    return { nurse, from: from === null ? null : Math.floor(edge / RULE_COUNT), to: edge % RULE_COUNT };
  }
  if (key === "ArrowRight") {
    if (from !== null || nurse === last) return node(nurse, to);
    return { nurse: nurse + 1, from: to, to: likeliest((rule) => edgeIndex(nurse + 1, to, rule)) };
  }
  if (key !== "ArrowLeft") return undefined;
  if (from !== null) return node(nurse - 1, from);
  return nurse === 0 ? target : { nurse, from: likeliest((rule) => edgeIndex(nurse, rule, to)), to };
}
