/** A node's or edge's probability, with the counts behind it, in figures and in words. */

/** @import { Frame, Shown, Start } from "../types.js" */
/** @import { Target } from "./target.js" */
import { range, sum } from "../maths.js";
import { edgeIndex, RULE_COUNT } from "../network/edges.js";
import { RULES } from "../rules.js";
import { percent } from "../words.js";
import { pinsOf } from "./pinning.js";

// Under this share of the selected strings, a dark edge rests on too few of them to mean much.
const FEW = 0.05;

/**
 * `count` of `total` selected strings. The chance is NaN where equation 8 gives 0/0.
 * @param {Target} target
 * @param {Frame} frame
 * @param {Start} start
 */
export function read({ nurse, from, to }, { counts, probabilities }, { method, settings }) {
  const rules = range(RULE_COUNT);
  const parents = from === null ? rules : [from];
  const count = sum(parents.map((parent) => counts[edgeIndex(nurse, parent, to)]));
  const total =
    from === null ? settings.population : sum(rules.map((rule) => counts[edgeIndex(nurse, from, rule)]));
  // With no learning, a node's chance is the same after any parent that can be reached.
  const fixed = Math.max(...parents.map((parent) => probabilities[edgeIndex(nurse, parent, to)]));
  // A later node's figure is its share of the strings, which has no floor.
  const hasFloor = method.floor > 0 && total > 0 && (from !== null || nurse === 0);
  return { count, total, hasFloor, chance: method.learns && !hasFloor ? count / total : fixed };
}

/**
 * The paper's name for a node.
 * @param {number} nurse
 * @param {number} rule
 */
export function symbol(nurse, rule) {
  const digits = `${nurse + 1}${nurse < 9 ? "" : ","}${rule + 1}`;
  return `N${digits.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)])}`;
}

/**
 * Plain words first, the paper's symbols second.
 * @param {Target} target
 * @param {Shown} shown
 */
export function describe(target, { run, start, frame }) {
  const { nurse, from, to } = target;
  const { count, total, chance, hasFloor } = read(target, frame, start);
  const rule = RULES[to].name;
  const isShare = from === null && nurse > 0 && start.method.learns;
  const subject = `${isShare ? "Share" : "Chance"} of ${rule} for nurse ${nurse + 1}${from === null ? "" : ` after ${RULES[from].name}`}`;
  const name = `P(${symbol(nurse, to)}${from === null ? "" : ` | ${symbol(nurse - 1, from)}`})`;
  const title = `${subject}: ${Number.isNaN(chance) ? "none" : percent(chance)}`;
  const pinned = pinsOf(start.settings).get(nurse);
  if (pinned !== undefined && start.settings.method !== "random") {
    const counts = `This nurse is pinned to ${RULES[pinned].name}, so nothing is learned here.`;
    return { title, counts, sums: `${name} is fixed.` };
  }
  if (!start.method.learns) {
    return {
      title,
      counts: "This method counts nothing, so the chance never changes.",
      sums: `${name} is fixed.`,
    };
  }
  const parent = from === null ? "" : `${RULES[from].name} for nurse ${nurse}`;
  if (total === 0) {
    return {
      title,
      counts: `No selected string uses ${parent}, so no edge leaves it.${start.method.floor ? " If the floor leads here, all rules are equally likely next." : ""}`,
      sums: `${name} = 0 / 0`,
    };
  }
  const earlier = frame.number ? read(target, run.frames[frame.number - 1], start) : null;
  const before = earlier ? ` A generation earlier: ${earlier.count} of ${earlier.total}.` : "";
  const counts =
    from === null
      ? `${count} of the ${total} selected strings use it.`
      : `${count} of the ${total} selected strings that use ${parent} go on to ${rule}.`;
  const equation = from !== null ? " (equation 8)" : nurse === 0 ? " (equation 9)" : "";
  const caution = total < FEW * start.settings.population ? " So few strings prove little." : "";
  const meaning = from === null ? ` ${rule} ${RULES[to].does}.` : "";
  const { floor } = start.method;
  const working = hasFloor
    ? `${floor} floor + ${(1 - floor * start.settings.rules.length).toFixed(2)} × ${count} / ${total} = ${chance.toFixed(2)}`
    : `${count} / (${count} + ${total - count}) = ${chance.toFixed(2)}${equation}`;
  const sums = `${name} = ${working}.${caution}${meaning}`;
  return { title, counts: counts + before, sums };
}
