/** What the panels that look inside one generation have in common: they ask the server, when paused. */

import { Lookup } from "../../api/lookup.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { View } from "../../state/types.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { openedLink } from "../../state/places.js";
import { openedRun } from "../inspect/which-run.js";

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
   * The latest answer about the opened run, if there is one. It is dimmed while it is out of date.
   * @param {View} view
   * @param {string} route Empty if this kind of problem has nothing to open here.
   * @param {string} question
   */
  answer(view, route, question) {
    const [lookup, { run, shown }, { playing }] = [this.#lookup, openedRun(view), view];
    const { boot, generation, runParameters } = this.#stage;
    if (this.#runChanged(run)) lookup.forget();
    const query = openedLink(view.link, boot.settings).spell(runParameters);
    if (shown && !playing && route) lookup.ask(`${route}?${query}&gen=${generation}&${question}`);
    const waiting = lookup.answer ? "" : run.fault || "Opening the generation…";
    const state = playing ? "Pause the run to look inside a generation." : lookup.fault || waiting;
    setText(
      this.#state,
      route ? state : "A string of bits builds nothing: it is its own solution. Choose another view.",
    );
    const chooser = find(".which-run", HTMLElement, this.#root);
    chooser.hidden = !view.versusRun;
    for (const button of chooser.querySelectorAll("button"))
      button.setAttribute("aria-pressed", String(button.dataset.go === view.link.spell(["run"])));
    this.#root.setAttribute("aria-busy", String(playing || lookup.pending));
    // An earlier answer must not pass for one that was refused. Its controls stay, as the way back.
    const isRefused = Boolean(lookup.fault) && !lookup.pending;
    this.#root.classList.toggle("refused", isRefused);
    this.#root.classList.toggle("blank", !lookup.answer);
    return isRefused ? null : lookup.answer;
  }
}
