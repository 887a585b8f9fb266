/** Any solution of any kind of problem, as shapes under the network's columns and as lines of text. */

/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { Roster, Schedule, Solution, Start } from "../../protocol.js" */
/** @import { Layout } from "../network/layout.js" */
import { DAYS, whole } from "../../lib/format.js";
import { ruleNumbered } from "../../state/rules.js";
import { groupLetter } from "../network/arcs.js";
import { ganttPicture } from "./gantt.js";
import { rosterPicture } from "./roster.js";
import { stringPicture } from "./string.js";

/**
 * @typedef {object} Options
 * @property {string} title
 * @property {number | null} [marked] A step, from 0.
 * @property {number} [dearest] What the longest bar stands for, so that bars shrink as a run improves.
 * @property {number[]} [booked] For a schedule that is being built: the job of each operation so far.
 */

/**
 * @param {Size} size It may be wider than the network, and the cover then goes beside the columns.
 * @param {Layout} layout The network's.
 * @param {Start} start
 * @param {Roster | Schedule | Solution} solution
 * @param {Options} options
 */
export function solutionPicture(size, layout, { ward, problem }, solution, options) {
  if ("weeks" in solution) return ward ? rosterPicture(size, layout, ward, solution, options) : [];
  if ("starts" in solution) return ganttPicture(size, layout, problem.jobs ?? [], solution, options);
  return stringPicture(size, layout, problem.groups ?? [], solution, options);
}

/**
 * The same for a screen reader: a line for each nurse, job or trap.
 * @param {Start} start
 * @param {Roster | Schedule | Solution} solution
 */
export function solutionLines({ ward, problem, rules }, solution) {
  if ("string" in solution) {
    const bitsOf = (/** @type {number[]} */ steps) => steps.map((step) => solution.string[step]).join(" ");
    const traps = (problem.groups ?? []).map(
      (steps, group) => `Trap ${groupLetter(group)}: ${bitsOf(steps)}`,
    );
    return [solution.string.join(" "), ...traps];
  }
  if ("starts" in solution) {
    const jobs = (problem.jobs ?? []).map((operations, job) => {
      const visits = operations.map(([machine, time], place) => {
        const start = solution.starts[job][place];
        return `machine ${machine + 1} from ${start} to ${start + time}`;
      });
      return `Job ${job + 1}: ${visits.join(", ")}.`;
    });
    const built = solution.rules ? `, from the rules ${solution.rules.join(" ")}` : "";
    return [`Makespan ${whole(solution.fitness)}${built}.`, ...jobs];
  }
  if (!ward) return [];
  return ward.nurses.map(({ name }, nurse) => {
    const shifts = ward.weekdays.flatMap((day) => {
      const shift = ward.shift_names[solution.weeks[nurse][day]];
      return shift ? `${DAYS[day]} ${shift}` : [];
    });
    const rule = solution.rules ? `, by ${ruleNumbered(rules, solution.rules[nurse])?.name}` : "";
    return `${name}${rule}: ${shifts.join(", ") || "no shifts"}. Preference cost ${whole(solution.costs[nurse])}.`;
  });
}
