/** The form that chooses a run. Any change starts it; the server judges the values. */

/** @import { Link } from "../state/link.js" */
/** @import { Stage } from "../state/stage.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector, find, setText } from "../dom.js";

const CASE_MARK = "@";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function runForm(stage) {
  const form = find("#run-form", HTMLFormElement);
  const ward = find("[name=ward]", HTMLSelectElement, form);
  const caseField = find("#case-field", HTMLElement, form);
  const wardCase = find("select", HTMLSelectElement, caseField);
  const rules = [...form.querySelectorAll("input")].filter(({ name }) => name === "rules");
  const plainFields = [...form.querySelectorAll("input"), ...form.querySelectorAll("select")].filter(
    ({ name }) => name !== "rules" && stage.boot.settings.includes(name),
  );
  const folded = plainFields.filter((field) => field.closest("details")).map(({ name }) => name);
  const needsCase = () => ward.selectedOptions[0]?.hasAttribute("data-needs-case") ?? false;

  function submit() {
    stage.changeRun({
      ...Object.fromEntries(plainFields.map(({ name, value }) => [name, value])),
      ward: needsCase() ? ward.value + CASE_MARK + wardCase.value : ward.value,
      rules: rules.flatMap(({ checked, value }) => (checked ? [value] : [])).join(),
    });
    fill(stage.link);
  }

  /** @param {Link} link */
  function fill(link) {
    const id = link.get("ward");
    ward.value = id;
    if (ward.value !== id) {
      ward.value = id.slice(0, id.lastIndexOf(CASE_MARK));
      if (needsCase()) wardCase.value = id.slice(id.lastIndexOf(CASE_MARK) + 1);
    }
    caseField.hidden = !needsCase();
    for (const field of plainFields) field.value = link.get(field.name);
    const inUse = link.get("rules").toLowerCase().split(",");
    for (const rule of rules)
      rule.checked = inUse.includes(rule.value) || inUse.includes(rule.dataset.name ?? "");
    // A run needs at least one rule.
    for (const rule of rules) rule.disabled = rule.checked && inUse.length === 1;
    const changed = [...folded, "rules"].filter((name) => link.get(name) !== stage.boot.defaults[name]);
    setText(find("#changed-count", HTMLElement), changed.length ? `${changed.length} changed` : "");
  }

  form.addEventListener("change", submit);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  find("#shuffle", HTMLElement).addEventListener("click", () => {
    stage.changeRun({
      seed: 1 + (((stage.link.number("seed") ?? 0) + Math.floor(Math.random() * 9_998)) % 9_999),
    });
  });
  find("#reset-settings", HTMLElement).addEventListener("click", () => {
    stage.changeRun(Object.fromEntries([...folded, "rules"].map((name) => [name, null])));
  });

  const runChanged = changeDetector();
  return ({ link }) => {
    if (runChanged(link.spell(stage.runParameters))) fill(link);
  };
}
