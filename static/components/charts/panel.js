/** The Watch page's charts. Dragging on any of them scrubs. */

import { find } from "../../lib/dom.js";
import { palette } from "../../lib/drawing/palette.js";
import { Surface } from "../../lib/drawing/surface.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { attachDrag } from "../controls/slider.js";
import { bestChart, bestPlot, costChart, costPlot, uncertaintyChart, uncertaintyPlot } from "./curves.js";

const CHARTS = [
  { selector: "#cost-chart", plotFor: bestPlot, draw: bestChart },
  { selector: "#means-chart", plotFor: costPlot, draw: costChart },
  { selector: "#uncertainty-chart", plotFor: uncertaintyPlot, draw: uncertaintyChart },
];

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function chartsPanel(stage) {
  const charts = CHARTS.map(({ selector, plotFor, draw }) => {
    const surface = new Surface(find(selector, HTMLCanvasElement), () => stage.redraw());
    let pressed = { x: 0, y: 0 };
    attachDrag(surface.canvas, (event) => {
      if (event.type === "pointerdown") pressed = { x: event.clientX, y: event.clientY };
      // A finger on a chart is usually scrolling the page.
      const isSideways = Math.abs(event.clientX - pressed.x) > 8 + Math.abs(event.clientY - pressed.y);
      if (event.pointerType === "touch" && !isSideways) return;
      stage.seek(plotFor(surface.size, stage.view, palette()).generationAt(surface.locate(event).x));
    });
    return { surface, plotFor, draw };
  });
  return (view) => {
    // A lecturer who pauses to ask what comes next must not have it on the screen.
    const extras = {
      ahead: !view.playing && view.link.get("mode") !== "present",
      means: true,
      optimum: true,
    };
    for (const { surface, plotFor, draw } of charts)
      surface.show((size) => (view.shown ? draw(plotFor(size, view, palette()), view, extras) : []));
  };
}
