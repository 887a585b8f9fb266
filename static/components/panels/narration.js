/** What is happening, in words. Each sentence is chosen by the run's own figures. */

import { counted, figure, percent, whole } from "../../lib/format.js";
/** @import { Roster } from "../../protocol.js" */
/** @import { Shown } from "../../state/types.js" */
import { bestChoices, groupOfEachStep, meanCost } from "../../state/problem.js";
import { rulesInUse } from "../../state/rules.js";
import { hasArcs, hasHubs } from "../network/layout.js";
import { appearance } from "../network/looks.js";

/** @param {Shown} shown */
export function optimumWords({ run: { optimum }, start }) {
  if (!optimum) return start.problem.kind === "string" ? "optimum unknown" : "optimum being computed";
  if (optimum.proven) return `best possible ${whole(optimum.bound)}`;
  if (optimum.obstacle === "size") return "too large to prove the optimum";
  const known = optimum.roster ?? optimum.solution;
  return `optimum between ${whole(optimum.bound)} and ${whole(known?.fitness ?? 0)}`;
}

/** @param {Roster} roster */
export const coverWords = ({ missing }) =>
  missing ? `${counted(missing, "nurse")} missing` : "all shifts covered";

/** @param {Shown} shown */
export function narrate(shown) {
  const { run, start, frame } = shown;
  const { method, settings } = start;
  const { step, choice, solution } = start.problem.words;
  const isString = start.problem.kind === "string";
  const strings = isString ? "strings" : "paths";
  if (run.provenAt !== null && frame.number >= run.provenAt)
    return `The branch and bound proved this roster optimal in generation ${run.provenAt}, so the run stopped there.`;
  if (run.optimum?.proven && frame.fitness === run.optimum.bound) {
    if (method.bounds) return "This roster is optimal. The run goes on until it has proven that for itself.";
    if (method.polishes && frame.best.born === 0)
      return `The local search found an optimal roster in generation 0, ${method.learns ? "before" : "without"} any learning.`;
    const unaware = frame.restarted === null ? "" : " The run cannot know that, so it keeps starting afresh.";
    return `This ${solution}, built in generation ${frame.best.born}, is optimal: no ${solution} costs less.${unaware}`;
  }
  if (!method.uses_rules)
    return `Good rosters are crossed and mutated. The last gain came in generation ${frame.best.born}.`;
  if (method.bounds) return "A local search and a branch and bound are at work. The network adds little.";
  if (method.polishes && !method.learns) return "Nothing is learned. The gains come from the local search.";
  if (settings.method === "random")
    return `Every ${step} gets a random ${start.ward ? "week" : "choice"}. Nothing is learned.`;
  if (!method.learns && method.uses_experience)
    return "The chances never change, though some rules still learn from the kept rosters.";
  if (!method.learns)
    return `Nothing is learned: the chances never change, so only luck finds a better ${solution}.`;
  if (rulesInUse(start) === 1) return "With one rule there is only one path, and nothing to learn.";
  if (frame.number === 0 && settings.carry !== "none")
    return `The first rule strings lean on the network that was learned on ${carriedWords(shown)}.`;
  if (frame.number === 0)
    return `The first ${strings} are random. Those that cost less will be picked more often, and their edges will darken.`;
  if (!method.selects && method.polishes)
    return "Strings are drawn whatever they cost, so edges darken by chance. The gains come from the local search.";
  if (!method.selects) return "Cost plays no part in this run. Edges still darken, by chance alone.";
  if (frame.restarted !== null)
    return `The network started afresh in generation ${frame.restarted}, after ${method.patience} generations with no gain. The best roster, from generation ${frame.best.born}, is kept.`;
  const lastGain = `The last gain came in generation ${frame.best.born}.`;
  if (!frame.isExact) return `The edges show what the selected strings have in common. ${lastGain}`;
  if (method.depends_on === "nothing")
    return `All ${isString ? "" : "free "}${step}s share one mix of ${choice}s. ${lastGain}`;
  if (method.depends_on === "situation")
    return `Each rule is drawn by the state of the ${solution} so far, and not by the ${step}. ${lastGain}`;
  const joined = hasArcs(start) && groupsJoined(shown);
  if (joined) return `${joined} ${lastGain}`;
  const look = appearance(shown);
  if (look === "web" && "selection" in start.changes)
    return `${method.selection.does} The edges of the selected strings darken.`;
  if (look === "web")
    return `${isString ? "Cheaper strings" : `Paths that built cheaper ${solution}s`} are selected more often, so their edges darken.`;
  const cause = method.floor ? `A floor of ${percent(method.floor)} on each chance` : "The prior";
  const explores = method.floor || method.prior;
  const unused = `An edge that no selected ${isString ? "string" : "path"} uses ${frame.isCounted ? "disappears" : "fades"}.`;
  if (look === "paths")
    return `A few paths are taking over. ${explores ? `${cause} keeps every ${choice} in reach.` : unused}`;
  return `The network has settled${explores ? `, but still tries other ${choice}s` : `: new ${solution}s follow the dark edges`}. ${lastGain}`;
}

/** @param {Shown} shown */
function carriedWords({ start: { settings, ward } }) {
  const kind = ward ? "ward" : "shop";
  return /,|^\d\d-\d\d$/.test(settings.carry) ? `other ${kind}s` : `another ${kind}`;
}

/**
 * How well the arcs have found the problem's groups, if it has any.
 * @param {Shown} shown
 */
function groupsJoined({ start, frame: { parents } }) {
  const groups = groupOfEachStep(start);
  const arcs = parents.filter((parent) => parent >= 0).length;
  if (!groups || !arcs) return "";
  const within = parents.filter((parent, step) => groups[parent] === groups[step]).length;
  const needed = groups.length - new Set(groups).size;
  return `Arcs within a trap: ${within} of ${arcs}. It takes ${needed} to join every trap.`;
}

/**
 * What a comparison shows.
 * @param {Shown} a
 * @param {Shown} b
 */
export function compare(a, b) {
  const costs = `best cost ${figure(a.frame.fitness)} in A, ${figure(b.frame.fitness)} in B`;
  const { step, choice } = a.start.problem.words;
  const [one, other] = [a.start.method, b.start.method];
  const [price, otherPrice] = [a, b].map(({ start }) => start.ward?.penalty ?? 0);
  if (price !== otherPrice)
    return `A gap in cover costs ${whole(price)} in A and ${whole(otherPrice)} in B, so their costs are not on one scale: ${costs}.`;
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
    if (appearance(b) === "web")
      return `B ignores cost when it draws strings. Watch whether its edges darken anyway: ${costs}.`;
    return `B ignores cost, yet its edges have darkened by chance alone, and its cost wanders either way. A dark edge proves nothing: ${costs}.`;
  }
  if (one.learns && !other.learns) {
    return `B${other.uses_experience ? "’s network" : ""} never learns. Its strings cost ${meanCost(b)} on average, against ${meanCost(a)} in A: ${costs}.`;
  }
  const bothLearn = one.learns && other.learns;
  /** @type {[(shown: Shown) => boolean, (run: string) => string][]} The first that only one run has is told. */
  const traits = [
    [
      ({ start }) => start.method.depends_on === "situation",
      (run) => `Only ${run} picks its rules by the state of the ${a.start.problem.words.solution}`,
    ],
    [
      ({ start }) => start.method.depends_on !== "nothing",
      (run) => `Only ${run} learns a different mix of ${choice}s for each ${step}`,
    ],
    [({ frame }) => !frame.isExact, (run) => `${run}’s model can be drawn only by its counts`],
    [
      ({ start }) => hasArcs(start),
      (run) => `Only ${run}’s model says for itself which ${step}s depend on which`,
    ],
    [
      ({ start }) => !hasHubs(start),
      (run) => `Only in ${run} does a ${step}’s ${choice} depend on the ${choice} before`,
    ],
    [({ start }) => start.method.rate < 1, (run) => `Only ${run} keeps part of its earlier chances`],
  ];
  const trait = traits.find(([has]) => has(a) !== has(b));
  if (bothLearn && trait) return `${trait[1](trait[0](a) ? "A" : "B")}: ${costs}.`;
  if (bothLearn && one.selection.title !== other.selection.title)
    return `A selects by ${one.selection.title.toLowerCase()}, and B by ${other.selection.title.toLowerCase()}: ${costs}.`;
  const [explores, otherExplores] = [one, other].map(({ floor, prior }) => floor + prior > 0);
  if (bothLearn && explores !== otherExplores)
    return `Only in ${explores ? "A" : "B"} can a lost ${choice} come back: ${costs}.`;
  const [first, second] = [bestChoices(a.frame), bestChoices(b.frame)];
  const same = first?.filter((each, place) => each === second?.[place]).length;
  return `The two best strings use the same ${choice} for ${same} of ${a.start.problem.steps} ${step}s: ${costs}.`;
}
