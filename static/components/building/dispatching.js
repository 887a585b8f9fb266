/** One schedule, built turn by turn: the operations that competed for a machine, and the rule's pick. */

import { changeDetector, find, setText } from "../../lib/dom.js";
import { capitalised, counted, whole } from "../../lib/format.js";
import { stepName } from "../../state/problem.js";
import { ruleLabel, ruleNumbered } from "../../state/rules.js";
/** @import { Dispatch, Dispatching, Rule, Start } from "../../protocol.js" */
import { dataTable } from "../panels/data-table.js";

/**
 * @param {HTMLElement} root
 * @returns {(built: Dispatching, place: number, start: Start) => void}
 */
export function dispatchingView(root) {
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const changed = changeDetector();
  return (built, place, { problem, rules }) => {
    if (!changed(built, place)) return;
    const turn = built.turns[place];
    const rule = ruleNumbered(rules, turn.rule);
    part(".turn-title").replaceChildren(capitalised(stepName(problem, turn.step)), ruleLabel(rule));
    setText(part(".words"), dispatchWords(turn, rule));
    part(".weighing").replaceChildren(rivalsTable(turn));
  };
}

/**
 * @param {Dispatch} turn
 * @param {Rule} rule
 */
function dispatchWords({ competing, operations: [{ job, machine, start, time }] }, rule) {
  const booked = `runs from ${whole(start)} to ${whole(start + time)}`;
  if (competing === 1)
    return `Only job ${job + 1} can use machine ${machine} now, so the rule makes no difference. It ${booked}.`;
  return `${counted(competing, "job")} compete for machine ${machine}. ${rule.name} ${rule.does}: job ${job + 1}, which ${booked}.`;
}

/** @param {Dispatch} turn */
function rivalsTable({ competing, operations }) {
  const table = dataTable(
    ["Job", "Arrives", "Can start", "Takes", "Work to come"],
    operations.map(({ job, ready, start, time, work_after }, place) => [
      `Job ${job + 1}${place ? "" : ", picked"}`,
      ...[ready, start, time, work_after].map(whole),
    ]),
    competing > operations.length
      ? `The first ${operations.length} that compete`
      : "The operations that compete",
  );
  table.tBodies[0].rows[0].classList.add("followed");
  return table;
}
