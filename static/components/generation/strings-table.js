/** A population as a table of rule strings. */

/** @import { Rule } from "../../protocol.js" */
/** @import { Column, Row } from "./phases.js" */
import { create } from "../../lib/dom.js";
import { ruleNumbered } from "../../state/rules.js";
import { dataTable } from "../panels/data-table.js";

/**
 * The digits are the rules. One gradient colours them all, so a large population stays light.
 * @param {string} digits
 * @param {Rule[]} rules
 */
export function ruleString(digits, rules) {
  const stops = [...digits].map(
    (digit, i) => `${ruleNumbered(rules, digit).colour} 0 ${(100 * (i + 1)) / digits.length}%`,
  );
  const element = create("span", { class: "rule-string" }, digits);
  element.style.setProperty("--colours", `linear-gradient(90deg, ${stops.join()})`);
  return element;
}

/**
 * @param {Column} first
 * @param {Column[]} others
 * @param {Row[]} rows
 * @param {Rule[]} rules
 */
export function stringsTable(first, others, rows, rules) {
  const table = dataTable(
    [first, ...others].map(({ heading }) => heading).concat("String"),
    rows.map((row, place) => [
      ...[first, ...others].map(({ cell }) => cell(row, place)),
      ruleString(row.rules, rules),
    ]),
  );
  table.classList.add("strings");
  return table;
}
