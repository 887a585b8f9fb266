/** The words in the network's margins, which name its rows and columns. */

/** @import { Rule } from "../../protocol.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, circle, text } from "../../lib/drawing/shapes.js";
import { capitalised, percent, wrapped } from "../../lib/format.js";

const SMALL_LINE = 12;
const LONGEST_LABEL = 18;

/**
 * @param {Layout} layout
 * @param {number | null} marked
 */
export function nurseNumbers(layout, marked) {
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
export function firstNurseLabels(layout, chances) {
  if (layout.isCramped) return [];
  const style = { fill: LIGHT.muted, size: layout.compact ? 9.5 : 11 };
  const x = layout.gutter + 1;
  const figures = layout.rules.map((_, rule) => text(x, layout.y(rule) - 13, percent(chances[rule]), style));
  if (layout.compact || layout.rowStep < 40) return figures;
  // Beside a rule's name, a bare figure would be read as that rule's share of the whole network.
  return [...figures, text(x, layout.y(0) + 11, `${layout.words.step} 1`, { ...style, size: 9.5 })];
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
export function ruleLabels(layout) {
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
