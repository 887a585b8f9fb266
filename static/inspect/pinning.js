/** The inspector's button that holds a nurse to a rule, and reruns with the rest free. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Panel, Settings } from "../types.js" */
import { find, setText } from "../dom.js";
import { RULES } from "../rules.js";

/**
 * Each pinned nurse's rule, both from 0.
 * @param {Settings} settings
 */
export const pinsOf = ({ pins }) =>
  new Map(pins.map((pin) => [Number(pin.slice(0, -2)) - 1, Number(pin.slice(-1)) - 1]));

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function pinButton(stage) {
  const button = find("#pin", HTMLButtonElement);
  button.addEventListener("click", () => {
    const { shown, target } = stage.view;
    if (!shown || !target) return;
    const pins = pinsOf(shown.start.settings);
    if (pins.get(target.nurse) === target.to) pins.delete(target.nurse);
    else pins.set(target.nurse, target.to);
    const listed = [...pins].sort(([a], [b]) => a - b).map(([nurse, rule]) => `${nurse + 1}:${rule + 1}`);
    stage.changeRun({ pins: listed.join() });
  });
  return ({ shown, target }) => {
    if (!shown || !target) return;
    const { settings } = shown.start;
    button.hidden =
      target.from !== null || settings.method === "random" || !settings.rules.includes(target.to + 1);
    const isPinned = pinsOf(settings).get(target.nurse) === target.to;
    setText(button, isPinned ? "Unpin and rerun" : `Pin to ${RULES[target.to].name} and rerun`);
  };
}
