/** The first generations as a GIF, at the page's pace. */

/** @import { Shown, View } from "../../state/types.js" */
import { range } from "../../lib/maths.js";
import { pace } from "../../state/timeline.js";
import { figureOf, rasterise, withCurve } from "./figure.js";
import { Gif } from "./gif.js";

const LAST_FRAME_SECONDS = 3;

/**
 * @param {View} view Its timeline ends where the animation does.
 * @param {(generation: number) => Shown[]} runsAt
 * @param {(words: string) => void} say
 */
export async function animation(view, runsAt, say) {
  const { last } = view.timeline;
  const generations = range(last + 1);
  // Every frame has the notes of them all, so that all are one size.
  const options = { isWholeWard: false, noted: generations.flatMap(runsAt) };
  /** @param {number} position */
  const figureAt = (position) =>
    withCurve(figureOf([runsAt(position)], view.link, options), { ...view, position });
  const { size, colours } = figureAt(0);
  const gif = new Gif(size.width, size.height, colours);
  for (const generation of generations) {
    const image = rasterise(figureAt(generation), 1).getImageData(0, 0, size.width, size.height);
    gif.add(image, generation === last ? LAST_FRAME_SECONDS : 1 / pace(generation));
    say(`Drawing the animation: ${25 * Math.floor((4 * generation) / (last + 1))}%`);
    await new Promise((resume) => setTimeout(resume));
  }
  return gif.finish();
}
