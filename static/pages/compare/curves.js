/** Each variant's mean best cost against evaluations, with its interval as a band. */

/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Chart, CurvePoint } from "../../protocol.js" */
/** @import { Page } from "./page.js" */
import { roomForLabels, thinOut } from "../../components/charts/scales.js";
import { lookOf, scaleBetween } from "../../components/comparison/marks.js";
import { changeDetector, create, find } from "../../lib/dom.js";
import { palette } from "../../lib/drawing/palette.js";
import { circle, line, text } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { capitalised, whole } from "../../lib/format.js";
import { range } from "../../lib/maths.js";

/** @param {Page} page */
export function curvesPanel(page) {
  const root = find("#curves", HTMLElement);
  const [holder, key] = [find(".each", HTMLElement, root), find(".key", HTMLElement, root)];
  const bandWords = find(".bands", HTMLElement, root);
  /** @type {Surface[]} */
  const surfaces = [];
  /** @type {Surface[]} */
  let samples = [];
  const changed = changeDetector();
  /** @param {Record<string, string>} attributes */
  const surface = (attributes = {}) => new Surface(create("canvas", attributes), () => page.redraw());
  return () => {
    const { plan, standing } = page.comparison;
    if (plan && changed(plan)) {
      samples = plan.variants.map(() => surface());
      key.replaceChildren(
        ...plan.variants.map(({ name }, place) => create("li", {}, samples[place].canvas, name)),
      );
    }
    samples.forEach((sample, variant) => {
      sample.show(({ width, height }) => [line([1, height / 2, width - 1, height / 2], strokeOf(variant))]);
    });
    const charts = standing?.charts ?? [];
    bandWords.hidden = !charts.some(({ curves }) => curves.flat().some(({ low }) => low !== null));
    while (surfaces.length < Math.max(charts.length, 1)) {
      surfaces.push(surface({ role: "img", "aria-label": "The curves. The table has their last values." }));
      holder.append(surfaces[surfaces.length - 1].canvas);
    }
    surfaces.forEach((each, place) => {
      each.canvas.hidden = place >= Math.max(charts.length, 1);
      each.show((size) => (charts[place] ? picture(size, charts[place]) : []));
    });
  };
}

/** @param {number} variant */
function strokeOf(variant) {
  const { colour, dash } = lookOf(variant, palette());
  return { stroke: colour, width: 2, dash };
}

/**
 * Most of the gain comes early, so evaluations are on a logarithmic axis.
 * @param {Size} size
 * @param {Chart} chart
 * @returns {Shape[]}
 */
function picture({ width, height }, { problem, measure, floor, curves }) {
  const { ink, muted, faint, grid } = palette();
  const points = curves.flat();
  const scale = scaleBetween(floor.value, Math.max(...points.map(({ mean, high }) => high ?? mean)));
  const [first, last] = [Math.min, Math.max].map((pick) =>
    pick(...points.map(({ evaluations }) => evaluations)),
  );
  const [left, right, top, bottom] = [roomForLabels(scale) - 8, width - 14, 30, height - 38];
  const x = (/** @type {number} */ spent) =>
    left + (right - left) * (last > first ? Math.log(spent / first) / Math.log(last / first) : 0.5);
  const y = (/** @type {number} */ value) => bottom - scale.place(value) * (bottom - top);
  const round = [1, 3, 2, 5].flatMap((digit) => range(10).map((power) => digit * 10 ** power));
  const ticks = thinOut([...round.filter((spent) => spent >= first && spent <= last), first], x, 58);
  const small = { fill: muted, size: 11 };
  /**
   * @param {CurvePoint[]} curve
   * @param {"low" | "mean" | "high"} part
   */
  const along = (curve, part) =>
    curve.flatMap((point) => [x(point.evaluations), y(point[part] ?? point.mean)]);
  return [
    text(0, 10, capitalised(problem ? `${measure} on ${problem}` : measure), small),
    ...thinOut(scale.landmarks, y, 24).flatMap((value, place) => [
      line([left, y(value), right, y(value)], place ? { stroke: grid } : { stroke: ink, dash: [1, 4] }),
      text(left - 8, y(value), scale.label(value), { ...small, align: "end" }),
    ]),
    text(left + 4, bottom - 9, floor.name, small),
    ...ticks.flatMap((spent) => [
      line([x(spent), bottom + 3, x(spent), bottom + 7], { stroke: faint }),
      text(Math.min(x(spent), width - 24), bottom + 16, whole(spent), { ...small, align: "middle" }),
    ]),
    text(right, height - 6, "Evaluations", { ...small, align: "end" }),
    ...curves.map((curve, variant) =>
      line([...along(curve, "low"), ...along([...curve].reverse(), "high")], {
        fill: strokeOf(variant).stroke,
        opacity: 0.14,
      }),
    ),
    ...curves.flatMap((curve, variant) => {
      const [style, end] = [strokeOf(variant), curve[curve.length - 1]];
      return [
        line(along(curve, "mean"), style),
        circle(x(end.evaluations), y(end.mean), 3, { fill: style.stroke }),
      ];
    }),
  ];
}
