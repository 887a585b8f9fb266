/** What the edges between bits have learned. */

import { influence } from "../../components/network/arcs.js";
import { flowOf } from "../../components/network/edges.js";
/** @import { Frame, Shown } from "../../state/types.js" */
import { sum } from "../../lib/maths.js";

/**
 * Each edge, with how far one of its bits settles the other, from 0 to 1.
 * @param {Frame} frame
 */
function edgesOf({ probabilities, parents }) {
  const flow = flowOf(probabilities, 2, parents);
  return parents.flatMap((from, to) =>
    from < 0 ? [] : { from, to, strength: influence(flow, 2, to, from) },
  );
}

/**
 * Once the strings are all alike, no bit says anything of another. So the edges are kept as they were in
 * the generation in which they said the most.
 * @param {Shown} shown
 */
export function strongestEdges({ run, frame }) {
  const all = run.frames.slice(0, frame.number + 1).map(edgesOf);
  const totals = all.map((edges) => sum(edges.map(({ strength }) => strength)));
  const generation = totals.indexOf(Math.max(...totals));
  return { generation, edges: all[generation] };
}
