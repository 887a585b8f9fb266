/** A path that is drawn by finger, mouse or keyboard, on a clear canvas over a network. It knows of no run. */

import { LIGHT } from "../../lib/drawing/palette.js";
import { box, circle, line } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { clamp } from "../../lib/maths.js";

/** @import { Shape } from "../../lib/drawing/shapes.js" */
/** @import { Layout } from "../network/layout.js" */

/**
 * @typedef {{x: number, y: number}} Point
 *
 * @typedef {object} Listeners
 * @property {(path: number[], isNewStroke: boolean) => void} onDraw A path has a row for each step.
 * @property {(step: number, row: number) => void} onKey Where the keyboard has got to, for a screen reader.
 * @property {(first: number) => void} onScroll The first step that should be in sight.
 * @property {() => void} onStale It must be shown again.
 */

/** No rule has this colour, and no edge. */
const INK = "#d6246e";
// A column takes the row at which a stroke came nearest to it, give or take this share of a column's width.
const SLACK = 0.15;
const MILLISECONDS_A_COLUMN = 220;

export class PathCanvas {
  surface;
  #listeners;
  /** @type {Layout | null} */
  #layout = null;
  /** @type {number[]} */
  #path = [];
  #cursor = 0;
  /** @type {{pointer: number, at: Point, step: number, nearest: number, hasDrawn: boolean} | null} */
  #stroke = null;
  #timer = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Listeners} listeners
   */
  constructor(canvas, listeners) {
    this.#listeners = listeners;
    this.surface = new Surface(canvas, listeners.onStale);
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button || this.#stroke) return;
      const at = this.surface.locate(event);
      if (!this.#layout || at.x < this.#layout.gutter) return;
      canvas.setPointerCapture(event.pointerId);
      this.#stroke = { pointer: event.pointerId, at, step: -1, nearest: Infinity, hasDrawn: false };
      this.#timer = setInterval(() => this.#scrollAtTheSides(), MILLISECONDS_A_COLUMN);
      this.#drawTo(at);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (event.pointerId === this.#stroke?.pointer) this.#drawTo(this.surface.locate(event));
    });
    canvas.addEventListener("lostpointercapture", ({ pointerId }) => {
      if (pointerId !== this.#stroke?.pointer) return;
      clearInterval(this.#timer);
      this.#stroke = null;
    });
    canvas.addEventListener("keydown", (event) => this.#press(event));
    for (const type of ["focus", "blur"]) canvas.addEventListener(type, listeners.onStale);
  }

  /**
   * @param {Layout} layout
   * @param {number[]} path
   */
  show(layout, path) {
    [this.#layout, this.#path, this.#cursor] = [layout, path, Math.min(this.#cursor, path.length - 1)];
    const cursor = this.surface.canvas.matches(":focus-visible") ? this.#cursor : null;
    this.surface.show(() => pathPicture(layout, path, cursor));
  }

  /**
   * A quick stroke skips columns, so the line from the last point is followed.
   * @param {Point} end
   */
  #drawTo(end) {
    const [layout, stroke, path] = [this.#layout, this.#stroke, [...this.#path]];
    if (!layout || !stroke) return;
    const pieces = Math.max(1, Math.ceil(Math.abs(end.x - stroke.at.x)));
    for (let piece = 1; piece <= pieces; piece++) {
      const [x, y] = [
        stroke.at.x + ((end.x - stroke.at.x) * piece) / pieces,
        stroke.at.y + ((end.y - stroke.at.y) * piece) / pieces,
      ];
      const step = layout.nurseAt(x);
      const away = Math.abs(x - layout.x(step)) / layout.step;
      stroke.nearest = step === stroke.step ? Math.min(stroke.nearest, away) : away;
      this.#cursor = stroke.step = step;
      if (away <= stroke.nearest + SLACK) path[step] = layout.ruleAt(y);
    }
    stroke.at = end;
    if (this.#change(path, !stroke.hasDrawn)) stroke.hasDrawn = true;
  }

  /** A stroke that is held at either side carries on into the columns that are out of sight. */
  #scrollAtTheSides() {
    const [layout, stroke] = [this.#layout, this.#stroke];
    if (!layout?.scrolls || !stroke) return;
    const [first, last] = [layout.first, layout.first + layout.inSight - 1];
    const way = stroke.at.x > layout.x(last) ? 1 : stroke.at.x < layout.x(first) ? -1 : 0;
    if (!way) return;
    this.#drawTo(stroke.at);
    this.#listeners.onScroll(first + way);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const [layout, path, step] = [this.#layout, [...this.#path], this.#cursor];
    if (!layout || event.altKey || event.ctrlKey || event.metaKey) return;
    const typed = layout.rules.findIndex(({ number }) => String(number) === event.key);
    const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const across = { ArrowLeft: -1, ArrowRight: 1, Home: -path.length, End: path.length }[event.key];
    if (typed < 0 && !down && !across) return;
    event.preventDefault();
    event.stopPropagation(); // The page's own arrow keys move through the generations.
    path[step] = typed >= 0 ? typed : clamp(path[step] + (down ?? 0), 0, layout.rules.length - 1);
    // A digit moves on, so that a whole path can be typed.
    this.#cursor = clamp(step + (typed >= 0 ? 1 : (across ?? 0)), 0, path.length - 1);
    this.#change(path, false);
    const spoken = across ? this.#cursor : step;
    this.#listeners.onKey(spoken, path[spoken]);
    this.#listeners.onScroll(clamp(layout.first, this.#cursor - layout.inSight + 1, this.#cursor));
    this.#listeners.onStale();
  }

  /**
   * @param {number[]} path
   * @param {boolean} isNewStroke
   */
  #change(path, isNewStroke) {
    if (path.every((row, step) => row === this.#path[step])) return false;
    this.#path = path;
    this.#listeners.onDraw(path, isNewStroke);
    return true;
  }
}

/**
 * @param {Layout} layout
 * @param {number[]} path
 * @param {number | null} cursor
 * @returns {Shape[]}
 */
function pathPicture(layout, path, cursor) {
  const steps = layout.drawn().filter((step) => layout.x(step) > layout.gutter);
  const at = (/** @type {number} */ step) => /** @type {const} */ ([layout.x(step), layout.y(path[step])]);
  const [points, radius] = [steps.flatMap(at), clamp(layout.step * 0.2, 3.5, 7)];
  const rows = layout.rules.map((_, row) => layout.y(row));
  const { gutter, width } = layout;
  return [
    // The network fades to a guide, and every node shows that it can be chosen.
    box(gutter, 0, width - gutter, rows[rows.length - 1] + 14, { fill: LIGHT.ground, opacity: 0.4 }),
    ...steps.flatMap((step) =>
      rows.map((y) => circle(layout.x(step), y, radius * 0.7, { stroke: LIGHT.faint })),
    ),
    line(points, { stroke: LIGHT.ground, width: radius * 0.5 + 3 }),
    line(points, { stroke: INK, width: radius * 0.5 }),
    ...steps.map((step) => circle(...at(step), radius, { fill: LIGHT.ground, stroke: INK, width: 2 })),
    ...(cursor === null ? [] : [circle(...at(cursor), radius + 5, { stroke: LIGHT.ink, width: 2 })]),
  ];
}
