/** Each run's final cost, as a dot that opens the run. */

import { scatter } from "../../components/charts/cost-strip.js";
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Study } from "./study.js" */
/** @import { Outcome } from "../../protocol.js" */
import { costScale, thinOut } from "../../components/charts/scales.js";
import { changeDetector, create, find } from "../../lib/dom.js";
import { palette } from "../../lib/drawing/palette.js";
import { circle, excuse, line, text } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { whole } from "../../lib/format.js";

/** @typedef {{x: number, y: number, outcome: Outcome}} Dot */

const [ROW, AXIS, SIDE, REACH] = [62, 26, 18, 12];

/** @param {Study} study */
export function spreadPanel(study) {
  const root = find("#spread", HTMLElement);
  const lists = find(".seeds", HTMLElement, root);
  const surface = new Surface(find("canvas", HTMLCanvasElement, root), () => study.redraw());
  const { canvas } = surface;
  const address = (/** @type {Outcome} */ { method, seed }) => study.watch({ method, seed });
  /** @type {Dot[]} */
  let dots = [];
  /** @param {MouseEvent} event */
  const runAt = (event) => {
    const point = surface.locate(event);
    const away = (/** @type {Dot} */ { x, y }) => Math.hypot(x - point.x, y - point.y);
    return dots.filter((dot) => away(dot) <= REACH).sort((a, b) => away(a) - away(b))[0]?.outcome;
  };
  canvas.addEventListener("pointermove", (event) => {
    const run = runAt(event);
    canvas.style.cursor = run ? "pointer" : "";
    canvas.title = run ? runWords(run) : "";
  });
  canvas.addEventListener("click", (event) => {
    const run = runAt(event);
    if (run) location.assign(address(run));
  });

  const planChanged = changeDetector();
  let listed = 0;
  return () => {
    const { plan, results } = study;
    if (plan?.wards.length !== 1) return;
    const methods = Object.keys(plan.methods);
    if (planChanged(plan)) {
      canvas.style.height = `${methods.length * ROW + AXIS}px`;
      lists.replaceChildren(...Object.values(plan.methods).map(emptyList));
      listed = 0;
    }
    // Links are only ever added, so the focus stays where it is.
    for (; listed < results.length; listed++) {
      const { outcome } = results[listed];
      const link = create("a", { class: "button", href: address(outcome) }, runWords(outcome));
      lists.querySelectorAll(".links")[methods.indexOf(outcome.method)].append(link);
    }
    surface.show((size) => {
      const drawn = picture(
        size,
        plan.methods,
        results.map(({ outcome }) => outcome),
        results.at(-1)?.optimum,
      );
      dots = drawn.dots;
      return drawn.shapes;
    });
  };
}

/** @param {Outcome} outcome */
const runWords = ({ seed, fitness }) => `Seed ${seed}: ${whole(fitness)}`;

/** @param {string} name */
const emptyList = (name) =>
  create("details", {}, create("summary", {}, `Runs of ${name}`), create("div", { class: "links" }));

/**
 * @param {Size} size
 * @param {Record<string, string>} methods
 * @param {Outcome[]} outcomes
 * @param {Outcome} [optimum]
 * @returns {{shapes: Shape[], dots: Dot[]}}
 */
function picture({ width, height }, methods, outcomes, optimum) {
  const { ink, muted, grid, ground } = palette();
  const floor = optimum?.fitness ?? 0;
  // Wide from the start, so that arriving runs seldom move the others.
  const scale = costScale(floor, Math.max(floor + 2_000, ...outcomes.map(({ fitness }) => fitness)));
  const x = (/** @type {number} */ cost) => SIDE + scale.place(cost) * (width - 2 * SIDE);
  const bottom = height - AXIS;
  const dots = outcomes.map((outcome) => ({
    outcome,
    x: x(outcome.fitness),
    y: ROW * Object.keys(methods).indexOf(outcome.method) + 28 + 26 * scatter(outcome),
  }));
  const label = (/** @type {number} */ cost) =>
    cost === floor && optimum ? `${whole(cost)}, ${optimum.proven ? "optimum" : "best known"}` : whole(cost);
  const marks = thinOut(scale.landmarks, (cost) => x(cost) + (cost === floor ? 44 : 0), 46);
  const shapes = [
    ...marks.flatMap((cost) => [
      line([x(cost), 4, x(cost), bottom], cost === floor ? { stroke: ink, dash: [1, 4] } : { stroke: grid }),
      text(x(cost) - (cost === floor ? 6 : 0), bottom + 13, label(cost), {
        fill: muted,
        size: 11,
        align: cost === floor ? "start" : "middle",
      }),
    ]),
    ...Object.values(methods).map((name, row) =>
      text(SIDE + 8, ROW * row + 13, name, { fill: ink, halo: ground }),
    ),
    ...(dots.length ? [] : [excuse({ width, height }, "No run has finished yet.", palette())]),
    ...dots.map(({ x, y, outcome }) =>
      circle(x, y, 3.5, { fill: outcome.shortfall ? ground : ink, stroke: ink, opacity: 0.75 }),
    ),
  ];
  return { shapes, dots };
}
