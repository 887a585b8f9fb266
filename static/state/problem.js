/** What differs between the kinds of problem: a ward, a job shop and a string of choices. */

/** @import { BestRoster, Problem, Start, Words } from "../protocol.js" */
/** @import { Frame, Shown } from "./types.js" */
import { figure, whole } from "../lib/format.js";

/** @type {Words} For a picture that belongs to no run. */
export const WARD_WORDS = { step: "nurse", choice: "rule", solution: "roster" };

/**
 * Null unless the problem is a ward.
 * @param {Frame} frame
 * @returns {BestRoster | null}
 */
export const bestRoster = ({ best }) => ("weeks" in best ? best : null);

/**
 * The numbers of the choices that made the best solution. The genetic algorithm makes none.
 * @param {Frame} frame
 */
export const bestChoices = ({ best }) => ("string" in best ? best.string : best.rules);

/**
 * Rosters and schedules cost whole numbers, and a fraction of their mean would only distract.
 * @param {Shown} shown
 */
export const meanCost = ({ start, frame }) =>
  start.problem.kind === "string" ? figure(frame.meanFitness, 4) : whole(frame.meanFitness);

/**
 * Each step's group, from 0, if the problem has groups.
 * @param {Start} start
 */
export function groupOfEachStep({ problem: { groups } }) {
  if (!groups) return null;
  /** @type {number[]} */
  const found = [];
  for (const [group, steps] of groups.entries()) for (const step of steps) found[step] = group;
  return found;
}

/**
 * "nurse 3", or in a job shop "step 12 (turn 2 on machine 1)"
 * @param {Problem} problem
 * @param {number} step From 0.
 */
export function stepName({ words, jobs }, step) {
  const name = `${words.step} ${step + 1}`;
  if (!jobs) return name;
  const machines =
    machineOfEachStep.get(jobs) ??
    jobs.flatMap((job) => job.map(([machine]) => machine)).sort((a, b) => a - b);
  machineOfEachStep.set(jobs, machines);
  return `${name} (turn ${step - machines.indexOf(machines[step]) + 1} on machine ${machines[step] + 1})`;
}

/** @type {WeakMap<object, number[]>} */
const machineOfEachStep = new WeakMap();
