/** The network's legend, drawn with the same scales as the network. */

/** @import { Start } from "../../protocol.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, circle, text } from "../../lib/drawing/shapes.js";
import { percent } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { grey } from "./edges.js";

export const LEGEND_SIZE = { width: 340, height: 42 };

const EDGE_MEANS = { next: "Edge: chance of the next rule", paths: "Edge: share of all paths" };
const RAMP = { x: 22, across: 112, steps: 28 };

/**
 * @param {Layout} layout
 * @param {"next" | "paths"} shading
 */
export function legendPicture(layout, shading) {
  const small = { fill: LIGHT.muted, size: 11 };
  const { x, across, steps } = RAMP;
  return [
    text(0, 8, EDGE_MEANS[shading], { ...small, fill: LIGHT.ink }),
    text(0, 29, percent(0), small),
    ...range(steps).map((step) =>
      box(x + (step * across) / steps, 25, across / steps + 0.5, 8, { fill: grey(step / (steps - 1)) }),
    ),
    box(x, 25, across, 8, { stroke: "#d3d5d8" }),
    text(x + across + 6, 29, percent(1), small),
    text(196, 8, "Node: share of all paths", { ...small, fill: LIGHT.ink }),
    ...[0.1, 1].flatMap((share, i) => [
      circle(201 + 58 * i, 29, layout.radius(share), { fill: LIGHT.faint }),
      text(206 + 58 * i + layout.radius(share), 29, percent(share), small),
    ]),
  ];
}

/**
 * What these runs' pictures have that the paper's does not.
 * @param {Start[]} starts
 */
export function drawingNotes(starts) {
  const methods = starts.map(({ method }) => method);
  const hubs = "Where edges meet in one point, the next rule does not depend on the rule before.";
  return [
    ...(methods.some((method) => !method.by_previous) ? [hubs] : []),
    ...(methods.some((method) => method.prior)
      ? ["The thinner an edge, the more of its chance is the prior’s."]
      : []),
  ];
}
