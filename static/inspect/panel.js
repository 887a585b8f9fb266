/** The inspector: a fixed place under the network, so that arriving frames never move it. */

/** @import { Size } from "../drawing/shapes.js" */
/** @import { Stage } from "../state/stage.js" */
/** @import { Panel, Shown, View } from "../types.js" */
/** @import { Target } from "./target.js" */
import { Plot, versusStyle } from "../charts/plot.js";
import { SHARE } from "../charts/scales.js";
import { find, setText } from "../dom.js";
import { LIGHT } from "../drawing/palette.js";
import { Surface } from "../drawing/surface.js";
import { percent } from "../words.js";
import { describe, read } from "./reading.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function inspectorPanel(stage) {
  const root = find("#inspector", HTMLElement);
  const [title, counts, sums] = [".title", ".counts", ".sums"].map((part) => find(part, HTMLElement, root));
  const history = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  return (view) => {
    const [shown, versus] = [view.shown, view.versus].filter((each) => each?.start.method.uses_rules);
    const { target } = view;
    root.classList.toggle("idle", !shown || !target);
    if (!shown || !target) return;
    const words = describe(target, shown);
    setText(title, words.title + (versus ? ` in A, ${brief(target, versus)} in B` : ""));
    setText(counts, words.counts);
    setText(sums, words.sums);
    history.show((size) => historyChart(size, target, view));
  };
}

/**
 * @param {Target} target
 * @param {Shown} shown
 */
function brief(target, { frame, start }) {
  const { count, total, chance } = read(target, frame, start);
  if (Number.isNaN(chance)) return "none";
  return start.method.learns ? `${percent(chance)} (${count} of ${total})` : percent(chance);
}

/**
 * @param {Size} size
 * @param {Target} target
 * @param {View} view
 */
function historyChart(size, target, { shown, versus, timeline, position }) {
  const plot = new Plot(size, timeline, SHARE, LIGHT);
  const traces = [versus, shown].flatMap((each) => {
    if (!each?.start.method.uses_rules) return [];
    const { frames } = each.run;
    const style = each === shown ? { stroke: LIGHT.ink, width: 1.2 } : versusStyle(LIGHT, 1.2);
    const at = (/** @type {number} */ generation) => read(target, frames[generation], each.start).chance;
    return plot.trace({ length: frames.length, at, style }, each.frame.number, true);
  });
  return [...plot.axes(), plot.playhead(position), ...traces];
}
