/** A node's or edge's probability, with the counts behind it, in figures and in words. */

import { percent, whole } from "../../lib/format.js";
/** @import { Start } from "../../protocol.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
/** @import { Place } from "./target.js" */
import { range, sum } from "../../lib/maths.js";
import { rulesInUse } from "../../state/rules.js";
import { edgeIndex, evidenceIn } from "../network/edges.js";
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
  const evidence = evidenceIn(frame, start);
  const [count, total] = [evidence(nurse, from, to), sum(rows.map((row) => evidence(nurse, from, row)))];
  // In a chain, a later node has no one chance: its figure is its share of the selected strings.
  const isShare = method.learns && method.by_previous && from === null && nurse > 0;
  const isCounted = method.learns && !method.prior && !(method.floor && total);
  // Otherwise a node's chance is the same after any parent that can be reached.
  const parents = from === null || !method.by_previous ? rows : [from];
  const sent = Math.max(...parents.map((row) => frame.probabilities[edgeIndex(rows.length, nurse, row, to)]));
  return {
    count,
    total,
    isShare,
    chance: (isShare || isCounted) && frame.restarted !== frame.number ? count / total : sent,
  };
}

/**
 * The paper's name for a node.
 * @param {number} nurse From 0.
 * @param {number} number The rule's.
 */
export function symbol(nurse, number) {
  const digits = `${nurse + 1}${nurse < 9 ? "" : ","}${number}`;
  return `N${digits.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)])}`;
}

/**
 * Plain words first, the paper's symbols second.
 * @param {Place} place
 * @param {Shown} shown
 */
export function describe(place, { run, start, frame }) {
  const { nurse, from, to } = place;
  const { rules, method } = start;
  const reading = read(place, frame, start);
  const [rule, parent] = [rules[to], from === null ? null : rules[from]];
  const subject = `${reading.isShare ? "Share" : "Chance"} of ${rule.name} for nurse ${nurse + 1}${parent ? ` after ${parent.name}` : ""}`;
  const name = `P(${symbol(nurse, rule.number)}${parent ? ` | ${symbol(nurse - 1, parent.number)}` : ""})`;
  const title = `${subject}: ${Number.isNaN(reading.chance) ? "none" : percent(reading.chance)}`;
  if (frame.restarted === frame.number)
    return {
      subject,
      title,
      counts: "The run starts afresh here, so nothing is counted.",
      sums: "Every rule has an even chance again.",
    };
  const fixed = whyFixed(place, start);
  if (fixed) return { subject, title, counts: fixed, sums: `${name} is fixed.` };
  if (reading.total === 0) {
    const unused = `No selected string uses ${parent?.name} for nurse ${nurse}`;
    const counts = method.prior
      ? `${unused}, so this chance is the prior’s alone.`
      : `${unused}, so no edge leaves it.${method.floor ? " If the floor leads here, all rules are equally likely next." : ""}`;
    return {
      subject,
      title,
      counts,
      sums: `${name} = ${method.prior ? working(place, reading, start) : "0 / 0"}`,
    };
  }
  const earlier = frame.number ? read(place, run.frames[frame.number - 1], start) : null;
  const before = earlier ? ` A generation earlier: ${whole(earlier.count)} of ${whole(earlier.total)}.` : "";
  const caution =
    reading.total < FEW * start.settings.population && !method.prior ? " So few strings prove little." : "";
  const remark = priorWords(reading, start) || (parent ? "" : ` ${rule.name} ${rule.does}.`);
  return {
    subject,
    title,
    counts: countWords(place, reading, start) + (method.by_previous && !method.prior ? before : ""),
    sums: `${name} = ${working(place, reading, start)}.${caution}${remark}`,
  };
}

/** @typedef {ReturnType<typeof read>} Reading */

/**
 * @param {Place} place
 * @param {Start} start
 */
function whyFixed({ nurse, from, to }, start) {
  const { rules, method } = start;
  const pinned = pinsOf(start).get(nurse);
  if (pinned !== undefined)
    return `This nurse is pinned to ${rules[pinned].name}, so nothing is learned here.`;
  if (!method.learns) return "This method counts nothing, so the chance never changes.";
  const unused = [to, from ?? to].find((row) => !rules[row].in_use);
  if (unused !== undefined) return `${rules[unused].name} is not in use in this run.`;
  const before = pinsOf(start).get(nurse - 1) ?? from;
  return from === null || before === from
    ? ""
    : `Nurse ${nurse} is pinned to another rule, so no path comes this way.`;
}

/**
 * @param {Place} place
 * @param {Reading} reading
 * @param {Start} start
 */
function countWords({ nurse, from, to }, { count, total }, { rules, method }) {
  const some = `${whole(count)} of the ${whole(total)}`;
  if (!method.by_nurse)
    return `${some} choices in the selected strings are this rule. In this model, neither the nurse nor the rule before makes a difference.`;
  if (!method.by_previous)
    return `${some} selected strings use it. In this model, the rule before makes no difference.`;
  if (from === null) return `${some} selected strings use it.`;
  return `${some} selected strings that use ${rules[from].name} for nurse ${nurse} go on to ${rules[to].name}.`;
}

/**
 * @param {Place} place
 * @param {Reading} reading
 * @param {Start} start
 */
function working({ nurse, from }, { count, total, chance, isShare }, start) {
  const { prior, floor, by_previous } = start.method;
  const result = chance.toFixed(chance < 0.01 && prior ? 3 : 2);
  if (isShare || !(prior || floor)) {
    const equation = isShare || !by_previous ? "" : ` (equation ${from === null && nurse === 0 ? 9 : 8})`;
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
  if (!count) return " All of that is the prior’s.";
  return ` The prior gives ${prior} of the ${+(count + prior).toFixed(2)}, or ${percent(prior / (count + prior))}.`;
}
