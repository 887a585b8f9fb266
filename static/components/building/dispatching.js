/** One schedule, built turn by turn: the operations that competed for a machine, and the rule's pick. */

import { counted, whole } from "../../lib/format.js";
/** @import { Dispatch, Rule } from "../../protocol.js" */
import { dataTable } from "../panels/data-table.js";

/**
 * @param {Dispatch} turn
 * @param {Rule} rule
 */
export function dispatchWords({ competing, operations: [{ job, machine, start, time }] }, rule) {
  const booked = `runs from ${whole(start)} to ${whole(start + time)}`;
  if (competing === 1)
    return `Only job ${job + 1} can use machine ${machine} now, so the rule makes no difference. It ${booked}.`;
  return `${counted(competing, "job")} compete for machine ${machine}. ${rule.name} ${rule.does}: job ${job + 1}, which ${booked}.`;
}

/** @param {Dispatch} turn */
export function rivalsTable({ competing, operations }) {
  const table = dataTable(
    ["Job", "Arrives", "Can start", "Takes", "Work to come"],
    operations.map(({ job, ready, start, time, work_after }, place) => [
      `Job ${job + 1}${place ? "" : ", picked"}`,
      ...[ready, start, time, work_after].map(whole),
    ]),
    competing > operations.length ? `The first ${operations.length} that compete` : "The operations that compete",
  );
  table.tBodies[0].rows[0].classList.add("followed");
  return table;
}
