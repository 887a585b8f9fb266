/** The network's card: its canvas, its legend, and the overview of a ward too wide to fit. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Panel, Shown, View } from "../types.js" */
import { attachSlider } from "../controls/slider.js";
import { find, reducedMotion } from "../dom.js";
import { Surface } from "../drawing/surface.js";
import { clamp } from "../maths.js";
import { blend, flowOf } from "./edges.js";
import { Layout } from "./layout.js";
import { legendPicture } from "./legend.js";
import { networkPicture, overviewPicture } from "./picture.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function networkPanel(stage) {
  const [network, legend, overview] = ["#network", "#legend", "#overview canvas"].map(
    (selector) => new Surface(find(selector, HTMLCanvasElement), () => stage.redraw()),
  );
  const overviewBox = find("#overview", HTMLElement);
  let layout = new Layout(network.size, 1);

  /** @param {number} first */
  const scrollTo = (first) => {
    stage.address.amend({ at: 1 + clamp(Math.round(first), 0, layout.nurses - layout.inSight) });
  };
  const showScroll = attachSlider(overviewBox, {
    valueAt: (place) => 1 + place * layout.nurses - layout.inSight / 2,
    onMove: (nurse) => scrollTo(nurse - 1),
  });
  attachPanning(network, () => layout, scrollTo);
  network.canvas.addEventListener("pointermove", (event) =>
    stage.pointAt(layout.nurseAt(network.locate(event).x)),
  );
  network.canvas.addEventListener("pointerleave", () => stage.pointAt(null));

  return (view) => {
    const { shown, link, nurse } = view;
    if (!shown) return network.show(() => []);
    layout = new Layout(network.size, shown.start.ward.nurses.length, (link.number("at") ?? 1) - 1);
    const flow = flowOnScreen(view, shown);
    const shading = link.get("shading") === "paths" ? "paths" : "next";
    network.show(() =>
      networkPicture(layout, flow, { shading, firstChances: shown.frame.probabilities, nurse }),
    );
    legend.show(() => legendPicture(layout, shading));
    overviewBox.hidden = !layout.scrolls;
    overview.show((size) => overviewPicture(size, layout, flow));
    showScroll(layout.first + 1, layout.nurses - layout.inSight + 1);
  };
}

/**
 * Playback fades from one generation into the next. A paused picture is exactly one generation.
 * @param {View} view
 * @param {Shown} shown
 */
function flowOnScreen({ playing, position }, { run, frame }) {
  const [before, after] = [run.frames[Math.floor(position)], run.frames[Math.ceil(position)]];
  if (!playing || !after || reducedMotion.matches) return flowOf(frame.probabilities);
  return blend(flowOf(before.probabilities), flowOf(after.probabilities), position % 1);
}

/**
 * Dragging, or a sideways wheel, scrolls a large ward.
 * @param {Surface} surface
 * @param {() => Layout} layout
 * @param {(first: number) => void} scrollTo
 */
function attachPanning({ canvas }, layout, scrollTo) {
  let first = 0;
  let grabbedAt = 0;
  canvas.addEventListener("pointerdown", (event) => {
    [first, grabbedAt] = [layout().first, event.clientX];
  });
  canvas.addEventListener("pointermove", (event) => {
    if (event.buttons && layout().scrolls) scrollTo(first + (grabbedAt - event.clientX) / layout().step);
  });
  canvas.addEventListener("wheel", (event) => {
    if (!layout().scrolls || Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    first = (Math.abs(first - layout().first) < 1 ? first : layout().first) + event.deltaX / layout().step;
    scrollTo(first);
  });
}
