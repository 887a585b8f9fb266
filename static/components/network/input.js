/** What a pointer, a finger and the keyboard do on a network's canvas. */

import { clamp } from "../../lib/maths.js";
/** @import { Surface } from "../../lib/drawing/surface.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Shown } from "../../state/types.js" */
/** @import { Layout } from "./layout.js" */
import { announce } from "../controls/announcer.js";
import { describe } from "../inspect/reading.js";
import { formatTarget, move, placeAt, targetOf } from "../inspect/target.js";
import { inspectedIn } from "../inspect/which-run.js";
import { flowOf } from "./edges.js";

/** @typedef {() => {layout: Layout, shown: Shown} | null} OnScreen */

const TAP_SLOP = 6;

/**
 * @param {Stage} stage
 * @param {Layout} layout
 * @param {number} first
 */
export function scrollTo(stage, layout, first) {
  stage.address.amend({ at: 1 + clamp(Math.round(first), 0, layout.nurses - layout.inSight) });
}

/**
 * The run as a link names it.
 * @param {Stage} stage
 * @param {Shown} shown
 */
const letterOf = (stage, { run }) => (run === stage.view.versusRun ? "b" : "a");

/**
 * Pointing inspects, and a click or tap keeps the choice in the link. Dragging scrolls a large ward.
 * @param {Stage} stage
 * @param {Surface} surface
 * @param {OnScreen} onScreen
 */
export function attachPointer(stage, surface, onScreen) {
  let grabbed = { first: 0, x: 0 };
  /**
   * @template {keyof HTMLElementEventMap} Type
   * @param {Type} type
   * @param {(event: HTMLElementEventMap[Type], layout: Layout, shown: Shown) => void} handler
   */
  const on = (type, handler) =>
    surface.canvas.addEventListener(type, (event) => {
      const now = onScreen();
      if (now) handler(event, now.layout, now.shown);
    });

  on("pointerdown", (event, layout) => {
    grabbed = { first: layout.first, x: event.clientX };
  });
  on("pointermove", (event, layout, shown) => {
    if (event.buttons && layout.scrolls) {
      scrollTo(stage, layout, grabbed.first + (grabbed.x - event.clientX) / layout.step);
    } else if (event.pointerType !== "touch") {
      const target = targetOf(
        placeAt(surface.locate(event), layout, shown.frame.probabilities),
        layout.rules,
      );
      stage.pointAt(target.nurse, { ...target, run: letterOf(stage, shown) });
    }
  });
  on("pointerleave", () => stage.pointAt(null));
  on("click", (event, layout, shown) => {
    if (Math.abs(event.clientX - grabbed.x) > TAP_SLOP) return;
    const chosen = formatTarget(
      targetOf(placeAt(surface.locate(event), layout, shown.frame.probabilities), layout.rules),
    );
    stage.seek(stage.generation);
    const run = letterOf(stage, shown);
    const isKept = chosen === stage.link.get("inspect") && run === stage.link.get("run");
    stage.address.amend({ inspect: isKept ? null : chosen, run });
  });
  on("wheel", (event, layout) => {
    if (!layout.scrolls || Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    // The link holds whole columns, so the fraction is carried here.
    const from = Math.abs(grabbed.first - layout.first) < 1 ? grabbed.first : layout.first;
    grabbed.first = from + event.deltaX / layout.step;
    scrollTo(stage, layout, grabbed.first);
  });
}

/**
 * @param {Stage} stage
 * @param {HTMLCanvasElement} canvas
 * @param {OnScreen} onScreen
 */
export function attachKeys(stage, canvas, onScreen) {
  canvas.addEventListener("keydown", (event) => {
    const now = onScreen();
    if (!now || event.altKey || event.ctrlKey || event.metaKey) return;
    const { layout, shown } = now;
    const { paths } = flowOf(shown.frame.probabilities, layout.rules.length, shown.frame.parents);
    const before = inspectedIn(stage.view, shown);
    const place = event.key === "Escape" ? null : move(before, event.key, paths, layout);
    if (place === undefined) return;
    event.preventDefault();
    stage.pointAt(null);
    stage.address.amend({
      inspect: formatTarget(place && targetOf(place, layout.rules)),
      run: letterOf(stage, shown),
    });
    if (!place) return;
    const leftmost = place.from === null ? place.nurse : place.nurse - 1;
    scrollTo(stage, layout, clamp(layout.first, place.nurse - layout.inSight + 1, leftmost));
    const { title, counts } = describe(place, shown);
    announce(
      `${stage.view.versusRun ? `Run ${letterOf(stage, shown).toUpperCase()}. ` : ""}${title}. ${counts}`,
    );
  });
}
