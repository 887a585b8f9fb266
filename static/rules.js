/** The four rules as the page shows them. Here they count from 0; their badges count from 1. */

import { create } from "./dom.js";

/** Okabe and Ito's colour-blind-safe colours. The number on a badge is the second cue. */
export const RULES = [
  { name: "Random", does: "takes any week", colour: "#e69f00", ink: "#000000" },
  { name: "k-cheapest", does: "takes one of the k cheapest weeks", colour: "#009e73", ink: "#000000" },
  { name: "Cover", does: "takes the week that fills the most gaps", colour: "#0072b2", ink: "#ffffff" },
  { name: "Contribution", does: "weighs gaps against cost", colour: "#cc79a7", ink: "#000000" },
];

/** Lets the style sheets use the same colours. */
export function publishRuleColours() {
  const { style } = document.documentElement;
  RULES.forEach(({ colour, ink }, rule) => {
    style.setProperty(`--rule-${rule + 1}`, colour);
    style.setProperty(`--rule-${rule + 1}-ink`, ink);
  });
}

/**
 * A rule's badge and name.
 * @param {number} rule
 */
export const ruleLabel = (rule) =>
  create("span", { class: "rule", "data-rule": `${rule + 1}` }, create("span", {}, RULES[rule].name));
