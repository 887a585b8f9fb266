/** The paths that the seeds ended on, as one network (the paper's Figure 10). */

/** @import { Study, Summary } from "./study.js" */
import { changeDetector, find, setText } from "../dom.js";
import { Surface } from "../drawing/surface.js";
import { range, sum } from "../maths.js";
import { EDGES_A_NURSE, edgeIndex, flowOf, RULE_COUNT } from "../network/edges.js";
import { Layout, widthToFit } from "../network/layout.js";
import { networkPicture } from "../network/picture.js";
import { dataTable, scroller } from "../panels/data-table.js";
import { RULES } from "../rules.js";
import { counted } from "../words.js";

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
    const state = summary ? `where ${counted(summary.seeds, "seed")} ended` : "no seed has finished yet";
    const title = `${plan.wards[0].name}: ${state}`;
    setText(find("h2", HTMLElement, root), `${title} (${plan.methods[method]})`);
    const nurses = (summary?.counts.length ?? 0) / EDGES_A_NURSE;
    surface.canvas.style.minWidth = nurses > 30 ? `${widthToFit(nurses)}px` : "";
    surface.show((size) => {
      if (!summary) return [];
      const marks = summary.patterns?.map(({ nurse, rules }) => ({
        first: nurse - 1,
        rules: [...rules].map((digit) => Number(digit) - 1),
      }));
      return networkPicture(new Layout(size, nurses), flowOf(new Float32Array(summary.probabilities)), {
        shading: "paths",
        firstChances: summary.probabilities,
        marks,
      });
    });
    if (changed(summary)) find(".as-table", HTMLElement, root).replaceChildren(summary ? table(summary) : "");
  };
}

/** @param {Summary} summary */
function table({ counts }) {
  const rules = range(RULE_COUNT);
  const rows = range(counts.length / EDGES_A_NURSE).map((nurse) => [
    `Nurse ${nurse + 1}`,
    ...rules.map((to) => String(sum(rules.map((from) => counts[edgeIndex(nurse, from, to)])))),
  ]);
  return scroller("Seeds by nurse and rule", dataTable(["Seeds", ...RULES.map(({ name }) => name)], rows));
}
