/** Handing a view to others, by its link. */

/** @import { Stage } from "../../state/stage.js" */
import { find, setText } from "../../lib/dom.js";
import { Popup } from "./popup.js";

/** Shows the warnings that links work only on this computer, where that is so. */
export function warnIfLocal() {
  const isLocal = /^(|localhost|.*\.localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)$/.test(location.hostname);
  for (const warning of document.querySelectorAll(".local-only")) warning.toggleAttribute("hidden", !isLocal);
}

/**
 * @param {Stage} stage
 * @param {Record<string, string | null>} changes
 */
export const shareable = (stage, changes = {}) =>
  stage.address.href(stage.link.with({ v: stage.boot.engine, ...changes }));

/**
 * It pauses first, so that the link and the screen show the same picture.
 * @param {Stage} stage
 */
export function pausedLink(stage) {
  stage.seek(stage.generation);
  return shareable(stage);
}

/** @param {() => string} link */
export function attachCopyLink(link) {
  const [panel, button] = [find("#copied", HTMLElement), find("#copy-link", HTMLElement)];
  const popup = new Popup(panel, button);
  const field = find("input", HTMLInputElement, panel);
  const outcome = find("[role=status]", HTMLElement, panel);
  button.addEventListener("click", async () => {
    field.value = link();
    setText(outcome, "");
    popup.show(true);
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
