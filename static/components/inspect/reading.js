/** A node's or edge's probability, with the counts behind it, in figures and in words. */

import { capitalised, percent, whole } from "../../lib/format.js";
/** @import { Start } from "../../protocol.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
/** @import { Place } from "./target.js" */
import { range, sum } from "../../lib/maths.js";
import { stepName } from "../../state/problem.js";
import { rulesInUse, rulesOf } from "../../state/rules.js";
import { countBehind, edgeIndex } from "../network/edges.js";
import { hasArcs } from "../network/layout.js";
import { pinsOf } from "./pinning.js";

// Under this share of the selected strings, a dark edge rests on too few of them to mean much.
const FEW = 0.05;

/**
 * `count` of `total` selected uses. The chance is NaN where equation 8 gives 0/0.
 * @param {Place} place
 * @param {Frame} frame
 * @param {Start} start
 */
export function read({ nurse, from, to }, frame, start) {
  const { method, rules } = start;
  const rows = range(rules.length);
  const counts = rows.map((row) => countBehind(frame, rules.length, nurse, from, row));
  const [count, total, hasParent] = [counts[to], sum(counts), frame.parents[nurse] >= 0];
  // A node that has a parent has no one chance: its figure is its share of the selected strings.
  const isShare = method.learns && ((hasParent && from === null) || !frame.isExact);
  const isCounted = method.learns && frame.isCounted && !method.prior && !(method.floor && total);
  // Otherwise a node's chance is the same after any parent that can be reached.
  const parents = from === null || !hasParent ? rows : [from];
  const sent = Math.max(...parents.map((row) => frame.probabilities[edgeIndex(rows.length, nurse, row, to)]));
  return {
    count,
    total,
    isShare,
    chance: (isShare || isCounted) && frame.restarted !== frame.number ? count / total : sent,
  };
}

/**
 * Its chance in any generation. An edge has none while its nurse has another parent than now.
 * @param {Place} place
 * @param {Shown} shown
 * @returns {(generation: number) => number}
 */
export function historyOf(place, { run: { frames }, start, frame }) {
  const { nurse, from } = place;
  const isEdge = from !== null && frame.parents[nurse] >= 0;
  return (generation) =>
    isEdge && frames[generation].parents[nurse] !== frame.parents[nurse]
      ? Number.NaN
      : read(isEdge ? place : { ...place, from: null }, frames[generation], start).chance;
}

/**
 * The paper's name for a node.
 * @param {number} nurse From 0.
 * @param {number} number The rule's.
 */
function symbol(nurse, number) {
  const digits = `${nurse + 1}${nurse < 9 && number < 10 ? "" : ","}${number}`;
  return `N${digits.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)])}`;
}

/**
 * Plain words first, the paper's symbols second.
 * @param {Place} wanted
 * @param {Shown} shown
 */
export function describe(wanted, shown) {
  const { run, start, frame } = shown;
  const { rules, method } = start;
  const { step, choice } = start.problem.words;
  const source = hasArcs(start) ? frame.parents[wanted.nurse] : wanted.nurse - 1;
  const place = source < 0 ? { ...wanted, from: null } : wanted;
  const { nurse, from, to } = place;
  const reading = read(place, frame, start);
  const [rule, parent] = [rulesOf(start)[to], from === null ? null : rules[from]];
  const given = hasArcs(start)
    ? `, given ${parent?.name} for ${step} ${source + 1}`
    : ` after ${parent?.name}`;
  const subject = `${reading.isShare ? "Share" : "Chance"} of ${rule.name} for ${stepName(start.problem, nurse)}${parent ? given : ""}`;
  const name = `P(${symbol(nurse, rule.number)}${parent ? ` | ${symbol(source, parent.number)}` : ""})`;
  const title = `${subject}: ${Number.isNaN(reading.chance) ? "none" : percent(reading.chance)}`;
  /** @type {(counts: string, sums: string) => {subject: string, title: string, counts: string, sums: string}} */
  const saying = (counts, sums) => ({ subject, title, counts, sums });
  if (frame.restarted === frame.number)
    return saying(
      "The run starts afresh here, so nothing is counted.",
      `Every ${choice} has an even chance again.`,
    );
  const fixed = whyFixed(place, source, start);
  if (fixed) return saying(fixed, `${name} is fixed.`);
  const unused = `No selected string uses ${parent?.name} for ${step} ${source + 1}`;
  if (!frame.isCounted)
    return saying(
      reading.total ? countWords(place, reading, shown) : `${unused}.`,
      whyNotCounted(name, reading, shown),
    );
  if (reading.total === 0) {
    const counts = method.prior
      ? `${unused}, so this chance comes only from the prior.`
      : `${unused}, so no edge leaves it.${method.floor ? ` If the floor leads here, all ${choice}s are equally likely next.` : ""}`;
    return saying(counts, `${name} = ${method.prior ? working(place, reading, start) : "0 / 0"}`);
  }
  const recalls = frame.number && method.depends_on === "previous" && !method.prior;
  const earlier = recalls ? read(place, run.frames[frame.number - 1], start) : null;
  const before = earlier ? ` A generation earlier: ${whole(earlier.count)} of ${whole(earlier.total)}.` : "";
  const caution =
    reading.total < FEW * start.settings.population && !method.prior ? " That is too few to trust." : "";
  const isRule = !parent && start.problem.kind !== "string";
  const remark = priorWords(reading, start) || (isRule ? ` ${rule.name} ${rule.does}.` : "");
  return saying(
    countWords(place, reading, shown) + before,
    `${name} = ${working(place, reading, start)}.${caution}${remark}`,
  );
}

/** @typedef {ReturnType<typeof read>} Reading */

/**
 * @param {Place} place
 * @param {number} source The nurse that its edges come from.
 * @param {Start} start
 */
function whyFixed({ nurse, from, to }, source, start) {
  const { rules, method } = start;
  const { step } = start.problem.words;
  const pinned = pinsOf(start).get(nurse);
  if (pinned !== undefined)
    return `This ${step} is pinned to ${rules[pinned].name}, so nothing is learned here.`;
  if (!method.learns) return "This method counts nothing, so the chance never changes.";
  const unused = [to, from ?? to].find((row) => !rules[row].in_use);
  if (unused !== undefined) return `${rules[unused].name} is not in use in this run.`;
  const before = pinsOf(start).get(source) ?? from;
  return from === null || before === from
    ? ""
    : `${capitalised(step)} ${source + 1} is pinned to another rule, so no path comes this way.`;
}

/**
 * For a chance that is not its count over its total.
 * @param {string} name
 * @param {Reading} reading
 * @param {Shown} shown
 */
function whyNotCounted(name, { count, total, chance, isShare }, { start: { method }, frame }) {
  if (!frame.isExact) return "This is only what was selected. The model’s own chance cannot be drawn.";
  const value = `${name} = ${chance.toFixed(chance < 0.01 ? 3 : 2)}`;
  if (isShare) return `${name} = ${count} / ${total} = ${chance.toFixed(2)} among the selected strings.`;
  if (method.depends_on === "situation")
    return `${value}, on average over the situations that they met here.`;
  if (method.rate === 1) return `${value}. The model sets this in its own way, and not by that count alone.`;
  return `${value}. With a rate of ${method.rate}, it mixes this generation’s counts with the earlier chances.`;
}

/**
 * @param {Place} place
 * @param {Reading} reading
 * @param {Shown} shown
 */
function countWords({ nurse, from, to }, { count, total }, { start, frame }) {
  const { rules, method } = start;
  const { step, choice } = start.problem.words;
  const [some, parent] = [`${whole(count)} of the ${whole(total)}`, frame.parents[nurse]];
  if (method.depends_on === "nothing")
    return `${some} choices in the selected strings are this ${choice}. In this model, neither the ${step} nor the ${choice} before makes a difference.`;
  if (from !== null && parent >= 0)
    return `${some} selected strings that use ${rules[from].name} for ${step} ${parent + 1} go on to ${rules[to].name}.`;
  // A model of the user's own may have pooled the steps' counts.
  const selected = sum(frame.counts.subarray(0, rules.length ** 2));
  const uses = `${some} ${total === selected ? "selected strings use it" : "choices that the model pools are this one"}.`;
  if (method.depends_on === "step") return `${uses} In this model, the ${choice} before makes no difference.`;
  if (!hasArcs(start) || !frame.isExact) return uses;
  return `${uses} In this generation, this ${step} ${parent < 0 ? "has no parent" : `depends on ${step} ${parent + 1}`}.`;
}

/**
 * @param {Place} place
 * @param {Reading} reading
 * @param {Start} start
 */
function working({ nurse, from }, { count, total, chance, isShare }, start) {
  const { prior, floor, depends_on } = start.method;
  const result = chance.toFixed(chance < 0.01 && prior ? 3 : 2);
  if (isShare || !(prior || floor)) {
    const isThePapers = !isShare && depends_on === "previous";
    const equation = isThePapers ? ` (equation ${from === null && nurse === 0 ? 9 : 8})` : "";
    return `${count} / (${count} + ${total - count}) = ${result}${equation}`;
  }
  const choices = rulesInUse(start);
  const counted = prior
    ? `(${count} + ${prior}) / (${total} + ${choices} × ${prior})`
    : `${count} / ${total}`;
  return `${floor ? `${floor} floor + ${(1 - floor * choices).toFixed(2)} × ` : ""}${counted} = ${result}`;
}

/**
 * @param {Reading} reading
 * @param {Start} start
 */
function priorWords({ count, isShare }, { method: { prior } }) {
  if (!prior || isShare) return "";
  if (!count) return " It all comes from the prior.";
  return ` The prior gives ${prior} of the ${+(count + prior).toFixed(2)}, or ${percent(prior / (count + prior))}.`;
}
