/** Embed and presenter modes. Each offers the same view as an ordinary page. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { showCode } from "./qr-code.js";
import { shareable } from "./sharing.js";

const QR_DELAY = 250;
const TALL_FRAME = 760;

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
  document.addEventListener("keydown", ({ key, target, altKey, ctrlKey, metaKey }) => {
    const isTyping =
      target instanceof Element &&
      target.matches("select, input:not([type=range], [type=radio], [type=checkbox])");
    if (stage.link.get("mode") !== "present" || isTyping || altKey || ctrlKey || metaKey) return;
    [form, qr, labels].find((each) => each.getAttribute("aria-keyshortcuts") === key.toUpperCase())?.click();
  });

  // A list that kept the focus would take the keys as typing.
  document.addEventListener("change", ({ target }) => {
    if (
      stage.link.get("mode") === "present" &&
      target instanceof HTMLSelectElement &&
      target.matches(":hover")
    )
      target.blur();
  });

  const linkChanged = changeDetector();
  let timer = 0;
  return ({ link }) => {
    if (!linkChanged(link, innerHeight)) return;
    const isPresenting = link.get("mode") === "present";
    const isUnlabelled = isPresenting && link.get("labels") === "hidden";
    document.body.dataset.mode = link.get("mode");
    // A tall frame has room for the roster too, as the ordinary page has.
    const isTallFrame = link.get("mode") === "embed" && innerHeight > TALL_FRAME;
    const fits = link.get("mode") !== "page" && link.get("panel") === "progress" && !isTallFrame;
    document.body.classList.toggle("fitted", fits);
    document.body.classList.toggle("unlabelled", isUnlabelled);
    labels.setAttribute("aria-pressed", String(isUnlabelled));
    const plain = shareable(stage, { mode: null, labels: null });
    fullPage.href = plain;
    clearTimeout(timer);
    if (!isPresenting) return;
    timer = setTimeout(() => {
      showCode(find("#qr", HTMLElement), plain);
      setText(find("#qr .address", HTMLElement), plain.replace(/^\w+:\/\//, ""));
    }, QR_DELAY);
  };
}
