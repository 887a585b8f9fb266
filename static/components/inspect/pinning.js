/** The inspector's button that holds a nurse to a rule, and reruns with the rest free. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Start } from "../../protocol.js" */
/** @import { Panel } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";
import { rowOf, ruleNumbered } from "../../state/rules.js";

/**
 * Each pinned nurse's row, both from 0. Random search has one rule for everyone, and ignores pins.
 * @param {Start} start
 */
export const pinsOf = ({ settings, rules }) =>
  new Map(
    (settings.method === "random" ? [] : settings.pins).map((pin) => [
      Number(pin.slice(0, -2)) - 1,
      rowOf(rules, Number(pin.slice(-1))),
    ]),
  );

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function pinButton(stage) {
  const button = find("#pin", HTMLButtonElement);
  button.addEventListener("click", () => {
    const { shown, target } = stage.view;
    if (!shown || !target) return;
    const { rules } = shown.start;
    const [pins, row] = [pinsOf(shown.start), rowOf(rules, target.rule)];
    if (pins.get(target.nurse) === row) pins.delete(target.nurse);
    else pins.set(target.nurse, row);
    const listed = [...pins]
      .sort(([a], [b]) => a - b)
      .map(([nurse, at]) => `${nurse + 1}:${rules[at].number}`);
    stage.changeRun({ pins: listed.join() });
  });
  return ({ shown, target }) => {
    if (!shown || !target) return;
    const { settings, rules, problem } = shown.start;
    const rule = ruleNumbered(rules, target.rule);
    const takesPins = settings.method !== "random" && !problem.inapplicable.includes("pins");
    button.hidden = target.before !== null || !takesPins || !rule?.in_use;
    const isPinned = pinsOf(shown.start).get(target.nurse) === rowOf(rules, target.rule);
    setText(button, isPinned ? "Unpin and rerun" : `Pin to ${rule?.name} and rerun`);
  };
}
