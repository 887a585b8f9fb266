/** What the panels that look inside one generation have in common: they ask the server, when paused. */

import { Lookup } from "../../api/lookup.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { View } from "../../state/types.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";

/** @template Answer */
export class OpenedGeneration {
  #stage;
  #root;
  #state;
  #runChanged = changeDetector();
  /** @type {Lookup<Answer>} */
  #lookup;

  /**
   * @param {Stage} stage
   * @param {HTMLElement} root
   */
  constructor(stage, root) {
    this.#stage = stage;
    this.#root = root;
    this.#state = find(".state", HTMLElement, root);
    this.#lookup = new Lookup(() => stage.redraw());
  }

  /**
   * The latest answer about this run, if there is one. It is dimmed while it is out of date.
   * @param {View} view
   * @param {string} route
   * @param {string} question
   */
  answer({ run, shown, playing }, route, question) {
    const lookup = this.#lookup;
    if (this.#runChanged(run)) lookup.forget();
    const isOther = run.start !== null && !run.start.ward;
    if (shown && !playing && !isOther)
      lookup.ask(`${route}?${this.#stage.runQuery}&gen=${this.#stage.generation}&${question}`);
    const waiting = lookup.answer || run.fault ? "" : "Opening the generation…";
    const state = playing ? "Pause the run to look inside a generation." : lookup.fault || waiting;
    setText(this.#state, isOther ? "This view is only for wards. Choose Progress or Tables." : state);
    this.#root.setAttribute("aria-busy", String(playing || lookup.pending));
    this.#root.classList.toggle("blank", !lookup.answer);
    return lookup.answer;
  }
}
