/** The network's card: a canvas for each run, the legend, and the overview of a ward too wide to fit. */

import { changeDetector, create, find, reducedMotion, setText } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { figure } from "../../lib/format.js";
import { runWords } from "../../state/caption.js";
import { meanCost } from "../../state/problem.js";
import { ruleLabel, rulesOf } from "../../state/rules.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Frame, Panel, Shown, View } from "../../state/types.js" */
/** @import { Rule, Start } from "../../protocol.js" */
/** @import { Flow } from "./edges.js" */
/** @import { Layout } from "./layout.js" */
import { attachSlider } from "../controls/slider.js";
import { inspectedIn, openedRun } from "../inspect/which-run.js";
import { solutionPanel } from "../solution/panel.js";
import { blend, flowOf } from "./edges.js";
import { attachKeys, attachPointer, scrollTo } from "./input.js";
import { hasArcs, layoutFor } from "./layout.js";
import { drawingNotes, legendPicture } from "./legend.js";
import { overviewPicture } from "./overview.js";
import { lookOf, networkPicture } from "./picture.js";

// Two runs, each between two generations.
const FLOWS_KEPT = 4;
/** @type {Map<Frame, Flow>} The least recently used first. */
const flows = new Map();

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function networkPanel(stage) {
  const card = find(".network-card", HTMLElement);
  const [main, second] = ["#run-a", "#run-b"].map((id) => runCanvas(stage, find(id, HTMLElement)));
  const overviewChanged = changeDetector();
  const overview = new Surface(find("#overview canvas", HTMLCanvasElement), () => {
    overviewChanged();
    stage.redraw();
  });
  const key = card.querySelector("canvas#legend");
  const legend = key instanceof HTMLCanvasElement ? new Surface(key, () => stage.redraw()) : null;
  const overviewBox = find("#overview", HTMLElement);
  /** @type {Layout} */
  let layout;
  const showScroll = attachSlider(overviewBox, {
    valueAt: (place) => 1 + place * layout.nurses - layout.inSight / 2,
    onMove: (nurse) => scrollTo(stage, layout, nurse - 1),
  });

  const rulesChanged = changeDetector();
  return (view) => {
    const starts = [view.run.start, view.versusRun?.start].flatMap((start) => start ?? []);
    if (rulesChanged(...starts)) nameRules(card, starts);
    const runs = [view.run, view.versusRun].flatMap((run) =>
      run?.start ? (run.at(stage.generation) ?? { start: run.start }) : [],
    );
    setText(find(".drawing-notes", HTMLElement, card), view.interim?.note ?? drawingNotes(runs).join(" "));
    document.body.classList.toggle("comparing", view.versusRun !== null);
    const other = second(
      view,
      view.versus,
      view.versusRun?.fault || (view.versusRun?.status === "busy" ? "Busy, retrying…" : "Starting the run…"),
    );
    const first = main(view, view.shown, "");
    const drawn = first?.flow || !other ? first : other;
    if (!drawn) {
      if (view.shown) overviewBox.hidden = true;
      return;
    }
    layout = drawn.layout;
    card.classList.toggle("compact", layout.compact);
    legend?.show(() => legendPicture(layout, drawn.look?.shading ?? "next"));
    overviewBox.toggleAttribute("hidden", !layout.scrolls);
    // It has a cell for every node, so playback draws it once a generation.
    const moment = view.playing ? view.shown?.frame : drawn.flow;
    if (overviewChanged(moment, layout.first, layout.inSight))
      overview.show((size) => overviewPicture(size, layout, drawn.flow));
    showScroll(layout.first + 1, layout.nurses - layout.inSight + 1);
  };
}

/**
 * The key that a narrow network needs, and room for its rows.
 * @param {HTMLElement} card
 * @param {Start[]} starts
 */
function nameRules(card, starts) {
  if (!starts.length) return;
  const all = starts.flatMap(rulesOf);
  const rules = all.filter((rule) => rule === all.find(({ name }) => name === rule.name));
  /** @param {Rule} rule Run B may give a rule of the user's own another number. */
  const words = ({ name, number, does }) => {
    const other = all.find((each) => each.name === name && each.number !== number);
    return other ? `(${other.number} in B) ${does}` : does;
  };
  find(".rule-key", HTMLElement, card).replaceChildren(
    ...rules.map((rule) => create("span", {}, ruleLabel(rule), create("small", {}, words(rule)))),
  );
  card.classList.toggle("with-arcs", starts.some(hasArcs));
  card.classList.toggle(
    "with-groups",
    starts.some(({ problem }) => problem.groups),
  );
  card.style.setProperty("--rows", String(Math.max(...starts.map((start) => start.rules.length))));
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
  const below = root.querySelector(".solution");
  const showSolution = below instanceof HTMLElement ? solutionPanel(stage, below) : null;
  attachPointer(stage, surface, () => onScreen);
  attachKeys(stage, surface.canvas, () => onScreen);

  /**
   * @param {View} view
   * @param {Shown | null} shown
   * @param {string} excuse What to say while there is nothing to draw.
   */
  return (view, shown, excuse) => {
    const hasNetwork = shown?.start.method.uses_rules ?? true;
    find(".no-network", HTMLElement, root).toggleAttribute("hidden", hasNetwork);
    const columns = shown && layoutFor(surface.size, shown, view.link);
    onScreen = shown && columns && hasNetwork ? { shown, layout: columns } : null;
    showSolution?.(view, shown, columns);
    const rival = shown === view.shown ? view.versus : view.shown;
    // The lesson names its runs in its own words, and has no use for the mean.
    const given = name.dataset.name;
    setText(name, shown ? given || runWords(shown.start, rival?.start) : excuse);
    const mean = given || !shown ? "" : ` · mean ${meanCost(shown)}`;
    setText(figures, shown ? `best ${given ? "cost " : ""}${figure(shown.frame.fitness)}${mean}` : "");
    if (!onScreen) {
      surface.show(() => []);
      return columns && showSolution && { layout: columns, flow: null, look: null };
    }
    const { layout } = onScreen;
    const interim = shown === openedRun(view).shown ? view.interim : null;
    const flow = interim
      ? flowOf(interim.probabilities, layout.rules.length, onScreen.shown.frame.parents)
      : flowOnScreen(view, onScreen.shown);
    const look = {
      ...lookOf(view.link, onScreen.shown),
      ...(interim && { firstChances: interim.probabilities, path: interim.path, counted: undefined }),
      nurse: view.nurse,
      target: inspectedIn(view, onScreen.shown),
    };
    surface.show(() => networkPicture(layout, flow, look));
    return { layout, flow, look };
  };
}

/**
 * Playback fades from one generation into the next. A paused picture is exactly one generation, and so is
 * one whose arcs move, since edges from different parents cannot be mixed.
 * @param {View} view
 * @param {Shown} shown
 */
function flowOnScreen({ playing, position }, { run, frame, start }) {
  const size = start.rules.length;
  const [before, after] = [run.frames[Math.floor(position)], run.frames[Math.ceil(position)]];
  if (!playing || !after || reducedMotion.matches || hasArcs(start)) return flowIn(frame, size);
  return blend(flowIn(before, size), flowIn(after, size), position % 1);
}

/**
 * A generation is on the screen for many frames, so the latest few flows are kept.
 * @param {Frame} frame
 * @param {number} size
 */
function flowIn(frame, size) {
  const flow = flows.get(frame) ?? flowOf(frame.probabilities, size, frame.parents);
  flows.delete(frame);
  flows.set(frame, flow);
  if (flows.size > FLOWS_KEPT) flows.delete([...flows.keys()][0]);
  return flow;
}
