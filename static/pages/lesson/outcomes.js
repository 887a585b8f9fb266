/** What each step's run turned out to do. Each is given runs A and B at their last generation. */

import { percent, whole } from "../../lib/format.js";
/** @import { Frame, Shown } from "../../state/types.js" */
/** @import { Outcome } from "./guess.js" */
import { sum } from "../../lib/maths.js";
import { bestChoices } from "../../state/problem.js";

const NEAR = 3;
const EARLY = 100;

/** @param {Frame} frame */
const edgesLeft = ({ counts }) => counts.filter(Boolean).length;
/** @param {Shown} shown */
const shareLeft = ({ run, frame }) => edgesLeft(frame) / edgesLeft(run.frames[0]);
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

/** @type {Record<string, (a: Shown, b: Shown) => Outcome>} */
export const OUTCOMES = {
  figures(a) {
    const share = shareLeft(a);
    return {
      right: share < 0.25 ? 2 : Number(share < 0.65),
      words: `Of the edges, ${percent(share)} are left. The best cost went from ${whole(a.run.frames[0].fitness)} to ${cost(a)}.`,
    };
  },
  drift: (a, b) => ({
    right: Number(shareLeft(b) < 0.5),
    words: `B has only ${percent(shareLeft(b))} of its edges left, and A has ${percent(shareLeft(a))}. Both began with a best cost of ${whole(a.run.frames[0].fitness)}. A’s is now ${cost(a)}. B does not keep its best strings, and is at ${cost(b)}.`,
  }),
  two_rules(a) {
    const rules = bestChoices(a.frame) ?? [];
    return {
      right: new Set(rules).size > 1 ? 2 : Number(rules[0] === 1),
      words: `The best string is ${rules.join(", ")}. The best cost went from ${whole(a.run.frames[0].fitness)} to ${cost(a)}.`,
    };
  },
  none: (a, b) => ({
    right: Number(b.frame.fitness > a.frame.fitness),
    words: `By generation ${EARLY}, A had reached ${whole(earlyCost(a))} and B ${whole(earlyCost(b))}. They ended at ${cost(a)} and ${cost(b)}.`,
  }),
  premature(a, b) {
    const settled = a.run.frames.findIndex(({ uncertainty }) => uncertainty === 0);
    const path = settled < 0 ? "" : `A’s network was a single path by generation ${settled}. `;
    return {
      right: lower(a.frame.fitness, b.frame.fitness),
      words: `${path}A ended at ${cost(a)}, and B at ${cost(b)}.`,
    };
  },
  gap: (a) => ({
    right: Math.sign(gap(a)) + Number(gap(a) > NEAR),
    words: `It reached ${cost(a)} in generation ${whole(a.frame.best.born)}, and found nothing better. That is ${gap(a) ? `${whole(gap(a))} above ` : ""}the optimum.`,
  }),
  explore: (a, b) => ({
    right: lower(a.frame.fitness - earlyCost(a), b.frame.fitness - earlyCost(b)),
    words: `After generation ${EARLY}, A went from ${whole(earlyCost(a))} to ${cost(a)}, and B from ${whole(earlyCost(b))} to ${cost(b)}.`,
  }),
  learner: (a, b) => ({
    right: gap(a) ? (gap(b) ? 3 : 1) : gap(b) ? 0 : 2,
    words: `A ended at ${cost(a)}, and B at ${cost(b)}. The optimum is ${whole(a.frame.fitness - gap(a))}.`,
  }),
  invent({ frame: { counts }, start: { rules } }) {
    const share = sum(counts.filter((_, edge) => edge % rules.length === rules.length - 1)) / sum(counts);
    const even = 1 / rules.length;
    return {
      right: share > 1.25 * even ? 0 : 1 + Number(share < even / 2),
      words: `In the last generation, ${rules.at(-1)?.name} had ${percent(share)} of the choices in the drawn strings.`,
    };
  },
};
