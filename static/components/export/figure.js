/** Networks as a captioned figure that can stand alone. */

import { paint } from "../../lib/drawing/canvas.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, group, text } from "../../lib/drawing/shapes.js";
import { toSvg } from "../../lib/drawing/svg.js";
import { wrap } from "../../lib/drawing/wrap.js";
import { figure } from "../../lib/format.js";
import { runWords, settingsWords } from "../../state/caption.js";
import { bestRoster } from "../../state/problem.js";
/** @import { Moment } from "../charts/curves.js" */
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Link } from "../../state/link.js" */
/** @import { Interim, Proposal, Shown } from "../../state/types.js" */
import { costChart, costPlot } from "../charts/curves.js";
import { flowOf } from "../network/edges.js";
import { ARCS, hasArcs, layoutFor, widthToFit } from "../network/layout.js";
import { drawingNotes, LEGEND_SIZE, legendPicture } from "../network/legend.js";
import { lookOf, networkPicture } from "../network/picture.js";
import { coverWords, optimumWords } from "../panels/narration.js";
import { dearestOf } from "../solution/panel.js";
import { solutionPicture } from "../solution/picture.js";

/** @typedef {{size: Size, shapes: Shape[], title: string}} Figure */

const WIDTH = 1200;
const [MARGIN, INDENT, NETWORK, CURVE] = [16, 160, 250, 180];
const SOLUTION_HEIGHTS = { ward: 230, shop: 200, string: 60 };
const ROOM_BESIDE = { ward: 208, shop: MARGIN, string: 200 }; // For the cover, or for each trap's score.
const TRAP_ROW = 16;
const TITLE = { fill: LIGHT.ink, size: 20, bold: true };
const WORDS = { fill: LIGHT.ink, size: 14 };
const NOTE = { fill: LIGHT.muted, size: 11 };
// Browsers refuse a canvas much wider than the first, and iOS one with more pixels than the second.
const [MOST_PIXELS_ACROSS, MOST_PIXELS] = [16_000, 16_000_000];

/** Shapes, laid out from the top down. */
class Column {
  /** @type {Shape[]} */
  shapes = [];

  /** @param {number} width */
  constructor(width, top = 0) {
    this.width = width;
    this.foot = top;
  }

  /**
   * @param {Shape[]} shapes
   * @param {number} height
   */
  add(shapes, height) {
    this.shapes.push(group(0, this.foot, shapes));
    this.foot += height;
  }

  /**
   * @param {string} words They take as many lines as they need.
   * @param {{fill: string, size: number, bold?: boolean}} type
   */
  write(words, type, left = MARGIN) {
    const leading = Math.round(1.4 * type.size);
    for (const line of wrap(words, this.width - left - MARGIN, type))
      this.add([text(left, leading / 2, line, type)], leading);
  }

  /** @param {number} least Its height. */
  finish(least = 0) {
    const size = { width: this.width, height: Math.ceil(Math.max(this.foot, least)) + MARGIN };
    return { size, shapes: [box(0, 0, size.width, size.height, { fill: LIGHT.ground }), ...this.shapes] };
  }
}

/**
 * @param {Shown[][]} moments Top to bottom. Each has run A, and run B if there is one, at one generation.
 * @param {Link} link
 * @param {object} options
 * @param {boolean} [options.isWholeWard] Whether a large ward widens the figure, or shows the part in sight.
 * @param {(shown: Shown) => Interim | null} [options.interimOf] What slow motion shows in a network's place.
 * @param {boolean} [options.hasAdvice] Whether a model's table is written out under its network.
 * @param {Shown[]} [options.noted] The generations that the notes explain.
 * @param {(shown: Shown) => Pick<Proposal, "title" | "solution">} [options.under] What goes under a network.
 * @returns {Figure}
 */
export function figureOf(
  moments,
  link,
  { isWholeWard = true, interimOf, hasAdvice = false, noted = moments.flat(), under } = {},
) {
  const [runs] = moments;
  const drawn = runs.filter(({ start }) => start.method.uses_rules);
  const { problem } = runs[0].start;
  const beside = under ? ROOM_BESIDE[problem.kind] : 0;
  const width = isWholeWard ? Math.max(WIDTH, widthToFit(problem.steps) + beside) : WIDTH;
  const height = Math.max(
    ...runs.map(({ start }) => Math.max(NETWORK, 74 + 30 * start.rules.length) + (hasArcs(start) ? ARCS : 0)),
  );
  const size = { width: width - beside, height };
  const layout = layoutFor(size, drawn[0] ?? runs[0], link);
  const part = `, ${problem.words.step}s ${layout.first + 1} to ${layout.first + layout.inSight}`;
  const tag = (/** @type {number} */ place) => (runs.length > 1 ? `${"AB"[place]}: ` : "");
  const names = runs.map(({ start }, place) => tag(place) + runWords(start, runs[1 - place]?.start));

  const column = new Column(width, 12);
  column.write(problem.name + (layout.scrolls ? part : ""), TITLE);
  for (const moment of moments) {
    for (const [place, shown] of moment.entries()) {
      const partly = interimOf?.(shown) ?? null;
      column.foot += 10;
      column.add(
        [text(MARGIN, 10, `Generation ${shown.frame.number}`, { ...WORDS, size: 15, bold: true })],
        0,
      );
      column.write(names[place], WORDS, INDENT);
      column.write(costWords(shown), { ...WORDS, fill: LIGHT.muted }, INDENT);
      if (partly) column.write(partly.note, WORDS, INDENT);
      if (shown.start.method.uses_rules) column.add(networkOf(shown, size, link, partly), height);
      if (under) {
        const [{ title, solution }, room] = [
          under(shown),
          { width: width - MARGIN / 2, height: solutionHeight(problem) },
        ];
        const options = { title, dearest: dearestOf(shown) };
        column.add(
          solutionPicture(room, layoutFor(size, shown, link), shown.start, solution, options),
          room.height,
        );
      }
      if (!hasAdvice || !shown.frame.advice.length) continue;
      column.foot += 10;
      column.write("What its table advises", { ...WORDS, bold: true });
      for (const sentence of shown.frame.advice) column.write(sentence, { ...NOTE, fill: LIGHT.ink });
      column.foot += 10;
    }
  }
  column.foot += 8;
  const legendFoot = column.foot + LEGEND_SIZE.height;
  if (drawn.length) column.add([group(MARGIN, 0, legendPicture(layout, lookOf(link, drawn[0]).shading))], 0);
  const settings = runs.map(({ start }, place) => tag(place) + settingsWords(start));
  const notes = drawingNotes(noted.filter(({ start }) => start.method.uses_rules));
  for (const note of [...settings, ...notes, problem.note.slice(0, 300)].filter(Boolean))
    column.write(note, NOTE, LEGEND_SIZE.width + 3 * MARGIN);

  return { ...column.finish(legendFoot), title: `${problem.name}. ${names.join(". ")}` };
}

/** @param {Shown["start"]["problem"]} problem */
const solutionHeight = ({ kind, groups }) =>
  SOLUTION_HEIGHTS[kind] + TRAP_ROW * Math.max(groups?.length ?? 0, kind === "string" ? 3 : 0);

/** @param {Shown} shown */
function costWords(shown) {
  const roster = bestRoster(shown.frame);
  return `Best cost ${figure(shown.frame.fitness)}, ${optimumWords(shown)}${roster ? `, ${coverWords(roster)}` : ""}`;
}

/**
 * @param {Shown} shown
 * @param {Size} size
 * @param {Link} link
 * @param {Interim | null} interim
 */
function networkOf(shown, size, link, interim) {
  const { start, frame } = shown;
  const flow = flowOf((interim ?? frame).probabilities, start.rules.length, frame.parents);
  return networkPicture(layoutFor(size, shown, link), flow, {
    ...lookOf(link, shown),
    ...(interim && { firstChances: interim.probabilities, path: interim.path, counted: undefined }),
  });
}

/**
 * The figure, with the cost so far under it.
 * @param {Figure} figure
 * @param {Moment} moment
 * @returns {Figure}
 */
export function withCurve({ size: { width, height }, shapes, title }, moment) {
  const column = new Column(width);
  column.add(shapes, height);
  const second = moment.versusRun?.start ? " Solid lines are A, and dashed lines are B." : "";
  column.write(`Cost by generation. The thick line is the best, and the thin one the mean.${second}`, WORDS);
  const plot = costPlot({ width: width - 2 * MARGIN, height: CURVE }, moment, LIGHT);
  column.add([group(MARGIN, 4, costChart(plot, moment, { means: true, optimum: true }))], CURVE);
  return { ...column.finish(), title };
}

/**
 * @param {Figure} figure
 * @param {string} format png or svg.
 */
export function pictureFile(figure, format) {
  if (format === "png") return rasterise(figure, 2).canvas.convertToBlob();
  return new Blob([toSvg(figure.size, figure.shapes, figure.title)], { type: "image/svg+xml" });
}

/**
 * @param {Pick<Figure, "size" | "shapes">} figure
 * @param {number} wantedScale
 */
export function rasterise({ size, shapes }, wantedScale) {
  const byArea = Math.sqrt(MOST_PIXELS / (size.width * size.height));
  const scale = Math.min(wantedScale, MOST_PIXELS_ACROSS / size.width, byArea);
  const canvas = new OffscreenCanvas(Math.round(size.width * scale), Math.round(size.height * scale));
  // An opaque canvas would get coloured fringes on its text.
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This browser cannot draw a picture of that size.");
  context.scale(scale, scale);
  paint(context, shapes);
  return context;
}
