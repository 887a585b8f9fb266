/** The cost curve (the paper's Figure 6) and the network's uncertainty. Dragging on either scrubs. */

/** @import { Shape, Size, Style } from "../drawing/shapes.js" */
/** @import { Recording } from "../run/recording.js" */
/** @import { Stage } from "../state/stage.js" */
/** @import { Optimum, Panel, View } from "../types.js" */
import { attachDrag } from "../controls/slider.js";
import { find } from "../dom.js";
import { palette } from "../drawing/palette.js";
import { line, text } from "../drawing/shapes.js";
import { Surface } from "../drawing/surface.js";
import { whole } from "../words.js";
import { Plot } from "./plot.js";
import { BITS, costScale } from "./scales.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function chartsPanel(stage) {
  const [cost, uncertainty] = ["#cost-chart", "#uncertainty-chart"].map((selector) => {
    const surface = new Surface(find(selector, HTMLCanvasElement), () => stage.redraw());
    attachDrag(surface.canvas, (event) => {
      // A finger on a chart is usually scrolling the page.
      if (event.pointerType === "touch" && event.type === "pointerdown") return;
      stage.seek(
        new Plot(surface.size, stage.timeline, BITS, palette()).generationAt(surface.locate(event).x),
      );
    });
    return surface;
  });
  return (view) => {
    cost.show((size) => (view.shown ? costChart(size, view) : []));
    uncertainty.show((size) => (view.shown ? uncertaintyChart(size, view) : []));
  };
}

/**
 * @param {Size} size
 * @param {View} view
 */
function costChart(size, { run, timeline, position, playing }) {
  const colours = palette();
  const plot = new Plot(size, timeline, costScale(run.optimum?.bound ?? 0, run.peak), colours);
  const now = Math.round(position);
  return [
    ...plot.axes(),
    ...(run.optimum ? optimumLine(plot, run.optimum) : []),
    plot.playhead(position),
    ...plot.trace(series(run, "meanFitness", { stroke: colours.faint, width: 1 }), now, !playing),
    ...plot.trace(
      { ...series(run, "fitness", { stroke: colours.ink, width: 2 }), steps: true },
      now,
      !playing,
    ),
  ];
}

/**
 * @param {Size} size
 * @param {View} view
 */
function uncertaintyChart(size, { run, timeline, position, playing }) {
  const plot = new Plot(size, timeline, BITS, palette());
  const bits = series(run, "uncertainty", { stroke: plot.colours.ink, width: 1.5 });
  return [...plot.axes(), plot.playhead(position), ...plot.trace(bits, Math.round(position), !playing)];
}

/**
 * @param {Recording} run
 * @param {"fitness" | "meanFitness" | "uncertainty"} figure
 * @param {Style} style
 */
function series({ frames }, figure, style) {
  return {
    length: frames.length,
    at: (/** @type {number} */ generation) => frames[generation][figure],
    style,
  };
}

/**
 * @param {Plot} plot
 * @param {Optimum} optimum
 * @returns {Shape[]}
 */
function optimumLine(plot, { proven, bound }) {
  const { ink, ground } = plot.colours;
  const label = proven ? `Proven optimum ${whole(bound)}` : `No roster costs less than ${whole(bound)}`;
  return [
    line([plot.left, plot.bottom, plot.right, plot.bottom], { stroke: ink, dash: [4, 5] }),
    text(plot.left + 6, plot.bottom - 11, label, { fill: ink, size: 11, halo: ground }),
  ];
}
