/** Says what a change of run has cost the visitor, such as a pin to a rule that is no longer in use. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function droppedNotice(stage) {
  const root = find("#dropped", HTMLElement);
  const [words, close] = [find("p", HTMLElement, root), find("button", HTMLElement, root)];
  close.addEventListener("click", () => {
    stage.address.notice = "";
    stage.redraw();
  });
  return () => {
    setText(words, stage.address.notice);
    close.hidden = !stage.address.notice;
  };
}
