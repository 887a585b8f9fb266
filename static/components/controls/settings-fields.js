/** The fields of a form that hold a run's settings. */

/** @import { Link } from "../../state/link.js" */
/** @import { Boot } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";
import { capitalised } from "../../lib/format.js";

export class SettingsFields {
  #form;
  #rules;
  #plain;
  #own;
  /** @type {Link | undefined} */
  #filled;

  /**
   * @param {HTMLFormElement} form
   * @param {Boot} boot
   * @param {(changes: Record<string, string>) => void} onChange The server judges the values.
   */
  constructor(form, boot, onChange) {
    const fields = [...form.querySelectorAll("input"), ...form.querySelectorAll("select")];
    this.#form = form;
    this.#rules = [...form.querySelectorAll("input")].filter(({ name }) => name === "rules");
    this.#own = find("[name=own]", HTMLInputElement, form);
    this.#plain = fields.filter(
      ({ name }) => !["rules", "own"].includes(name) && boot.settings.includes(name),
    );

    // This list only adds to the one above it. It hears the change before the form does.
    const another = form.querySelector("select.carry-more");
    if (another instanceof HTMLSelectElement)
      another.addEventListener("change", () => {
        const carry = find("[name=carry]", HTMLSelectElement, form);
        const listed = carry.value === boot.defaults.carry ? [] : carry.value.split(",");
        choose(carry, [...new Set([...listed, another.value])].join());
        another.value = "";
      });
    form.addEventListener("change", () => onChange(this.#read()));
    form.addEventListener("submit", (event) => event.preventDefault());
    const shuffle = form.querySelector("button.shuffle");
    if (shuffle instanceof HTMLElement)
      shuffle.addEventListener("click", (event) => {
        // After a mouse click, Space should pause the new run and not start another.
        if (event.detail) shuffle.blur();
        const values = this.#read();
        onChange({ ...values, seed: String(anotherSeed(Number(values.seed))) });
      });
    find(".reset", HTMLElement, form).addEventListener("click", () => {
      onChange({
        ...this.#read(),
        preset: boot.defaults.preset,
        ...Object.fromEntries(this.#folded.map((name) => [name, boot.defaults[name]])),
      });
    });
  }

  get #folded() {
    return [
      ...this.#plain.filter((field) => field.closest(".more-settings")).map(({ name }) => name),
      "rules",
    ];
  }

  /** @param {Link} link */
  fill(link) {
    this.#filled = link;
    for (const field of this.#plain) choose(field, link.get(field.name));
    // Presets change how rules are used, and the GA uses none.
    const preset = find("[name=preset]", HTMLSelectElement, this.#form);
    preset.disabled = link.get("method") === "ga";
    // The preset may be folded away, so the method names it.
    const eda = this.#form.querySelector("[name=method] [value=eda]");
    if (eda) setText(eda, `${preset.selectedOptions[0]?.text} EDA`);
    const inUse = link.get("rules").toLowerCase().split(",");
    for (const rule of this.#rules) {
      rule.checked = inUse.includes(rule.value) || inUse.includes(rule.dataset.name ?? "");
      // A run needs at least one rule.
      rule.disabled = rule.checked && inUse.length === 1;
    }
    // Once unticked it keeps its rules, so that they can be ticked again.
    this.#own.checked = link.get("own") !== link.usual("own");
    if (this.#own.checked) this.#own.value = link.get("own");
    if (this.#own.checked) this.#own.parentElement?.removeAttribute("hidden");
    const changed = this.#folded.filter((name) => link.get(name) !== link.usual(name));
    setText(find(".changed-count b", HTMLElement, this.#form), changed.length ? `${changed.length}` : "");
  }

  /** @returns {Record<string, string>} */
  #read() {
    /** @type {Record<string, string>} */
    const values = {
      ...Object.fromEntries(this.#plain.map(({ name, value }) => [name, value.trim()])),
      own: this.#own.checked ? this.#own.value : "",
      rules: this.#rules.flatMap(({ checked, value }) => (checked ? [value] : [])).join(),
    };
    // What was left at one preset's default moves to the next preset's.
    for (const [name, text] of Object.entries(values)) {
      if (this.#filled && (text === "" || text === this.#filled.usual(name)))
        values[name] = this.#filled.usual(name, values.preset);
    }
    return values;
  }
}

/**
 * A list that lacks the value gets it as a further option.
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @param {string} text
 */
function choose(field, text) {
  if (field instanceof HTMLSelectElement && ![...field.options].some(({ value }) => value === text))
    field.add(new Option(field.name === "preset" ? capitalised(text) : text, text));
  field.value = text;
}

/**
 * Short enough to read out to a class, and never the same again.
 * @param {number} seed
 */
export const anotherSeed = (seed) =>
  1 + ((Math.abs(Math.trunc(seed)) + Math.floor(Math.random() * 998)) % 999);
