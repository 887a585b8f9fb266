/** The network as shapes. Its ground is white in both themes, so that darker always means likelier. */

/** @import { Shape } from "../../lib/drawing/shapes.js" */
/** @import { Place } from "../inspect/target.js" */
/** @import { Start } from "../../protocol.js" */
/** @import { Link } from "../../state/link.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
/** @import { Flow } from "./edges.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, circle, line } from "../../lib/drawing/shapes.js";
import { bestChoices } from "../../state/problem.js";
import { rowsOf } from "../../state/rules.js";
import { pinsOf } from "../inspect/pinning.js";
import { arcs, groupLetters, ports } from "./arcs.js";
import { countBehind, edgeIndex, grey } from "./edges.js";
import { firstNurseLabels, nurseNumbers, ruleLabels } from "./labels.js";
import { bandMark, CHOSEN, columnMark, partMark, pathMark, pinMark, targetMark } from "./marks.js";

/**
 * @typedef {object} Look
 * @property {"next" | "paths"} shading
 * @property {ArrayLike<number>} [firstChances] The first nurse's probabilities, never cross-faded.
 * @property {number | null} [nurse] A column to mark.
 * @property {Place | null} [target] A node or edge to mark.
 * @property {number[] | null} [path] A string to mark: its rows. It may leave nurses out.
 * @property {{first: number, rules: number[]}[]} [marks] Parts of strings to mark.
 * @property {number[]} [bands] Nurses, from 0, to mark the edges into.
 * @property {Map<number, number>} [pins] Each pinned nurse's row.
 * @property {(nurse: number, from: number | null, to: number) => number} [counted] The part of an edge's
 *   chance that is not the prior's.
 */

// Edges fainter than this are all but white, and would cut a mark into stripes. A floor makes hundreds.
const FAINT = 0.04;
// The width of an edge that only the prior supports, as a share of the full width.
const HAIRLINE = 0.22;

/**
 * @param {Link} link
 * @param {Shown} shown
 * @returns {Look}
 */
export function lookOf(link, { frame, start }) {
  const best = link.get("path") === "best" ? bestChoices(frame) : null;
  return {
    shading: link.get("shading") === "paths" ? "paths" : "next",
    firstChances: frame.probabilities,
    pins: pinsOf(start),
    path: best && rowsOf(start.rules, best),
    counted: countedPart(frame, start),
  };
}

/**
 * @param {Frame} frame
 * @param {Start} start
 * @returns {Look["counted"]}
 */
export function countedPart(frame, start) {
  const [{ prior }, pins] = [start.method, pinsOf(start)];
  if (!prior || !frame.isCounted) return undefined;
  return (nurse, from, to) => {
    const count = countBehind(frame, start.rules.length, nurse, from, to);
    return pins.has(nurse) ? 1 : count / (count + prior);
  };
}

/**
 * @param {Layout} layout
 * @param {Flow} flow
 * @param {Look} look
 * @returns {Shape[]}
 */
export function networkPicture(
  layout,
  flow,
  { shading, firstChances, nurse = null, target, path, marks = [], bands = [], pins, counted = () => 1 },
) {
  const found = layout.hasHubs ? spokes(layout, flow.nodes, counted) : edges(layout, flow, shading, counted);
  // Dark edges are drawn over light ones.
  const drawn = found.filter(({ shade }) => shade > 0).sort((a, b) => a.shade - b.shade);
  /** @param {Edge} edge */
  const stroke = ({ shade, points, part }) =>
    line(points, {
      stroke: grey(shade),
      width: layout.edgeWidth * (HAIRLINE + (1 - HAIRLINE) * part),
      hasHiddenEnds: true,
    });
  return [
    box(0, 0, layout.width, layout.height, { fill: LIGHT.ground }),
    ...bands.map((led) => bandMark(layout, led)),
    ...drawn.filter(({ shade }) => shade <= FAINT).map(stroke),
    ...(nurse === null ? [] : [columnMark(layout, nurse)]),
    ...(nurse !== null && layout.hasFarParent(nurse) ? [columnMark(layout, layout.parentOf(nurse))] : []),
    ...(path ? pathMark(layout, path) : []),
    ...marks.flatMap(({ first, rules }) => partMark(layout, first, rules)),
    ...(target ? [targetMark(layout, target)] : []),
    ...drawn.filter(({ shade }) => shade > FAINT).map(stroke),
    ...(layout.hasHubs ? hubs(layout) : []),
    ...arcs(layout, flow, nurse, CHOSEN),
    ...ports(layout),
    ...groupLetters(layout, nurse),
    ...nodes(layout, flow.nodes),
    ...[...(pins ?? [])].map(([pinned, rule]) => pinMark(layout, pinned, rule)),
    ...nurseNumbers(layout, nurse),
    ...(layout.first === 0 && layout.parentOf(0) < 0 && firstChances
      ? firstNurseLabels(layout, firstChances)
      : []),
    ...ruleLabels(layout),
  ];
}

/** @typedef {{shade: number, points: number[], part: number}} Edge */

/**
 * @param {Layout} layout
 * @param {Flow} flow
 * @param {Look["shading"]} shading
 * @param {NonNullable<Look["counted"]>} counted
 * @returns {Edge[]}
 */
function edges(layout, flow, shading, counted) {
  const found = [];
  const size = layout.rules.length;
  for (const nurse of layout.drawn()) {
    const hasParent = layout.parentOf(nurse) >= 0;
    const shades = flow[hasParent ? shading : "paths"];
    for (let from = 0; from < (hasParent ? size : 1); from++) {
      for (let to = 0; to < size; to++) {
        const shade = shades[edgeIndex(size, nurse, from, to)];
        if (shade)
          found.push({ shade, points: layout.edge(nurse, from, to), part: counted(nurse, from, to) });
      }
    }
  }
  return found;
}

/**
 * A node's chance is the same from anywhere, so it has one edge from the hub before it and one to the next.
 * @param {Layout} layout
 * @param {Float32Array} shares
 * @param {NonNullable<Look["counted"]>} counted
 * @returns {Edge[]}
 */
function spokes(layout, shares, counted) {
  return layout.drawn().flatMap((nurse) =>
    layout.rules.map((_, row) => {
      const onwards = nurse + 1 < layout.nurses ? layout.hub(nurse + 1) : [];
      const points = [...layout.edge(nurse, row, row).slice(-4), ...onwards];
      return { shade: shares[layout.rules.length * nurse + row], points, part: counted(nurse, null, row) };
    }),
  );
}

/** @param {Layout} layout */
function hubs(layout) {
  const style = { fill: LIGHT.ground, stroke: LIGHT.ink, width: layout.compact ? 0.8 : 1.2 };
  return layout
    .drawn()
    .filter(Boolean)
    .map((nurse) => circle(...layout.hub(nurse), layout.largestRadius * 0.3, style));
}

/**
 * @param {Layout} layout
 * @param {Float32Array} shares
 */
function nodes(layout, shares) {
  return layout.drawn().flatMap((nurse) =>
    layout.rules.map(({ colour }, rule) => {
      const share = shares[layout.rules.length * nurse + rule];
      const [x, y] = [layout.x(nurse), layout.y(rule)];
      if (share === 0) return circle(x, y, 1.2, { fill: "#d3d5d8" });
      // Where the largest node is small, the least must be too, or a floor's 1% looks like a choice.
      return circle(x, y, Math.max(layout.radius(share), layout.compact ? 1.1 : 1.8), { fill: colour });
    }),
  );
}
