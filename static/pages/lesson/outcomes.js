/** What each step's run turned out to do. Each is given runs A and B at their last generation. */

import { edgesInSight } from "../../components/network/looks.js";
import { counted, percent, whole } from "../../lib/format.js";
/** @import { Shown } from "../../state/types.js" */
/** @import { Outcome } from "./guess.js" */
import { sum } from "../../lib/maths.js";
import { bestChoices, groupOfEachStep } from "../../state/problem.js";
import { strongestEdges } from "./bit-edges.js";

const NEAR = 3;
const EARLY = 100;

/** @param {Shown} shown */
const shareLeft = ({ run, frame }) => edgesInSight(frame) / edgesInSight(run.frames[0]);
/** @param {Shown} shown */
const cost = ({ frame }) => whole(frame.fitness);
/** @param {Shown} shown */
const earlyCost = ({ run, frame }) => (run.frames[EARLY] ?? frame).fitness;
/** @param {Shown} shown */
const gap = ({ run, frame }) => frame.fitness - (run.optimum?.bound ?? 0);

/**
 * 0 if the first is lower, 1 if the second is, and 2 for a tie.
 * @param {number} first
 * @param {number} second
 */
const lower = (first, second) => (first === second ? 2 : Number(second < first));

/** @param {Shown} shown */
const firstCost = ({ run }) => run.frames[0].fitness;
/** @param {Shown} shown */
const lateGain = (shown) => earlyCost(shown) - shown.frame.fitness;

/**
 * Of "Only A", "Only B", "Both" and "Neither", which reached the optimum.
 * @param {Shown} a
 * @param {Shown} b
 */
const whoSolved = (a, b) => ({
  right: gap(a) ? (gap(b) ? 3 : 1) : gap(b) ? 0 : 2,
  findings: { aSolves: !gap(a), bSolves: !gap(b) },
});

/**
 * How far a run on bits got.
 * @param {Shown} shown
 */
function bitsWords(shown) {
  const { start, frame } = shown;
  if (!gap(shown)) return `found all ones in generation ${frame.best.born}`;
  const traps = start.problem.groups;
  if (!traps) return `ended at a cost of ${cost(shown)}`;
  const solved = traps.filter((bits) => bits.every((bit) => bestChoices(frame)?.[bit] === 1)).length;
  return `got ${solved} of the ${traps.length} traps right`;
}

/**
 * @param {Shown} a
 * @param {Shown} b
 */
const raceOnBits = (a, b) => ({ ...whoSolved(a, b), words: `A ${bitsWords(a)}, and B ${bitsWords(b)}.` });

/** @type {Record<string, (a: Shown, b: Shown) => Outcome>} */
export const OUTCOMES = {
  figures(a) {
    const share = shareLeft(a);
    return {
      right: share < 0.25 ? 2 : Number(share < 0.65),
      findings: { fell: a.frame.fitness < firstCost(a) },
      words: `Of the edges, ${percent(share)} are left. The best cost went from ${whole(firstCost(a))} to ${cost(a)}.`,
    };
  },
  drift: (a, b) => ({
    right: Number(shareLeft(b) < 0.5),
    words: `B has only ${percent(shareLeft(b))} of its edges left, and A has ${percent(shareLeft(a))}. A’s best cost went from ${whole(firstCost(a))} to ${cost(a)}. B does not keep its best strings, and went from ${whole(firstCost(b))} to ${cost(b)}.`,
  }),
  two_rules(a) {
    const rules = bestChoices(a.frame) ?? [];
    return {
      right: new Set(rules).size > 1 ? 2 : Number(rules[0] === 1),
      findings: { learned: new Set(rules).size > 1 && a.frame.fitness < firstCost(a) },
      words: `The best string is ${rules.join(", ")}. The best cost went from ${whole(firstCost(a))} to ${cost(a)}.`,
    };
  },
  none: (a, b) => ({
    right: Number(b.frame.fitness > a.frame.fitness),
    findings: {
      aGains: lateGain(a) > 0,
      bGains: lateGain(b) > 0,
      caughtUp: b.frame.fitness <= a.frame.fitness,
    },
    words: `By generation ${EARLY}, A had reached ${whole(earlyCost(a))} and B ${whole(earlyCost(b))}. They ended at ${cost(a)} and ${cost(b)}.`,
  }),
  premature(a, b) {
    const settled = a.run.frames.findLastIndex((frame) => edgesInSight(frame) > a.start.problem.steps) + 1;
    const path = settled > a.frame.number ? "" : `A’s network was a single path by generation ${settled}. `;
    return {
      right: lower(a.frame.fitness, b.frame.fitness),
      findings: { fewLose: a.frame.fitness > b.frame.fitness },
      words: `${path}A ended at ${cost(a)}, and B at ${cost(b)}.`,
    };
  },
  gap: (a) => ({
    right: Math.sign(gap(a)) + Number(gap(a) > NEAR),
    findings: { aSolves: !gap(a), aGains: lateGain(a) > 0 },
    words: `It reached ${cost(a)} in generation ${whole(a.frame.best.born)}, and found nothing better. That is ${gap(a) ? `${whole(gap(a))} above ` : ""}the optimum.`,
  }),
  explore: (a, b) => ({
    right: lower(-lateGain(a), -lateGain(b)),
    findings: {
      aGains: lateGain(a) > 0,
      bGains: lateGain(b) > 0,
      bHadMoreToGain: lateGain(b) > lateGain(a) && b.frame.fitness > a.frame.fitness,
    },
    words: `After generation ${EARLY}, A went from ${whole(earlyCost(a))} to ${cost(a)}, and B from ${whole(earlyCost(b))} to ${cost(b)}.`,
  }),
  learner: (a, b) => ({
    ...whoSolved(a, b),
    words: `A ended at ${cost(a)}, and B at ${cost(b)}. The optimum is ${whole(a.frame.fitness - gap(a))}.`,
  }),
  invent({ frame: { counts }, start: { rules } }) {
    const share = sum(counts.filter((_, edge) => edge % rules.length === rules.length - 1)) / sum(counts);
    const even = 1 / rules.length;
    return {
      right: share > 1.25 * even ? 0 : 1 + Number(share < even / 2),
      findings: { shunned: share < even / 2 },
      words: `In the last generation, ${rules.at(-1)?.name} had ${percent(share)} of the choices in the drawn strings.`,
    };
  },
  onemax: raceOnBits,
  traps: raceOnBits,
  shuffled: raceOnBits,
  tree(a) {
    const [{ edges, generation }, trapOf] = [strongestEdges(a), groupOfEachStep(a.start) ?? []];
    const within = edges.filter(({ from, to }) => from in trapOf && trapOf[from] === trapOf[to]).length;
    const neighbours = edges.filter(({ from, to }) => Math.abs(from - to) === 1).length;
    const needed = trapOf.length - new Set(trapOf).size;
    const enough = needed ? ` It takes ${needed} to join every trap.` : "";
    return {
      right: within > edges.length / 2 ? 1 : neighbours > edges.length / 2 ? 0 : 2,
      findings: { findsTraps: within === needed, aSolves: !gap(a) },
      words: `In generation ${generation}, ${within} of the ${counted(edges.length, "edge")} lay within a trap.${enough} The run ${bitsWords(a)}.`,
    };
  },
};
