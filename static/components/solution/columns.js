/** What the pictures of solutions share: the network's columns, carried on downwards. */

/** @import { Shape } from "../../lib/drawing/shapes.js" */
/** @import { Rule } from "../../protocol.js" */
/** @import { Layout } from "../network/layout.js" */
/** @import { Options } from "./picture.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, text } from "../../lib/drawing/shapes.js";
import { wrapped } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { ruleNumbered } from "../../state/rules.js";

export const CHIP = 16;
/** A narrow picture has no gutter for its title, and gives it a line of this height. */
const TITLE_LINE = 22;

/**
 * Where the row of chosen rules starts.
 * @param {Layout} layout
 */
export const chipsTop = (layout) => (layout.compact ? TITLE_LINE : 3);

/**
 * What every solution has: a title, the choice in each column, and an outline round the marked column.
 * @param {Layout} layout
 * @param {number[] | null} chosen
 * @param {Options} options
 * @param {{titleAt: number, bottom: number, label?: string}} places The outline ends at `bottom`.
 */
export const framing = (layout, chosen, { title, marked = null }, { titleAt, bottom, label }) => [
  ...titleOf(layout, title, titleAt),
  ...chosenRules(layout, chosen, chipsTop(layout), label),
  ...markedColumn(layout, marked, chipsTop(layout), bottom),
];

/** @param {Layout} layout */
export const columnsInSight = (layout) => range(layout.inSight).map((place) => layout.first + place);

/** @param {Layout} layout */
export const cellWidth = (layout) =>
  Math.min(layout.step - (layout.step < 18 ? 1 : 3), layout.compact ? 22 : 46);

/**
 * @param {Layout} layout
 * @param {number} step
 * @param {number} y
 * @param {number} down
 * @param {string} fill
 */
export function cell(layout, step, y, down, fill) {
  const across = cellWidth(layout);
  return box(layout.x(step) - across / 2, y, across, down, { fill, corner: across < 18 ? 1.5 : 3 });
}

/**
 * A few characters in a column, as large as its width allows.
 * @param {Layout} layout
 * @param {number} step
 * @param {number} y
 * @param {string} words
 * @param {string} fill
 */
export function cellText(layout, step, y, words, fill, bold = false) {
  const size = Math.min(11.5, Math.floor((2 * layout.step) / (0.66 * Math.max(words.length, 2))) / 2);
  return text(layout.x(step), y + 0.5, words, { fill, size, align: "middle", bold });
}

/**
 * @param {Layout} layout
 * @param {number} y
 * @param {string} words
 */
export function rowLabel(layout, y, words, fill = LIGHT.muted, bold = false) {
  const x = layout.left - cellWidth(layout) / 2 - (layout.compact ? 5 : 10);
  return text(x, y + 0.5, words, { fill, size: layout.compact ? 10.5 : 12, align: "end", bold });
}

/**
 * The rule that each step took, in that rule's colour.
 * @param {Layout} layout
 * @param {number[] | null} chosen Their numbers. The exact solver and the genetic algorithm use none.
 * @param {number} y
 * @returns {Shape[]}
 */
function chosenRules(layout, chosen, y, label = layout.compact ? "rule" : "rule chosen") {
  if (!chosen) return [];
  return [
    rowLabel(layout, y + CHIP / 2, label),
    ...columnsInSight(layout).flatMap((step) => {
      /** @type {Rule | undefined} */
      const rule = ruleNumbered(layout.rules, chosen[step]);
      if (!rule) return [];
      return [
        cell(layout, step, y, CHIP, rule.colour),
        cellText(layout, step, y + CHIP / 2, `${rule.number}`, rule.ink, true),
      ];
    }),
  ];
}

/**
 * @param {Layout} layout
 * @param {number | null} step
 * @param {number} top
 * @param {number} bottom
 * @returns {Shape[]}
 */
function markedColumn(layout, step, top, bottom) {
  if (step === null || !columnsInSight(layout).includes(step)) return [];
  const across = cellWidth(layout) + 3;
  const frame = { stroke: LIGHT.ink, width: 1.2, corner: 4 };
  return [box(layout.x(step) - across / 2, top - 1.5, across, bottom - top, frame)];
}

/**
 * In the gutter it takes as many lines as it needs, from `y` down.
 * @param {Layout} layout
 * @param {string} title
 * @param {number} y
 * @returns {Shape[]}
 */
function titleOf(layout, title, y) {
  const style = { fill: LIGHT.ink, bold: true };
  if (layout.compact) return [text(8, 9, title, { ...style, size: 12 })];
  return wrapped(title, 15).map((words, row) => text(15, y + 18 * row, words, { ...style, size: 14 }));
}
