/** The network as shapes. Its ground is white in both themes, so that darker always means likelier. */

/** @import { Shape } from "../../lib/drawing/shapes.js" */
/** @import { Place } from "../inspect/target.js" */
/** @import { Rule, Start } from "../../protocol.js" */
/** @import { Link } from "../../state/link.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
/** @import { Flow } from "./edges.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, circle, line, text } from "../../lib/drawing/shapes.js";
import { capitalised, percent, wrapped } from "../../lib/format.js";
import { bestChoices } from "../../state/problem.js";
import { rowsOf } from "../../state/rules.js";
import { pinsOf } from "../inspect/pinning.js";
import { arcs, groupLetters, ports } from "./arcs.js";
import { countBehind, edgeIndex, grey } from "./edges.js";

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

// Marks go under the edges, which keep their true grey.
export const HIGHLIGHTER = "#f7e95c";
const CHOSEN = "#8fb8ff";
// Edges fainter than this are all but white, and would cut a mark into stripes. A floor makes hundreds.
const FAINT = 0.04;
// The width of an edge that only the prior supports, as a share of the full width.
const HAIRLINE = 0.22;
const SMALL_LINE = 12;
const LONGEST_LABEL = 18;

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
 * @param {number} nurse
 */
function bandMark(layout, nurse) {
  const [top, down] = [layout.y(0) - 9, layout.y(layout.rules.length - 1) - layout.y(0) + 18];
  return box(layout.x(nurse - 1), top, layout.step, down, { fill: HIGHLIGHTER, opacity: 0.45, corner: 3 });
}

/**
 * @param {Layout} layout
 * @param {number[]} path
 */
function pathMark(layout, path) {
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
 * @param {Place} place
 */
function targetMark(layout, { nurse, from, to }) {
  if (from === null) return circle(layout.x(nurse), layout.y(to), layout.largestRadius + 4, { fill: CHOSEN });
  return line(layout.edge(nurse, from, to), { stroke: CHOSEN, width: layout.edgeWidth + 7 });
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
  if (layout.isCramped) return [];
  const style = { fill: LIGHT.muted, size: layout.compact ? 9.5 : 11 };
  return layout.rules.map((_, rule) =>
    text(layout.gutter + 1, layout.y(rule) - 13, percent(chances[rule]), style),
  );
}

/**
 * A user's name for a rule may need two lines. It breaks at a space if it can.
 * @param {string} name
 */
function nameLines(name) {
  const [lines, letters] = [wrapped(name, LONGEST_LABEL), [...name]];
  if (lines.length <= 2 && lines.every((words) => [...words].length <= LONGEST_LABEL)) return lines;
  const half = Math.ceil(letters.length / 2);
  return [letters.slice(0, half).join(""), letters.slice(half).join("")];
}

/** @param {Layout} layout */
function ruleLabels(layout) {
  const x = layout.compact ? 13 : 24;
  const doings = layout.rules.map(({ does }) => wrapped(does, 24));
  // Either every rule says what it does, or none has room to.
  const lines = Math.floor((layout.rowStep - 16) / SMALL_LINE);
  const explains = !layout.isCramped && lines >= 2;
  return [
    box(0, 0, layout.gutter, layout.height, { fill: LIGHT.ground }),
    ...layout.rules.flatMap((rule, row) => [
      ...ruleBadge(x, layout.y(row), rule),
      ...(layout.compact
        ? []
        : ruleWords(x + 16, layout.y(row), rule.name, explains ? cut(doings[row], Math.min(lines, 3)) : [])),
    ]),
    text(layout.left - (layout.compact ? 11 : 24), layout.height - 16, capitalised(layout.words.step), {
      fill: LIGHT.muted,
      size: layout.compact ? 10.5 : 12,
      align: "end",
      halo: LIGHT.ground,
    }),
  ];
}

/**
 * @param {string[]} lines
 * @param {number} most
 */
const cut = (lines, most) =>
  lines.length > most ? [...lines.slice(0, most - 1), `${lines[most - 1]}…`] : lines;

/**
 * A rule's name, and under it what it does.
 * @param {number} x
 * @param {number} y
 * @param {string} name
 * @param {string[]} lines
 */
function ruleWords(x, y, name, lines) {
  const heading = nameLines(name);
  if (heading.length > 1)
    return heading.map((words, row) =>
      text(x, y - 6 + 13 * row, words, { fill: LIGHT.ink, size: 12, bold: true }),
    );
  const top = y - (lines.length ? 5 : 0);
  const small = { fill: LIGHT.muted, size: 11 };
  return [
    text(x, top, name, { fill: LIGHT.ink, size: 13.5, bold: true }),
    ...lines.map((words, row) => text(x, top + 15 + SMALL_LINE * row, words, small)),
  ];
}

/**
 * @param {number} x
 * @param {number} y
 * @param {Rule} rule
 */
export const ruleBadge = (x, y, { number, colour, ink }) => [
  circle(x, y, 9, { fill: colour }),
  text(x, y + 0.5, `${number}`, { fill: ink, size: 11, align: "middle", bold: true }),
];

/**
 * The whole ward in miniature, with a frame round the part in sight.
 * @param {{width: number, height: number}} size
 * @param {Layout} layout
 * @param {Flow | null} flow The genetic algorithm has none, but its roster scrolls too.
 */
export function overviewPicture({ width, height }, layout, flow) {
  const { rules } = layout;
  const [across, down] = [width / layout.nurses, (height - 6) / rules.length];
  const cells = [];
  // A rule at a time, so that the painter seldom changes colour.
  for (let rule = 0; rule < rules.length; rule++) {
    for (let nurse = 0; nurse < layout.nurses; nurse++) {
      const opacity = Math.min(flow?.nodes[rules.length * nurse + rule] ?? 0, 1);
      if (opacity > 0.02)
        cells.push(box(nurse * across, 3 + rule * down, across, down, { fill: rules[rule].colour, opacity }));
    }
  }
  const frame = { stroke: LIGHT.ink, width: 2, corner: 3 };
  return [...cells, box(layout.first * across + 1, 1, layout.inSight * across - 2, height - 2, frame)];
}
