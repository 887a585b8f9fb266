/** A population as a table of rule strings. */

/** @import { Column, Row } from "./phases.js" */
import { create } from "../dom.js";
import { dataTable } from "../panels/data-table.js";

/**
 * The digits are the rules. One gradient colours them all, so a large population stays light.
 * @param {string} rules
 */
export function ruleString(rules) {
  const stops = [...rules].map((rule, i) => `var(--rule-${rule}) 0 ${(100 * (i + 1)) / rules.length}%`);
  const element = create("span", { class: "rule-string" }, rules);
  element.style.setProperty("--colours", `linear-gradient(90deg, ${stops.join()})`);
  return element;
}

/**
 * @param {Column} first
 * @param {Column[]} others
 * @param {Row[]} rows
 */
export function stringsTable(first, others, rows) {
  const table = dataTable(
    [first, ...others].map(({ heading }) => heading).concat("Rule string"),
    rows.map((row, place) => [
      ...[first, ...others].map(({ cell }) => cell(row, place)),
      ruleString(row.rules),
    ]),
  );
  table.classList.add("strings");
  return table;
}
