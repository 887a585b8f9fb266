/** One line for the best solution of a problem that is not a ward. */

/** @import { Panel, Shown } from "../../state/types.js" */
import { changeDetector, create, find } from "../../lib/dom.js";
import { figure } from "../../lib/format.js";
import { bestChoices } from "../../state/problem.js";

/** @returns {Panel} */
export function solutionPanel() {
  const root = find("#solution", HTMLElement);
  const changed = changeDetector();
  return ({ shown, versus }) => {
    if (!shown || !changed(shown.frame.best, versus?.frame.best)) return;
    const runs = shown.start.ward ? [] : versus ? [shown, versus] : [shown];
    root.replaceChildren(...runs.map((each, place) => line(each, versus ? ` in ${"AB"[place]}` : "")));
  };
}

/**
 * @param {Shown} shown
 * @param {string} where
 */
function line({ start: { problem, rules }, frame }, where) {
  const choices = create("code", {}, bestChoices(frame)?.join(rules.length > 10 ? " " : "") ?? "");
  const name = create("strong", {}, `Best ${problem.words.solution}${where}`);
  const built = problem.kind === "shop" ? ` makespan ${figure(frame.fitness)}, from the rules ` : " ";
  return create("p", {}, name, built, choices);
}
