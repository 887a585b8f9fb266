/** Keeps the address bar and the page's Link the same, in both directions. */

/** @import { Boot } from "./types.js" */
/** @import { Changes } from "./link.js" */
import { Link } from "./link.js";
import { changed } from "./places.js";
import { VERSUS } from "./versus.js";

// A frame in a notebook has no address of its own, so there the link lives only in memory.
const HAS_ADDRESS = location.protocol !== "about:";

// Safari throws if the address is replaced more than 100 times in 30 seconds.
const BURST = 20;
const MILLISECONDS_A_WRITE = 400;

const PLAYHEAD = "rotanet-playhead";

/**
 * A link that gives only a view or a seed is about the page's own run.
 * @param {Boot} boot
 */
function namesARun({ settings }) {
  const ofRun = ["ward", "week", ...settings.flatMap((name) => [name, VERSUS + name])];
  return [...new URLSearchParams(location.search).keys()].some(
    (name) => name !== "seed" && ofRun.includes(name),
  );
}

/**
 * The history's own state cannot be written while a page is being left.
 * @param {string} address
 * @param {number} position
 */
function rememberPlayhead(address, position) {
  try {
    if (position) sessionStorage.setItem(`${PLAYHEAD} ${address}`, String(position));
  } catch {
    // Storage is blocked or full, and the run will start from the beginning.
  }
}

/** Where the playhead was when this page was left, if Back or Forward has returned to it. */
export function playheadOnReturn() {
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  try {
    return arrival?.type === "back_forward"
      ? Number(sessionStorage.getItem(`${PLAYHEAD} ${location.href}`))
      : 0;
  } catch {
    return 0;
  }
}

export class Address {
  /** What the latest change of run dropped from the link, in words. */
  notice = "";
  #boot;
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
    this.#boot = boot;
    this.#playhead = playhead;
    this.link = Link.parse(boot, location.search);
    if (boot.opening && !namesARun(boot)) {
      this.link = Link.parse(boot, `${boot.opening}&${location.search.slice(1)}`);
      this.#write();
    }
    if (HAS_ADDRESS) addEventListener("pagehide", () => rememberPlayhead(this.href(), playhead()));
    this.#onChange = onChange;
    addEventListener("popstate", ({ state }) => {
      clearTimeout(this.#timer);
      this.link = Link.parse(boot, location.search);
      this.notice = "";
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
    const { link: next, notice } = changed(this.link, changes, this.#boot);
    if (String(next) === String(this.link)) return;
    this.notice = notice;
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
    const { link: next, notice } = changed(this.link, changes, this.#boot);
    if (String(next) === String(this.link)) return;
    this.notice = notice || this.notice;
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
