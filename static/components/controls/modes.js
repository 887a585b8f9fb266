/** Embed and presenter modes. Each offers the same view as an ordinary page. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find, isTyping, setText } from "../../lib/dom.js";
import { showCode } from "./qr-code.js";
import { shareable } from "./sharing.js";

const QR_DELAY = 250;

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function modes(stage) {
  const fullPage = find("#open-full", HTMLAnchorElement);
  const [form, qr, labels] = ["F", "Q", "H"].map((key) => find(`[aria-keyshortcuts=${key}]`, HTMLElement));
  for (const [name, button] of Object.entries({ form, qr })) {
    button.addEventListener("click", () => {
      button.setAttribute("aria-pressed", String(document.body.classList.toggle(`showing-${name}`)));
    });
  }
  labels.addEventListener("click", () =>
    stage.address.amend({ labels: stage.link.get("labels") === "hidden" ? null : "hidden" }),
  );
  document.addEventListener("keydown", (event) => {
    const { key, target, altKey, ctrlKey, metaKey } = event;
    const isText = isTyping(target) && !(target instanceof HTMLInputElement && target.type === "number");
    if (stage.link.get("mode") !== "present" || isText || altKey || ctrlKey || metaKey) return;
    const button = [form, qr, labels].find(
      (each) => each.getAttribute("aria-keyshortcuts") === key.toUpperCase(),
    );
    // A list that has the focus would also jump to the entry with that letter.
    if (button) event.preventDefault();
    button?.click();
  });

  // A field that kept the focus after Enter would take Space and the arrows as typing.
  document.addEventListener("keyup", ({ key, target }) => {
    const isDone = key === "Enter" && isTyping(target) && stage.link.get("mode") === "present";
    if (isDone && target instanceof HTMLElement) target.blur();
  });

  const linkChanged = changeDetector();
  let timer = 0;
  return ({ link }) => {
    if (!linkChanged(link)) return;
    const isPresenting = link.get("mode") === "present";
    const isUnlabelled = isPresenting && link.get("labels") === "hidden";
    document.body.dataset.mode = link.get("mode");
    document.body.classList.toggle("unlabelled", isUnlabelled);
    labels.setAttribute("aria-pressed", String(isUnlabelled));
    // Labels are hidden only in presenter mode, so a blind test is handed on in that mode.
    const plain = shareable(stage, isUnlabelled ? {} : { mode: null, labels: null });
    fullPage.href = plain;
    clearTimeout(timer);
    if (!isPresenting) return;
    timer = setTimeout(() => {
      showCode(find("#qr", HTMLElement), plain);
      setText(find("#qr .address", HTMLElement), isUnlabelled ? "" : plain.replace(/^\w+:\/\//, ""));
    }, QR_DELAY);
  };
}
