/** The form that chooses a study. Any change starts it. */

/** @import { Study } from "./study.js" */
import { Popup } from "../../components/controls/popup.js";
import { SettingsFields } from "../../components/controls/settings-fields.js";
import { WardField } from "../../components/controls/ward-field.js";
import { changeDetector, find } from "../../lib/dom.js";

const GENERATED = /^\d\d$/;

/** @param {Study} study */
export function studyForm(study) {
  const form = find("#run-form", HTMLFormElement);
  const several = find("#several", HTMLFormElement);
  const popup = Popup.toggled(several);
  const ward = new WardField(form);
  const seeds = find("#seeds", HTMLInputElement);
  const methods = [...find(".methods", HTMLElement).querySelectorAll("input")];
  const choices = [...several.querySelectorAll("input")];
  const settings = new SettingsFields(form, study.boot, (values) => {
    study.address.go({
      ...values,
      ...ward.changesFrom(study.link),
      seeds: seeds.value,
      methods: ticked(methods).join(),
      v: null,
    });
  });
  find(".all", HTMLElement, several).addEventListener("click", () => {
    for (const choice of choices) choice.checked = GENERATED.test(choice.value);
  });
  several.addEventListener("submit", (event) => {
    event.preventDefault();
    popup.show(false);
    const ids = ticked(choices);
    if (ids.length) study.address.go({ ward: asRanges(ids) });
  });

  const changed = changeDetector();
  return () => {
    const { link, plan } = study;
    if (!changed(link, plan)) return;
    const ids = plan?.wards.map(({ id }) => id) ?? [];
    ward.show(link.get("ward"), ids.length > 1 ? `${ids.length} wards` : plan?.wards[0].name);
    if (form.dataset.link !== String(link)) {
      form.dataset.link = String(link);
      seeds.value = link.get("seeds");
      settings.fill(link);
    }
    const inUse = link.get("methods").split(",");
    for (const method of methods) {
      method.checked = inUse.includes(method.value);
      method.disabled = method.checked && inUse.length === 1;
    }
    for (const choice of choices) choice.checked = ids.includes(choice.value);
  };
}

/** @param {HTMLInputElement[]} boxes */
const ticked = (boxes) => boxes.flatMap(({ checked, value }) => (checked ? [value] : []));

/**
 * 01, 02, 03 and 07 are `01-03,07`.
 * @param {string[]} ids
 */
function asRanges(ids) {
  /** @type {string[][]} */
  const runs = [];
  for (const id of ids) {
    const run = runs.at(-1);
    const last = run?.at(-1) ?? "";
    if (run && GENERATED.test(id) && GENERATED.test(last) && Number(id) === Number(last) + 1) run.push(id);
    else runs.push([id]);
  }
  return runs.map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0])).join();
}
