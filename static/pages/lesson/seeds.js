/** The step's two runs over many seeds. The dots appear one seed at a time. */

/** @import { Comparison } from "../../api/comparison.js" */
/** @import { Estimate } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Figure, Outcome } from "./guess.js" */
import { ComparisonFigure } from "../../components/comparison/figure.js";
import { find, reducedMotion, setText } from "../../lib/dom.js";
import { figure } from "../../lib/format.js";
import { pageAddress } from "../../lib/pages.js";
import { Link } from "../../state/link.js";

const MILLISECONDS_A_SEED = 200;
const STARTING = "Starting… A newly installed server can take a minute to get these runs ready.";

/**
 * @param {Stage} stage
 * @param {string} step
 * @returns {Figure}
 */
export function seedsFigure(stage, step) {
  const dots = find("#seeds .dots", HTMLElement);
  const names = JSON.parse(dots.dataset.names ?? "");
  const chart = new ComparisonFigure(dots, () => stage.redraw());
  const { comparison } = chart;
  const seed = stage.link.get("seed");
  const query = String(Link.parse(stage.boot, stage.boot.opening).with({ seed, gen: null }));
  comparison.follow(query);
  find(".in-compare", HTMLAnchorElement).href = pageAddress("compare", query);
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
      const isWhole = chart.show({ seeds, names, isSilent: true });
      const progress = plan && runs.length ? `${seeds} of ${plan.seeds.length} seeds.` : STARTING;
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
function outcomeOf({ runs, result, winner }, step) {
  const [wins, losses] = [0, 1].map(
    (side) => runs.filter(({ costs }) => costs[side] < costs[1 - side]).length,
  );
  const howOften = wins >= runs.length - 1 ? 2 : Number(wins > 0.65 * runs.length);
  const tally = `Of ${runs.length} seeds, A ended cheaper on ${wins} and B on ${losses}.`;
  return {
    right: step === "seeds" ? howOften : winner,
    findings: { aWins: winner === 0, bWins: winner === 1 },
    words:
      wins || losses
        ? `${tally} ${differenceWords(result?.changes[1], winner)}`
        : `A and B ended at the same cost on all ${runs.length} seeds.`,
  };
}

/**
 * @param {Estimate | null | undefined} change B's cost less A's.
 * @param {number} winner
 */
function differenceWords(change, winner) {
  if (!change || winner === 2) return "The difference in their mean costs could be luck.";
  const [low, mean, high] = [change.low, change.mean, change.high]
    .map(Math.abs)
    .sort((a, b) => a - b)
    .map((size) => figure(size, 2));
  const interval = low === high ? "" : ` (${low} to ${high})`;
  return `On average, ${"AB"[winner]}’s cost was lower by ${mean}${interval}.`;
}
