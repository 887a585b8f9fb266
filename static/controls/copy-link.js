/** "Copy link". It pauses first, so that the link and the screen show the same picture. */

/** @import { Stage } from "../state/stage.js" */
import { find, setText } from "../dom.js";

/** @param {Stage} stage */
export function attachCopyLink(stage) {
  const popover = find("#copied", HTMLElement);
  const field = find("input", HTMLInputElement, popover);
  const outcome = find("[role=status]", HTMLElement, popover);
  find("#copy-link", HTMLElement).addEventListener("click", async () => {
    stage.seek(stage.generation);
    field.value = stage.address.href(stage.link.with({ v: stage.boot.engine }));
    setText(outcome, "");
    popover.showPopover();
    setText(outcome, (await copy(field)) ? "Link copied" : "Select this link and copy it");
  });
}

/**
 * A classroom server on plain HTTP has no clipboard API, so the old command stands in.
 * @param {HTMLInputElement} field
 */
export async function copy(field) {
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    field.focus();
    field.select();
    return document.execCommand("copy");
  }
}
