/** Rules as the page shows them. A run says which it has: they are its network's rows, from 0. */

/** @import { Rule, Start } from "../protocol.js" */
import { create } from "../lib/dom.js";

/**
 * -1 if the run has no such rule.
 * @param {Rule[]} rules
 * @param {number} number
 */
export const rowOf = (rules, number) => rules.findIndex((rule) => rule.number === number);

/**
 * @param {Rule[]} rules
 * @param {number | string} number
 */
export const ruleNumbered = (rules, number) => rules[rowOf(rules, Number(number))];

/**
 * A string of rule numbers, as rows.
 * @param {Rule[]} rules
 * @param {Iterable<number | string>} numbers
 */
export const rowsOf = (rules, numbers) => [...numbers].map((number) => rowOf(rules, Number(number)));

/**
 * A rule's badge and name. The number on the badge is a second cue, after its colour.
 * @param {Rule} rule
 */
export function ruleLabel({ number, name, colour, ink }) {
  const label = create("span", { class: "rule", "data-rule": `${number}` }, create("span", {}, name));
  label.style.setProperty("--badge", colour);
  label.style.setProperty("--badge-ink", ink);
  return label;
}

/**
 * Colours the labels that the server wrote. Its security policy lets it write no styles.
 * @param {Rule[]} rules
 * @param {ParentNode} within
 */
export function colourLabels(rules, within = document) {
  for (const label of within.querySelectorAll(".rule"))
    label.replaceWith(ruleLabel(ruleNumbered(rules, label.getAttribute("data-rule") ?? "")));
}

/**
 * A run's rules, with its own k in the words of the rule that has one.
 * @param {Start} start
 */
export const rulesOf = ({ rules, settings }) =>
  rules.map((rule) => ({ ...rule, does: rule.does.replace("the k cheapest", `the ${settings.k} cheapest`) }));

/** @param {{rules: Rule[]}} run */
export const rulesInUse = ({ rules }) => rules.filter((rule) => rule.in_use).length;
