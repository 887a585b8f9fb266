/** Back, ahead, a slider and perhaps a slow automatic walk, for one numbered parameter of the link. */

/** @import { Stage } from "../../state/stage.js" */
import { find, setText } from "../../lib/dom.js";
import { capitalised } from "../../lib/format.js";
import { clamp } from "../../lib/maths.js";

const WALKING_PACE = 900;

export class Stepper {
  #stage;
  #slider;
  #output;
  #walkButton;
  #pace;
  #restsAtEnd;
  #timer = 0;

  /**
   * @param {Stage} stage
   * @param {HTMLElement} root
   * @param {{pace?: (value: number) => number, restsAtEnd?: boolean}} options `pace` is in milliseconds.
   */
  constructor(stage, root, { pace = () => WALKING_PACE, restsAtEnd = false } = {}) {
    this.#pace = pace;
    this.#restsAtEnd = restsAtEnd;
    this.#stage = stage;
    this.root = root;
    this.#slider = find("input", HTMLInputElement, root);
    this.#output = find(".place", HTMLElement, root);
    this.#walkButton = root.querySelector(".walk");
    this.#slider.addEventListener("input", () => this.#moveTo(this.#slider.valueAsNumber));
    find(".less", HTMLElement, root).addEventListener("click", () => this.#moveTo(this.value - 1));
    find(".more", HTMLElement, root).addEventListener("click", () => this.#moveTo(this.value + 1));
    this.#walkButton?.addEventListener("click", () => this.walk(!this.#timer));
  }

  get value() {
    const usual = this.#restsAtEnd ? this.#most : this.#least;
    return clamp(Math.round(this.#stage.link.number(this.#slider.name) ?? usual), this.#least, this.#most);
  }

  get #least() {
    return Number(this.#slider.min);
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

  /** @param {string} noun What it steps through. */
  rename(noun) {
    setText(find(".noun", HTMLElement, this.root), capitalised(noun));
    for (const part of [this.root, this.#slider]) part.setAttribute("aria-label", capitalised(noun));
    find(".less", HTMLElement, this.root).setAttribute("aria-label", `Previous ${noun}`);
    find(".more", HTMLElement, this.root).setAttribute("aria-label", `Next ${noun}`);
  }

  /** @param {number} value */
  #moveTo(value) {
    const isAtRest = this.#restsAtEnd && value >= this.#most;
    this.#stage.address.amend({
      [this.#slider.name]: isAtRest ? null : clamp(value, this.#least, this.#most),
    });
  }

  /** @param {boolean} isWalking From the end, a walk starts again at the beginning. */
  walk(isWalking) {
    clearTimeout(this.#timer);
    if (isWalking && this.value === this.#most) this.#moveTo(this.#least);
    this.#timer = isWalking ? setTimeout(() => this.#step(), this.#pace(this.value)) : 0;
    this.#walkButton?.setAttribute("aria-pressed", String(isWalking));
  }

  #step() {
    const isInSight = this.root.offsetParent !== null;
    if (isInSight) this.#moveTo(this.value + 1);
    this.walk(isInSight && this.value < this.#most);
  }
}
