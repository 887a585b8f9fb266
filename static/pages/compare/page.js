/** The set-up in the address, and the comparison that follows it. It redraws its panels once a frame. */

/** @import { Boot } from "../../state/types.js" */
import { Comparison } from "../../api/comparison.js";
import { source } from "../../api/source.js";
import { pageAddress } from "../../lib/pages.js";
import { SetUp } from "./set-up.js";

export class Page {
  /** @type {(() => void)[]} */
  panels = [];
  comparison = new Comparison(() => this.redraw());
  setUp = new SetUp([]);
  #scheduled = false;

  /** @param {Boot} boot */
  constructor(boot) {
    this.boot = boot;
    addEventListener("popstate", () => this.#follow());
    // A page that Back may return to keeps its socket, and so its work on the server, unless it leaves.
    addEventListener("pagehide", () => this.comparison.follow(""));
    addEventListener("pageshow", () => this.#follow());
    this.#follow();
  }

  /**
   * A change that Back undoes.
   * @param {SetUp} setUp
   */
  go(setUp) {
    if (String(setUp) === String(this.setUp)) return;
    // With nothing left in it, the link would mean the first starting point.
    history.pushState(null, "", `?${String(setUp) || `ward=${this.boot.defaults.ward}`}`);
    this.#follow();
  }

  /**
   * The address of one run on the Watch page, if a link can give it and the source has it.
   * @param {number} variant
   * @param {import("../../protocol.js").ComparisonRun} run
   */
  linkTo(variant, { problem, seed }) {
    const { plan } = this.comparison;
    const changes = plan?.variants[variant].changes;
    if (!plan || !changes) return null;
    const query = new SetUp(Object.entries({ ward: plan.problems[problem].id, ...changes, seed: `${seed}` }));
    return source.lacks(`run?${query}`) ? null : pageAddress("./", query);
  }

  redraw() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      this.#scheduled = false;
      for (const panel of this.panels) panel();
    });
  }

  #follow() {
    if (!String(SetUp.parse(this.boot, location.search)))
      history.replaceState(null, "", `?${this.boot.opening}`);
    this.setUp = SetUp.parse(this.boot, location.search);
    this.comparison.follow(String(this.setUp.with({ network: null })) || `ward=${this.boot.defaults.ward}`);
    this.redraw();
  }
}
