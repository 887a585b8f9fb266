/** A string under the network, and under it a row for each trap that gathers the trap's bits. */

/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Solution } from "../../protocol.js" */
/** @import { Layout } from "../network/layout.js" */
/** @import { Options } from "./picture.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { circle, line, text } from "../../lib/drawing/shapes.js";
import { groupColour, groupLetter } from "../network/arcs.js";
import { CHIP, cellWidth, chipsTop, columnsInSight, framing, rowLabel } from "./columns.js";

/**
 * @param {Size} size
 * @param {Layout} layout
 * @param {number[][]} groups The steps of each trap.
 * @param {Solution} solution
 * @param {Options} options
 * @returns {Shape[]}
 */
export function stringPicture(size, layout, groups, { string }, options) {
  const chips = chipsTop(layout);
  const top = chips + CHIP + 8;
  const step = Math.min(28, (size.height - top - 6) / Math.max(groups.length, 1));
  const radius = Math.min(cellWidth(layout) * 0.42, step * 0.28);
  const [inSight, hasRoom] = [columnsInSight(layout), size.width - layout.width > 160];
  const traps = groups.flatMap((steps, group) => {
    const [colour, y] = [groupColour(group), top + (group + 0.5) * step];
    const shown = steps.filter((each) => inSight.includes(each));
    const ones = steps.filter((each) => string[each]).length;
    const isSolved = ones === steps.length;
    const state = isSolved ? ": solved" : ones ? "" : ": caught in the trap";
    const tally = `${ones}/${steps.length}`;
    return [
      rowLabel(layout, y, `trap ${groupLetter(group)}`, colour, true),
      line([layout.left, y, layout.x(inSight[inSight.length - 1]), y], { stroke: LIGHT.grid }),
      line(
        shown.flatMap((each) => [layout.x(each), y]),
        { stroke: colour, width: 1.5 },
      ),
      ...shown.map((each) =>
        circle(layout.x(each), y, radius, {
          fill: string[each] ? colour : LIGHT.ground,
          stroke: colour,
          width: 1.5,
        }),
      ),
      text(hasRoom ? layout.width + 18 : size.width - 27, y, hasRoom ? `${tally} ones${state}` : tally, {
        fill: isSolved ? colour : LIGHT.muted,
        size: hasRoom ? 12 : 10.5,
        bold: isSolved,
      }),
    ];
  });
  const bottom = 3 + (groups.length ? top + groups.length * step : chips + CHIP);
  const key = text(
    layout.compact ? size.width - 8 : 15,
    layout.compact ? 9 : top + 54,
    "A full dot is a 1.",
    {
      fill: LIGHT.muted,
      size: 11,
      align: layout.compact ? "end" : "start",
    },
  );
  return [
    ...(groups.length ? [key, ...traps] : []),
    ...framing(layout, string, options, { titleAt: top + 12, bottom, label: "string" }),
  ];
}
