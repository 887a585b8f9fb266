/** After an edit, or beside a ward's own rota: one sentence on what changed. */

import { Lookup } from "../../api/lookup.js";
import { find, setText } from "../../lib/dom.js";
/** @import { Rota } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { rotaAddress } from "../controls/period.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function comparedPanel(stage) {
  const element = find("#compared", HTMLElement);
  /** @type {Lookup<Rota>} */
  const lookup = new Lookup(() => stage.redraw());
  return ({ link, run: { start } }) => {
    // A longer period has the comparison on its own page.
    const isOneWeek = start && (start.period?.weeks.length ?? 1) === 1;
    element.hidden = !(isOneWeek && (link.get("before") || start.period?.has_original));
    if (element.hidden) return lookup.forget();
    const address = rotaAddress(stage);
    lookup.ask(address);
    const sentence = lookup.pending
      ? "Comparing…"
      : lookup.answer?.compared
        ? `At the end of the run: ${lookup.answer.compared.sentence}`
        : "The ward as it was before the edit has been deleted.";
    setText(find("span", HTMLElement, element), lookup.fault || sentence);
    find("a", HTMLAnchorElement, element).href = address;
  };
}
