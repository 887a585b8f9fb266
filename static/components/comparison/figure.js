/**
 * A comparison in brief: a row of dots for each variant, and the sentence. It needs no markup and no CSS.
 *
 *     const figure = new ComparisonFigure(element, redraw);
 *     figure.comparison.follow("ward=traps&generations=60&vary=model=independent,chain,tree");
 *     figure.show();  // In `redraw`. `show({seeds: 3})` shows only the first three seeds, and no sentence.
 *
 * The query is a link of the Compare page, so `compare?${query}` opens it in full. A link of the Watch page
 * with a run B, such as `vs.method=cp`, is one too. `figure.comparison` (api/comparison.js) has the `plan`,
 * each seed's costs in `runs`, the `result` with its `sentence` and `changes`, the `winner` and any `trouble`.
 */

import { Comparison } from "../../api/comparison.js";
import { create, setText } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { Spread } from "./spread.js";

export class ComparisonFigure {
  #spread;
  #sentence = create("p", { class: "sentence", "aria-live": "polite" });

  /**
   * @param {HTMLElement} root The figure is added to it.
   * @param {() => void} onNews Called when `show` should be called again.
   */
  constructor(root, onNews) {
    const canvas = create("canvas", { role: "img" });
    root.append(canvas, this.#sentence);
    this.comparison = new Comparison(onNews);
    this.#spread = new Spread(new Surface(canvas, onNews));
  }

  /**
   * @param {object} [options]
   * @param {number} [options.seeds] How many to show.
   * @param {string[]} [options.names] For the rows, in place of the variants' own.
   * @param {boolean} [options.isSilent] The caller shows the sentence and any trouble itself.
   * @returns {boolean} Whether the whole result is now shown.
   */
  show({ seeds = Number.POSITIVE_INFINITY, names, isSilent = false } = {}) {
    const { result, runs, trouble } = this.comparison;
    const whole = seeds >= runs.length ? result : null;
    this.#spread.show(this.comparison, { seeds, names });
    this.#sentence.hidden = isSilent;
    setText(this.#sentence, isSilent ? "" : trouble || (whole?.sentence ?? ""));
    return whole !== null;
  }
}
