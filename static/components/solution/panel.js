/** The solution under one run's network. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Proposal, Shown, View } from "../../state/types.js" */
/** @import { Layout } from "../network/layout.js" */
import { changeDetector, create, find } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { solutionLines, solutionPicture } from "./picture.js";

/**
 * @param {Stage} stage
 * @param {HTMLElement} root
 * @param {boolean} isRival It keeps to the run's own solution, to stand beside a proposal.
 * @returns {(view: View, shown: Shown | null, layout: Layout | null) => void}
 */
export function solutionPanel(stage, root, isRival = false) {
  const list = find("ul", HTMLElement, root);
  const [pictureChanged, linesChanged] = [changeDetector(), changeDetector()];
  const surface = new Surface(find("canvas", HTMLCanvasElement, root), () => {
    pictureChanged();
    stage.redraw();
  });
  /** @type {Layout | null} */
  let columns = null;
  root.addEventListener("pointermove", (event) => {
    const { x } = surface.locate(event);
    if (event.pointerType !== "touch")
      stage.pointAt(columns && x > columns.gutter && x < columns.width ? columns.nurseAt(x) : null);
  });
  root.addEventListener("pointerleave", () => stage.pointAt(null));

  return (view, shown, layout) => {
    columns = layout;
    if (!shown || !layout) {
      if (pictureChanged(null)) surface.show(() => []);
      return;
    }
    const { title, solution } = solutionOnScreen(isRival ? { ...view, proposal: null } : view, shown);
    const dearest = dearestOf(shown, view.proposal?.solution);
    const options = { title, marked: view.nurse, dearest };
    if (pictureChanged(solution, title, dearest, view.nurse, layout.first, layout.width))
      surface.show((size) => solutionPicture(size, layout, shown.start, solution, options));
    // A list that changed under a screen reader could not be read, so in playback it is written only once.
    if (!linesChanged(shown.run, title, view.playing || solution)) return;
    root.setAttribute("aria-label", title);
    list.replaceChildren(...solutionLines(shown.start, solution).map((words) => create("li", {}, words)));
  };
}

/**
 * What the longest bar stands for: the first generation's dearest week, or its makespan.
 * @param {Shown} shown
 * @param {Proposal["solution"]} [beside] A solution that is drawn on the same scale
 */
export function dearestOf({ run }, beside) {
  const onOneScale = [run.frames[0].best, ...(beside ? [beside] : [])];
  return Math.max(...onOneScale.flatMap((each) => ("costs" in each ? each.costs : each.fitness)));
}

/**
 * @param {View} view
 * @param {Shown} shown
 * @returns {Pick<Proposal, "title" | "solution">}
 */
export function solutionOnScreen(view, shown) {
  const { run, start, frame } = shown;
  if (view.proposal?.solution && shown === view.shown) return view.proposal;
  const { solution: word } = start.problem.words;
  const owner = view.versusRun ? (shown === view.shown ? "A’s" : "B’s") : "The";
  const exact = view.link.get("roster") === "optimal" && (run.optimum?.roster ?? run.optimum?.solution);
  if (exact)
    return {
      title: `${owner} ${run.optimum?.proven ? "optimal" : "exact solver’s"} ${word}`,
      solution: exact,
    };
  return { title: `${owner} best ${word} ${start.method.selects ? "so far" : "now"}`, solution: frame.best };
}
