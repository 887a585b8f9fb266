/** A run, or two, with the cost so far. Nothing of what is still to come is drawn. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { View } from "../../state/types.js" */
/** @import { Figure, Outcome } from "./guess.js" */
import { source } from "../../api/source.js";
import { costChart, costPlot } from "../../components/charts/curves.js";
import { anotherSeed } from "../../components/controls/settings-fields.js";
import { describe } from "../../components/inspect/reading.js";
import { placeOf } from "../../components/inspect/target.js";
import { changeDetector, find, reducedMotion, setText } from "../../lib/dom.js";
import { palette } from "../../lib/drawing/palette.js";
import { Surface } from "../../lib/drawing/surface.js";
import { pageAddress } from "../../lib/pages.js";
import { runQueries } from "../../state/versus.js";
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
  return playedRun(stage, step, "ward", (view) => {
    curve.show((size) => (view.shown ? costChart(costPlot(size, view, palette()), view, extras) : []));
    setText(find("#reading", HTMLElement), reading(view));
  });
}

/**
 * A figure that plays the link's runs to their end, and is answered by their last generation.
 * @param {Stage} stage
 * @param {string} step
 * @param {string} kind Of the problem that the step can answer for.
 * @param {(view: View, isUnderWay: boolean) => void} draw
 * @returns {Figure}
 */
export function playedRun(stage, step, kind, draw) {
  const runChanged = changeDetector();
  /** @type {Outcome | null} It stays while the finished run is scrubbed. */
  let outcome = null;
  // Whoever is watching waits for the end. A link that is guessed and paused has its answer at once.
  let isWatched = false;
  const play = () => {
    stage.seek(reducedMotion.matches ? stage.timeline.last : 0);
    if (!reducedMotion.matches) stage.play();
  };
  return {
    followsLink: true,
    play,
    again() {
      const [seed, held] = [stage.link.number("seed") ?? 0, heldSeeds(stage)];
      stage.changeRun({ seed: held.find((each) => each > seed) ?? held[0] ?? anotherSeed(seed) });
      play();
    },
    show(view, isGuessed) {
      const { link, run, versusRun, timeline, position, playing } = view;
      const isUnderWay = isGuessed || position > 0 || playing;
      draw(view, isUnderWay);
      find("#figure", HTMLElement).classList.toggle("under-way", isUnderWay);
      const own = Object.fromEntries([...stage.boot.own, "speed"].map((name) => [name, null]));
      find(".in-watch", HTMLAnchorElement).href = pageAddress("./", link.with(own));
      if (runChanged(run, versusRun, isGuessed)) [outcome, isWatched] = [null, false];
      isWatched ||= playing;
      const [a, b] = [run, versusRun ?? run].map(
        (each) => each.frames[timeline.last] && each.at(timeline.last),
      );
      const isDue = isGuessed && (!isWatched || position >= timeline.last);
      if (isDue && a?.start.problem.kind === kind && b && run.optimum) outcome ??= OUTCOMES[step](a, b);
      return outcome;
    },
  };
}

/**
 * The seeds that a recording has for both runs. A server lists none, because any will do.
 * @param {Stage} stage
 */
function heldSeeds({ link, boot }) {
  const [a, b = a] = runQueries(link, boot.settings).map((query) => source.seedsOf(`run?${query}`) ?? []);
  return a.filter((seed) => b.includes(seed));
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
