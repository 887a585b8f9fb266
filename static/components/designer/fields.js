/** The designer's name, sliders and starting points. */

/** @import { Design } from "../../protocol.js" */
import { find, setText } from "../../lib/dom.js";
import { signed } from "../../lib/format.js";

export class DesignFields {
  #name;
  #sliders;
  #starts;

  /**
   * @param {HTMLElement} root
   * @param {() => void} onChange
   */
  constructor(root, onChange) {
    this.#name = find("#rule-name", HTMLInputElement, root);
    this.#sliders = [...root.querySelectorAll("input")].filter(({ type }) => type === "range");
    this.#starts = [...find(".starting-points", HTMLElement, root).querySelectorAll("button")].map(
      (button) => ({
        button,
        name: button.dataset.name ?? "",
        sliders: JSON.parse(button.dataset.sliders ?? "{}"),
      }),
    );
    root.addEventListener("input", () => {
      this.#showValues();
      onChange();
    });
    for (const start of this.#starts) {
      start.button.addEventListener("click", () => {
        // A name that was typed stays.
        const isTyped = this.#name.value && !this.#starts.some(({ name }) => name === this.#name.value);
        this.#set({ ...start, name: isTyped ? this.#name.value : start.name });
        onChange();
      });
    }
  }

  /** The design as a link writes it. */
  get text() {
    const moved = this.#sliders.filter((slider) => slider.valueAsNumber !== Math.max(0, Number(slider.min)));
    return `${this.#name.value.trim().replace(/[\\;]/g, "\\$&")}:${moved.map(({ name, value }) => `${name}=${value}`).join()}`;
  }

  /**
   * @param {Design | undefined} design Left out, the first starting point that the run lacks.
   * @param {Design[]} taken
   */
  fill(design, taken) {
    this.#set(
      design ?? this.#starts.find(({ name }) => taken.every((each) => each.name !== name)) ?? this.#starts[0],
    );
  }

  /** @param {Omit<Design, "text">} design */
  #set({ name, sliders }) {
    this.#name.value = name;
    for (const slider of this.#sliders) slider.valueAsNumber = sliders[slider.name];
    this.#showValues();
  }

  #showValues() {
    for (const { nextElementSibling: shown, valueAsNumber, min } of this.#sliders)
      if (shown) setText(shown, signed(valueAsNumber, Number(min) < 0 ? "+" : ""));
  }
}
