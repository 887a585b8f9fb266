/**
 * The edges of a model that chooses each nurse's parent. A curve for every pair of rules would bury the
 * picture, so one arc joins the two columns, and the edges fan out from a small copy of the parent's.
 */

/** @import { Shape } from "../../lib/drawing/shapes.js" */
/** @import { Flow } from "./edges.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { circle, line, text } from "../../lib/drawing/shapes.js";
import { clamp, range } from "../../lib/maths.js";
import { edgeIndex, grey } from "./edges.js";

const TURNS = range(25).map((part) => (Math.PI * part) / 24);
// Even an arc that changes nothing is part of the model, so it stays in sight.
const FAINTEST = 0.16;
/** Dark enough for type, and apart from the two colours of bits. A letter is each group's second cue. */
export const GROUP_COLOURS = ["#007a59", "#c2408f", "#1687c9", "#c24f00", "#6f7000", "#7a1030", "#5b3fd4"];

/** @param {number} group */
export const groupColour = (group) => GROUP_COLOURS[group % GROUP_COLOURS.length];

/** @param {number} group */
export const groupLetter = (group) => String.fromCharCode(65 + group);

/**
 * How much the parent's rule changes this nurse's chances: 0 for not at all, and 1 if it settles them all.
 * @param {Flow} flow
 * @param {number} size
 * @param {number} nurse
 * @param {number} parent
 */
export function influence({ paths, nodes }, size, nurse, parent) {
  let apart = 0;
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      const ifUnrelated = nodes[size * parent + from] * nodes[size * nurse + to];
      apart += Math.abs(paths[edgeIndex(size, nurse, from, to)] - ifUnrelated);
    }
  }
  return apart / 2 / (1 - 1 / Math.max(size, 2));
}

/**
 * Half an ellipse, from the parent's column to the nurse's. A longer one rises higher.
 * @param {Layout} layout
 * @param {number} nurse
 */
function arcInto(layout, nurse) {
  const [from, to] = [layout.x(layout.parentOf(nurse)), layout.x(nurse)];
  const foot = layout.top - (layout.groups ? 30 : layout.largestRadius + 5);
  const reach = Math.min(1, Math.abs(to - from) / layout.step / layout.inSight);
  const rise = (foot - 6) * reach ** 0.55;
  return TURNS.flatMap((turn) => [
    (from + to + (from - to) * Math.cos(turn)) / 2,
    foot - rise * Math.sin(turn),
  ]);
}

/**
 * @param {Layout} layout
 * @param {Flow} flow
 * @param {number | null} marked The nurse whose arc gets the mark.
 * @param {string} mark A colour.
 * @returns {Shape[]}
 */
export function arcs(layout, flow, marked, mark) {
  const [first, last] = [layout.first - 1, layout.first + layout.inSight];
  const found = (layout.parents ?? []).flatMap((parent, nurse) => {
    const isInSight = [parent, nurse].some((end) => end >= first && end <= last);
    if (parent < 0 || !isInSight) return [];
    const shade = clamp(FAINTEST + 1.2 * influence(flow, layout.rules.length, nurse, parent), 0, 1);
    const points = arcInto(layout, nurse);
    if (!layout.groups) return { nurse, shade, points, stroke: grey(shade), dash: undefined };
    // Where the groups are known, what matters is whether an arc keeps within one.
    const group = layout.groups[nurse];
    return group === layout.groups[parent]
      ? { nurse, shade, points, stroke: groupColour(group), dash: undefined }
      : { nurse, shade: 0, points, stroke: LIGHT.faint, dash: [2, 4] };
  });
  const half = layout.compact ? 2 : 3;
  return [
    ...found
      .filter(({ nurse }) => nurse === marked)
      .map(({ points }) => line(points, { stroke: mark, width: 6 })),
    ...found
      .sort((a, b) => a.shade - b.shade)
      .flatMap(({ shade, points, stroke, dash }) => {
        const [x, y] = points.slice(-2);
        return [
          line(points, { stroke, dash, width: layout.edgeWidth * (0.45 + 0.35 * shade) }),
          line([x - half, y - half, x + half, y - half, x, y + half], { fill: stroke }),
        ];
      }),
  ];
}

/**
 * The small copies of far parents' columns.
 * @param {Layout} layout
 * @returns {Shape[]}
 */
export const ports = (layout) =>
  layout
    .drawn()
    .filter((nurse) => layout.hasFarParent(nurse))
    .flatMap((nurse) =>
      layout.rules.map(({ colour }, row) =>
        circle(layout.port(nurse), layout.y(row), layout.largestRadius * 0.26, {
          fill: LIGHT.ground,
          stroke: colour,
          width: layout.compact ? 0.8 : 1.3,
        }),
      ),
    );

/**
 * A letter over each step names its group.
 * @param {Layout} layout
 * @param {number | null} marked A step, whose whole group stands out.
 * @returns {Shape[]}
 */
export function groupLetters(layout, marked) {
  const { groups } = layout;
  if (!groups) return [];
  return layout.drawn().map((step) => {
    const isFaded = marked !== null && groups[marked] !== groups[step];
    return text(layout.x(step), layout.top - 19, groupLetter(groups[step]), {
      fill: isFaded ? LIGHT.faint : groupColour(groups[step]),
      size: layout.compact ? 9.5 : 12,
      align: "middle",
      bold: !isFaded,
    });
  });
}
