/** The network's card: a canvas for each run, the legend, and the overview of a ward too wide to fit. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Panel, Shown, View } from "../types.js" */
/** @import { Layout } from "./layout.js" */
import { attachSlider } from "../controls/slider.js";
import { changeDetector, find, reducedMotion, setText } from "../dom.js";
import { Surface } from "../drawing/surface.js";
import { placeOf } from "../inspect/target.js";
import { ruleLabel } from "../rules.js";
import { runWords } from "../run/caption.js";
import { whole } from "../words.js";
import { blend, flowOf } from "./edges.js";
import { attachKeys, attachPointer, scrollTo } from "./input.js";
import { layoutFor } from "./layout.js";
import { drawingNotes, legendPicture } from "./legend.js";
import { lookOf, networkPicture, overviewPicture } from "./picture.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function networkPanel(stage) {
  const card = find(".network-card", HTMLElement);
  const [main, second] = ["#run-a", "#run-b"].map((id) => runCanvas(stage, find(id, HTMLElement)));
  const [legend, overview] = ["#legend", "#overview canvas"].map(
    (selector) => new Surface(find(selector, HTMLCanvasElement), () => stage.redraw()),
  );
  const overviewBox = find("#overview", HTMLElement);
  /** @type {Layout} */
  let layout;
  const showScroll = attachSlider(overviewBox, {
    valueAt: (place) => 1 + place * layout.nurses - layout.inSight / 2,
    onMove: (nurse) => scrollTo(stage, layout, nurse - 1),
  });

  const rulesChanged = changeDetector();
  return (view) => {
    if (rulesChanged(view.run.start, view.versusRun?.start)) nameRules(card, view);
    document.body.classList.toggle("comparing", view.versusRun !== null);
    const other = second(
      view,
      view.versus,
      view.versusRun?.fault || (view.versusRun?.status === "busy" ? "Busy, retrying…" : "Starting the run…"),
    );
    const drawn = main(view, view.shown, "") ?? other;
    if (!drawn) {
      if (view.shown) overviewBox.hidden = true;
      return;
    }
    layout = drawn.layout;
    card.classList.toggle("compact", layout.compact);
    legend.show(() => legendPicture(layout, drawn.look.shading));
    overviewBox.hidden = !layout.scrolls;
    overview.show((size) => overviewPicture(size, layout, drawn.flow));
    showScroll(layout.first + 1, layout.nurses - layout.inSight + 1);
  };
}

/**
 * The key that a narrow network needs, room for its rows, and what is special about its drawing.
 * @param {HTMLElement} card
 * @param {View} view
 */
function nameRules(card, { run, versusRun }) {
  const starts = [run.start, versusRun?.start].flatMap((start) => start ?? []);
  if (!starts.length) return;
  const rules = new Map(
    starts.flatMap((start) => start.rules).map((rule) => [rule.number + rule.name, rule]),
  );
  find(".rule-key", HTMLElement, card).replaceChildren(...[...rules.values()].map(ruleLabel));
  card.style.setProperty("--rows", String(Math.max(...starts.map((start) => start.rules.length))));
  setText(find(".drawing-notes", HTMLElement, card), drawingNotes(starts).join(" "));
}

/**
 * One run's canvas, under a line that names the run.
 * @param {Stage} stage
 * @param {HTMLElement} root
 */
function runCanvas(stage, root) {
  const surface = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  const [name, figures] = [".run-name", ".run-figures"].map((part) => find(part, HTMLElement, root));
  /** @type {{layout: Layout, shown: Shown} | null} */
  let onScreen = null;
  attachPointer(stage, surface, () => onScreen);
  attachKeys(stage, surface.canvas, () => onScreen);

  /**
   * @param {View} view
   * @param {Shown | null} shown
   * @param {string} excuse What to say while there is nothing to draw.
   */
  return (view, shown, excuse) => {
    const hasNetwork = shown?.start.method.uses_rules ?? true;
    find(".no-network", HTMLElement, root).hidden = hasNetwork;
    onScreen = shown && hasNetwork ? { shown, layout: layoutFor(surface.size, shown, view.link) } : null;
    const rival = shown === view.shown ? view.versus : view.shown;
    setText(name, shown ? runWords(shown.start, rival?.start) : excuse);
    setText(
      figures,
      shown ? `best ${whole(shown.frame.fitness)} · mean ${whole(shown.frame.meanFitness)}` : "",
    );
    if (!onScreen) {
      surface.show(() => []);
      return null;
    }
    const { layout } = onScreen;
    const flow = flowOnScreen(view, onScreen.shown);
    const look = {
      ...lookOf(view.link, onScreen.shown),
      nurse: view.nurse,
      target: placeOf(view.target, layout.rules),
    };
    surface.show(() => networkPicture(layout, flow, look));
    return { layout, flow, look };
  };
}

/**
 * Playback fades from one generation into the next. A paused picture is exactly one generation.
 * @param {View} view
 * @param {Shown} shown
 */
function flowOnScreen({ playing, position }, { run, frame, start }) {
  const size = start.rules.length;
  const [before, after] = [run.frames[Math.floor(position)], run.frames[Math.ceil(position)]];
  if (!playing || !after || reducedMotion.matches) return flowOf(frame.probabilities, size);
  return blend(flowOf(before.probabilities, size), flowOf(after.probabilities, size), position % 1);
}
