/** Back, ahead, a slider and perhaps a slow automatic walk, for one numbered parameter of the link. */

/** @import { Stage } from "../state/stage.js" */
import { find, setText } from "../dom.js";
import { clamp } from "../maths.js";

const WALKING_PACE = 900;

export class Stepper {
  #stage;
  #slider;
  #output;
  #walkButton;
  #timer = 0;

  /**
   * @param {Stage} stage
   * @param {HTMLElement} root
   */
  constructor(stage, root) {
    this.#stage = stage;
    this.root = root;
    this.#slider = find("input", HTMLInputElement, root);
    this.#output = find(".place", HTMLElement, root);
    this.#walkButton = root.querySelector(".walk");
    this.#slider.addEventListener("input", () => this.#moveTo(this.#slider.valueAsNumber));
    find(".less", HTMLElement, root).addEventListener("click", () => this.#moveTo(this.value - 1));
    find(".more", HTMLElement, root).addEventListener("click", () => this.#moveTo(this.value + 1));
    this.#walkButton?.addEventListener("click", () => this.#toggleWalk());
  }

  /** From 1. */
  get value() {
    return clamp(Math.round(this.#stage.link.number(this.#slider.name) ?? 1), 1, this.#most);
  }

  get #most() {
    return Number(this.#slider.max);
  }

  /** @param {number} most */
  show(most) {
    this.#slider.max = String(most);
    this.#slider.valueAsNumber = this.value;
    setText(this.#output, `${this.value} of ${most}`);
    return this.value;
  }

  /** @param {number} value */
  #moveTo(value) {
    this.#stage.address.amend({ [this.#slider.name]: clamp(value, 1, this.#most) });
  }

  #toggleWalk() {
    clearInterval(this.#timer);
    if (!this.#timer && this.value === this.#most) this.#moveTo(1);
    this.#timer = this.#timer ? 0 : setInterval(() => this.#walk(), WALKING_PACE);
    this.#walkButton?.setAttribute("aria-pressed", String(this.#timer !== 0));
  }

  #walk() {
    const isInSight = this.root.offsetParent !== null;
    if (isInSight) this.#moveTo(this.value + 1);
    if (!isInSight || this.value === this.#most) this.#toggleWalk();
  }
}
