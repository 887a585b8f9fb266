/** The network's legend, drawn with the same scales as the network. */

/** @import { Start } from "../../protocol.js" */
/** @import { Frame } from "../../state/types.js" */
/** @import { Layout } from "./layout.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, circle, text } from "../../lib/drawing/shapes.js";
import { percent } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { grey } from "./edges.js";
import { hasArcs, hasHubs } from "./layout.js";

export const LEGEND_SIZE = { width: 340, height: 42 };

const RAMP = { x: 22, across: 112, steps: 28 };

/**
 * @param {Layout} layout
 * @param {"next" | "paths"} shading
 */
export function legendPicture(layout, shading) {
  const small = { fill: LIGHT.muted, size: 11 };
  const { x, across, steps } = RAMP;
  const next = layout.parents
    ? "Edge: chance, given the parent"
    : `Darker edge: likelier next ${layout.words.choice}`;
  return [
    text(0, 8, shading === "next" ? next : "Edge: share of all paths", { ...small, fill: LIGHT.ink }),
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
 * @param {{start: Start, frame?: Frame}[]} runs
 */
export function drawingNotes(runs) {
  const notes = runs.map(({ start, frame }) => notesOn(start, frame));
  return [...new Set(notes.flat())].map((note) => {
    const has = notes.map((own) => own.includes(note));
    return has.every(Boolean) ? note : `${has[0] ? "A" : "B"}: ${note}`;
  });
}

/**
 * @param {Start} start
 * @param {Frame} [frame]
 */
function notesOn(start, frame) {
  const { method, problem } = start;
  const { step, choice } = problem.words;
  const notes = problem.groups ? ["Steps with the same letter are one trap."] : [];
  if (method.depends_on === "situation")
    notes.push(`Each ${step}’s chances are averaged over the situations met there.`);
  else if (hasHubs(start))
    notes.push(`Where edges meet in one point, the next ${choice} does not depend on the ${choice} before.`);
  const shade = problem.groups ? "dashed if it leaves its trap" : "darker the more that parent matters";
  if (hasArcs(start))
    notes.push(
      `An arc leads to each ${step} from its parent, and is ${shade}. Rings stand for a far parent’s ${choice}s.`,
    );
  if (frame && !frame.isExact)
    notes.push(
      `The model “${method.model.title}” cannot be drawn exactly, so its edges show only the selected strings’ counts.`,
    );
  else if (method.rate < 1)
    notes.push(
      `With a rate of ${method.rate}, each generation moves the chances ${percent(method.rate)} of the way towards its counts.`,
    );
  else if (method.prior && (frame?.isCounted ?? true))
    notes.push("The thinner an edge, the more of its chance comes from the prior.");
  return notes;
}
