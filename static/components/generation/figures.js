/** The pictures of a generation's phases. */

import { LIGHT } from "../../lib/drawing/palette.js";
import { box, circle, group, line, text } from "../../lib/drawing/shapes.js";
import { percent, whole } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Inside, Start } from "../../protocol.js" */
/** @import { Frame } from "../../state/types.js" */
import { costScale, roomForLabels, thinOut } from "../charts/scales.js";
import { chancesAfter, flowOf, ownChances } from "../network/edges.js";
import { ruleBadge } from "../network/labels.js";
import { Layout, outlineOf } from "../network/layout.js";
import { countedPart, networkPicture } from "../network/picture.js";

const SMALL = { fill: LIGHT.muted, size: 11 };
const [SLATE, PALE] = ["#4a4f58", "#c9ccd1"];

/**
 * A bar for each string, best first.
 * @param {Size} size
 * @param {{fitness: number, dark: boolean}[]} bars
 * @param {number} peak
 * @param {string} caption
 * @returns {Shape[]}
 */
export function rankedBars({ width, height }, bars, peak, caption) {
  const scale = costScale(0, peak);
  const [left, top, bottom] = [roomForLabels(scale), 26, height - 20];
  const y = (/** @type {number} */ cost) => bottom - scale.place(cost) * (bottom - top);
  const step = (width - left - 4) / bars.length;
  return [
    text(0, 9, caption, { ...SMALL, fill: LIGHT.ink }),
    ...thinOut(scale.landmarks, y, 22).flatMap((cost) => [
      line([left, y(cost), width - 4, y(cost)], { stroke: LIGHT.grid }),
      text(left - 6, y(cost), whole(cost), { ...SMALL, align: "end" }),
    ]),
    ...bars.map(({ fitness, dark }, rank) =>
      box(left + rank * step, y(fitness), step * 0.8, bottom - y(fitness), { fill: dark ? SLATE : PALE }),
    ),
    text(left, bottom + 11, "first", SMALL),
    text(width - 4, bottom + 11, "last", { ...SMALL, align: "end" }),
  ];
}

/**
 * The roulette wheel, with a dot where each spin stopped.
 * @param {Size} size
 * @param {Inside} inside
 * @returns {Shape[]}
 */
export function wheel({ width, height }, { strings, spins }) {
  const radius = Math.min(width, height) / 2 - 22;
  /**
   * @param {number} turn Clockwise from the top.
   * @param {number} reach
   * @returns {[number, number]}
   */
  const at = (turn, reach) => [
    width / 2 + reach * Math.sin(2 * Math.PI * turn),
    height / 2 - reach * Math.cos(2 * Math.PI * turn),
  ];
  let start = 0;
  const slices = strings.flatMap((string, rank) => {
    const [share, drawn] = [string.share ?? 0, string.drawn];
    const steps = Math.ceil(share * 120);
    const turns = range(steps + 1).map((step) => start + (share * step) / steps);
    const outline = [
      ...turns.map((turn) => at(turn, radius)),
      ...turns.reverse().map((turn) => at(turn, radius / 2)),
    ];
    const ink = { fill: drawn ? LIGHT.ground : LIGHT.ink, size: 11, align: /** @type {const} */ ("middle") };
    const label =
      share * radius > 3.6 ? [text(...at(start + share / 2, radius * 0.8), `${rank + 1}`, ink)] : [];
    start += share;
    const fill = drawn ? SLATE : LIGHT.grid;
    return [line(outline.flat(), { fill, stroke: LIGHT.ground, width: Math.min(1, 80 * share) }), ...label];
  });
  const dots = spins.map((spin, draw) =>
    circle(...at(spin, radius + 7 + 5 * (draw % 3)), 2, { fill: LIGHT.ink }),
  );
  return [
    ...slices,
    ...dots,
    text(width / 2, height / 2 - 8, "Dark: drawn", { ...SMALL, align: "middle" }),
    text(width / 2, height / 2 + 8, "Dots: spins", { ...SMALL, align: "middle" }),
  ];
}

/**
 * The network, with a string and a nurse marked.
 * @param {Size} size
 * @param {Frame} frame
 * @param {Start} start
 * @param {number[] | null} path As rows.
 * @param {number | null} nurse
 */
export function networkSoFar(size, frame, start, path, nurse) {
  const [outline, { probabilities }] = [outlineOf(start, frame), frame];
  const layout = new Layout(size, outline, (nurse ?? 0) - new Layout(size, outline).inSight / 2);
  return networkPicture(layout, flowOf(probabilities, start.rules.length, frame.parents), {
    shading: "next",
    firstChances: probabilities,
    path,
    nurse,
    counted: countedPart(frame, start),
  });
}

/**
 * A new string's path so far, above the spin that picks its next rule.
 * @param {Size} size
 * @param {Frame} frame
 * @param {Start} start
 * @param {number[]} rules As rows, for this nurse and those that were settled before.
 * @param {number} nurse
 * @param {number} spin
 * @returns {Shape[]}
 */
export function sampling({ width, height }, frame, start, rules, nurse, spin) {
  const { probabilities } = frame;
  const parent = frame.parents[nurse];
  const size = { width, height: height - 84 };
  const rows = start.rules.length;
  const across = width - 8;
  let left = 4;
  const chances =
    parent < 0
      ? ownChances(probabilities, rows, nurse)
      : chancesAfter(probabilities, rows, nurse, rules[parent]);
  const slices = [...chances].flatMap((chance, row) => {
    const [x, length] = [left, chance * across];
    left += length;
    return [
      box(x, 34, length, 18, { fill: start.rules[row].colour }),
      ...(length > 20 ? ruleBadge(x + 10, 67, start.rules[row]) : []),
      ...(length > 58 ? [text(x + 23, 67, percent(chance), SMALL)] : []),
    ];
  });
  const x = 4 + spin * across;
  const pointer = [
    line([x, 30, x, 54], { stroke: LIGHT.ink, width: 2 }),
    line([x - 6, 22, x + 6, 22, x, 31], { fill: LIGHT.ink }),
    text(x, 12, `spin ${spin.toFixed(3)}`, {
      ...SMALL,
      align: spin < 0.1 ? "start" : spin > 0.9 ? "end" : "middle",
    }),
  ];
  return [...networkSoFar(size, frame, start, rules, nurse), group(0, size.height, [...slices, ...pointer])];
}
