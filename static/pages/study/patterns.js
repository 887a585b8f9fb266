/** Building blocks: the rules and chains on which seeds agree beyond chance, and the way to pin them. */

import { Contest, winnerOf } from "../../components/charts/contest.js";
import { dataTable, scroller } from "../../components/panels/data-table.js";
/** @import { Study } from "./study.js" */
/** @import { Pattern, Rule } from "../../protocol.js" */
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { counted } from "../../lib/format.js";
import { pinWords } from "../../state/caption.js";
import { ruleLabel, ruleNumbered } from "../../state/rules.js";

const FEWEST_SEEDS = 20;
const JUDGEMENTS = ["The pins helped.", "The pins did harm.", "The pins made no clear difference."];
const METHOD =
  "Each seed counts once, and the chance is corrected for every block that could have been found.";

/** @param {Study} study */
export function patternsPanel(study) {
  const root = find("#patterns", HTMLElement);
  const changed = changeDetector();
  const trial = find("#pin-trial", HTMLElement);
  const contest = new Contest(trial, () => study.redraw());
  // Seeds that found the blocks would flatter them, so the pins are judged on the next ones.
  let versus = {};
  find(".accept button", HTMLElement, root).addEventListener("click", () => {
    const { link } = study;
    contest.follow(
      `contest?${link.with({ ...versus, seeds: Math.max(link.number("seeds") ?? 0, FEWEST_SEEDS) })}`,
    );
    trial.hidden = false;
    study.redraw();
  });
  return () => {
    const last = contest.runs.at(-1);
    contest.report(
      find(".verdict", HTMLElement, trial),
      last?.verdict ? `${JUDGEMENTS[winnerOf(last)]} ${last.verdict}` : "",
    );
    contest.draw();
    const { method, summary } = study.summary;
    const { patterns = null, seeds = 0, pins = "" } = summary ?? {};
    if (!changed(method, patterns, study.plan)) return;
    setText(
      find(".words", HTMLElement, root),
      method ? verdict(patterns, seeds) : "Tick EDA to look for them.",
    );
    find(".found", HTMLElement, root).replaceChildren(
      patterns?.length ? table(patterns, seeds, study.plan?.rules ?? []) : "",
    );
    find(".accept", HTMLElement, root).hidden = !patterns?.length;
    const seed = (study.link.number("seed") ?? 1) + seeds;
    versus = { seed, pins, "vs.pins": study.link.get("pins") };
    find("a", HTMLAnchorElement, root).href = study.watch(versus);
    setText(
      find(".pins", HTMLElement, root),
      `These suggest a run with ${pinWords(pins, study.plan?.rules ?? [])}.`,
    );
    contest.follow("");
    trial.hidden = true;
  };
}

/**
 * @param {Pattern[] | null} patterns
 * @param {number} seeds
 */
function verdict(patterns, seeds) {
  if (!patterns) return "They are sought once every seed has finished.";
  if (patterns.length) return `Drift alone would seldom give this much agreement. ${METHOD}`;
  const advice = seeds < 15 ? " So few seeds can show little: try 20 or more." : "";
  return `None: ${counted(seeds, "seed")} agree no more than drift would make them. ${METHOD}${advice}`;
}

/**
 * @param {Pattern[]} patterns
 * @param {number} total
 * @param {Rule[]} known
 */
function table(patterns, total, known) {
  const rows = patterns.map(({ nurse, rules, seeds, p }) => [
    rules.length > 1 ? `${nurse}–${nurse + rules.length - 1}` : `${nurse}`,
    create("span", {}, ...[...rules].map((digit) => ruleLabel(ruleNumbered(known, digit)))),
    `${seeds} of ${total}`,
    p < 0.001 ? "< 0.001" : p.toFixed(3),
  ]);
  return scroller(
    "The building blocks found",
    dataTable(["Nurse", "Rule", "Seeds", "Chance of this by luck"], rows),
  );
}
