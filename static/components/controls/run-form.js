/** The form that chooses a run. Any change starts it. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { runWords } from "../../state/caption.js";
import { Popup } from "./popup.js";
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
  Popup.toggled(find("#settings", HTMLElement));
  const words = find("#change-run .chosen-run", HTMLElement);

  const [runChanged, wardChanged] = [changeDetector(), changeDetector()];
  return ({ link, run: { start, fault } }) => {
    if (runChanged(stage.runQuery)) settings.fill(link);
    if (start || fault) setText(words, start ? runWords(start) : "Put the run right");
    // The settings may be covering the notice that says this.
    setText(find(".refusal", HTMLElement, form), fault);
    if (wardChanged(link.get("ward"), start?.problem.name)) ward.show(link.get("ward"), start?.problem.name);
  };
}
