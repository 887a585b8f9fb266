/** The form that chooses a run. Any change starts it. */

/** @import { Link } from "../state/link.js" */
/** @import { Stage } from "../state/stage.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector, find } from "../dom.js";
import { SettingsFields } from "./settings-fields.js";

const CASE_MARK = "@";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function runForm(stage) {
  const form = find("#run-form", HTMLFormElement);
  const ward = find("#ward", HTMLSelectElement, form);
  const caseField = find("#case-field", HTMLElement, form);
  const wardCase = find("select", HTMLSelectElement, caseField);
  const needsCase = () => ward.selectedOptions[0]?.hasAttribute("data-needs-case") ?? false;
  const settings = new SettingsFields(form, stage.boot, (values) => {
    stage.changeRun({ ...values, ward: needsCase() ? ward.value + CASE_MARK + wardCase.value : ward.value });
    fill(stage.link);
  });

  /** @param {Link} link */
  function fill(link) {
    const id = link.get("ward");
    ward.value = id;
    if (ward.value !== id) {
      ward.value = id.slice(0, id.lastIndexOf(CASE_MARK));
      if (needsCase()) wardCase.value = id.slice(id.lastIndexOf(CASE_MARK) + 1);
    }
    caseField.hidden = !needsCase();
    settings.fill(link);
  }

  const runChanged = changeDetector();
  return ({ link }) => {
    if (runChanged(stage.runQuery)) fill(link);
  };
}
