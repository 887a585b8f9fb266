/** Networks as a captioned figure that can stand alone. */

import { paint } from "../../lib/drawing/canvas.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, group, text } from "../../lib/drawing/shapes.js";
import { toSvg } from "../../lib/drawing/svg.js";
import { figure } from "../../lib/format.js";
import { runWords, settingsWords } from "../../state/caption.js";
import { bestRoster } from "../../state/problem.js";
/** @import { Moment } from "../charts/curves.js" */
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Link } from "../../state/link.js" */
/** @import { Shown } from "../../state/types.js" */
import { costChart, costPlot } from "../charts/curves.js";
import { GROUP_COLOURS } from "../network/arcs.js";
import { flowOf } from "../network/edges.js";
import { ARCS, hasArcs, layoutFor, widthToFit } from "../network/layout.js";
import { drawingNotes, LEGEND_SIZE, legendPicture } from "../network/legend.js";
import { lookOf, networkPicture } from "../network/picture.js";
import { coverWords, optimumWords } from "../panels/narration.js";

/** @typedef {{size: Size, shapes: Shape[], title: string, colours: string[]}} Figure */

const WIDTH = 1200;
const [MARGIN, HEAD, ROW_HEAD, NETWORK, CURVE] = [16, 46, 30, 250, 210];
const LETTER_WIDTH = 6.2; // A generous mean, in the notes' type.
// Browsers refuse a canvas much wider than this.
const MOST_PIXELS_ACROSS = 16_000;

/**
 * @param {Shown[]} rows One network each, top to bottom.
 * @param {Link} link
 * @param {boolean} wholeWard Whether a large ward widens the figure, or shows the part in sight.
 * @returns {Figure}
 */
export function figureOf(rows, link, wholeWard = true) {
  const { problem } = rows[0].start;
  const width = wholeWard ? Math.max(WIDTH, widthToFit(problem.steps)) : WIDTH;
  const down = Math.max(
    ...rows.map(({ start }) => Math.max(NETWORK, 74 + 30 * start.rules.length) + (hasArcs(start) ? ARCS : 0)),
  );
  const layouts = rows.map((shown) => layoutFor({ width, height: down }, shown, link));
  const [layout] = layouts;
  const foot = HEAD + rows.length * (ROW_HEAD + down) + 8;
  const settings = [...new Set(rows.map(({ start }) => settingsWords(start)))];
  const part = layout.scrolls
    ? `, ${problem.words.step}s ${layout.first + 1} to ${layout.first + layout.inSight}`
    : "";
  const notes = [...settings, ...drawingNotes(rows), problem.note.slice(0, 300)].filter(Boolean);
  const lines = notes.flatMap((note) => wrap(note, (width - LEGEND_SIZE.width - 3 * MARGIN) / LETTER_WIDTH));
  const height = foot + Math.max(LEGEND_SIZE.height, 16 * lines.length) + MARGIN;
  const networks = rows.map((shown, row) => {
    const { start, frame } = shown;
    const roster = bestRoster(frame);
    const cost = `best cost ${figure(frame.fitness)}, ${optimumWords(shown)}${roster ? `, ${coverWords(roster)}` : ""}`;
    return group(0, HEAD + row * (ROW_HEAD + down), [
      group(
        0,
        ROW_HEAD,
        networkPicture(
          layouts[row],
          flowOf(frame.probabilities, start.rules.length, frame.parents),
          lookOf(link, shown),
        ),
      ),
      text(MARGIN, 16, `Generation ${frame.number}`, { fill: LIGHT.ink, size: 15, bold: true }),
      text(layout.left - 20, 16, `${runWords(start)}: ${cost}`, { fill: LIGHT.muted, size: 14 }),
    ]);
  });
  const shapes = [
    box(0, 0, width, height, { fill: LIGHT.ground }),
    text(MARGIN, 26, problem.name + part, { fill: LIGHT.ink, size: 20, bold: true }),
    ...networks,
    group(MARGIN, foot, legendPicture(layout, lookOf(link, rows[0]).shading)),
    ...lines.map((note, line) =>
      text(width - MARGIN, foot + 8 + 16 * line, note, { fill: LIGHT.muted, size: 11, align: "end" }),
    ),
  ];
  const ofRules = new Set(rows.flatMap(({ start }) => start.rules.map(({ colour }) => colour)));
  const colours = [...ofRules, ...(problem.groups ? GROUP_COLOURS : [])];
  return { size: { width, height }, shapes, colours, title: `${problem.name}: ${runWords(rows[0].start)}` };
}

/**
 * The figure, with the cost so far under it.
 * @param {Figure} figure
 * @param {Moment} moment
 * @returns {Figure}
 */
export function withCurve({ size: { width, height }, shapes, title, colours }, moment) {
  const plot = costPlot({ width: width - 2 * MARGIN, height: CURVE - ROW_HEAD }, moment, LIGHT);
  const second = moment.versusRun?.start;
  const key = `Cost by generation. The thick line is the best, and the thin one the mean.${second ? ` Dashed lines are ${runWords(second)}.` : ""}`;
  return {
    size: { width, height: height + CURVE },
    shapes: [
      box(0, 0, width, height + CURVE, { fill: LIGHT.ground }),
      ...shapes,
      text(MARGIN, height + 10, key, { fill: LIGHT.ink, size: 14 }),
      group(MARGIN, height + ROW_HEAD - 6, costChart(plot, moment, { means: true, optimum: true })),
    ],
    title,
    colours: [...colours, LIGHT.versus],
  };
}

/**
 * @param {Omit<Figure, "colours">} figure
 * @param {string} format png or svg.
 */
export function pictureFile(figure, format) {
  if (format === "png") return rasterise(figure, 2).canvas.convertToBlob();
  return new Blob([toSvg(figure.size, figure.shapes, figure.title)], { type: "image/svg+xml" });
}

/**
 * @param {string} words
 * @param {number} letters The most on a line.
 */
const wrap = (words, letters) =>
  words.match(new RegExp(`\\S.{0,${Math.floor(letters)}}(?=\\s|$)|\\S+`, "g")) ?? [];

/**
 * @param {Pick<Figure, "size" | "shapes">} figure
 * @param {number} wantedScale
 */
export function rasterise({ size, shapes }, wantedScale) {
  const scale = Math.min(wantedScale, MOST_PIXELS_ACROSS / size.width);
  const canvas = new OffscreenCanvas(Math.round(size.width * scale), Math.round(size.height * scale));
  // An opaque canvas would get coloured fringes on its text.
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This browser cannot draw a picture of that size.");
  context.scale(scale, scale);
  paint(context, shapes);
  return context;
}
