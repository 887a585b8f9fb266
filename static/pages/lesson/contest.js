/** The step's two runs over many seeds. The dots appear one seed at a time. */

import { Contest, winnerOf } from "../../components/charts/contest.js";
/** @import { TrialRun } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Figure } from "./guess.js" */
import { find, reducedMotion, setText } from "../../lib/dom.js";

const MILLISECONDS_A_SEED = 200;

/**
 * @param {Stage} stage
 * @param {string} step
 * @returns {Figure}
 */
export function contestFigure(stage, step) {
  const root = find("#contest", HTMLElement);
  const contest = new Contest(root, () => stage.redraw());
  contest.follow(`contest?${stage.boot.opening}&${stage.link.spell(["seed"])}`);
  let began = Number.NEGATIVE_INFINITY;
  return {
    fault: () => contest.trouble,
    play() {
      if (!reducedMotion.matches) began = performance.now();
    },
    show(_, isGuessed) {
      const { plan, runs } = contest;
      const seeds = isGuessed
        ? Math.min(runs.length, Math.floor((performance.now() - began) / MILLISECONDS_A_SEED))
        : 0;
      contest.draw(seeds);
      const last = runs[seeds - 1];
      const progress = plan ? `${seeds} of ${plan.seeds} seeds.` : "Starting…";
      const key = last?.costs[0] ? " A bar is the mean, with its 95% interval." : "";
      setText(
        find(".progress", HTMLElement, root),
        isGuessed ? progress + key : "Each seed will put a dot in each row.",
      );
      if (isGuessed && seeds < runs.length) stage.redraw();
      if (!last?.verdict) return null;
      return { right: step === "seeds" ? howOften(runs) : winnerOf(last), words: last.verdict };
    },
  };
}

/**
 * Whether A won about half the seeds, most of them, or all but one at least.
 * @param {TrialRun[]} runs
 */
function howOften(runs) {
  const wins = runs.filter(({ outcomes: [a, b] }) => a.fitness < b.fitness).length;
  return wins >= runs.length - 1 ? 2 : Number(wins > 0.65 * runs.length);
}
