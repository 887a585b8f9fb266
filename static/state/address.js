/** Keeps the address bar and the page's Link the same, in both directions. */

/** @import { Changes } from "./link.js" */
import { Link } from "./link.js";

// Safari throws if the address is replaced more than 100 times in 30 seconds.
const BURST = 20;
const MILLISECONDS_A_WRITE = 400;

export class Address {
  #onChange;
  #allowance = BURST;
  #counted = 0;
  #timer = 0;

  /**
   * @param {Record<string, string>} defaults
   * @param {() => void} onChange
   */
  constructor(defaults, onChange) {
    this.link = Link.parse(defaults, location.search);
    this.#onChange = onChange;
    addEventListener("popstate", () => {
      clearTimeout(this.#timer);
      this.link = Link.parse(defaults, location.search);
      onChange();
    });
  }

  /**
   * A change that Back undoes.
   * @param {Changes} changes
   */
  go(changes) {
    const next = this.link.with(changes);
    if (String(next) === String(this.link)) return;
    this.#write();
    this.link = next;
    history.pushState(null, "", this.href());
    this.#onChange();
  }

  /**
   * A change too small or too frequent to deserve its own step in the history.
   * @param {Changes} changes
   */
  amend(changes) {
    const next = this.link.with(changes);
    if (String(next) === String(this.link)) return;
    this.link = next;
    this.#writeSoon();
    this.#onChange();
  }

  href(link = this.link) {
    const query = String(link);
    return `${location.origin}${location.pathname}${query && "?"}${query}`;
  }

  #writeSoon() {
    const now = performance.now();
    this.#allowance = Math.min(BURST, this.#allowance + (now - this.#counted) / MILLISECONDS_A_WRITE);
    this.#counted = now;
    clearTimeout(this.#timer);
    if (this.#allowance >= 1) this.#write();
    else this.#timer = setTimeout(() => this.#writeSoon(), (1 - this.#allowance) * MILLISECONDS_A_WRITE);
  }

  #write() {
    clearTimeout(this.#timer);
    if (this.href() === location.href) return;
    this.#allowance -= 1;
    history.replaceState(null, "", this.href());
  }
}
