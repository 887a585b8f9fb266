/** The cost curve (the paper's Figure 6) and the network's uncertainty. Dragging on either scrubs. */

/** @import { Shape, Size } from "../drawing/shapes.js" */
/** @import { Stage } from "../state/stage.js" */
/** @import { Optimum } from "../protocol.js" */
/** @import { Panel, View } from "../types.js" */
import { attachDrag } from "../controls/slider.js";
import { find } from "../dom.js";
import { palette } from "../drawing/palette.js";
import { line, text } from "../drawing/shapes.js";
import { Surface } from "../drawing/surface.js";
import { whole } from "../words.js";
import { Plot, versusStyle } from "./plot.js";
import { bitsScale, costScale, SHARE } from "./scales.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function chartsPanel(stage) {
  const [cost, uncertainty] = ["#cost-chart", "#uncertainty-chart"].map((selector) => {
    const surface = new Surface(find(selector, HTMLCanvasElement), () => stage.redraw());
    let pressed = { x: 0, y: 0 };
    attachDrag(surface.canvas, (event) => {
      if (event.type === "pointerdown") pressed = { x: event.clientX, y: event.clientY };
      // A finger on a chart is usually scrolling the page.
      const isSideways = Math.abs(event.clientX - pressed.x) > 8 + Math.abs(event.clientY - pressed.y);
      if (event.pointerType === "touch" && !isSideways) return;
      stage.seek(
        new Plot(surface.size, stage.timeline, SHARE, palette()).generationAt(surface.locate(event).x),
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
function costChart(size, view) {
  const { run, versusRun, timeline, position } = view;
  const runs = versusRun ? [run, versusRun] : [run];
  // Two runs with different penalties have different optima.
  const floor = Math.min(...runs.map(({ optimum }) => optimum?.bound ?? 0));
  const plot = new Plot(
    size,
    timeline,
    costScale(floor, Math.max(...runs.map(({ peak }) => peak))),
    palette(),
  );
  return [
    ...plot.axes(),
    plot.playhead(position),
    ...(run.optimum ? optimumLine(plot, run.optimum, versusRun?.optimum) : []),
    ...traces(plot, view, "meanFitness", 1),
    ...traces(plot, view, "fitness", 2),
  ];
}

/**
 * @param {Size} size
 * @param {View} view
 */
function uncertaintyChart(size, view) {
  const rules = Math.max(...[view.run, view.versusRun].map((run) => run?.start?.rules.length ?? 0));
  const plot = new Plot(size, view.timeline, bitsScale(rules), palette());
  const lines = traces(plot, view, "uncertainty", 1.5);
  const excuse = text(plot.left + 6, plot.y(1.5), "This method has no network.", {
    fill: plot.colours.muted,
  });
  return [...plot.axes(), plot.playhead(view.position), ...(lines.length ? lines : [excuse])];
}

/**
 * One figure's line for each run, with A's on top.
 * @param {Plot} plot
 * @param {View} view
 * @param {"fitness" | "meanFitness" | "uncertainty"} figure
 * @param {number} width
 */
function traces(plot, { run, versusRun, position, playing }, figure, width) {
  const { colours } = plot;
  return [versusRun, run].flatMap((each) => {
    if (!each) return [];
    const own = { stroke: figure === "meanFitness" ? colours.faint : colours.ink, width };
    const series = {
      length: each.frames.length,
      at: (/** @type {number} */ generation) => each.frames[generation][figure],
      style: each === run ? own : versusStyle(colours, width),
      steps: figure === "fitness",
    };
    return plot.trace(series, Math.round(position), !playing);
  });
}

/**
 * @param {Plot} plot
 * @param {Optimum} optimum
 * @param {Optimum | null} [other] Run B's.
 * @returns {Shape[]}
 */
function optimumLine(plot, { proven, bound }, other) {
  const { ink, ground } = plot.colours;
  const label = proven ? `Proven optimum ${whole(bound)}` : `No roster costs less than ${whole(bound)}`;
  const y = plot.y(bound);
  return [
    line([plot.left, y, plot.right, y], { stroke: ink, dash: [1, 4] }),
    text(plot.left + 6, y - 11, other && other.bound !== bound ? `${label} for A` : label, {
      fill: ink,
      size: 11,
      halo: ground,
    }),
  ];
}
