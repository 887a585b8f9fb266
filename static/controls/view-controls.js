/** Every control marked `data-view` edits the link's parameter of the same name. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector } from "../dom.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function viewControls(stage) {
  const controls = [...document.querySelectorAll("input"), ...document.querySelectorAll("select")].filter(
    (control) => control.hasAttribute("data-view"),
  );
  for (const control of controls) {
    control.addEventListener("change", () => stage.address.go({ [control.name]: control.value }));
  }
  const linkChanged = changeDetector();
  return ({ link }) => {
    if (!linkChanged(link)) return;
    for (const control of controls) {
      if (control instanceof HTMLSelectElement) control.value = link.get(control.name);
      else control.checked = control.value === link.get(control.name);
    }
  };
}
