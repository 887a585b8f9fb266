/** The network as shapes. Its ground is white in both themes, so that darker always means likelier. */

/** @import { Shape } from "../drawing/shapes.js" */
/** @import { Target } from "../inspect/target.js" */
/** @import { Link } from "../state/link.js" */
/** @import { Shown } from "../types.js" */
/** @import { Flow } from "./edges.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../drawing/palette.js";
import { box, circle, line, text } from "../drawing/shapes.js";
import { pinsOf } from "../inspect/pinning.js";
import { range } from "../maths.js";
import { RULES } from "../rules.js";
import { percent } from "../words.js";
import { edgeIndex, grey, RULE_COUNT } from "./edges.js";

/**
 * @typedef {object} Look
 * @property {"next" | "paths"} shading
 * @property {ArrayLike<number>} firstChances The first nurse's probabilities, never cross-faded.
 * @property {number | null} [nurse] A column to mark.
 * @property {Target | null} [target] A node or edge to mark.
 * @property {number[] | null} [path] A string to mark: its rules, from 0.
 * @property {{first: number, rules: number[]}[]} [marks] Parts of strings to mark.
 * @property {Map<number, number>} [pins] Each pinned nurse's rule.
 */

// Marks go under the edges, which keep their true grey.
const HIGHLIGHTER = "#f7e95c";
const CHOSEN = "#8fb8ff";
// Edges fainter than this are all but white, and would cut a mark into stripes. A floor makes hundreds.
const FAINT = 0.04;

/**
 * @param {Link} link
 * @param {Shown} shown
 * @returns {Look}
 */
export const lookOf = (link, { frame: { probabilities, best }, start }) => ({
  shading: link.get("shading") === "paths" ? "paths" : "next",
  firstChances: probabilities,
  pins: pinsOf(start.settings),
  path: link.get("path") === "best" ? best.rules?.map((rule) => rule - 1) : null,
});

/**
 * @param {Layout} layout
 * @param {Flow} flow
 * @param {Look} look
 * @returns {Shape[]}
 */
export function networkPicture(
  layout,
  flow,
  { shading, firstChances, nurse = null, target, path, marks = [], pins },
) {
  return [
    box(0, 0, layout.width, layout.height, { fill: LIGHT.ground }),
    ...edges(layout, flow[shading], 0, FAINT),
    ...(nurse === null ? [] : [columnMark(layout, nurse)]),
    ...(path ? [pathMark(layout, path)] : []),
    ...marks.flatMap(({ first, rules }) => partMark(layout, first, rules)),
    ...(target ? [targetMark(layout, target)] : []),
    ...edges(layout, flow[shading], FAINT, Infinity),
    ...nodes(layout, flow.nodes),
    ...[...(pins ?? [])].map(([pinned, rule]) => pinMark(layout, pinned, rule)),
    ...nurseNumbers(layout, nurse),
    ...(layout.first === 0 ? firstNurseLabels(layout, firstChances) : []),
    ...ruleLabels(layout),
  ];
}

/**
 * @param {Layout} layout
 * @param {number} nurse
 */
function columnMark(layout, nurse) {
  const across = Math.max(16, Math.min(layout.step * 0.8, 36));
  return box(layout.x(nurse) - across / 2, 8, across, layout.height - 12, { fill: LIGHT.marked, corner: 6 });
}

/**
 * @param {Layout} layout
 * @param {number[]} path
 */
function pathMark(layout, path) {
  const points = layout
    .drawn()
    .flatMap((nurse) => (nurse < path.length ? [layout.x(nurse), layout.y(path[nurse])] : []));
  const start = layout.drawn()[0] === 0 ? layout.edge(0, 0, path[0]).slice(0, 2) : [];
  return line([...start, ...points], { stroke: HIGHLIGHTER, width: layout.edgeWidth * 4.5 });
}

/**
 * @param {Layout} layout
 * @param {number} first
 * @param {number[]} rules
 */
function partMark(layout, first, rules) {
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
function pinMark(layout, nurse, rule) {
  const half = layout.largestRadius * 1.25;
  const frame = { stroke: LIGHT.ink, width: 1.5, corner: half / 3 };
  return box(layout.x(nurse) - half, layout.y(rule) - half, 2 * half, 2 * half, frame);
}

/**
 * @param {Layout} layout
 * @param {Target} target
 */
function targetMark(layout, { nurse, from, to }) {
  if (from === null) return circle(layout.x(nurse), layout.y(to), layout.largestRadius + 4, { fill: CHOSEN });
  return line(layout.edge(nurse, from, to), { stroke: CHOSEN, width: layout.edgeWidth + 7 });
}

/**
 * Dark edges are drawn over light ones.
 * @param {Layout} layout
 * @param {Float32Array} shades
 * @param {number} above
 * @param {number} upTo
 */
function edges(layout, shades, above, upTo) {
  const found = [];
  for (const nurse of layout.drawn()) {
    for (let from = 0; from < RULE_COUNT; from++) {
      for (let to = 0; to < RULE_COUNT; to++) {
        const shade = shades[edgeIndex(nurse, from, to)];
        if (shade > above && shade <= upTo) found.push({ shade, points: layout.edge(nurse, from, to) });
      }
    }
  }
  found.sort((a, b) => a.shade - b.shade);
  return found.map(({ shade, points }) => line(points, { stroke: grey(shade), width: layout.edgeWidth }));
}

/**
 * @param {Layout} layout
 * @param {Float32Array} shares
 */
function nodes(layout, shares) {
  return layout.drawn().flatMap((nurse) =>
    RULES.map(({ colour }, rule) => {
      const share = shares[RULE_COUNT * nurse + rule];
      const [x, y] = [layout.x(nurse), layout.y(rule)];
      if (share === 0) return circle(x, y, 1.2, { fill: "#d3d5d8" });
      // Where the largest node is small, the least must be too, or a floor's 1% looks like a choice.
      return circle(x, y, Math.max(layout.radius(share), layout.compact ? 1.1 : 1.8), { fill: colour });
    }),
  );
}

/**
 * @param {Layout} layout
 * @param {number | null} marked
 */
function nurseNumbers(layout, marked) {
  const room = 8 * String(layout.nurses).length + 8;
  const every = layout.step >= room ? 1 : 5;
  /** @param {number} nurse */
  const isLabelled = (nurse) =>
    (nurse === 0 || (nurse + 1) % every === 0) &&
    (marked === null || Math.abs(nurse - marked) * layout.step >= room);
  return layout
    .drawn()
    .filter((nurse) => nurse === marked || isLabelled(nurse))
    .filter((nurse) => nurse >= layout.first && nurse < layout.first + layout.inSight)
    .map((nurse) =>
      text(layout.x(nurse), layout.height - 16, `${nurse + 1}`, {
        fill: nurse === marked ? LIGHT.ink : LIGHT.muted,
        size: 11,
        align: "middle",
        bold: nurse === marked,
      }),
    );
}

/**
 * @param {Layout} layout
 * @param {ArrayLike<number>} chances
 */
function firstNurseLabels(layout, chances) {
  const style = { fill: LIGHT.muted, size: layout.compact ? 9.5 : 11 };
  const labels = range(RULE_COUNT).map((rule) =>
    text(layout.gutter + 1, layout.y(rule) - 13, percent(chances[rule]), style),
  );
  return layout.compact ? labels : [...labels, text(layout.gutter + 1, layout.height - 16, "start", style)];
}

/** @param {Layout} layout */
function ruleLabels(layout) {
  const x = layout.compact ? 13 : 24;
  return [
    box(0, 0, layout.gutter, layout.height, { fill: LIGHT.ground }),
    ...RULES.flatMap(({ name }, rule) => [
      ...ruleBadge(x, layout.y(rule), rule),
      ...(layout.compact ? [] : [text(x + 16, layout.y(rule), name, { fill: LIGHT.ink, size: 13 })]),
    ]),
    text(x - 9, layout.height - 16, "Nurse", { fill: LIGHT.muted, size: 11 }),
  ];
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} rule
 */
export const ruleBadge = (x, y, rule) => [
  circle(x, y, 9, { fill: RULES[rule].colour }),
  text(x, y + 0.5, `${rule + 1}`, { fill: RULES[rule].ink, size: 11, align: "middle", bold: true }),
];

/**
 * The whole ward in miniature, with a frame round the part in sight.
 * @param {{width: number, height: number}} size
 * @param {Layout} layout
 * @param {Flow} flow
 */
export function overviewPicture({ width, height }, layout, flow) {
  const [across, down] = [width / layout.nurses, (height - 6) / RULE_COUNT];
  const cells = range(flow.nodes.length)
    .filter((node) => flow.nodes[node] > 0.02)
    .map((node) => {
      const [nurse, rule] = [Math.floor(node / RULE_COUNT), node % RULE_COUNT];
      const opacity = Math.min(flow.nodes[node], 1);
      return box(nurse * across, 3 + rule * down, across, down, { fill: RULES[rule].colour, opacity });
    });
  const frame = { stroke: LIGHT.ink, width: 2, corner: 3 };
  return [...cells, box(layout.first * across + 1, 1, layout.inSight * across - 2, height - 2, frame)];
}
