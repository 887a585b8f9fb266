/** The first generations as a GIF, at the page's pace. */

/** @import { Shown, View } from "../../state/types.js" */
/** @import { Shape } from "../../lib/drawing/shapes.js" */
import { range } from "../../lib/maths.js";
import { pace } from "../../state/timeline.js";
import { figureOf, rasterise, withCurve } from "./figure.js";
import { Gif } from "./gif.js";

const LAST_FRAME_SECONDS = 3;
const MOST_COLOURS = 32; // Each needs a few shades in the palette.

/**
 * @param {View} view Its timeline ends where the animation does.
 * @param {(generation: number) => Shown[]} runsAt
 * @param {(words: string) => void} say
 */
export async function animation(view, runsAt, say) {
  const { last } = view.timeline;
  const generations = range(last + 1);
  /** @param {Shown} shown */
  const best = ({ start, frame }) => ({
    title: `The best ${start.problem.words.solution}`,
    solution: frame.best,
  });
  // Two solutions would make it too tall for a slide.
  const under = view.versus ? undefined : best;
  // Every frame has the notes of them all, so that all are one size.
  const options = { isWholeWard: false, noted: generations.flatMap(runsAt), under };
  /** @param {number} position */
  const figureAt = (position) =>
    withCurve(figureOf([runsAt(position)], view.link, options), { ...view, position });
  const { size, shapes } = figureAt(0);
  const colours = [...new Set([...shapes, ...figureAt(last).shapes].flatMap(coloursIn))].slice(
    0,
    MOST_COLOURS,
  );
  const gif = new Gif(size.width, size.height, colours);
  for (const generation of generations) {
    const image = rasterise(figureAt(generation), 1).getImageData(0, 0, size.width, size.height);
    gif.add(image, generation === last ? LAST_FRAME_SECONDS : 1 / pace(generation));
    say(`Drawing the animation: ${25 * Math.floor((4 * generation) / (last + 1))}%`);
    await new Promise((resume) => setTimeout(resume));
  }
  return gif.finish();
}

/**
 * The edges' greys are written in another way, and every palette has them.
 * @param {Shape} shape
 * @returns {string[]}
 */
const coloursIn = (shape) =>
  shape.kind === "group"
    ? shape.shapes.flatMap(coloursIn)
    : [shape.fill ?? "", shape.stroke ?? ""].filter((colour) => /^#\w{6}$/.test(colour));
