/** The lesson. A step has one figure, and a question that the figure answers. */

/** @import { Figure } from "./pages/lesson/guess.js" */
/** @import { Stage } from "./state/stage.js" */
import { assemble } from "./components/assemble.js";
import { Popup } from "./components/controls/popup.js";
import { attachCopyLink, pausedLink, warnIfLocal } from "./components/controls/sharing.js";
import { find } from "./lib/dom.js";
import { bitsFigure } from "./pages/lesson/bits.js";
import { blindFigure } from "./pages/lesson/blind.js";
import { buildsFigure } from "./pages/lesson/builds.js";
import { byHandFigure } from "./pages/lesson/by-hand.js";
import { classCode } from "./pages/lesson/class-code.js";
import { countingFigure } from "./pages/lesson/counting.js";
import { guessPanel } from "./pages/lesson/guess.js";
import { landingFigure } from "./pages/lesson/landing.js";
import { stepMemory } from "./pages/lesson/memory.js";
import { showLinkedStep } from "./pages/lesson/published.js";
import { runFigure } from "./pages/lesson/run.js";
import { seedsFigure } from "./pages/lesson/seeds.js";
import { turnFigure } from "./pages/lesson/turn.js";

/** @type {Record<string, (stage: Stage, step: string) => Figure>} */
const FIGURES = {
  by_hand: byHandFigure,
  turn: turnFigure,
  builds: buildsFigure,
  counting: countingFigure,
  landing: landingFigure,
  run: runFigure,
  bits: bitsFigure,
  blind: blindFigure,
  seeds: seedsFigure,
};

showLinkedStep();
const { figure = "", step = "" } = find(".lesson", HTMLElement).dataset;
const stage = assemble([
  ["#guess", (own) => guessPanel(own, FIGURES[figure](own, step))],
  [".onward", stepMemory],
  ["#class-code", classCode],
]);
Popup.toggled(find("#contents", HTMLElement));
attachCopyLink(() => pausedLink(stage));
warnIfLocal();
