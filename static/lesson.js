/** The lesson. A step has one figure, and a question that the figure answers. */

/** @import { Figure } from "./lesson/guess.js" */
/** @import { Stage } from "./state/stage.js" */
import { assemble } from "./assemble.js";
import { Popup } from "./controls/popup.js";
import { attachCopyLink, pausedLink, warnIfLocal } from "./controls/sharing.js";
import { find } from "./dom.js";
import { blindFigure } from "./lesson/blind.js";
import { buildsFigure } from "./lesson/builds.js";
import { byHandFigure } from "./lesson/by-hand.js";
import { contestFigure } from "./lesson/contest.js";
import { countingFigure } from "./lesson/counting.js";
import { guessPanel } from "./lesson/guess.js";
import { landingFigure } from "./lesson/landing.js";
import { runFigure } from "./lesson/run.js";
import { turnFigure } from "./lesson/turn.js";
import { fromServer } from "./run/channel.js";

/** @type {Record<string, (stage: Stage, step: string) => Figure>} */
const FIGURES = {
  by_hand: byHandFigure,
  turn: turnFigure,
  builds: buildsFigure,
  counting: countingFigure,
  landing: landingFigure,
  run: runFigure,
  blind: blindFigure,
  contest: contestFigure,
};

const { figure = "", step = "" } = find(".lesson", HTMLElement).dataset;
const stage = assemble([["#guess", (own) => guessPanel(own, FIGURES[figure](own, step))]], fromServer);
Popup.toggled(find("#contents", HTMLElement));
attachCopyLink(() => pausedLink(stage));
warnIfLocal();
