/** A ward's working limits as a form. The server reads and judges them as text, such as `usual,days=5`. */

import { find } from "../../lib/dom.js";

export const NO_LIMITS = "none";

export class LimitsForm {
  #element;
  #apply;
  #fields;

  /**
   * @param {HTMLElement} element Its fields' defaults are the usual limits.
   * @param {(text: string) => void} onChange
   */
  constructor(element, onChange) {
    this.#element = element;
    const [apply, ...fields] = element.querySelectorAll("input");
    this.#apply = apply;
    this.#fields = fields;
    element.addEventListener("input", () => {
      const own = this.#fields.map(({ name, type, checked, value }) =>
        type === "checkbox" ? `${name}=${checked ? "yes" : "no"}` : `${name}=${value}`,
      );
      this.#fold();
      onChange(this.#apply.checked ? own.join() : NO_LIMITS);
    });
  }

  /** @param {string | null | undefined} text A ward that cannot have limits has no text. */
  show(text) {
    const given = new Map((text ?? "").split(",").map((part) => [part.split("=")[0], part.split("=")[1]]));
    this.#element.hidden = !text;
    this.#apply.checked = text !== NO_LIMITS;
    for (const field of this.#fields) {
      const value = given.get(field.name);
      if (field.type === "checkbox") field.checked = value ? value === "yes" : field.defaultChecked;
      else field.value = value ?? field.defaultValue;
    }
    this.#fold();
  }

  #fold() {
    find(".each-limit", HTMLElement, this.#element).hidden = !this.#apply.checked;
  }
}
