/** A run on a string of bits, or two: the edges between the bits, their chances, and the best string. */

import { GROUP_COLOURS } from "../../components/network/arcs.js";
import { flowOf } from "../../components/network/edges.js";
import { hasArcs } from "../../components/network/layout.js";
/** @import { Start } from "../../protocol.js" */
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
/** @import { Figure } from "./guess.js" */
import { find, setText } from "../../lib/dom.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, excuse, line, text } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { whole } from "../../lib/format.js";
import { clamp, range } from "../../lib/maths.js";
import { bestChoices, groupOfEachStep } from "../../state/problem.js";
import { strongestEdges } from "./bit-edges.js";
import { playedRun } from "./run.js";

const TURNS = range(25).map((part) => (Math.PI * part) / 24);
const NARROW = 560;

/**
 * @param {Stage} stage
 * @param {string} step
 * @returns {Figure}
 */
export function bitsFigure(stage, step) {
  const sides = [...document.querySelectorAll("#bits .run")].map((element) => ({
    figures: find(".run-figures", HTMLElement, element),
    surface: new Surface(find("canvas", HTMLCanvasElement, element), () => stage.redraw()),
  }));
  return playedRun(stage, step, "string", (view, isUnderWay) => {
    for (const [side, { figures, surface }] of sides.entries()) {
      const shown = side ? view.versus : view.shown;
      const isOfBits = shown?.start.problem.kind === "string";
      const isAbsent = shown || (side && !view.versusRun);
      setText(figures, isOfBits ? `best cost ${whole(shown.frame.fitness)}` : "");
      surface.show((size) =>
        isOfBits
          ? picture(size, shown, isUnderWay)
          : [excuse(size, isAbsent ? "This link has no such run on bits." : "Starting the run…", LIGHT)],
      );
    }
  });
}

/**
 * @param {Size} size
 * @param {Shown} shown
 * @param {boolean} isUnderWay Until then, nothing that was learned is drawn: even generation 0 would tell.
 * @returns {Shape[]}
 */
function picture(size, shown, isUnderWay) {
  const sheet = sheetFor(size, shown.start);
  return [
    ...edgeRow(sheet, shown, isUnderWay),
    ...chanceRow(sheet, isUnderWay ? shown.frame : null),
    ...bestRows(sheet, bestChoices(shown.frame) ?? []),
  ];
}

/**
 * Where the columns and rows lie. The rows are stacked from the foot, and the edges take what is left.
 * @typedef {ReturnType<typeof sheetFor>} Sheet
 * @param {Size} size
 * @param {Start} start
 */
function sheetFor({ width, height }, start) {
  const isNarrow = width < NARROW;
  const [left, type] = isNarrow ? [50, 10] : [92, 13];
  const across = (width - left - type / 2) / start.problem.steps;
  const [cell, gap] = [clamp(across, 17, 26), clamp(height / 24, 8, 18)];
  const [traps, trapOf] = [start.problem.groups ?? [], groupOfEachStep(start)];
  const scattered = traps.flat().some((bit, place) => bit !== place) ? traps : [];
  const sortedTop = height - gap - cell;
  const bestTop = scattered.length ? sortedTop - gap - cell : sortedTop;
  // A tree's arcs need most of the room. A chain's are low, so there the bars take it.
  const room = bestTop - gap - type;
  const tall = hasArcs(start) ? clamp(room * 0.2, 14, 80) : Math.max(room - across - type - 8, 14);
  const barsTop = bestTop - gap - tall;
  return {
    ...{ isNarrow, type, across, cell, tall, trapOf, scattered, sortedTop, bestTop, barsTop },
    bits: range(start.problem.steps),
    edgesFoot: barsTop - (trapOf ? type + 7 : 3),
    x: (/** @type {number} */ place) => left + (place + 0.5) * across,
    colourOf: (/** @type {number} */ bit) => (trapOf ? GROUP_COLOURS[trapOf[bit]] : LIGHT.muted),
    /** @type {(middle: number, ...lines: string[]) => Shape[]} A row's name, in the margin. */
    name: (middle, ...lines) =>
      lines.map((words, place) =>
        text(8, middle + (type + 1) * (place - (lines.length - 1) / 2), words, {
          fill: LIGHT.muted,
          size: Math.min(type, 12),
        }),
      ),
  };
}

/**
 * @param {Sheet} sheet
 * @param {Shown} shown
 * @param {boolean} isUnderWay
 */
function edgeRow({ isNarrow, type, across, trapOf, bits, edgesFoot, x, colourOf, name }, shown, isUnderWay) {
  const isTree = hasArcs(shown.start);
  if (isTree && !isUnderWay)
    return [text(x(bits.length / 2), edgesFoot / 2, "?", { fill: LIGHT.faint, size: 40, align: "middle" })];
  const { edges, generation } = strongestEdges(shown);
  if (!edges.length) return [];
  const arcs = edges
    .toSorted((a, b) => a.strength - b.strength)
    .map(({ from, to, strength }) => {
      const rise = isTree ? (edgesFoot - 4) * (Math.abs(to - from) / bits.length) ** 0.6 : across * 0.8;
      const points = TURNS.flatMap((turn) => [
        (x(from) + x(to) + (x(from) - x(to)) * Math.cos(turn)) / 2,
        edgesFoot - rise * Math.sin(turn),
      ]);
      const isWithin = isUnderWay && trapOf && trapOf[from] === trapOf[to];
      const width = 0.8 + (isUnderWay ? strength : 0) * (isNarrow ? 2.2 : 3.6);
      return line(points, { stroke: isWithin ? colourOf(to) : LIGHT.faint, width });
    });
  const when = generation < shown.frame.number ? [`${isNarrow ? "" : "as in "}gen. ${generation}`] : [];
  return [...arcs, ...name(edgesFoot - type / 2, "Edges", ...when)];
}

/**
 * Each trap has a small letter, since the runs have the capitals.
 * @param {Sheet} sheet
 * @param {Frame | null} frame With none, the chances are even.
 */
function chanceRow({ type, across, tall, trapOf, bits, barsTop, x, colourOf, name }, frame) {
  const nodes = frame && flowOf(frame.probabilities, 2, frame.parents).nodes;
  const columns = bits.flatMap((bit) => {
    const [chance, wide, fill] = [nodes?.[2 * bit + 1] ?? 0.5, across * 0.5, colourOf(bit)];
    const letter = trapOf ? String.fromCharCode(97 + trapOf[bit]) : "";
    return [
      text(x(bit), barsTop - type / 2 - 3, letter, { fill, size: type, align: "middle", bold: true }),
      box(x(bit) - wide / 2, barsTop, wide, tall, { fill: LIGHT.grid, opacity: 0.6 }),
      box(x(bit) - wide / 2, barsTop + tall * (1 - chance), wide, tall * chance, { fill, opacity: 0.7 }),
    ];
  });
  return [...columns, ...name(barsTop + tall / 2, "Chance", "of a 1")];
}

/**
 * The best string, and its bits again in the order of their traps, if those are scattered.
 * @param {Sheet} sheet
 * @param {number[]} best
 */
function bestRows({ type, across, cell, scattered, bits, sortedTop, bestTop, x, colourOf, name }, best) {
  /** @type {(bit: number, middle: number, top: number, wide: number) => Shape[]} */
  const digit = (bit, middle, top, wide) => [
    box(middle - 0.47 * wide, top, 0.94 * wide, cell, {
      fill: colourOf(bit),
      opacity: best[bit] || 0.12,
      corner: 2,
    }),
    text(middle, top + cell / 2 + 0.5, `${best[bit]}`, {
      fill: best[bit] ? LIGHT.ground : LIGHT.ink,
      size: type,
      align: "middle",
    }),
  ];
  const sorted = scattered.flatMap((own, trap) => {
    const [middle, wide] = [(own.length - 1) / 2, across * 0.88];
    return own.flatMap((bit, place) =>
      digit(bit, x(trap * own.length + middle) + (place - middle) * wide, sortedTop, wide),
    );
  });
  return [
    ...bits.flatMap((bit) => digit(bit, x(bit), bestTop, across)),
    ...name(bestTop + cell / 2, "Best", "string"),
    ...sorted,
    ...(sorted.length ? name(sortedTop + cell / 2, "Sorted", "by trap") : []),
  ];
}
