/** The table of a model that sees the situation, in sentences. */

/** @import { Panel } from "../../state/types.js" */
import { changeDetector, create, find } from "../../lib/dom.js";

/** @returns {Panel} */
export function advicePanel() {
  const root = find("#advice", HTMLElement);
  const changed = changeDetector();
  return ({ shown, versus }) => {
    if (!changed(shown?.frame.advice, versus?.frame.advice)) return;
    const lists = [shown, versus].flatMap((each, place) => {
      if (!each?.frame.advice.length) return [];
      return [
        create("h3", {}, `What ${versus ? `${"AB"[place]}’s` : "the"} table advises`),
        create("ul", {}, ...each.frame.advice.map((sentence) => create("li", {}, sentence))),
      ];
    });
    root.replaceChildren(...lists);
  };
}
