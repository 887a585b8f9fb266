/** One nurse's turn: the rule, the shortages that it saw, and the weeks that it weighed. */

/** @import { ByShift, Ward } from "../types.js" */
import { create } from "../dom.js";
import { dataTable } from "../panels/data-table.js";
import { showShift } from "../panels/roster-table.js";
import { DAYS, gradesUpTo, shiftName, signed } from "../words.js";

/**
 * @typedef {{week: string, cost: number, score: number | null, base: number | null,
 *   gains: number[] | null}} Candidate
 * @typedef {{rule: number, need: ByShift, grades: number[], weighed: number, tied: number,
 *   candidates: Candidate[], week: string, charges: [string, number][]}} Turn
 */

/**
 * @param {Turn} turn
 * @param {boolean} cheapestFirst
 */
export function turnWords({ rule, weighed, tied }, cheapestFirst) {
  const winner = cheapestFirst ? "cheapest" : "first on the nurse’s list";
  const tie = tied > 1 ? ` ${tied} weeks tie for the top score, and the ${winner} wins.` : "";
  return [
    `Random picks any of the nurse’s ${weighed} possible weeks. It looks at neither cost nor cover.`,
    `k-cheapest picks one of the nurse’s ${weighed} cheapest weeks, at random. It does not look at cover.`,
    `Cover scores all ${weighed} possible weeks by adding up how many are still needed on each shift worked. Cost is no part of the score.${tie}`,
    `Contribution scores all ${weighed} possible weeks: a base that is higher for a cheaper week, plus a reward for each shift that is still short (equation 12).${tie}`,
  ][rule - 1];
}

/**
 * @param {Turn} turn
 * @param {Ward} ward
 */
export function needTable({ need, grades }, { shifts, nights }) {
  const gradeCount = need[shifts[0]].length;
  const rows = shifts.flatMap((shift) =>
    (grades.length ? grades : [gradeCount]).map((grade) => [
      shiftName(shift, nights) + (gradeCount > 1 ? `, ${gradesUpTo(grade, gradeCount)}` : ""),
      ...need[shift][grade - 1].map((wanted) =>
        create("span", { class: wanted > 0 ? "needed" : "met" }, signed(wanted)),
      ),
    ]),
  );
  const caption = grades.length
    ? "What the rule sees: nurses still needed"
    : "Nurses still needed, which this rule ignores";
  const table = dataTable(["Shift", ...DAYS], rows, caption);
  table.classList.add("week");
  return table;
}

/**
 * @param {Turn} turn
 * @param {Ward} ward
 */
export function candidatesTable({ rule, candidates, week: pick, weighed }, ward) {
  const isScored = candidates[0].score !== null;
  const rows = candidates.map(({ week, cost, score, base, gains }) => [
    `${week === pick ? "Picked, cost" : "Cost"} ${cost}`,
    ...[...week].map((shift, day) => {
      const cell = create("span");
      showShift(cell, shift, ward);
      if (gains && ward.shifts.includes(shift)) {
        cell.append(create("small", {}, gains[day] ? signed(gains[day], "+") : "+0"));
      }
      return cell;
    }),
    ...(score === null
      ? []
      : [rule === 4 ? `${signed(base ?? 0)} + ${score - (base ?? 0)} = ${signed(score)}` : signed(score)]),
  ]);
  const some = candidates.length < weighed ? `${candidates.length} of the ${weighed}` : `All ${weighed}`;
  const caption = isScored ? `${some} weeks, best first` : `${some} weeks in the draw`;
  const table = dataTable(["Week", ...DAYS, ...(isScored ? ["Score"] : [])], rows, caption);
  table.classList.add("week");
  table.tBodies[0].rows[candidates.findIndex(({ week }) => week === pick)].classList.add("followed");
  return table;
}
