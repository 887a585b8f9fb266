/** Table 1 and the bars of Figures 4 and 5, filling in. */

import { dataTable, scroller } from "../../components/panels/data-table.js";
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Study } from "./study.js" */
/** @import { StudyStart, Tally } from "../../protocol.js" */
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { palette } from "../../lib/drawing/palette.js";
import { box, excuse, line, text } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";

const INFEASIBLE = "#d55e00";
const SAVED_ID = /^w[a-z2-7]{26}$/;

/**
 * A saved ward's id is random, and tells a reader nothing.
 * @param {StudyStart["wards"][number]} ward
 */
export const wardLabel = ({ id, name }) => (SAVED_ID.test(id) ? name : id);

/** @param {Study} study */
export function tablePanel(study) {
  const root = find("#table-one", HTMLElement);
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const figures = ["eda", "ga"].map((method) => {
    const frame = part(`[data-method=${method}]`);
    return {
      method,
      frame,
      surface: new Surface(find("canvas", HTMLCanvasElement, frame), () => study.redraw()),
    };
  });
  const [planChanged, meansChanged] = [changeDetector(), changeDetector()];
  return () => {
    const { plan, results } = study;
    root.hidden = !plan;
    find("#one-ward", HTMLElement).hidden = plan?.wards.length !== 1;
    if (!plan) return;
    if (planChanged(plan)) {
      const blank = plan.headings.slice(1).map(() => "");
      const rows = plan.wards.map((ward) => [
        create("a", { href: `study?${study.link.with({ ward: ward.id })}` }, wardLabel(ward)),
        ...blank,
      ]);
      const headings = plan.plain_headings.map((words, column) =>
        create("span", {}, words, " ", create("small", {}, plan.headings[column])),
      );
      part(".rows").replaceChildren(dataTable(headings, [...rows, ["Mean", ...blank]]));
      // A line must not break inside a flag.
      const words = plan.command.split(" ").flatMap((word) => [" ", create("span", {}, word)]);
      part(".command").replaceChildren(...words.slice(1));
      const preset = study.link.get("preset");
      setText(part(".preset"), preset === "paper" ? "" : ` of the ${preset} preset`);
      setText(part("[data-method=eda] h2"), `${plan.methods.eda ?? "EDA"}, as in Figure 4`);
    }
    const latest = new Map(results.map((result) => [result.ward, result]));
    const means = results.findLast((result) => result.means)?.means;
    const rows = find("tbody", HTMLTableSectionElement, part(".rows")).rows;
    [...plan.wards.map(({ id }) => latest.get(id)), means].forEach((source, place) => {
      for (const [column, cell] of source?.cells.entries() ?? [])
        if (column) setText(rows[place].cells[column], cell);
      rows[place].classList.toggle("pending", source === results.at(-1) && !results.at(-1)?.means);
    });
    setText(part(".notes"), means?.notes.join(" ") ?? "");

    /** @param {string} method */
    const tallies = (method) => plan.wards.map(({ id }) => latest.get(id)?.tallies[method]);
    const drawn = figures.filter(({ method }) => method in plan.methods);
    part(".charts").hidden = !drawn.length || plan.wards.length === 1;
    for (const { method, frame, surface } of figures) {
      frame.hidden = !(method in plan.methods);
      surface.show((size) => bars(size, plan, tallies(method)));
    }
    if (!meansChanged(means)) return;
    part(".as-table").replaceChildren(...drawn.map(({ method }) => barsTable(plan, method, tallies(method))));
  };
}

/**
 * @param {Size} size
 * @param {StudyStart} plan
 * @param {(Tally | undefined)[]} tallies
 * @returns {Shape[]}
 */
function bars({ width, height }, { wards, seeds }, tallies) {
  const { ink, muted, faint, grid } = palette();
  const [left, middle, unit] = [30, height / 2 - 6, (height / 2 - 18) / seeds];
  const step = (width - left) / wards.length;
  const across = Math.min(step * 0.75, 40);
  const every = Math.ceil((8 + 7 * Math.max(...wards.map((ward) => wardLabel(ward).length))) / step);
  const small = { fill: muted, size: 11 };
  const isEmpty = !tallies.some((tally) => tally?.near || tally?.infeasible);
  const why = tallies.some(Boolean)
    ? "No run came within 3 of the optimum, or left a gap."
    : "No run has finished yet.";
  return [
    ...[seeds, 0, -seeds].flatMap((runs) => [
      line([left, middle - runs * unit, width, middle - runs * unit], { stroke: runs ? grid : faint }),
      text(left - 6, middle - runs * unit, String(Math.abs(runs)), { ...small, align: "end" }),
    ]),
    ...tallies.flatMap((tally, place) => {
      const x = left + (place + 0.5) * step;
      const { near = 0, optimal = 0, infeasible = 0 } = tally ?? {};
      return [
        box(x - across / 2, middle - near * unit, across, near * unit, { fill: faint, opacity: 0.55 }),
        box(x - across / 2, middle - optimal * unit, across, optimal * unit, { fill: ink }),
        box(x - across / 2, middle, across, infeasible * unit, { fill: INFEASIBLE }),
        ...(place % every
          ? []
          : [text(x, height - 10, wardLabel(wards[place]), { ...small, align: "middle" })]),
      ];
    }),
    ...(isEmpty ? [excuse({ width, height }, why, palette())] : []),
  ];
}

/**
 * @param {StudyStart} plan
 * @param {string} method
 * @param {(Tally | undefined)[]} tallies
 */
function barsTable({ wards, methods }, method, tallies) {
  const rows = tallies.flatMap((tally, place) =>
    tally ? [[wardLabel(wards[place]), ...[tally.optimal, tally.near, tally.infeasible].map(String)]] : [],
  );
  return scroller(
    methods[method],
    dataTable(["Ward", "Optimal", "Within 3", "Infeasible"], rows, methods[method]),
  );
}
