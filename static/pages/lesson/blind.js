/** The blind test: one network that learned and one that drifted, in a random order. The link has their seeds. */

import { Channel } from "../../api/channel.js";
import { source } from "../../api/source.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Figure } from "./guess.js" */
import { costChart, costPlot } from "../../components/charts/curves.js";
import { networkSoFar } from "../../components/generation/figures.js";
import { edgesInSight } from "../../components/network/looks.js";
import { changeDetector, find, setText } from "../../lib/dom.js";
import { LIGHT, palette } from "../../lib/drawing/palette.js";
import { excuse } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { whole } from "../../lib/format.js";
import { keep, recall } from "../../lib/storage.js";
import { ruleLabel } from "../../state/rules.js";
import { Timeline } from "../../state/timeline.js";
import { troubleOf } from "./guess.js";

// Earlier, the learner usually has fewer edges, and the test would be one of speed.
const TIMELINE = new Timeline(250, true);
const SEEDS = 1_000_000;
const SCORE = "rotanet-blind-test";

const RUN = `ward=01&generations=${TIMELINE.last}`;

/** @param {string} last A recording has few pairs, and the same one must not come twice running. */
function freshPair(last) {
  const held = source.seedsOf(`run?${RUN}&method=drift`);
  if (!held) return [0, 1].map(() => 1 + Math.floor(SEEDS * Math.random())).join();
  const pairs = held.flatMap((a) =>
    held.flatMap((b) => (a === b || `${a},${b}` === last ? [] : `${a},${b}`)),
  );
  return pairs[Math.floor(pairs.length * Math.random())];
}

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
  /** @type {Record<string, boolean>} Whether each pair's first guess was right. */
  const marks = recall("sessionStorage", SCORE) ?? {};
  // A guess at no pair, as in links from before there were seeds, is no guess at this one.
  if (!stage.link.get("pair")) stage.address.amend({ pair: freshPair(""), guess: null });

  return {
    again: () => stage.address.go({ pair: freshPair(stage.link.get("pair")), guess: null }),
    fault: () => sides.map(({ channel }) => troubleOf(channel.recording)).find(Boolean) ?? "",
    show({ link }, isGuessed) {
      const [pair, seeds] = [link.get("pair"), link.get("pair").split(",").map(Number)];
      // The link fixes which is which, without saying so.
      const learner = (seeds[0] + seeds[1]) % 2;
      for (const [side, { channel }] of sides.entries()) {
        const method = side === learner ? "eda" : "drift";
        channel.tune(`${RUN}&seed=${seeds[side]}&method=${method}`);
      }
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
      if (!(pair in marks)) {
        marks[pair] = link.number("guess") === learner + 1;
        keep("sessionStorage", SCORE, marks);
      }
      const [score, rounds] = [Object.values(marks).filter(Boolean).length, Object.keys(marks).length];
      const [learned, drifted] = [learner, 1 - learner].map((side) => {
        const { frame } = ends[side];
        return `${edgesInSight(frame)} edges and a cost of ${whole(frame.fitness)}`;
      });
      return {
        right: learner,
        words: `The learner ended with ${learned}, and the drifter with ${drifted}. Your score is ${score} of ${rounds}.`,
      };
    },
  };
}
