/** "Can you beat it?": the visitor's own path on the network, and what it builds beside the run's best. */

import { Lookup } from "../../api/lookup.js";
/** @import { Drawn, Start } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel, Shown } from "../../state/types.js" */
/** @import { Layout } from "../network/layout.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { capitalised, figure } from "../../lib/format.js";
import { bestChoices, stepName } from "../../state/problem.js";
import { rowOf, rowsOf } from "../../state/rules.js";
import { announce } from "../controls/announcer.js";
import { scrollTo } from "../network/input.js";
import { layoutFor } from "../network/layout.js";
import { solutionPanel } from "../solution/panel.js";
import { PathCanvas } from "./path-canvas.js";
import { scoreBoard } from "./score.js";

// A path starts level, on a rule that does well alone: Contribution, or Most work. Bits start at 0.
const FIRST_CHOICE = { ward: 4, shop: 3, string: 0 };

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function beatPanel(stage) {
  const [button, sheet] = [find("#beat", HTMLButtonElement), find("#my-path", HTMLCanvasElement)];
  /** @type {Lookup<Drawn>} */
  const built = new Lookup(() => stage.redraw());
  const [showScore, showRival] = [
    scoreBoard(),
    solutionPanel(stage, find("#rival-solution", HTMLElement), true),
  ];
  /** @type {Layout} */
  let layout;
  let keyed = "";
  const canvas = new PathCanvas(sheet, {
    onDraw(path, isNewStroke) {
      const mine = path.map((row) => layout.rules[row].number).join("");
      // Back undoes a stroke.
      if (isNewStroke) stage.address.go({ mine });
      else stage.address.amend({ mine });
    },
    onKey(step, row) {
      const { start } = stage.view.run;
      if (start) keyed = `${capitalised(stepName(start.problem, step))}: ${start.rules[row].name}. `;
    },
    onScroll: (first) => scrollTo(stage, layout, first),
    onStale: () => stage.redraw(),
  });
  coverExactly(sheet, find("#network", HTMLElement));

  const isDrawing = () => stage.link.get("mine") !== "" && stage.link.get("panel") === "progress";
  button.addEventListener("click", () => {
    const { start } = stage.view.run;
    if (!start) return;
    if (isDrawing()) return stage.address.go({ mine: null });
    stage.seek(stage.generation);
    stage.address.go({ mine: stage.link.get("mine") || levelPath(start), panel: null, inspect: null });
    requestAnimationFrame(() => {
      find(".screen", HTMLElement).scrollIntoView();
      sheet.focus({ preventScroll: true });
    });
  });
  find("#rebuild", HTMLElement).addEventListener("click", () => {
    stage.address.amend({ rebuilt: ((stage.link.number("rebuilt") ?? 0) + 1) % 10_000 });
  });
  find("#copy-path", HTMLElement).addEventListener("click", () => {
    const { shown } = stage.view;
    if (shown) stage.address.go({ mine: bestChoices(shown.frame)?.join("") ?? null });
  });

  const [runChanged, answerChanged, newsChanged] = [changeDetector(), changeDetector(), changeDetector()];
  return (view) => {
    const { link, run, shown } = view;
    const isOn = isDrawing() && !run.fault;
    if (document.body.classList.contains("drawing") && !isOn) button.focus({ preventScroll: true });
    document.body.classList.toggle("drawing", isOn);
    button.setAttribute("aria-pressed", String(isOn));
    button.disabled = !isOn && !shown?.start.method.uses_rules;
    setText(button, challenge(link.get("labels") === "hidden" ? null : shown, view.versusRun !== null));
    if (runChanged(run, isOn)) built.forget();
    if (isOn && shown) built.ask(`path?${stage.runQuery}&${link.spell(["mine", "rebuilt"])}`);
    if (answerChanged(built.answer)) {
      const title = `Your ${run.start?.problem.words.solution}`;
      stage.showProposal(built.answer && { title, solution: built.answer.solution });
    }
    if (!isOn || !shown) return;

    layout = layoutFor(canvas.surface.size, shown, link);
    const path = rowsOf(shown.start.rules, link.get("mine"));
    canvas.show(layout, path.length === layout.nurses && !path.includes(-1) ? path : levelRows(shown.start));
    showRival(view, shown, layout);
    const news = showScore(view, shown, built);
    if (view.playing || (built.pending && !built.fault) || !(newsChanged(news) || keyed)) return;
    announce(keyed + news);
    keyed = "";
  };
}

/**
 * @param {Shown | null} shown
 * @param {boolean} hasTwoRuns
 */
function challenge(shown, hasTwoRuns) {
  if (!shown) return "Can you beat it?";
  const { run, frame } = shown;
  const isOptimal = run.optimum?.proven && frame.fitness <= run.optimum.bound;
  return `Can you ${isOptimal ? "match" : "beat"} ${hasTwoRuns ? "A’s " : ""}${figure(frame.fitness)}?`;
}

/** @param {Start} start */
const levelRows = ({ problem, rules }) =>
  Array(problem.steps).fill(Math.max(rowOf(rules, FIRST_CHOICE[problem.kind]), 0));

/** @param {Start} start */
const levelPath = (start) =>
  levelRows(start)
    .map((row) => start.rules[row].number)
    .join("");

/**
 * @param {HTMLElement} sheet
 * @param {HTMLElement} under
 */
function coverExactly(sheet, under) {
  const observer = new ResizeObserver(() => {
    const { width, height } = under.getBoundingClientRect();
    Object.assign(sheet.style, { top: `${under.offsetTop}px`, width: `${width}px`, height: `${height}px` });
  });
  for (const each of [under, under.parentElement ?? under]) observer.observe(each);
}
