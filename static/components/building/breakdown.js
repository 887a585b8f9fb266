/** Where a roster's cost comes from: by cause, and by nurse. */

import { capitalised, DAYS, gradesUpTo, signed } from "../../lib/format.js";
/** @import { Building, Ward } from "../../protocol.js" */
import { sum } from "../../lib/maths.js";
import { dataTable } from "../panels/data-table.js";

const NAMES_SHOWN = 3;

/**
 * @param {Building} building
 * @param {Ward} ward
 */
export function byCause({ turns, shortages, roster }, ward) {
  const charges = turns.flatMap((turn, nurse) =>
    turn.charges.map(([cause, cost]) => ({ cause, cost, nurse })),
  );
  const preferences = [...new Set(charges.map(({ cause }) => cause))].map((cause) => {
    const own = charges.filter((charge) => charge.cause === cause);
    const names = [...new Set(own.map(({ nurse }) => ward.nurses[nurse].name))];
    const who = names.length > NAMES_SHOWN ? `${names.length} nurses` : names.join(", ");
    return { cause: capitalised(cause), cost: sum(own.map(({ cost }) => cost)), who };
  });
  const grades = ward.demand[ward.shifts[0]].length;
  const gaps = shortages.map(({ shift, grade, day, missing }) => ({
    cause: `${DAYS[day]} ${ward.shift_names[shift].toLowerCase()} is ${missing} short`,
    cost: missing * ward.penalty,
    who: capitalised(gradesUpTo(grade, grades)),
  }));
  const rows = [...gaps, ...preferences].sort((a, b) => b.cost - a.cost);
  return dataTable(
    ["Cause", "Cost", "Who"],
    [
      ...rows.map(({ cause, cost, who }) => [cause, signed(cost), who]),
      ["Total", signed(roster.fitness), ""],
    ],
    "By cause",
  );
}

/**
 * @param {Building} building
 * @param {Ward} ward
 */
export function byNurse({ turns, roster }, ward) {
  const rows = turns
    .map(({ charges }, nurse) => ({ name: ward.nurses[nurse].name, cost: roster.costs[nurse], charges }))
    .filter(({ cost }) => cost > 0)
    .sort((a, b) => b.cost - a.cost)
    .map(({ name, cost, charges }) => [
      name,
      signed(cost),
      capitalised(charges.map(([cause, part]) => `${cause}: ${signed(part)}`).join("; ")),
    ]);
  const total = ["Total", signed(roster.cost), "This leaves out the penalty for gaps"];
  return dataTable(["Nurse", "Preference cost", "Why"], [...rows, total], "By nurse");
}
