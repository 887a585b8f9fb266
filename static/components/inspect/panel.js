/** The inspector: a fixed place beside the network, so that arriving frames never move it. */

import { find, setText } from "../../lib/dom.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { Surface } from "../../lib/drawing/surface.js";
import { percent } from "../../lib/format.js";
/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel, View } from "../../state/types.js" */
/** @import { Inspected } from "./which-run.js" */
import { Plot, versusStyle } from "../charts/plot.js";
import { SHARE } from "../charts/scales.js";
import { describe, historyOf, read } from "./reading.js";
import { inspected } from "./which-run.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function inspectorPanel(stage) {
  const root = find("#inspector", HTMLElement);
  const [title, counts, sums] = [".title", ".counts", ".sums"].map((part) => find(part, HTMLElement, root));
  const history = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  return (view) => {
    const [first, second] = inspected(view);
    root.classList.toggle("idle", !first);
    if (!first) return;
    const words = describe(first.place, first.shown);
    const other = second ? `, ${brief(second)} in ${second.letter}${otherParent(first, second)}` : "";
    setText(title, first.letter ? `${words.title} in ${first.letter}${other}` : words.title);
    setText(counts, first.letter ? `Run ${first.letter}: ${words.counts}` : words.counts);
    setText(sums, words.sums);
    history.show((size) => historyChart(size, view));
  };
}

/**
 * Where a model chooses the parents, one edge may start from different nurses in the two runs.
 * @param {Inspected} first
 * @param {Inspected} second
 */
function otherParent(first, { place: { nurse, from }, shown: { start, frame } }) {
  const parent = frame.parents[nurse];
  if (from === null || parent === first.shown.frame.parents[nurse]) return "";
  return parent < 0 ? " (no parent)" : ` (from ${start.problem.words.step} ${parent + 1})`;
}

/** @param {Inspected} inspected */
function brief({ place, shown: { frame, start } }) {
  const { count, total, chance } = read(place, frame, start);
  if (Number.isNaN(chance)) return "none";
  return start.method.learns && !start.method.prior && frame.isCounted
    ? `${percent(chance)} (${count} of ${total})`
    : percent(chance);
}

/**
 * @param {Size} size
 * @param {View} view
 */
function historyChart(size, view) {
  const plot = new Plot(size, view.timeline, SHARE, LIGHT);
  const traces = inspected(view)
    .reverse()
    .flatMap(({ shown, place }) => {
      const { frames } = shown.run;
      const style = shown === view.shown ? { stroke: LIGHT.ink, width: 1.2 } : versusStyle(LIGHT, 1.2);
      const at = historyOf(place, shown);
      return plot.trace({ length: frames.length, at, style }, shown.frame.number, true);
    });
  return [...plot.axes(), plot.playhead(view.position), ...traces];
}
