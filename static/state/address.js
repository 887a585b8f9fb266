/** Keeps the address bar and the page's Link the same, in both directions. */

/** @import { Boot } from "../types.js" */
/** @import { Changes } from "./link.js" */
import { Link } from "./link.js";

// A frame in a notebook has no address of its own, so there the link lives only in memory.
const HAS_ADDRESS = location.protocol !== "about:";

// Safari throws if the address is replaced more than 100 times in 30 seconds.
const BURST = 20;
const MILLISECONDS_A_WRITE = 400;

export class Address {
  #onChange;
  #playhead;
  #allowance = BURST;
  #counted = 0;
  #timer = 0;

  /**
   * @param {Boot} boot
   * @param {(position?: number) => void} onChange After Back or Forward, it is told where the playhead was.
   * @param {() => number} playhead
   */
  constructor(boot, onChange, playhead) {
    const { own, opening } = boot;
    this.#playhead = playhead;
    this.link = Link.parse(boot, location.search);
    if (opening && !String(this.link.with(Object.fromEntries(own.map((name) => [name, null]))))) {
      this.link = Link.parse(boot, `${this.link}&${opening}`);
      this.#write();
    }
    this.#onChange = onChange;
    addEventListener("popstate", ({ state }) => {
      clearTimeout(this.#timer);
      this.link = Link.parse(boot, location.search);
      onChange(state?.position);
    });
  }

  /**
   * A change that Back undoes.
   * @param {Changes} changes
   */
  go(changes) {
    // A frame's history is its parent's too, and Back there should leave the course page.
    if (window !== window.top) return this.amend(changes);
    const next = this.link.with(changes);
    if (String(next) === String(this.link)) return;
    clearTimeout(this.#timer);
    history.replaceState({ position: this.#playhead() }, "", this.href());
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
    const address = new URL(location.href);
    address.search = String(link);
    return address.href;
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
    if (!HAS_ADDRESS || this.href() === location.href) return;
    this.#allowance -= 1;
    history.replaceState(null, "", this.href());
  }
}
