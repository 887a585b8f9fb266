/** What is happening, in words. Each sentence is chosen by the run's own figures. */

import { counted, percent, whole } from "../../lib/format.js";
/** @import { Optimum, Roster } from "../../protocol.js" */
/** @import { Shown } from "../../state/types.js" */
import { rulesInUse } from "../../state/rules.js";

/** @param {Optimum | null} optimum */
export function optimumWords(optimum) {
  if (!optimum) return "optimum being computed";
  if (optimum.proven) return `optimum ${whole(optimum.bound)}`;
  if (optimum.obstacle === "size") return "too large to prove the optimum";
  return `optimum between ${whole(optimum.bound)} and ${whole(optimum.roster.fitness)}`;
}

/** @param {Roster} roster */
export const coverWords = ({ shortfall }) =>
  shortfall ? `${counted(shortfall, "gap")} in cover` : "all shifts covered";

/** @param {Shown} shown */
export function narrate({ run, start, frame }) {
  const { method, settings } = start;
  const unsettled = frame.uncertainty / Math.log2(rulesInUse(start));
  if (run.provenAt !== null && frame.number >= run.provenAt)
    return `The branch and bound proved this roster optimal in generation ${run.provenAt}, so the run stopped there.`;
  if (run.optimum?.proven && frame.fitness === run.optimum.bound) {
    if (method.bounds) return "This roster is optimal. The run goes on until it has proven that for itself.";
    if (method.polishes && frame.best.born === 0)
      return `The local search found an optimal roster in generation 0, ${method.learns ? "before" : "without"} any learning.`;
    const unaware = frame.restarted === null ? "" : " The run cannot know that, so it keeps starting afresh.";
    return `This roster, built in generation ${frame.best.born}, is optimal: no roster costs less.${unaware}`;
  }
  if (!method.uses_rules)
    return `Good rosters are crossed and mutated. The last gain came in generation ${frame.best.born}.`;
  if (method.bounds) return "A local search and a branch and bound are at work. The network adds little.";
  if (method.polishes && !method.learns) return "Nothing is learned. The gains come from the local search.";
  if (settings.method === "random") return "Every nurse gets a random week. Nothing is learned.";
  if (!method.learns && method.uses_experience)
    return "The chances never change, though some rules still learn from the kept rosters.";
  if (!method.learns)
    return "Nothing is learned: the chances never change, so only luck finds a better roster.";
  if (rulesInUse(start) === 1) return "With one rule there is only one path, and nothing to learn.";
  if (frame.number === 0 && settings.carry !== "none")
    return "The first rule strings lean on the network that was learned on another ward.";
  if (frame.number === 0) return "The first rule strings are random. Nothing has been inherited yet.";
  if (!method.selects && method.polishes)
    return "Strings are drawn whatever they cost, so edges darken by chance. The gains come from the local search.";
  if (!method.selects) return "Cost plays no part in this run. Edges still darken, by chance alone.";
  if (frame.restarted !== null)
    return `The network started afresh in generation ${frame.restarted}, after ${method.patience} with no gain. The best roster, from generation ${frame.best.born}, is kept.`;
  if (!method.by_nurse)
    return `All free nurses share one mix of rules. The last gain came in generation ${frame.best.born}.`;
  if (unsettled > 0.5)
    return "Strings that built cheaper rosters are selected more often, so their edges darken.";
  const cause = method.floor ? `A floor of ${percent(method.floor)} on each chance` : "The prior";
  const explores = method.floor || method.prior;
  if (unsettled > 0.15)
    return `A few paths are taking over. ${explores ? `${cause} keeps every rule in reach.` : "An edge that no selected string uses disappears."}`;
  return `The network has settled${explores ? ", but still tries other rules" : ""}. The last gain came in generation ${frame.best.born}.`;
}

/**
 * What a comparison shows.
 * @param {Shown} a
 * @param {Shown} b
 */
export function compare(a, b) {
  const costs = `best cost ${whole(a.frame.fitness)} in A, ${whole(b.frame.fitness)} in B`;
  const [one, other] = [a.start.method, b.start.method];
  if (one.bounds !== other.bounds)
    return `Only ${one.bounds ? "A" : "B"} has a branch and bound, and stops at a proof: ${costs}.`;
  if (one.polishes !== other.polishes)
    return `Only ${one.polishes ? "A" : "B"} improves its rosters with a local search: ${costs}.`;
  if (one.uses_rules && other.uses_rules && one.uses_experience !== other.uses_experience) {
    const [name, { run, frame }] = one.uses_experience
      ? /** @type {const} */ (["A", a])
      : /** @type {const} */ (["B", b]);
    const isOptimal = run.optimum?.proven && frame.fitness === run.optimum.bound;
    return `Only ${name}’s rules learn from kept rosters${isOptimal ? `, and ${name} is optimal` : ""}: ${costs}.`;
  }
  if (a.frame.number === 0) return "Both runs are at their start. Play them, and watch what changes.";
  if (!one.uses_rules || !other.uses_rules)
    return `The genetic algorithm breeds whole rosters, and uses no rules: ${costs}.`;
  // The costs then say little about learning, and the sentences below would credit it.
  if (one.polishes && one.learns && one.selects && !(other.learns && other.selects)) {
    const lack = other.learns ? "ignores cost when it draws strings" : "never learns";
    return `B ${lack}, but it has the same local search as A: ${costs}.`;
  }
  if (one.learns && one.selects && !other.selects) {
    const isDark = b.frame.uncertainty < Math.log2(rulesInUse(b.start)) / 2;
    if (!isDark)
      return `B ignores cost when it draws strings. Watch whether its edges darken anyway: ${costs}.`;
    return `B ignores cost, yet its edges have darkened by chance alone, and its cost wanders either way. A dark edge proves nothing: ${costs}.`;
  }
  if (one.learns && !other.learns) {
    return `B${other.uses_experience ? "’s network" : ""} never learns. Its strings cost ${whole(b.frame.meanFitness)} on average, against ${whole(a.frame.meanFitness)} in A: ${costs}.`;
  }
  const bothLearn = one.learns && other.learns;
  if (bothLearn && one.by_nurse !== other.by_nurse)
    return `Only ${one.by_nurse ? "A" : "B"} learns a different mix of rules for each nurse: ${costs}.`;
  if (bothLearn && one.by_previous !== other.by_previous)
    return `Only in ${one.by_previous ? "A" : "B"} does a nurse’s rule depend on the rule before: ${costs}.`;
  const [explores, otherExplores] = [one, other].map(({ floor, prior }) => floor + prior > 0);
  if (bothLearn && explores !== otherExplores)
    return `Only in ${explores ? "A" : "B"} can a lost rule come back: ${costs}.`;
  const same = a.frame.best.rules?.filter((rule, nurse) => rule === b.frame.best.rules?.[nurse]).length;
  return `The two best strings use the same rule for ${same} of ${a.frame.best.weeks.length} nurses: ${costs}.`;
}
