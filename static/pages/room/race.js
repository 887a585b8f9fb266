/** The class's costs beside the EDA's, round by round, on as many evaluations. */

/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Optimum, RoomRound, RoomState } from "../../protocol.js" */
/** @import { Room } from "./room.js" */
import { Plot, versusStyle } from "../../components/charts/plot.js";
import { scaleBetween } from "../../components/comparison/marks.js";
import { find, setText } from "../../lib/dom.js";
import { palette } from "../../lib/drawing/palette.js";
import { line, text } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { counted, figure } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { Timeline } from "../../state/timeline.js";

const LEAST_ROUNDS_SHOWN = 3;

/** An even axis that counts from 1. */
class Rounds extends Timeline {
  /** @param {number} round */
  place(round) {
    return (round - 1) / (this.last - 1);
  }

  /** @param {number} place */
  generationAt(place) {
    return 1 + Math.round(place * (this.last - 1));
  }

  landmarks() {
    return [1, this.last, ...range(this.last).slice(2)];
  }
}

/** @param {Room} room */
export function racePanel(room) {
  const surface = new Surface(find("#curves", HTMLCanvasElement), () => room.redraw());
  const part = (/** @type {string} */ id) => find(`#${id}`, HTMLElement);
  return (/** @type {RoomState} */ { rounds, caveat }) => {
    const last = rounds.at(-1);
    if (!last) return;
    setText(part("race-title"), `Best cost after ${counted(last.evaluations, "evaluation")} each`);
    setText(part("class-cost"), figure(last.people.best));
    setText(part("eda-cost"), figure(last.eda.best));
    setText(part("caveat"), caveat);
    const told = rounds.map(
      ({ round, people, eda }) => `Round ${round}: class ${people.best}, EDA ${eda.best}.`,
    );
    surface.canvas.setAttribute("aria-label", `The best cost by round. ${told.join(" ")}`);
    surface.show((size) => picture(size, rounds, room.recording.optimum));
  };
}

/**
 * @param {Size} size
 * @param {RoomRound[]} rounds
 * @param {Optimum | null} optimum
 * @returns {Shape[]}
 */
function picture(size, rounds, optimum) {
  const colours = palette();
  const costs = rounds.flatMap(({ people, eda }) => [people.best, eda.best, people.mean, eda.mean]);
  const floor = optimum?.bound ?? Math.min(...costs);
  const axis = new Rounds(Math.max(rounds.length, LEAST_ROUNDS_SHOWN), false);
  const plot = new Plot(size, axis, scaleBetween(floor, Math.max(...costs)), colours);
  plot.top += 14;
  /**
   * @param {"best" | "mean"} measure
   * @param {number} width
   */
  const traces = (measure, width) =>
    /** @type {const} */ (["eda", "people"]).flatMap((who) => {
      const style = who === "eda" ? versusStyle(colours, width) : { stroke: colours.ink, width };
      const at = (/** @type {number} */ round) => rounds[round - 1]?.[who][measure] ?? Number.NaN;
      return plot.trace({ length: rounds.length + 1, at, style }, rounds.length, false);
    });
  const small = { fill: colours.muted, size: 11 };
  const level = [plot.left, plot.y(floor), plot.right, plot.y(floor)];
  return [
    ...plot.axes(),
    text(0, 8, "Thick: best so far. Thin: the round’s mean.", { ...small, size: 10.5 }),
    text(plot.left - 8, plot.bottom + 17, "round", { ...small, align: "end" }),
    ...(optimum ? [line(level, { stroke: colours.ink, dash: [1, 4] })] : []),
    ...traces("mean", 0.8),
    ...traces("best", 2.5),
  ];
}
