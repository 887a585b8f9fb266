/** One schedule, built turn by turn: the operations that competed for a machine, and the rule's pick. */

import { changeDetector, find, setText } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { capitalised, counted, whole } from "../../lib/format.js";
import { stepName } from "../../state/problem.js";
import { ruleLabel, ruleNumbered } from "../../state/rules.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Dispatch, Dispatching, Rule, Start } from "../../protocol.js" */
import { Layout } from "../network/layout.js";
import { dataTable } from "../panels/data-table.js";
import { ganttPicture } from "../solution/gantt.js";

/**
 * @param {Stage} stage
 * @param {HTMLElement} root
 * @returns {(built: Dispatching, place: number, start: Start) => void}
 */
export function dispatchingView(stage, root) {
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const changed = changeDetector();
  const chart = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  return (built, place, { problem, rules }) => {
    const turn = built.turns[place];
    const booked = built.turns.slice(0, place + 1).map(({ operations: [picked] }) => picked.job);
    const options = { title: "The schedule so far", booked };
    chart.show((size) => {
      const layout = new Layout(size, { nurses: problem.steps, rules, isSmall: true });
      return ganttPicture(size, layout, problem.jobs ?? [], { ...built.schedule, rules: null }, options);
    });
    if (!changed(built, place)) return;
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
    return `Only job ${job + 1} can use machine ${machine + 1} now, so the rule makes no difference. It ${booked}.`;
  return `${counted(competing, "job")} compete for machine ${machine + 1}. ${rule.name} ${rule.does}: job ${job + 1}, which ${booked}.`;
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
