/** A QR code that hands this step to a class, with the same runs and its question still open. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { Popup } from "../../components/controls/popup.js";
import { showCode } from "../../components/controls/qr-code.js";
import { shareable } from "../../components/controls/sharing.js";
import { find, isTyping } from "../../lib/dom.js";

// Each of these would show the presenter's answer, or part of it.
const UNANSWERED = { guess: null, gen: "0", again: null, weeks: null, counts: null, mode: null };

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function classCode(stage) {
  const panel = find("#class-code", HTMLElement);
  const opener = find("[aria-controls=class-code]", HTMLElement);
  Popup.toggled(panel);
  if (stage.link.get("mode") === "present") opener.setAttribute("aria-keyshortcuts", "Q");
  opener.addEventListener("click", () => stage.redraw());
  document.addEventListener("keydown", ({ key, target, altKey, ctrlKey, metaKey }) => {
    const isForCode = key.toUpperCase() === "Q" && !(isTyping(target) || altKey || ctrlKey || metaKey);
    if (isForCode && stage.link.get("mode") === "present") opener.click();
  });
  let shown = "";
  return () => {
    const link = panel.hidden ? "" : shareable(stage, UNANSWERED);
    if (link && link !== shown) showCode(panel, link);
    shown = link;
  };
}
