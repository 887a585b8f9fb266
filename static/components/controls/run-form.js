/** The form that chooses a run. Any change starts it. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find, reveal } from "../../lib/dom.js";
import { SettingsFields } from "./settings-fields.js";
import { WardField } from "./ward-field.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function runForm(stage) {
  const form = find("#run-form", HTMLFormElement);
  const ward = new WardField(form);
  const settings = new SettingsFields(form, stage.boot, (values) => {
    stage.changeRun({ ...values, ...ward.changesFrom(stage.link) });
    ward.show(stage.link.get("ward"), stage.view.run.start?.problem.name);
    settings.fill(stage.link);
  });
  const unfold = find("#unfold", HTMLElement);
  unfold.addEventListener("click", () => {
    unfold.setAttribute("aria-expanded", String(document.body.classList.toggle("unfolded")));
    reveal(form);
  });

  const [runChanged, wardChanged] = [changeDetector(), changeDetector()];
  return ({ link, run: { start } }) => {
    if (runChanged(stage.runQuery)) settings.fill(link);
    if (wardChanged(link.get("ward"), start?.problem.name)) ward.show(link.get("ward"), start?.problem.name);
  };
}
