/** Did it help? The same seeds with and without one of the run's own rules. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { find } from "../../lib/dom.js";
import { Contest } from "../charts/contest.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function trialPanel(stage) {
  const root = find("#trial", HTMLElement);
  const contest = new Contest(root, () => stage.redraw());
  return ({ link }) => {
    const which = link.number("trial");
    contest.follow(which ? `trial?${stage.runQuery}&which=${which}` : "");
    root.hidden = !which;
    if (!which) return;
    contest.report(find(".verdict", HTMLElement, root));
    contest.draw();
  };
}
