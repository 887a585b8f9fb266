/** The step's two runs over many seeds. The dots appear one seed at a time. */

/** @import { Comparison } from "../../api/comparison.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Figure, Outcome } from "./guess.js" */
import { ComparisonFigure } from "../../components/comparison/figure.js";
import { find, reducedMotion, setText } from "../../lib/dom.js";

const MILLISECONDS_A_SEED = 200;

/**
 * @param {Stage} stage
 * @param {string} step
 * @returns {Figure}
 */
export function seedsFigure(stage, step) {
  const dots = find("#seeds .dots", HTMLElement);
  const names = JSON.parse(dots.dataset.names ?? "");
  const figure = new ComparisonFigure(dots, () => stage.redraw());
  const { comparison } = figure;
  const query = `${stage.boot.opening}&${stage.link.spell(["seed"])}`;
  comparison.follow(query);
  find(".in-compare", HTMLAnchorElement).href = `compare?${query}`;
  let began = Number.NEGATIVE_INFINITY;
  return {
    fault: () => comparison.trouble,
    play() {
      if (!reducedMotion.matches) began = performance.now();
    },
    show(_, isGuessed) {
      const { plan, runs } = comparison;
      const due = isGuessed ? Math.floor((performance.now() - began) / MILLISECONDS_A_SEED) : 0;
      const seeds = Math.min(runs.length, due);
      const isWhole = figure.show({ seeds, names, isSilent: true });
      const progress = plan ? `${seeds} of ${plan.seeds.length} seeds.` : "Starting…";
      const key = isWhole ? " A bar is the mean, with its 95% interval." : "";
      setText(
        find("#seeds .progress", HTMLElement),
        isGuessed ? progress + key : "Each seed will put a dot in each row.",
      );
      if (isGuessed && seeds < runs.length) stage.redraw();
      return isWhole ? outcomeOf(comparison, step) : null;
    },
  };
}

/**
 * @param {Comparison} comparison It is complete.
 * @param {string} step
 * @returns {Outcome}
 */
function outcomeOf({ plan, runs, result, winner }, step) {
  const [wins, losses] = [0, 1].map(
    (side) => runs.filter(({ costs }) => costs[side] < costs[1 - side]).length,
  );
  const tally = `A ended cheaper on ${wins} of the seeds, and B on ${losses}. `;
  // The sentence is the Compare page's, but the lesson knows its two variants by their letters.
  const [a, b] = plan?.variants.map(({ name }) => name) ?? [];
  const sentence = result?.sentence.replace(`against ${a},`, "against A,").replace(`with ${b}.`, "with B.");
  const howOften = wins >= runs.length - 1 ? 2 : Number(wins > 0.65 * runs.length);
  return {
    right: step === "seeds" ? howOften : winner,
    findings: { aWins: winner === 0, bWins: winner === 1 },
    words: (wins || losses ? tally : "") + sentence,
  };
}
