/** A run on a string of bits, or two: the edges between the bits, their chances, and the best string. */

import { GROUP_COLOURS } from "../../components/network/arcs.js";
import { flowOf } from "../../components/network/edges.js";
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Shown } from "../../state/types.js" */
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
function picture({ width, height }, shown, isUnderWay) {
  const { start, frame } = shown;
  const [bits, groupOf, best] = [
    range(start.problem.steps),
    groupOfEachStep(start),
    bestChoices(frame) ?? [],
  ];
  const groups = start.problem.groups ?? [];
  const isScattered = groups.flat().some((bit, place) => bit !== place);
  const isNarrow = width < NARROW;
  const left = isNarrow ? 8 : 124;
  const across = (width - left - (isNarrow ? 8 : 16)) / bits.length;
  const x = (/** @type {number} */ place) => left + (place + 0.5) * across;
  const type = { size: isNarrow ? 10 : 13, align: /** @type {const} */ ("middle") };
  const colourOf = (/** @type {number} */ bit) => (groupOf ? GROUP_COLOURS[groupOf[bit]] : LIGHT.ink);

  // The rows are stacked from the foot. On a phone a row's name goes under it, and elsewhere beside it.
  const [cell, gap] = [clamp(across, 14, 26), isNarrow ? 15 : clamp(height / 26, 8, 20)];
  let foot = height - (isNarrow ? 0 : 2);
  /** @type {Shape[]} */
  const names = [];
  const row = (/** @type {number} */ down, /** @type {string[]} */ ...name) => {
    const top = foot - gap - down;
    const lines = isNarrow ? [name.join(" ")] : name;
    for (const [place, words] of lines.entries()) {
      const y = isNarrow ? foot - gap / 2 : top + down / 2 + 15 * (place - (lines.length - 1) / 2);
      names.push(text(isNarrow ? left : 12, y, words, { fill: LIGHT.muted, size: isNarrow ? 10.5 : 12.5 }));
    }
    foot = top;
    return top;
  };

  /** @type {(bit: number, middle: number, top: number, wide: number) => Shape[]} */
  const digit = (bit, middle, top, wide) => [
    box(middle - wide / 2 + 0.75, top, wide - 1.5, cell, {
      fill: colourOf(bit),
      opacity: best[bit] ? 1 : 0.12,
      corner: isNarrow ? 2 : 3,
    }),
    text(middle, top + cell / 2 + 0.5, `${best[bit]}`, {
      ...type,
      fill: best[bit] ? LIGHT.ground : LIGHT.ink,
    }),
  ];
  const sortedTop = isScattered ? row(cell, "The same bits,", "trap by trap") : 0;
  const sorted = (isScattered ? groups : []).flatMap((own, group) =>
    own.flatMap((bit, place) => {
      const [middle, wide] = [(own.length - 1) / 2, across * 0.9];
      return digit(bit, x(group * own.length + middle) + (place - middle) * wide, sortedTop, wide);
    }),
  );
  const bestTop = row(cell, "Best string");

  const { edges, generation } = strongestEdges(shown);
  const isChain = start.method.depends_on === "previous";
  const isTree = start.method.depends_on === "parents";
  const letters = groupOf ? type.size + 5 : 2;
  const tall = clamp((foot - 2 * gap - letters) * (isTree ? 0.25 : 0.55), 14, 110);
  const barsTop = row(tall, "Chance of a 1");
  const { nodes } = flowOf(frame.probabilities, 2, frame.parents);
  const bars = bits.flatMap((bit) => {
    const [chance, wide] = [isUnderWay ? nodes[2 * bit + 1] : 0.5, across * 0.62];
    return [
      box(x(bit) - wide / 2, barsTop, wide, tall, { fill: LIGHT.grid, opacity: 0.6 }),
      box(x(bit) - wide / 2, barsTop + tall * (1 - chance), wide, tall * chance, { fill: colourOf(bit) }),
    ];
  });
  const lettered = bits.flatMap((bit) => {
    const style = { ...type, fill: colourOf(bit), bold: true };
    return groupOf ? text(x(bit), barsTop - letters / 2, String.fromCharCode(65 + groupOf[bit]), style) : [];
  });

  const ground = barsTop - letters - 1;
  const room = ground - (isNarrow ? 15 : 6);
  const arcs = (isUnderWay || isChain ? edges : []).map(({ from, to, strength }) => {
    const [said, span] = [isUnderWay ? strength : 0, Math.abs(to - from)];
    const rise = Math.min(room, isTree ? room * (span / bits.length) ** 0.6 : across * 0.7);
    const points = TURNS.flatMap((turn) => [
      (x(from) + x(to) + (x(from) - x(to)) * Math.cos(turn)) / 2,
      ground - rise * Math.sin(turn),
    ]);
    const isWithin = isUnderWay && groupOf && groupOf[from] === groupOf[to];
    return line(points, {
      stroke: isWithin ? colourOf(to) : LIGHT.faint,
      width: 0.8 + said * (isNarrow ? 2.4 : 4),
    });
  });
  const when = isUnderWay && generation < frame.number ? [`in generation ${generation}`] : [];
  const heading =
    isChain || isTree ? [isUnderWay || isChain ? "Edges" : "No edges yet", ...when] : ["No edges"];
  const headings = (isNarrow ? [heading.join(" ")] : heading).map((words, place, all) =>
    text(isNarrow ? left : 12, isNarrow ? 7 : ground - 8 - 15 * (all.length - 1 - place), words, {
      fill: LIGHT.muted,
      size: isNarrow ? 10.5 : 12.5,
    }),
  );
  const string = bits.flatMap((bit) => digit(bit, x(bit), bestTop, across));
  return [...arcs, ...lettered, ...bars, ...string, ...sorted, ...names, ...headings];
}
