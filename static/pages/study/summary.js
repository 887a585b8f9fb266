/** The paths that the seeds ended on, as one network (the paper's Figure 10). */

import { edgeIndex, flowOf } from "../../components/network/edges.js";
import { Layout, widthToFit } from "../../components/network/layout.js";
import { networkPicture } from "../../components/network/picture.js";
import { dataTable, scroller } from "../../components/panels/data-table.js";
/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { Study } from "./study.js" */
/** @import { Rule, StudyStart, Summary } from "../../protocol.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { excuse } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { counted } from "../../lib/format.js";
import { range, sum } from "../../lib/maths.js";
import { rowsOf, ruleLabel } from "../../state/rules.js";

/** @param {Study} study */
export function summaryPanel(study) {
  const root = find("#summary", HTMLElement);
  const surface = new Surface(find("canvas", HTMLCanvasElement, root), () => study.redraw());
  const choice = find(".switch", HTMLElement, root);
  const radios = [...choice.querySelectorAll("input")];
  for (const radio of radios)
    radio.addEventListener("change", () => study.address.go({ summary: radio.value }));
  const changed = changeDetector();
  return () => {
    const { plan } = study;
    const { method, summary } = study.summary;
    root.hidden = !method;
    if (!plan || !method) return;
    choice.hidden = !radios.every(({ value }) => value in plan.methods);
    for (const radio of radios) radio.checked = radio.value === method;
    setText(find("h2", HTMLElement, root), summaryTitle(study, plan));
    const { rules } = plan;
    const nurses = (summary?.counts.length ?? 0) / rules.length ** 2;
    surface.canvas.style.minWidth = nurses > 30 ? `${widthToFit(nurses)}px` : "";
    surface.show((size) => summaryPicture(size, summary, rules));
    if (!changed(summary, plan)) return;
    find(".rule-key", HTMLElement, root).replaceChildren(...rules.map(ruleLabel));
    find(".as-table", HTMLElement, root).replaceChildren(summary ? table(summary, rules) : "");
  };
}

/**
 * @param {Study} study
 * @param {StudyStart} plan
 */
export function summaryTitle({ summary: { method = "", summary } }, { wards, methods }) {
  return `${wards[0].name}: where ${summary ? counted(summary.seeds, "seed") : "the seeds"} ended (${methods[method]})`;
}

/**
 * @param {Size} size
 * @param {Summary | null} summary
 * @param {Rule[]} rules
 */
export function summaryPicture(size, summary, rules) {
  if (!summary) return [excuse(size, "No seed of this method has finished yet.", LIGHT)];
  const nurses = summary.counts.length / rules.length ** 2;
  const marks = summary.patterns?.map((each) => ({
    first: each.nurse - 1,
    rules: rowsOf(rules, each.rules),
  }));
  return networkPicture(
    new Layout(size, { nurses, rules }),
    flowOf(new Float32Array(summary.probabilities), rules.length),
    { shading: "paths", firstChances: summary.probabilities, marks },
  );
}

/**
 * @param {Summary} summary
 * @param {Rule[]} rules
 */
function table({ counts }, rules) {
  const size = rules.length;
  const rows = range(counts.length / size ** 2).map((nurse) => [
    `Nurse ${nurse + 1}`,
    ...range(size).map((to) =>
      String(sum(range(size).map((from) => counts[edgeIndex(size, nurse, from, to)]))),
    ),
  ]);
  return scroller("Seeds by nurse and rule", dataTable(["Seeds", ...rules.map(({ name }) => name)], rows));
}
