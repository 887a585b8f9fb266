/** The runs themselves, as dots and as a list. Either opens a run on the Watch page. */

/** @import { Page } from "./page.js" */
import { Spread } from "../../components/comparison/spread.js";
import { dataTable, scroller } from "../../components/panels/data-table.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { figure } from "../../lib/format.js";

/** @param {Page} page */
export function spreadPanel(page) {
  const root = find("#spread", HTMLElement);
  const canvas = find("canvas", HTMLCanvasElement, root);
  const spread = new Spread(new Surface(canvas, () => page.redraw()));
  /** @param {MouseEvent} event */
  const runAt = (event) => {
    const [dot, { plan, runs }] = [spread.dotAt(event), page.comparison];
    if (!dot || plan?.problems.length !== 1 || !runs[dot.place]) return null;
    const run = runs[dot.place];
    return {
      link: page.linkTo(dot.variant, run),
      words: `Seed ${run.seed}: ${figure(run.costs[dot.variant])}`,
    };
  };
  canvas.addEventListener("pointermove", (event) => {
    const run = runAt(event);
    canvas.style.cursor = run?.link ? "pointer" : "";
    canvas.title = run?.words ?? "";
  });
  canvas.addEventListener("click", (event) => {
    const link = runAt(event)?.link;
    if (link) location.assign(link);
  });
  return () => {
    const { plan, runs, standing, result } = page.comparison;
    if (!plan) return;
    spread.show(page.comparison);
    const hollow = runs.some(({ shortfalls }) => shortfalls.some(Boolean))
      ? " A hollow one left a gap in cover."
      : "";
    const last = runs.at(-1);
    const opens = last && plan.variants.every((_, variant) => page.linkTo(variant, last));
    const dot =
      plan.problems.length > 1
        ? `A dot is the ${plan.measure} for one ${standing?.over ?? "seed"}.`
        : `A dot is the final cost of a run${opens ? ", and opens it" : ""}.${hollow}`;
    const bar = result && standing?.means.some(Boolean) ? " A bar is the mean, with its 95% interval." : "";
    setText(find(".note", HTMLElement, root), `Further left is better. ${dot}${bar}`);
  };
}

/** @param {Page} page */
export function runsPanel(page) {
  const root = find("#runs", HTMLDetailsElement);
  const changed = changeDetector();
  root.addEventListener("toggle", () => page.redraw());
  return () => {
    const { plan, runs, result } = page.comparison;
    root.hidden = !plan?.variants[0].changes;
    // There may be thousands, so they wait until they are asked for.
    if (!plan || !result || !root.open || !changed(result)) return;
    const rows = runs.map((run) => {
      const name = `${plan.problems.length > 1 ? `${plan.problems[run.problem].name}, seed` : "Seed"} ${run.seed}`;
      const links = run.costs.map((cost, variant) => {
        const label = `${plan.variants[variant].name}, ${name}: ${figure(cost)}`;
        const href = page.linkTo(variant, run);
        return href ? create("a", { href, "aria-label": label }, figure(cost)) : figure(cost);
      });
      return [name, ...links];
    });
    const table = dataTable(["Final cost", ...plan.variants.map(({ name }) => name)], rows);
    find("div", HTMLElement, root).replaceChildren(scroller("Every run", table));
  };
}
