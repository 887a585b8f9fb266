/** Handing a view to others: "Copy link", and the presenter's QR code. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector, find, setText } from "../dom.js";

const QR_DELAY = 250;

/** Shows the warnings that links work only on this computer, where that is so. */
export function warnIfLocal() {
  const isLocal = /^(localhost|.*\.localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)$/.test(location.hostname);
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
  const popover = find("#copied", HTMLElement);
  const field = find("input", HTMLInputElement, popover);
  const outcome = find("[role=status]", HTMLElement, popover);
  find("#copy-link", HTMLElement).addEventListener("click", async () => {
    field.value = link();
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

/**
 * Embed and presenter modes. Each offers the same view as an ordinary page.
 * @param {Stage} stage
 * @returns {Panel}
 */
export function modes(stage) {
  const code = find("#qr img", HTMLImageElement);
  const fullPage = find("#open-full", HTMLAnchorElement);
  const linkChanged = changeDetector();
  let timer = 0;
  return ({ link }) => {
    if (!linkChanged(link)) return;
    document.body.dataset.mode = link.get("mode");
    const plain = shareable(stage, { mode: null });
    fullPage.href = plain;
    clearTimeout(timer);
    if (link.get("mode") !== "present") return;
    timer = setTimeout(() => {
      code.src = `qr.svg?${new URLSearchParams({ link: plain })}`;
      setText(find("#qr .address", HTMLElement), plain.replace(/^\w+:\/\//, ""));
    }, QR_DELAY);
  };
}
