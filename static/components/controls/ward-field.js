/** The list of wards, with the case that an NSPLib problem needs. */

/** @import { Changes, Link } from "../../state/link.js" */
import { find } from "../../lib/dom.js";
import { VERSUS } from "../../state/versus.js";
import { PREVIOUS } from "./period.js";

const CASE_MARK = "@";

export class WardField {
  #ward;
  #caseField;
  #case;
  // For a ward that the list lacks, such as a saved one.
  #other = new Option();

  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.#ward = find("#ward", HTMLSelectElement, form);
    this.#caseField = find("#case-field", HTMLElement, form);
    this.#case = find("select", HTMLSelectElement, this.#caseField);
  }

  get value() {
    return this.#needsCase ? this.#ward.value + CASE_MARK + this.#case.value : this.#ward.value;
  }

  /**
   * The settings that go with a change of ward. Pins, weeks and edits belong to one ward, and a constructed ward
   * brings its own rules. Another kind of problem leaves behind the settings that it does not take.
   * @param {Link} link Before the change.
   * @returns {Changes}
   */
  changesFrom(link) {
    if (this.value === link.get("ward")) return {};
    /** @param {string} id */
    const about = (id) => [...this.#ward.options].find(({ value }) => value === id)?.dataset ?? {};
    const rulesOf = (/** @type {string} */ id) => about(id).rules;
    const { kind, without = "" } = about(this.value);
    const unsuited =
      kind === about(link.get("ward")).kind ? [] : ["carry", "preset", "rules", ...without.split(" ")];
    const rules = rulesOf(this.value) ?? (rulesOf(link.get("ward")) === link.get("rules") ? null : undefined);
    const carried = ["carry", "vs.carry"].filter((name) => link.get(name) === PREVIOUS);
    const dropped = [
      "pins",
      "vs.pins",
      "week",
      "limits",
      "before",
      ...carried,
      ...unsuited.flatMap((name) => [name, VERSUS + name]),
    ].map((name) => [name, null]);
    return { ward: this.value, ...Object.fromEntries(dropped), ...(rules === undefined ? {} : { rules }) };
  }

  get #needsCase() {
    return this.#ward.selectedOptions[0]?.hasAttribute("data-needs-case") ?? false;
  }

  /**
   * @param {string} id
   * @param {string} name What to call it, if the list lacks it.
   */
  show(id, name = id) {
    const ward = this.#ward;
    this.#other.remove();
    ward.value = id;
    if (ward.value !== id) {
      ward.value = id.slice(0, id.lastIndexOf(CASE_MARK));
      if (this.#needsCase) this.#case.value = id.slice(id.lastIndexOf(CASE_MARK) + 1);
    }
    if (this.value !== id) {
      ward.prepend(Object.assign(this.#other, { value: id, text: name }));
      ward.value = id;
    }
    this.#caseField.hidden = !this.#needsCase;
  }
}
