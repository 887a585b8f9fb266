/** The verdict, and a row for each model: what it learned, and what that cost. */

import { CostStrip } from "../../components/charts/cost-strip.js";
import { flowOf } from "../../components/network/edges.js";
import { Layout } from "../../components/network/layout.js";
import { networkPicture } from "../../components/network/picture.js";
/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { LadderStart, Rung, RungSoFar } from "../../protocol.js" */
/** @import { Ladder } from "./ladder.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { counted } from "../../lib/format.js";
import { sum } from "../../lib/maths.js";
import { wardWords } from "../../state/caption.js";
import { ruleLabel } from "../../state/rules.js";

/** @param {Ladder} ladder */
export function rungsPanel(ladder) {
  const root = find("#ladder", HTMLElement);
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const axis = new Surface(find(".foot .axis", HTMLCanvasElement, root), () => ladder.redraw());
  const planChanged = changeDetector();
  /** @type {ReturnType<typeof rungRow>[]} */
  let rows = [];
  return () => {
    const { plan, results } = ladder;
    root.hidden = !plan;
    if (!plan) return;
    if (planChanged(plan)) {
      rows = plan.rungs.map((rung) => rungRow(ladder, plan, rung));
      part(".rungs").replaceChildren(...rows.map(({ element }) => element));
      part(".rule-key").replaceChildren(...plan.rules.map(ruleLabel));
      setText(part(".early"), counted(plan.early, "generation"));
      root.style.setProperty("--rows", String(plan.rules.length));
      setText(part(".ward-note"), wardWords(plan.ward));
    }
    const verdict = results.at(-1)?.verdict;
    setText(part("#verdict"), verdict ?? `The verdict comes once all ${plan.seeds} seeds have run.`);
    part("#verdict").classList.toggle("pending", !verdict);
    const outcomes = results.flatMap(({ rungs }) => rungs.map(({ outcome }) => outcome));
    const strip = new CostStrip(plan.optimum, outcomes);
    const seeds = plan.rungs.map((_, place) => results.map(({ rungs }) => rungs[place]));
    for (const [place, { show }] of rows.entries()) show(seeds[place], seeds[place - 1] ?? [], strip);
    axis.show((size) => strip.axis(size));
  };
}

/**
 * @param {Ladder} ladder
 * @param {LadderStart} plan
 * @param {Rung} rung
 */
function rungRow(ladder, plan, rung) {
  const copy = document.importNode(find("#rung", HTMLTemplateElement).content, true);
  const element = find(".rung", HTMLElement, copy);
  const [network, costs, axis] = [".network", ".costs", ".axis"].map(
    (selector) => new Surface(find(selector, HTMLCanvasElement, element), () => ladder.redraw()),
  );
  Object.assign(find("a", HTMLAnchorElement, element), {
    text: rung.title,
    href: ladder.linkTo(rung.changes),
  });
  setText(find(".learns", HTMLElement, element), `It learns ${rung.learns}.`);

  /**
   * @param {RungSoFar[]} seeds
   * @param {RungSoFar[]} rivals The same seeds on the rung before.
   * @param {CostStrip} strip
   */
  function show(seeds, rivals, strip) {
    const [latest, outcomes] = [seeds.at(-1), seeds.map(({ outcome }) => outcome)];
    const finals = outcomes.map(({ fitness }) => fitness);
    const optimal = finals.filter((cost) => cost <= plan.optimum.fitness).length;
    const best = plan.optimum.proven ? "optimal" : "at the best known";
    const mean = `Mean cost ${(sum(finals) / finals.length).toFixed(1)}; ${optimal} of ${finals.length} ${best}`;
    setText(find(".mean", HTMLElement, element), latest ? mean : "");
    const wins = rivals.filter(({ outcome }, seed) => finals[seed] < outcome.fitness).length;
    const losses = rivals.filter(({ outcome }, seed) => finals[seed] > outcome.fitness).length;
    const beats = `Against the one above: ${wins} won, ${losses} lost`;
    setText(find(".wins", HTMLElement, element), rivals.length ? beats : "");
    costs.canvas.setAttribute("aria-label", `Final costs, by seed: ${finals.join(", ")}`);
    costs.show((size) => strip.row(size, outcomes, latest?.cost ?? null));
    axis.show((size) => strip.axis(size));
    network.show((size) => (latest ? picture(size, latest) : []));
  }

  /**
   * @param {Size} size
   * @param {RungSoFar} soFar
   */
  function picture(size, { probabilities: chances, dependent }) {
    const { rules } = plan;
    const outline = { nurses: chances.length / rules.length ** 2, rules, hasHubs: !rung.by_previous };
    const flow = flowOf(new Float32Array(chances), rules.length);
    return networkPicture(new Layout(size, { ...outline, isSmall: true }), flow, {
      shading: "next",
      bands: dependent,
    });
  }

  return { element, show };
}
