/** The cost curve (the paper's Figure 6) and the network's uncertainty, as shapes. */

/** @import { Palette } from "../../lib/drawing/palette.js" */
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Optimum } from "../../protocol.js" */
/** @import { View } from "../../state/types.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { line, text } from "../../lib/drawing/shapes.js";
import { whole } from "../../lib/format.js";
import { Plot, versusStyle } from "./plot.js";
import { anyCostScale, bitsScale, costScale } from "./scales.js";

/**
 * @typedef {Pick<View, "run" | "versusRun" | "timeline" | "position">} Moment
 * @typedef {{ahead?: boolean, means?: boolean, optimum?: boolean}} Extras `ahead` is the rest of the run.
 */

/**
 * @param {Size} size
 * @param {Moment} moment
 * @param {Palette} colours
 * @param {"peak" | "worstBest"} top The highest figure that the plot must hold.
 */
export function costPlot(size, { run, versusRun, timeline }, colours, top = "peak") {
  const runs = versusRun ? [run, versusRun] : [run];
  const [isWard, peak] = [run.start?.ward !== null, Math.max(...runs.map((each) => each[top]))];
  // Two runs with different penalties have different optima.
  const floor = Math.min(...runs.map(({ optimum, lowest }) => optimum?.bound ?? (isWard ? 0 : lowest)));
  const scale = (isWard ? costScale : anyCostScale)(floor, peak);
  const isWhole = run.start?.problem.kind === "shop";
  const landmarks = scale.landmarks.filter((value) => !isWhole || Number.isInteger(value));
  return new Plot(size, timeline, { ...scale, landmarks }, colours);
}

/**
 * @param {Plot} plot
 * @param {Moment} moment
 * @param {Extras} extras
 */
export function costChart(plot, moment, { ahead = false, means = false, optimum = false }) {
  const { run, versusRun, position } = moment;
  return [
    ...plot.axes(),
    plot.playhead(position),
    ...(optimum && run.optimum ? optimumLine(plot, run.optimum, versusRun?.optimum) : []),
    ...(means ? traces(plot, moment, "meanFitness", 1, ahead) : []),
    ...traces(plot, moment, "fitness", 2, ahead),
  ];
}

// Under this height, a chart has no room to name its time axis.
const SMALL_CHART = 110;

/**
 * The first screen's curve has only the best cost, and lies on the network's white ground.
 * @param {Size} size
 * @param {Moment} moment
 */
export const bestPlot = ({ width, height }, moment) =>
  costPlot({ width, height: height - (height < SMALL_CHART ? 0 : 14) }, moment, LIGHT, "worstBest");

/**
 * The optimum is named beside the cost, so its line needs no label for the curve to run into.
 * @param {Plot} plot
 * @param {Moment} moment
 */
export const bestChart = (plot, moment) => [
  ...costChart(plot, moment, {}),
  ...[moment.versusRun, moment.run].flatMap((run) => {
    if (!run?.optimum) return [];
    const [y, stroke] = [plot.y(run.optimum.bound), run === moment.run ? LIGHT.ink : LIGHT.versus];
    return line([plot.left, y, plot.right, y], { stroke, dash: [1, 4] });
  }),
  text(plot.right + 8, plot.bottom + 32, "generation", { fill: LIGHT.muted, size: 11, align: "end" }),
];

/**
 * @param {Size} size
 * @param {Moment} moment
 * @param {Palette} colours
 */
export function uncertaintyPlot(size, { run, versusRun, timeline }, colours) {
  const rules = Math.max(...[run, versusRun].map((each) => each?.start?.rules.length ?? 0));
  return new Plot(size, timeline, bitsScale(rules), colours);
}

/**
 * @param {Plot} plot
 * @param {Moment} moment
 * @param {Extras} extras
 */
export function uncertaintyChart(plot, moment, { ahead = false }) {
  const lines = traces(plot, moment, "uncertainty", 1.5, ahead);
  const excuse = text(plot.left + 6, plot.y(1.5), "This method has no network.", {
    fill: plot.colours.muted,
  });
  return [...plot.axes(), plot.playhead(moment.position), ...(lines.length ? lines : [excuse])];
}

/**
 * One figure's line for each run, with A's on top.
 * @param {Plot} plot
 * @param {Moment} moment
 * @param {"fitness" | "meanFitness" | "uncertainty"} figure
 * @param {number} width
 * @param {boolean} ahead
 */
function traces(plot, { run, versusRun, position }, figure, width, ahead) {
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
    return plot.trace(series, Math.round(position), ahead);
  });
}

/**
 * @param {Plot} plot
 * @param {Optimum} optimum
 * @param {Optimum | null} [other] Run B's.
 * @returns {Shape[]}
 */
function optimumLine(plot, { proven, bound, roster }, other) {
  const { ink, ground } = plot.colours;
  const label = proven
    ? `Proven optimum ${whole(bound)}`
    : `No ${roster ? "roster" : "schedule"} costs less than ${whole(bound)}`;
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
