/** A run, or two, with the cost so far. Nothing of what is still to come is drawn. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { View } from "../../state/types.js" */
/** @import { Figure, Outcome } from "./guess.js" */
import { costChart, costPlot } from "../../components/charts/curves.js";
import { anotherSeed } from "../../components/controls/settings-fields.js";
import { describe } from "../../components/inspect/reading.js";
import { placeOf } from "../../components/inspect/target.js";
import { changeDetector, find, reducedMotion, setText } from "../../lib/dom.js";
import { palette } from "../../lib/drawing/palette.js";
import { Surface } from "../../lib/drawing/surface.js";
import { OUTCOMES } from "./outcomes.js";

/**
 * @param {Stage} stage
 * @param {string} step
 * @returns {Figure}
 */
export function runFigure(stage, step) {
  const canvas = find("#curve", HTMLCanvasElement);
  const curve = new Surface(canvas, () => stage.redraw());
  const extras = { optimum: "optimum" in canvas.dataset };
  const runChanged = changeDetector();
  /** @type {Outcome | null} It stays while the finished run is scrubbed. */
  let outcome = null;
  const play = () => {
    stage.seek(reducedMotion.matches ? stage.timeline.last : 0);
    if (!reducedMotion.matches) stage.play();
  };
  return {
    followsLink: true,
    play,
    again() {
      stage.changeRun({ seed: anotherSeed(stage.link.number("seed") ?? 0) });
      play();
    },
    show(view, isGuessed) {
      const { link, run, shown, versus, versusRun, timeline } = view;
      curve.show((size) => (shown ? costChart(costPlot(size, view, palette()), view, extras) : []));
      setText(find("#reading", HTMLElement), reading(view));
      find("#figure", HTMLElement).classList.toggle(
        "under-way",
        isGuessed || view.position > 0 || view.playing,
      );
      const own = Object.fromEntries([...stage.boot.own, "speed"].map((name) => [name, null]));
      find(".in-watch", HTMLAnchorElement).href = `./?${link.with(own)}`;
      if (runChanged(run, versusRun)) outcome = null;
      const hasEnded = shown?.frame.number === timeline.last && (versus || !versusRun) && run.optimum;
      if (shown && hasEnded) outcome ??= OUTCOMES[step](shown, versus ?? shown);
      return outcome;
    },
  };
}

/** @param {View} view */
function reading({ shown, versus, target }) {
  const titles = [shown, versus].flatMap((each) => {
    const place = each?.start.method.uses_rules && placeOf(target, each.start.rules);
    return each && place ? describe(place, each).title : [];
  });
  if (titles.length < 2) return titles[0] ?? "A darker edge is likelier. Point at one, or tap it.";
  return `${titles[0]} in A, ${titles[1].split(": ").at(-1)} in B`;
}
