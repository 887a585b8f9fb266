/** The strip under a ward that is too wide to fit. */

/** @import { Flow } from "./edges.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box } from "../../lib/drawing/shapes.js";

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
