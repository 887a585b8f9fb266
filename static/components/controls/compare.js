/** The buttons that start a comparison, and the form for run B. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { capitalised } from "../../lib/format.js";
import { colourLabels } from "../../state/rules.js";
import { comparing, differences, versusLink } from "../../state/versus.js";
import { Popup } from "./popup.js";
import { SettingsFields } from "./settings-fields.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function compareControls(stage) {
  const { settings } = stage.boot;
  const buttons = [...find("#compare", HTMLElement).querySelectorAll("button")];
  const popup = Popup.toggled(find("#against", HTMLElement));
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
  /**
   * A preset comes with its own rules and prior, whatever A has. Against the learner itself, it is the paper.
   * @param {HTMLButtonElement} button
   * @returns {Record<string, string>}
   */
  function offerOf({ dataset }) {
    const { link, boot } = stage;
    const wanted = Object.fromEntries(new URLSearchParams(dataset.versus));
    if (!wanted.preset) return wanted;
    const preset = link.get("preset") === wanted.preset ? boot.defaults.preset : wanted.preset;
    const inherited = link.with({ preset });
    const own = Object.entries({ method: boot.defaults.method, ...boot.presets[preset] });
    return {
      preset,
      ...Object.fromEntries(own.filter(([name, text]) => inherited.get(name) !== text)),
    };
  }

  for (const button of buttons) {
    button.addEventListener("click", () => {
      if (button.getAttribute("aria-pressed") === "true") compare({});
      else if (button.dataset.versus) {
        compare(offerOf(button));
        popup.show(false);
      } else if (versusLink(stage.link, settings)) slot.append(form);
      else compare({ seed: (stage.link.number("seed") ?? 0) + 1 });
    });
  }

  const changed = changeDetector();
  return ({ link, versusRun }) => {
    setText(find(".refusal", HTMLElement, form), versusRun?.fault ?? "");
    const versus = versusLink(link, settings);
    if (!changed(link.spell(settings), JSON.stringify(differences(link, settings)))) return;
    // B's pins may differ only because they have followed their rules.
    const spelt = (/** @type {Record<string, string>} */ wanted) =>
      JSON.stringify(comparing({ ...wanted, pins: "" }, settings));
    const quick = buttons.find(
      (button) => button.dataset.versus && spelt(offerOf(button)) === spelt(differences(link, settings)),
    );
    // A usual comparison is named by its button, and needs no form. One that is open stays for its user.
    if (!versus) form.remove();
    else if (!quick && !form.isConnected) slot.append(form);
    if (versus) fields.fill(versus);
    for (const button of buttons) {
      const title = capitalised(offerOf(button).preset ?? "");
      if (!title) continue;
      setText(find("b", HTMLElement, button), title);
      button.setAttribute("aria-label", `Against ${title}`);
    }
    for (const button of buttons) {
      button.setAttribute("aria-pressed", String(versus !== null && button === (quick ?? buttons.at(-1))));
    }
  };
}
