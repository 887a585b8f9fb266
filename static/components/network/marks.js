/** Marks on the network. They go under the edges, which keep their true grey. */

/** @import { Place } from "../inspect/target.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, circle, line } from "../../lib/drawing/shapes.js";

export const HIGHLIGHTER = "#f7e95c";
export const CHOSEN = "#8fb8ff";

/**
 * @param {Layout} layout
 * @param {number} nurse
 */
export function columnMark(layout, nurse) {
  const across = Math.max(16, Math.min(layout.step * 0.8, 36));
  return box(layout.x(nurse) - across / 2, 8, across, layout.height - 12, { fill: LIGHT.marked, corner: 6 });
}

/**
 * @param {Layout} layout
 * @param {number} nurse
 */
export function bandMark(layout, nurse) {
  const [top, down] = [layout.y(0) - 9, layout.y(layout.rules.length - 1) - layout.y(0) + 18];
  return box(layout.x(nurse - 1), top, layout.step, down, { fill: HIGHLIGHTER, opacity: 0.45, corner: 3 });
}

/**
 * @param {Layout} layout
 * @param {number[]} path
 */
export function pathMark(layout, path) {
  const pieces = layout
    .drawn()
    .filter((nurse) => path[nurse] !== undefined)
    .map((nurse) => layout.edge(nurse, path[layout.parentOf(nurse)], path[nurse]));
  const style = { stroke: HIGHLIGHTER, width: layout.edgeWidth * 4.5 };
  return (layout.parents ? pieces : [pieces.flat()]).map((points) => line(points, style));
}

/**
 * @param {Layout} layout
 * @param {number} first
 * @param {number[]} rules
 */
export function partMark(layout, first, rules) {
  const points = rules.map((rule, step) => [layout.x(first + step), layout.y(rule)]);
  return [
    line(points.flat(), { stroke: HIGHLIGHTER, width: layout.edgeWidth * 4.5 }),
    ...points.map(([x, y]) => circle(x, y, layout.largestRadius * 1.5, { fill: HIGHLIGHTER })),
  ];
}

/**
 * @param {Layout} layout
 * @param {number} nurse
 * @param {number} rule
 */
export function pinMark(layout, nurse, rule) {
  const half = layout.largestRadius * 1.25;
  const frame = { stroke: LIGHT.ink, width: 1.5, corner: half / 3 };
  return box(layout.x(nurse) - half, layout.y(rule) - half, 2 * half, 2 * half, frame);
}

/**
 * @param {Layout} layout
 * @param {Place} place
 */
export function targetMark(layout, { nurse, from, to }) {
  if (from === null) return circle(layout.x(nurse), layout.y(to), layout.largestRadius + 4, { fill: CHOSEN });
  return line(layout.edge(nurse, from, to), { stroke: CHOSEN, width: layout.edgeWidth + 7 });
}
