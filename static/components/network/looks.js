/**
 * How a network looks. Words about a picture rest on these, and not on its entropy: one stray string adds
 * almost no entropy, yet it draws black edges.
 */

/** @import { Frame, Shown } from "../../state/types.js" */
import { rulesInUse } from "../../state/rules.js";

// An edge with a smaller chance is all but white.
const FAINT = 0.04;

/**
 * An edge that only a prior supports is a hairline, and is left out too.
 * @param {Frame} frame
 */
export const edgesInSight = ({ counts, probabilities }) =>
  counts.filter((count, edge) => count && probabilities[edge] > FAINT).length;

/**
 * Whether the network looks like a web, a few paths, or little more than one.
 * @param {Shown} shown
 * @returns {"web" | "paths" | "path"}
 */
export function appearance({ start, frame }) {
  // From 0 for one edge a step, to 1 for every edge.
  const spread = Math.log(edgesInSight(frame) / start.problem.steps) / Math.log(rulesInUse(start) ** 2);
  return spread > 0.6 ? "web" : spread > 0.15 ? "paths" : "path";
}
