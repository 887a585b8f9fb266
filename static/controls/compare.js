/** The buttons that start a comparison, and the form for run B. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector, find } from "../dom.js";
import { colourLabels } from "../rules.js";
import { comparing, differences, versusLink } from "../state/versus.js";
import { SettingsFields } from "./settings-fields.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function compareControls(stage) {
  const { settings } = stage.boot;
  const buttons = [...find("#compare", HTMLElement).querySelectorAll("button")];
  const slot = find("#versus-slot", HTMLElement);
  const form = find(
    "form",
    HTMLFormElement,
    document.importNode(find("#versus-form", HTMLTemplateElement).content, true),
  );
  colourLabels(stage.boot.rules, form);

  /** @param {Record<string, string | number>} wanted */
  const compare = (wanted) => stage.address.go(comparing(wanted, settings));
  const fields = new SettingsFields(form, stage.boot, (values) => {
    const [own, inherited] = [stage.link.with(values), stage.link.with({ preset: values.preset })];
    const changed = Object.keys(values).filter(
      (name) => own.get(name) !== (name === "preset" ? stage.link : inherited).get(name),
    );
    // With no difference left, naming the seed keeps B on the page.
    compare(Object.fromEntries((changed.length ? changed : ["seed"]).map((name) => [name, own.get(name)])));
  });
  find(".stop", HTMLElement, form).addEventListener("click", () => {
    compare({});
    buttons[0].focus();
  });
  for (const button of buttons) {
    button.addEventListener("click", () => {
      const { versus } = button.dataset;
      if (button.getAttribute("aria-pressed") === "true") compare({});
      else
        compare(
          versus
            ? Object.fromEntries(new URLSearchParams(versus))
            : { seed: (stage.link.number("seed") ?? 0) + 1 },
        );
    });
  }

  const changed = changeDetector();
  return ({ link }) => {
    const versus = versusLink(link, settings);
    if (!changed(versus?.spell(settings), JSON.stringify(differences(link, settings)))) return;
    if (!versus) form.remove();
    else if (!form.isConnected) slot.append(form);
    if (versus) fields.fill(versus);
    const asked = String(new URLSearchParams(differences(link, settings)));
    const quick = buttons.find(({ dataset }) => dataset.versus === asked);
    for (const button of buttons) {
      button.setAttribute("aria-pressed", String(versus !== null && button === (quick ?? buttons.at(-1))));
    }
  };
}
