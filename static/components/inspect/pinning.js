/** The inspector's button that holds a nurse to a rule, and reruns with the rest free. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Start } from "../../protocol.js" */
/** @import { Panel } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";
import { rowOf } from "../../state/rules.js";
import { versusLink } from "../../state/versus.js";
import { inspected } from "./which-run.js";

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
    const [chosen] = inspected(stage.view);
    if (!chosen) return;
    const { shown, place, letter } = chosen;
    const pins = pinsOf(shown.start);
    if (pins.get(place.nurse) === place.to) pins.delete(place.nurse);
    else pins.set(place.nurse, place.to);
    const listed = [...pins]
      .sort(([a], [b]) => a - b)
      .map(([nurse, row]) => `${nurse + 1}:${shown.start.rules[row].number}`);
    const [text, versus] = [listed.join() || "none", versusLink(stage.link, stage.boot.settings)];
    // Each run's pins are spelt out, so that the other run stays as it is.
    const [a, b] = letter === "B" ? [stage.link.get("pins"), text] : [text, versus?.get("pins")];
    const isOnlyDifference = versus && !versusLink(stage.link.with({ "vs.pins": null }), stage.boot.settings);
    stage.changeRun({ pins: a, "vs.pins": b && (b !== a || isOnlyDifference) ? b : null });
    if (letter !== "B" || !stage.playing) return;
    // The playhead follows run A, which has not changed.
    stage.seek(0);
    stage.play();
  });
  return (view) => {
    const [chosen] = inspected(view);
    if (!chosen) return;
    const { shown, place, letter } = chosen;
    const { settings, rules, problem } = shown.start;
    const takesPins = settings.method !== "random" && !problem.inapplicable.includes("pins");
    button.hidden = place.from !== null || !takesPins || !rules[place.to].in_use;
    const action =
      pinsOf(shown.start).get(place.nurse) === place.to ? "Unpin" : `Pin to ${rules[place.to].name}`;
    setText(button, `${action}${letter && ` in ${letter}`} and rerun`);
  };
}
