/** Small pictures of the network at the generations of the paper's Figures 7, 8 and 9. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector, find } from "../dom.js";
import { Surface } from "../drawing/surface.js";
import { flowOf } from "../network/edges.js";
import { layoutFor } from "../network/layout.js";
import { lookOf, networkPicture } from "../network/picture.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function stagesPanel(stage) {
  const stages = [...find("#stages", HTMLElement).querySelectorAll("canvas")].map((canvas) => ({
    surface: new Surface(canvas, () => stage.redraw()),
    generation: Number(canvas.dataset.generation),
    changed: changeDetector(),
  }));
  return ({ run, link }) => {
    for (const { surface, generation, changed } of stages) {
      const shown = run.frames[generation] ? run.at(generation) : null;
      if (!changed(shown?.frame, link, surface.size, devicePixelRatio)) continue;
      surface.show((size) => {
        if (!shown) return [];
        return networkPicture(
          layoutFor(size, shown, link),
          flowOf(shown.frame.probabilities, shown.start.rules.length),
          lookOf(link, shown),
        );
      });
    }
  };
}
