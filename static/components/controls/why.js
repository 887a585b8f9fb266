/** "Why did it darken?" opens the panels under the first screen. */

/** @import { Link } from "../../state/link.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find } from "../../lib/dom.js";
import { revealPanel } from "./view-controls.js";

// A link that sets one of these means something in the panels, so it opens them.
const OPENERS = ["why", "panel", "roster"];

/** @param {Link} link */
export const isOpened = (link) => OPENERS.some((name) => link.get(name) !== link.usual(name));

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function whyButton(stage) {
  const [button, panels] = ["#why", "#panels"].map((id) => find(id, HTMLElement));
  button.addEventListener("click", () => {
    if (isOpened(stage.link))
      return stage.address.go(Object.fromEntries(OPENERS.map((name) => [name, null])));
    // Slow motion is the answer to the question, wherever there is any.
    const slowMotion = panels.querySelector("[name=panel][value=generation]");
    const isOffered =
      slowMotion && getComputedStyle(slowMotion.parentElement ?? slowMotion).display !== "none";
    stage.seek(stage.generation);
    const panel = isOffered && stage.view.shown?.start.method.learns ? "generation" : null;
    // It starts at the nurse whose edge was asked about.
    const { target } = stage.view;
    stage.address.go({ why: "open", panel, ...(panel && target ? { nurse: target.nurse + 1 } : {}) });
    requestAnimationFrame(() => (panel ? revealPanel(panels) : panels.scrollIntoView({ block: "start" })));
  });
  // Or putting the last opener back to its default would close the panels under the pointer.
  panels.addEventListener(
    "change",
    ({ target }) => {
      if (target instanceof HTMLInputElement && target.value === stage.link.usual(target.name))
        stage.address.amend({ why: "open" });
    },
    { capture: true },
  );
  const changed = changeDetector();
  return ({ link }) => {
    if (!changed(link)) return;
    panels.hidden = !isOpened(link);
    button.setAttribute("aria-expanded", String(!panels.hidden));
    document.body.classList.toggle("opened-up", !panels.hidden);
    document.body.classList.toggle("inspecting", link.get("inspect") !== "");
    document.body.classList.toggle("looking-inside", link.get("panel") !== "progress");
  };
}
