/** The cost of each run's best solution, and the sentence on what is happening. */

/** @import { Panel, Shown } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";
import { figure, whole } from "../../lib/format.js";
import { bestRoster } from "../../state/problem.js";
import { compare, coverWords, narrate, optimumWords } from "./narration.js";

/** @returns {Panel} */
export function summaryPanel() {
  const [story, title, meaning] = ["#story", "#score-title", "#score-meaning"].map((id) =>
    find(id, HTMLElement),
  );
  const [showA, showB] = ["", "-b"].map(figuresOf);
  return ({ shown, versus, versusRun }) => {
    if (!shown) return;
    const runs = versus ? [shown, versus] : [shown];
    const { solution } = shown.start.problem.words;
    const when = runs.every(({ start }) => start.method.selects) ? " so far" : "";
    setText(title, versusRun ? `Cost of each best ${solution}` : `Cost of the best ${solution}${when}`);
    setText(meaning, costMeaning(runs));
    setText(story, versus ? compare(shown, versus) : (versusRun ? "Run A: " : "") + narrate(shown));
    showA(shown);
    showB(versus);
  };
}

/** @param {Shown[]} runs */
function costMeaning(runs) {
  const { ward, problem } = runs[0].start;
  if (problem.kind === "shop") return "It is the time at which the last job ends. Lower is better.";
  if (!ward) return problem.note;
  const [a, b = a] = runs.map(({ start }) => whole(start.ward?.penalty ?? 0));
  return `Preference cost (red bars), plus ${a} for each gap in cover${a === b ? "" : ` in A, and ${b} in B`}. Lower is better.`;
}

/**
 * @param {string} suffix Of the ids of one run's figures.
 * @returns {(shown: Shown | null) => void}
 */
function figuresOf(suffix) {
  const [best, optimum, cover] = ["#best-cost", "#optimum", "#cover-state"].map((id) =>
    find(id + suffix, HTMLElement),
  );
  return (shown) => {
    setText(best, shown ? figure(shown.frame.fitness) : "–");
    setText(optimum, shown ? optimumWords(shown) : "");
    const roster = shown && bestRoster(shown.frame);
    if (!roster) return setText(cover, "");
    const exact = shown.run.optimum;
    const isForced = exact?.proven && exact.coverable === false && roster.missing === exact.roster?.missing;
    setText(cover, coverWords(roster) + (isForced ? ", as in the optimum" : ""));
    cover.classList.toggle("short", roster.shortfall > 0);
  };
}
