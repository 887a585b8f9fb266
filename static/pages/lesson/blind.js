/** The blind test: one network that learned and one that drifted, in a random order, on fresh seeds. */

import { Channel } from "../../api/channel.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Figure } from "./guess.js" */
import { costChart, costPlot } from "../../components/charts/curves.js";
import { networkSoFar } from "../../components/generation/figures.js";
import { changeDetector, find, setText } from "../../lib/dom.js";
import { LIGHT, palette } from "../../lib/drawing/palette.js";
import { excuse } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { whole } from "../../lib/format.js";
import { ruleLabel } from "../../state/rules.js";
import { Timeline } from "../../state/timeline.js";

// Earlier, the learner is nearly always the more settled, and the test would be one of speed.
const TIMELINE = new Timeline(200, true);
const SEEDS = 1_000_000;

/**
 * @param {Stage} stage
 * @returns {Figure}
 */
export function blindFigure(stage) {
  const root = find("#blind", HTMLElement);
  const redraw = () => stage.redraw();
  const sides = [...root.querySelectorAll(".run")].map((element) => ({
    element,
    surface: new Surface(find("canvas", HTMLCanvasElement, element), redraw),
    channel: new Channel(redraw),
  }));
  const curve = new Surface(find("#curve", HTMLCanvasElement), redraw);
  const rulesChanged = changeDetector();
  let [learner, rounds, score] = [0, 0, 0];

  function deal() {
    learner = Math.floor(2 * Math.random());
    for (const [side, { channel }] of sides.entries()) {
      const seed = 1 + Math.floor(SEEDS * Math.random());
      channel.tune(
        `ward=01&generations=${TIMELINE.last}&seed=${seed}&method=${side === learner ? "eda" : "drift"}`,
      );
    }
    stage.address.amend({ guess: null });
    redraw();
  }
  deal();

  return {
    again: deal,
    fault: () => sides[0].channel.recording.fault,
    play() {
      rounds += 1;
      score += Number(stage.link.number("guess") === learner + 1);
    },
    show(_, isGuessed) {
      const [run, versusRun] = sides.map(({ channel }) => channel.recording);
      const ends = [run, versusRun].flatMap(
        (each) => (each.frames[TIMELINE.last] && each.at(TIMELINE.last)) ?? [],
      );
      const [isReady, isShown] = [ends.length === 2, ends.length === 2 && isGuessed];
      for (const [side, { element, surface }] of sides.entries()) {
        const end = ends[side];
        surface.show((size) =>
          isReady ? networkSoFar(size, end.frame, end.start, null, null) : [excuse(size, "Running…", LIGHT)],
        );
        const name = side === learner ? "Learned" : "Drifted";
        setText(find(".run-name", HTMLElement, element), isShown ? name : "");
        setText(
          find(".run-figures", HTMLElement, element),
          isShown ? `best cost ${whole(end.frame.fitness)}` : "",
        );
      }
      if (run.start && rulesChanged(run.start))
        find(".rule-key", HTMLElement, root).replaceChildren(...run.start.rules.map(ruleLabel));
      const moment = { run, versusRun, timeline: TIMELINE, position: TIMELINE.last };
      curve.show((size) =>
        isShown
          ? costChart(costPlot(size, moment, palette()), moment, {})
          : [excuse(size, "Hidden until you have guessed.", palette())],
      );
      if (!isShown) return null;
      const [learned, drifted] = [learner, 1 - learner].map((side) => whole(ends[side].frame.fitness));
      return {
        right: learner,
        words: `The learner ended at a cost of ${learned}, and the drifter at ${drifted}. Your score is ${score} of ${rounds}.`,
      };
    },
  };
}
