/** One nurse's turn: the rule, the shortages that it saw, and the weeks that it weighed. */

/** @import { Seen, Turn, Ward } from "../../protocol.js" */
import { create } from "../../lib/dom.js";
import { DAYS, gradesUpTo, signed } from "../../lib/format.js";
import { dataTable } from "../panels/data-table.js";
import { showShift } from "../panels/roster-table.js";

/**
 * What the rule saw, and what it made of that.
 * @param {Turn} turn
 * @param {Ward} ward
 */
export function turnTables(turn, ward) {
  const caption = turn.grades.length
    ? "What the rule sees: nurses still needed"
    : "Nurses still needed, which this rule ignores";
  return [
    needTable(turn.seen ?? { caption, need: turn.need }, turn.grades, ward),
    candidatesTable(turn, ward),
  ];
}

/**
 * @param {Seen} seen
 * @param {number[]} grades
 * @param {Ward} ward
 */
function needTable({ caption, need }, grades, { shifts, shift_names: names }) {
  const gradeCount = need[shifts[0]].length;
  const rows = shifts.flatMap((shift) =>
    (grades.length ? grades : [gradeCount]).map((grade) => [
      names[shift] + (gradeCount > 1 ? `, ${gradesUpTo(grade, gradeCount)}` : ""),
      ...need[shift][grade - 1].map((wanted) =>
        create("span", { class: wanted > 0 ? "needed" : "met" }, signed(wanted)),
      ),
    ]),
  );
  const table = dataTable(["Shift", ...DAYS], rows, caption);
  table.classList.add("week");
  return table;
}

/**
 * @param {Turn} turn
 * @param {Ward} ward
 */
function candidatesTable({ candidates, week: pick, weighed }, ward) {
  const isScored = candidates[0].score !== null;
  const hasBases = candidates.some(({ base }) => base);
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
    ...(typeof score !== "number"
      ? []
      : [
          hasBases
            ? `${signed(base ?? 0)} ${score < (base ?? 0) ? "−" : "+"} ${signed(Math.abs(score - (base ?? 0)))} = ${signed(score)}`
            : signed(score),
        ]),
  ]);
  const some = candidates.length < weighed ? `${candidates.length} of the ${weighed}` : `All ${weighed}`;
  const several = isScored ? `${some} weeks, best first` : `${some} weeks in the draw`;
  const caption = weighed === 1 ? "The only week on offer" : several;
  const table = dataTable(["Week", ...DAYS, ...(isScored ? ["Score"] : [])], rows, caption);
  table.classList.add("week");
  table.classList.toggle(
    "fractional",
    candidates.some(({ gains }) => gains?.some((gain) => gain % 1)),
  );
  table.tBodies[0].rows[candidates.findIndex(({ week }) => week === pick)].classList.add("followed");
  return table;
}
